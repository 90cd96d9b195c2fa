package fitting

import (
	"cmp"
	"maps"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// An effort says how much work a set of lives gets. Estimates cost little;
// simulation, for bounds and for tests of fit, costs some fifty times more, and is
// spent on what the report shows in detail.
type effort int

// Wherever no better method is named, a fit keeps Fisher's bounds.
const (
	// amongManyGroups: the law in use has adjusted bounds.
	amongManyGroups effort = iota
	// inBrief: so have the laws with a say in the headline, and the Weibull law,
	// whose shape decides on wear-out. The law in use is tested, given enough failures.
	inBrief
	// asGroup: all the laws have adjusted bounds.
	asGroup
	// inDetail: all are tested too, and the law in use and the Weibull calibrated.
	inDetail
)

// leastToTestInBrief is the fewest failures worth a test of fit among hundreds of
// components. With fewer, a rejection is hardly likelier for a wrong law than for
// the right one.
const leastToTestInBrief = 10

// mostDetailed is how many components, or groups of one, a report shows in detail.
const mostDetailed = 30

// forGroups is the effort for each of a component's n groups.
func (e effort) forGroups(n int) effort {
	if e == inDetail && n <= mostDetailed {
		return asGroup
	}
	return amongManyGroups
}

// effortsFor goes into detail on the parts that a report puts first.
func effortsFor(parts []*lives.Part, fleet *result.Fleet) []effort {
	ranked, index := result.Results{Fleet: fleet}, map[*result.Component]int{}
	for i, p := range parts {
		if !isKnown(p) {
			continue
		}
		c := &result.Component{Name: p.Name}
		for k := 0; k < len(p.Lives) && len(parts) > mostDetailed; k++ {
			if l := &p.Lives[k]; l.Failed || l.To > l.Time {
				c.Failures += max(l.Count, 1)
			}
		}
		ranked.Components, index[c] = append(ranked.Components, c), i
	}
	efforts := slices.Repeat([]effort{inBrief}, len(parts))
	for _, c := range ranked.WorstFirst()[:min(len(index), mostDetailed)] {
		efforts[index[c]] = inDetail
	}
	return efforts
}

// refine gives each fit the bounds and the test that its place deserves.
func (f *fitting) refine(e effort) {
	var contenders []fit.Family
	if chosen := f.fits[f.Law]; chosen != nil && e == inBrief && f.sample.Failures() >= LeastToChoose {
		contenders = append(fit.Select(chosen, f.rivals()...).Families(), fit.Weibull)
	}
	refined := make([]*fit.Fit, len(f.Laws))
	parallel.Each(len(f.Laws), func(i int) {
		law := f.Laws[i]
		method, leads := cmp.Or(f.options(law).Bounds, fit.Calibrated), law == f.Law || law == string(fit.Weibull)
		switch {
		case f.fits[law] == nil:
			return
		case method != fit.Calibrated || leads && e == inDetail:
		case law == f.Law || e >= asGroup || slices.Contains(contenders, fit.Family(law)):
			method = fit.Adjusted
		default:
			method = fit.Fisher
		}
		refined[i] = f.fits[law].WithBounds(method)
	})
	for i, law := range f.Laws {
		if refined[i] != nil {
			f.fits[law] = refined[i]
		}
	}
	switch {
	case f.part.Source == lives.FromRate:
	case e == inDetail:
		f.test(f.Laws)
		f.NoLawFits = len(f.rejected) > 0 && !slices.Contains(slices.Collect(maps.Values(f.rejected)), false)
	case e == inBrief && f.sample.Failures() >= leastToTestInBrief:
		f.test([]string{f.Law})
	}
}

// A law is rejected at a p-value below rejectBelow, unless it misses the data by
// under tolerableGap of the failures, as it may with very many lives.
const rejectBelow, tolerableGap = 0.05, 0.01

// test makes the test of fit for those of the laws that have not had it.
func (f *fitting) test(laws []string) {
	outcomes, tested := make([]fit.Goodness, len(laws)), make([]bool, len(laws))
	parallel.Each(len(laws), func(i int) {
		if fitted := f.fits[laws[i]]; fitted != nil && fitted.Law != nil && f.Fits[laws[i]].PValue == nil {
			outcomes[i], tested[i] = fitted.Goodness()
		}
	})
	for i, g := range outcomes {
		if tested[i] {
			f.Fits[laws[i]].PValue = figure.Finite(g.PValue)
			f.rejected[laws[i]] = g.PValue < rejectBelow && g.Gap > tolerableGap
		}
	}
}
