package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/fit/internal/tail"
)

// A Comparison is the likelihood-ratio test of one law common to all groups,
// against a law of the same family for each.
type Comparison struct {
	// Statistic is twice the gain in log-likelihood from separate laws.
	Statistic        float64
	DegreesOfFreedom int
	// PValue is small if the groups differ. With calibrated bounds and small
	// groups the statistic is first divided by its simulated mean over the
	// degrees of freedom (Bartlett's correction); otherwise PValue equals
	// ChiSquaredPValue, the textbook one, which is too small on small groups.
	PValue, ChiSquaredPValue float64
}

// Compare tests whether groups of lives share one law. A group without failures
// counts too. If another group has no fit, the error is its [Problem].
func Compare(groups []*Sample, family Family, options Options) (Comparison, error) {
	groups = slices.DeleteFunc(slices.Clone(groups), func(g *Sample) bool { return len(g.records) == 0 })
	if len(groups) < 2 {
		return Comparison{}, errors.New("fit: a comparison needs two groups with lives")
	}
	// A fixed order makes the result independent of the caller's.
	slices.SortFunc(groups, func(a, b *Sample) int {
		return slices.CompareFunc(a.records, b.records, func(p, q record) int {
			if order := compareRecords(p, q); order != 0 {
				return order
			}
			return int(p.count - q.count)
		})
	})
	var all []record
	separate, fewest := 0.0, math.MaxInt
	for _, g := range groups {
		all, fewest = append(all, g.records...), min(fewest, g.failures)
		if g.failures > 0 {
			f, err := g.estimate(family, options.Held)
			if err != nil {
				return Comparison{}, err
			}
			separate += f.LogLikelihood
		}
	}
	pooled, err := sampleOf(all).estimate(family, options.Held)
	if err != nil {
		return Comparison{}, err
	}
	if pooled.pivotal != nil {
		return Comparison{}, NoMaximum // without a peak the statistic does not follow χ²
	}
	if pooled.model.dim() == 0 {
		return Comparison{}, errors.New("fit: a comparison needs a free parameter")
	}
	c := Comparison{Statistic: 2 * max(0, separate-pooled.LogLikelihood), DegreesOfFreedom: pooled.model.dim() * (len(groups) - 1)}
	c.ChiSquaredPValue = tail.ChiSquared(c.DegreesOfFreedom, c.Statistic)
	c.PValue = c.ChiSquaredPValue
	if (options.Bounds == "" || options.Bounds == Calibrated) && fewest < comparisonFailures && pooled.model.regular() {
		inflation := max(1, pooled.meanStatistic(groups)/float64(c.DegreesOfFreedom))
		c.PValue = tail.ChiSquared(c.DegreesOfFreedom, c.Statistic/inflation)
	}
	return c, nil
}

// estimate fits without bounds.
func (s *Sample) estimate(family Family, held map[string]float64) (*Fit, error) {
	f, err := s.newFit(family, held)
	if err != nil {
		return nil, err
	}
	if s.failures == 0 {
		return nil, NoFailures
	}
	return f, f.maximise()
}

// comparisonFailures is the size of group from which the statistic follows χ².
const comparisonFailures = 50

// meanStatistic simulates the groups under their common law f, each with its
// own censoring. It is 0 if too few of the simulated groups could be fitted.
func (f *Fit) meanStatistic(groups []*Sample) float64 {
	simulations := make([]*simulation, len(groups))
	for i, g := range groups {
		plan := g.plan(comparisonFailures)
		plan.seed = rand.NewPCG(plan.seed, uint64(i)).Uint64()
		simulations[i] = plan.simulation(f.Law, forGroups)
	}
	l := f.model.likelihood()
	gain := func(data *terms) (float64, bool) {
		l.load(data)
		truth := l.at(f.x)
		if data.failures() == 0 {
			return -truth.Value, true
		}
		top, ok := refit(l, data, truth)
		return top.Value - truth.Value, ok
	}
	// Each gain over the true law is averaged by itself, so that one group
	// without a fit does not waste the others' samples.
	gains, fitted := make([]float64, len(groups)+1), make([]float64, len(groups)+1)
	tally := func(i int, data *terms) {
		if g, ok := gain(data); ok {
			gains[i], fitted[i] = gains[i]+g, fitted[i]+1
		}
	}
	var pooled terms
	for range max(50, 2000/len(groups)) {
		pooled.clear()
		for i, s := range simulations {
			data := s.next()
			tally(i, data)
			pooled.add(data)
		}
		tally(len(groups), &pooled)
	}
	if slices.Min(fitted) < 10 {
		return 0
	}
	mean := -gains[len(groups)] / fitted[len(groups)]
	for i := range groups {
		mean += gains[i] / fitted[i]
	}
	return 2 * mean
}

// MeanRatio is the mean life of one fit over that of another, from independent
// samples. The distances to their own bounds add in squares, on the logarithmic
// scale (the method of variance estimates recovery), so the ratio's bounds are
// as well calibrated as theirs. Where one sample has no failures, only one
// cautious bound exists: the ratio of the two opposite bounds.
func MeanRatio(numerator, denominator *Fit) Interval {
	a, b := numerator.Mean, denominator.Mean
	positive := func(v float64) float64 {
		if v > 0 {
			return finite(v)
		}
		return math.NaN()
	}
	ratio := positive(positive(a.Value) / b.Value)
	if numerator.Law == nil || denominator.Law == nil {
		return Interval{ratio, positive(positive(a.Lower) / b.Upper), positive(positive(a.Upper) / b.Lower)}
	}
	down := math.Hypot(math.Log(a.Value/a.Lower), math.Log(b.Upper/b.Value))
	up := math.Hypot(math.Log(a.Upper/a.Value), math.Log(b.Value/b.Lower))
	return Interval{ratio, positive(ratio * math.Exp(-down)), positive(ratio * math.Exp(up))}
}
