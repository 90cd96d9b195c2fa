package fitting

import (
	"errors"
	"maps"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// fitGroups fits each group of a part's lives beside the pooled fit, if there
// are two or more, and compares them.
func fitGroups(names []string, pooled *fitting, e effort) error {
	p := pooled.part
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
		groups[i], errs[i] = fitLaws(pooled.study, p, names[indices[i]], byGroup[indices[i]], e.forGroups(len(indices)))
	})
	if err := errors.Join(errs...); err != nil {
		return err
	}
	for i, g := range groups {
		g.UnknownAge = p.UnknownAge[indices[i]]
		if g.Basis == "few_failures" && pooled.rejected[g.Law] {
			g.keepLowerBounds()
		}
		pooled.Groups = append(pooled.Groups, g.Component)
	}
	pooled.Comparison = compare(pooled, groups)
	if pooled.Plots != nil {
		for _, g := range groups[:min(len(groups), mostDetailed)] {
			g.plotBeside(pooled)
		}
	}
	return nil
}

// keepLowerBounds drops the estimates of a group that has too few failures for any
// law but one which the part's lives as a whole reject.
func (f *fitting) keepLowerBounds() {
	for _, figure := range []*result.Estimate{&f.Headline.Mean, &f.Headline.Median, &f.Headline.B10} {
		*figure = result.Estimate{Lower: figure.Lower}
	}
}

// plotBeside draws a group as far as its own ages go. It has no curve of a law
// that was only assumed.
func (f *fitting) plotBeside(pooled *fitting) {
	f.Plots = &result.Plots{Observed: observedSteps(f.sample)}
	if f.law != nil && f.Basis != "few_failures" {
		end := min(pooled.Plots.Reliability.X[figure.CurvePoints-1], 1.1*f.sample.Longest())
		f.Plots.Reliability = figure.Trace(0, end, f.law.Reliability)
	}
}
