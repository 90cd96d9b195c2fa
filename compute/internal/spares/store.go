package spares

import (
	"cmp"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/counts"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/internal/spares/ledger"
	"fleetlife/compute/result"
)

// A store is the parts that are forecast from the issues, and from nothing else.
type store struct {
	*ledger.Ledger
	parts       []storedPart
	index       map[int32]int // in parts, by component
	learnt      *forecast.Store
	fromLogbook int
}

type storedPart struct {
	*fitting.Part
	monthly []float64
	// logged is the share of its issues that the logbook shows as replacements.
	logged float64
}

// newStore gives each part to one record, so that none is counted twice. Of a part that
// is in both, the store's is taken if it shows more use over the time that both cover.
// Otherwise the logbook's is, which also knows the parts' ages.
func (pl *planner) newStore(in Inputs) *store {
	s := &store{Ledger: in.Store, index: map[int32]int{}}
	all := make([]int32, len(in.Parts))
	for i := range all {
		all[i] = int32(i)
	}
	covered, monthly := s.Monthly(all)
	named := make([]bool, len(all))
	for i := range in.Data.Issues {
		issue := &in.Data.Issues[i]
		named[issue.Component] = named[issue.Component] || issue.At <= s.End
	}
	var inBoth []float64
	if pl.book != nil {
		inBoth = s.Between(pl.log.Start, pl.log.End, len(all))
	}
	var chosen [][]float64
	for i, p := range in.Parts {
		part, issued := storedPart{Part: p, monthly: monthly[i]}, floats.Sum(monthly[i]) > 0
		switch {
		case pl.book != nil && pl.book.index[i] >= 0:
			logged := pl.logged(pl.book.index[i], s.Ledger)
			fuller := inBoth[i] > logged || p.Renewals+p.Planned == 0 || s.Start >= pl.log.End
			if !issued {
				continue
			} else if !fuller {
				s.fromLogbook++
				continue
			}
			part.logged = logged / max(inBoth[i], 1)
		case issued:
		case len(p.Lives) > 0 || p.Spec != nil && p.Spec.Installed > 0 || p.Source == lives.OnlyMended:
			continue
		case !named[i] && len(p.Rows) == 0:
			continue
		}
		s.index[p.Index], s.parts, chosen = len(s.parts), append(s.parts, part), append(chosen, part.monthly)
	}
	s.learnt = forecast.NewStore(covered, chosen)
	return s
}

// logged is how many of a part the logbook has replaced in the time of a store's records.
func (pl *planner) logged(part int, l *ledger.Ledger) (used float64) {
	p := &pl.book.Parts[part]
	from, to := history.InDays(max(l.Start, pl.log.Start-1)-pl.log.End), history.InDays(min(l.End, pl.log.End)-pl.log.End)
	count := func(job forecast.Job) {
		if float32(from) < job.Day && job.Day <= float32(to) {
			used += float64(job.Quantity)
		}
	}
	for _, key := range p.Jobs {
		count(p.Job(key))
	}
	for _, job := range p.Unassigned {
		count(job)
	}
	return used
}

// has is false of a nil store.
func (s *store) has(component int32) bool {
	if s == nil {
		return false
	}
	_, ok := s.index[component]
	return ok
}

func (pl *planner) fromStore(p *fitting.Part) *item {
	i := pl.store.index[p.Index]
	part := &pl.store.parts[i]
	it := &item{part: p, urgent: part.logged, perJob: 1, within: func(days float64) (forecast.Demand, bool) { return pl.store.learnt.Demand(i, days), true }}
	it.demand, _ = it.within(pl.horizonDays())
	it.issued = &result.Issued{
		Total: floats.Sum(part.monthly), LastYear: floats.Sum(part.monthly[max(0, len(part.monthly)-counts.Year):]), Expected: figure.Point(it.demand.Expected),
	}
	return it
}

func (s *store) describe() *result.Store {
	if s == nil {
		return nil
	}
	first, last := s.FirstDay(), s.End.Day()
	return &result.Store{From: first.Format(time.DateOnly), To: last.Format(time.DateOnly), FirstDay: first, LastDay: last, Parts: len(s.parts), FromLogbook: s.fromLogbook}
}

// backTest adds the store's trials to a test. Its dates are whole months apart, since
// issues may be known only by the month.
func (s *store) backTest(test *result.BackTest, sufficiency float64) {
	months := max(1, int(test.Days/(365.25/counts.Year)+0.5))
	dates := datesFor(min(len(s.parts), mostTested))
	for dates > 0 && s.MonthsBack((dates+1)*months) < s.Start {
		dates--
	}
	if dates == 0 {
		return
	}
	// To choose the parts by what they went on to use would make the forecast seem short.
	before := func(p storedPart) float64 { return floats.Sum(p.monthly[:len(p.monthly)-dates*months]) }
	tested := slices.DeleteFunc(slices.Clone(s.parts), func(p storedPart) bool { return before(p) == 0 })
	slices.SortStableFunc(tested, func(a, b storedPart) int { return cmp.Compare(before(b), before(a)) })
	tested = tested[:min(len(tested), mostTested)]
	test.Untested += len(s.parts) - len(tested)
	components := make([]int32, len(tested))
	for i, p := range tested {
		components[i] = p.Index
	}
	for back := dates * months; back > 0; back -= months {
		from, to := s.MonthsBack(back), s.MonthsBack(back-months)
		then := forecast.NewStore(s.Until(from).Monthly(components))
		for i, p := range tested {
			d := then.Demand(i, history.InDays(to-from))
			t := result.Trial{
				Component: p.Name, Date: from.Day().Format(time.DateOnly), Day: from.Day(), Basis: "issues", Expected: figure.Point(d.Expected),
				Stock: d.Stock(sufficiency), Failures: *cmp.Or(wholeParts(floats.Sum(p.monthly[len(p.monthly)-back:][:months])), new(0)),
			}
			t.Covered = t.Failures <= t.Stock
			test.Trials = append(test.Trials, t)
		}
	}
}
