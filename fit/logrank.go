package fit

import (
	"errors"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mat"

	"fleetlife/fit/internal/tail"
)

const (
	// mostExactGroups is the most groups whose covariance is worked out. Its cost
	// grows as their square, times the failures.
	mostExactGroups = 20
	// leastExpected is the fewest expected failures with which one of many groups
	// stands by itself in the statistic.
	leastExpected = 0.5
)

// LogRank tests whether groups of lives share one distribution, and assumes no
// law. At each failure it compares only the parts then at risk, so the groups are
// compared at ages that they have reached. A failure found by inspection counts
// at the middle of its interval. It is an error if no failure came while two
// groups were at risk.
func LogRank(groups []*Sample) (Comparison, error) {
	var all []record
	for _, g := range groups {
		all = append(all, g.records...)
	}
	var pooled terms
	pooled.set(tidy(all))
	risks := risksOf(midpointTimeline(&pooled))
	var c Comparison
	if len(groups) <= mostExactGroups {
		c = exactLogRank(groups, risks)
	} else {
		c = pearsonLogRank(groups, risks)
	}
	if c.DegreesOfFreedom < 1 {
		return Comparison{}, errors.New("fit: no failure came while two groups were at risk")
	}
	return c, nil
}

// A risk is an age of failure in all the groups together, with the Nelson-Aalen
// estimate of the cumulative hazard up to it.
type risk struct{ at, failed, atRisk, hazard float64 }

func risksOf(line *timeline) (risks []risk) {
	working, hazard := line.working, 0.0
	for _, m := range line.moments {
		if atRisk := max(working, m.failed); m.failed > 0 {
			hazard += m.failed / atRisk
			risks = append(risks, risk{m.at, m.failed, atRisk, hazard})
		}
		working += m.change
	}
	return risks
}

// expectedFailures is a group's number if it shares the pooled hazard.
func expectedFailures(group *Sample, risks []risk) (expected float64) {
	for _, m := range group.midpoints().moments {
		if i := sort.Search(len(risks), func(i int) bool { return risks[i].at > m.at }); i > 0 {
			expected -= m.change * risks[i-1].hazard
		}
	}
	return expected
}

// exactLogRank is (O − E)′V⁻(O − E), with the hypergeometric covariance V.
func exactLogRank(groups []*Sample, risks []risk) Comparison {
	k := len(groups)
	if k < 2 {
		return Comparison{}
	}
	excess, working, ahead := make([]float64, k), make([]float64, k), make([][]moment, k)
	for i, g := range groups {
		excess[i] = float64(g.failures) - expectedFailures(g, risks)
		working[i], ahead[i] = g.midpoints().working, g.midpoints().moments
	}
	covariance := make([]float64, k*k)
	for _, r := range risks {
		for i := range groups {
			for ; len(ahead[i]) > 0 && ahead[i][0].at < r.at; ahead[i] = ahead[i][1:] {
				working[i] += ahead[i][0].change
			}
		}
		weight := r.failed * (r.atRisk - r.failed) / max(r.atRisk-1, 1) / (r.atRisk * r.atRisk)
		for i, n := range working {
			covariance[i*k+i] += weight * n * (r.atRisk - n)
			for j := i + 1; j < k; j++ {
				covariance[i*k+j] -= weight * n * working[j]
			}
		}
	}
	// The excesses add up to 0, and a group may never have been at risk, so V is
	// singular. Its rank is the number of degrees of freedom.
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(k, covariance), true) {
		return Comparison{}
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var c Comparison
	values := eigen.Values(nil)
	for i, value := range values {
		if value > 1e-9*slices.Max(values) {
			along := mat.Dot(vectors.ColView(i), mat.NewVecDense(k, excess))
			c.Statistic, c.DegreesOfFreedom = c.Statistic+along*along/value, c.DegreesOfFreedom+1
		}
	}
	c.PValue = tail.ChiSquared(c.DegreesOfFreedom, c.Statistic)
	c.ChiSquaredPValue = c.PValue
	return c
}

// pearsonLogRank is Σ(O − E)²/E, which is near the exact statistic where groups
// are many. Small counts add Σ1/E to its variance, so the p-value is that of the
// scaled χ² law with the same mean and variance.
func pearsonLogRank(groups []*Sample, risks []risk) Comparison {
	c, extraVariance := Comparison{DegreesOfFreedom: -1}, 0.0
	add := func(observed, expected float64) {
		c.Statistic += (observed - expected) * (observed - expected) / expected
		c.DegreesOfFreedom++
		extraVariance += 1 / expected
	}
	var observed, expected float64 // of small groups, gathered until they are enough
	for _, g := range groups {
		if e := expectedFailures(g, risks); e >= leastExpected {
			add(float64(g.failures), e)
		} else if observed, expected = observed+float64(g.failures), expected+e; expected >= leastExpected {
			add(observed, expected)
			observed, expected = 0, 0
		}
	}
	if c.DegreesOfFreedom < 1 {
		return c
	}
	degrees := float64(c.DegreesOfFreedom)
	scale := 1 + extraVariance/(2*degrees)
	_, above := tail.LogGamma(degrees/scale/2, c.Statistic/scale/2)
	c.PValue, c.ChiSquaredPValue = math.Exp(above), tail.ChiSquared(c.DegreesOfFreedom, c.Statistic)
	return c
}
