package fit

import (
	"errors"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mat"

	"fleetlife/fit/internal/tail"
)

// mostExactGroups is the most groups whose covariance is worked out. Its cost
// grows as their square, times the failures.
const mostExactGroups = 20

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
		c = scatterOfGroups(groups, risks)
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

// residuals adds up the powers 1, 2 and 4 of a group's martingale residuals: each
// life's failure, if it has one, less the pooled hazard that it went through. The
// first is the group's observed less its expected failures.
func residuals(group *Sample, risks []risk) (sum, squares, fourths float64) {
	hazardBy := func(t float64) float64 {
		if i := sort.Search(len(risks), func(i int) bool { return risks[i].at > t }); i > 0 {
			return risks[i-1].hazard
		}
		return 0
	}
	for _, r := range group.records {
		a := -hazardBy(r.from)
		if r.inspected() {
			a = -hazardBy(max(r.from, 0)/2 + r.to/2)
		}
		if !r.suspended() {
			a++
		}
		if r.entry > 0 {
			a += hazardBy(r.entry)
		}
		sum, squares, fourths = sum+r.count*a, squares+r.count*a*a, fourths+r.count*a*a*a*a
	}
	return sum, squares, fourths
}

// exactLogRank is (O − E)′V⁻(O − E), with the hypergeometric covariance V.
func exactLogRank(groups []*Sample, risks []risk) Comparison {
	k := len(groups)
	if k < 2 {
		return Comparison{}
	}
	excess, working, ahead := make([]float64, k), make([]float64, k), make([][]moment, k)
	for i, g := range groups {
		excess[i], _, _ = residuals(g, risks)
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

// scatterOfGroups tests Σ(O − E)² against the scaled χ² law with the same mean and
// variance, both estimated from the lives' own residuals. Dividing each term by E,
// as Pearson's statistic does, would raise many false alarms on small groups,
// where an early failure makes E small.
func scatterOfGroups(groups []*Sample, risks []risk) Comparison {
	var scatter, total, second, third, pairs float64
	for _, g := range groups {
		excess, v, fourths := residuals(g, risks)
		scatter, pairs = scatter+excess*excess, pairs+v*v-fourths
		total, second, third = total+v, second+v*v, third+v*v*v
	}
	// The later terms allow for the excesses' adding up to 0.
	mean, variance := total-second/total, 2*(pairs-2*third/total+second*second/(total*total))
	if !(mean > 0 && variance > 0) {
		return Comparison{}
	}
	degrees := 2 * mean * mean / variance
	c := Comparison{Statistic: scatter * degrees / mean, DegreesOfFreedom: int(math.Ceil(min(degrees, 1e9)))}
	_, above := tail.LogGamma(degrees/2, c.Statistic/2)
	c.PValue, c.ChiSquaredPValue = math.Exp(above), math.Exp(above)
	return c
}
