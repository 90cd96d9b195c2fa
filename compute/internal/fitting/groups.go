package fitting

import (
	"errors"
	"maps"
	"slices"

	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// fitGroups fits each group of a part's lives beside the pooled fit, if there
// are two or more, and tests whether they share the pooled fit's law.
func fitGroups(data *ingest.Data, p *lives.Part, pooled *fitting) error {
	study := &data.Study
	byGroup := map[int32][]fit.Life{}
	for i, group := range p.Groups {
		if group != 0 {
			byGroup[group] = append(byGroup[group], p.Lives[i])
		}
	}
	if len(byGroup) < 2 {
		return nil
	}
	indices := slices.Sorted(maps.Keys(byGroup))
	groups, errs := make([]*fitting, len(indices)), make([]error, len(indices))
	parallel.Each(len(indices), func(i int) {
		groups[i], errs[i] = fitLaws(study, p, data.Groups[indices[i]], byGroup[indices[i]], false)
	})
	if err := errors.Join(errs...); err != nil {
		return err
	}
	for i, g := range groups {
		g.UnknownAge = p.UnknownAge[indices[i]]
		pooled.Groups = append(pooled.Groups, g.Component)
	}
	pooled.Comparison = compare(study, p, pooled, groups)
	if pooled.Plots == nil {
		return nil
	}
	for i, g := range groups {
		law := g.law
		if c := pooled.Comparison; c != nil && g.fits[c.Law] != nil {
			law = g.fits[c.Law].Law
		}
		if law != nil {
			end := pooled.Plots.Reliability.X[result.CurvePoints-1]
			g.Plots = &result.Plots{Reliability: result.Trace(0, end, law.Reliability), Observed: observedSteps(g.sample, byGroup[indices[i]])}
		}
	}
	return nil
}

// compare tests under the law in use or, if that cannot be fitted in two of the
// groups, under the exponential. It returns nil if neither can.
func compare(study *ingest.Study, p *lives.Part, pooled *fitting, groups []*fitting) *result.Comparison {
	if pooled.Failures == 0 || pooled.Basis == "given" {
		return nil
	}
	for _, law := range []string{pooled.Law, string(fit.Exponential)} {
		c := &result.Comparison{Law: law}
		var samples []*fit.Sample
		var first *fitting
		for _, g := range groups {
			if g.fits[law] == nil && g.Failures > 0 {
				continue
			}
			c.Groups, samples = append(c.Groups, g.Name), append(samples, g.sample)
			if g.fits[law] == nil {
				continue
			} else if first == nil {
				first = g
			} else if ratio := result.Interval(fit.MeanRatio(g.fits[law], first.fits[law])); ratio != (result.Estimate{}) {
				c.Ratios = append(c.Ratios, result.MeanRatio{Group: g.Name, To: first.Name, Ratio: ratio})
			}
		}
		if len(samples) < 2 {
			continue
		}
		test, err := fit.Compare(samples, fit.Family(law), fitOptions(study, p, law))
		if err == nil && result.Finite(test.Statistic+test.PValue) != nil {
			c.Statistic, c.PValue, c.ChiSquaredPValue = test.Statistic, test.PValue, test.ChiSquaredPValue
			c.Differ = test.PValue < rejectBelow
			return c
		}
	}
	return nil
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
