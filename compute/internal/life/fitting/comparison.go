package fitting

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/effect"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// compare tests whether the groups share one distribution, and says how far they
// differ. It returns nil if no test is possible.
func compare(pooled *fitting, groups []*fitting) *result.Comparison {
	groups = slices.DeleteFunc(slices.Clone(groups), func(g *fitting) bool { return g.sample.Longest() == 0 })
	if pooled.sample.Failures() == 0 || pooled.Basis == "given" || len(groups) < 2 {
		return nil
	}
	c := &result.Comparison{}
	var samples []*fit.Sample
	for _, g := range groups {
		c.Groups, samples = append(c.Groups, g.Name), append(samples, g.sample)
	}
	test, ok := likelihoodRatio(pooled, groups, samples)
	if ok {
		c.Test, c.Law, c.Ratios = "likelihood_ratio", pooled.Law, meanRatios(pooled.Law, groups)
		c.FitsOnlyApart = pooled.rejected[pooled.Law]
	} else if logRank, err := fit.LogRank(samples); err == nil {
		c.Test, test = "log_rank", logRank
	} else {
		return nil
	}
	c.Statistic, c.PValue, c.ChiSquaredPValue = test.Statistic, test.PValue, test.ChiSquaredPValue
	c.Differ = effect.Shown(test.PValue, pooled.study.Confidence)
	// Two groups' ratio is quoted with the verdict. The test spreads its power over the
	// shape too, and can miss what that interval shows.
	if !c.Differ && len(groups) == 2 && len(c.Ratios) == 1 && effect.Of(c.Ratios[0].Ratio) != effect.Unclear {
		c.Differ, c.MeansOnly = true, true
	}
	if age := commonAge(pooled, groups); age > 0 {
		c.Age = &age
		for _, g := range groups {
			if r := g.sample.Reliability(age, pooled.study.Confidence); figure.Finite(r.Value) != nil {
				c.Failed = append(c.Failed, result.GroupShare{Group: g.Name, Share: figure.Bounded(1-r.Value, 1-r.Upper, 1-r.Lower)})
			}
		}
	}
	return c
}

// likelihoodRatio tests under the law in use, if the data bear it out and every
// group can have its own fit. Leaving out the groups that cannot would leave out
// just those with few failures.
func likelihoodRatio(pooled *fitting, groups []*fitting, samples []*fit.Sample) (fit.Comparison, bool) {
	law := pooled.Law
	unfitted := slices.ContainsFunc(groups, func(g *fitting) bool { return g.fits[law] == nil && g.sample.Failures() > 0 })
	if unfitted || len(groups) > mostDetailed || pooled.rejected[law] && !fitsEachGroup(law, groups) {
		return fit.Comparison{}, false
	}
	test, err := fit.Compare(samples, fit.Family(law), pooled.options(law))
	return test, err == nil && figure.Finite(test.Statistic+test.PValue) != nil
}

// fitsEachGroup reports whether a law that the pooled lives reject fails only
// because the groups differ. Every group must have its own test, and Fisher's
// combination of them must pass. The exponential gets no such second chance: small
// groups could not show the misfit that the pooled lives do.
func fitsEachGroup(law string, groups []*fitting) bool {
	if law == string(fit.Exponential) {
		return false
	}
	statistic := 0.0
	for _, g := range groups {
		if g.test([]string{law}); g.Fits[law] == nil || g.Fits[law].PValue == nil {
			return false
		} else if p := *g.Fits[law].PValue; p >= rejectBelow || g.rejected[law] {
			statistic -= 2 * math.Log(p)
		}
	}
	return distuv.ChiSquared{K: float64(2 * len(groups))}.Survival(statistic) >= rejectBelow
}

// meanRatios compares only the mean lives that are within reach of their data.
func meanRatios(law string, groups []*fitting) (ratios []result.MeanRatio) {
	var first *fitting
	for _, g := range groups {
		switch fitted := g.fits[law]; {
		case fitted == nil || g.withinReach(fitted.Mean).Value == nil:
		case first == nil:
			first = g
		default:
			if ratio := figure.Interval(fit.MeanRatio(fitted, first.fits[law])); ratio != (result.Estimate{}) {
				ratios = append(ratios, result.MeanRatio{Group: g.Name, To: first.Name, Ratio: ratio})
			}
		}
	}
	return ratios
}

// commonAge is a round age that the groups have reached, and by which no more than
// about half of all parts have failed, where shares differ most. Among more than
// two groups, one that is far younger than the rest does not hold them back.
func commonAge(pooled *fitting, groups []*fitting) float64 {
	reached := make([]float64, len(groups))
	for i, g := range groups {
		reached[i] = g.sample.Longest()
	}
	slices.Sort(reached)
	young, _ := slices.BinarySearch(reached, reached[(len(reached)-1)/2]/2)
	age, inspected := reached[young], 0.0
	for _, step := range pooled.sample.Steps() {
		if step.Time > age {
			break
		} else if step.From < step.Time {
			inspected = step.Time
		}
		if step.Reliability <= 0.5 {
			age = step.Time
		}
	}
	if inspected > 0 {
		return inspected // between inspections the shares are unknown
	}
	return roundDown(age)
}

// roundDown keeps three digits.
func roundDown(t float64) float64 {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(t, 'e', 12, 64), "e")
	round, _ := strconv.ParseFloat(digits[:len("1.23")]+"e"+exponent, 64)
	return min(round, t)
}

func markStandingOut(fittings []*fitting) {
	var tests []*result.Comparison
	for _, f := range fittings {
		if f != nil && f.Comparison != nil {
			tests = append(tests, f.Comparison)
		}
	}
	for _, c := range tests {
		c.StandsOut = c.PValue < rejectBelow/float64(len(tests))
	}
}
