// Package fleet sums a logbook up: MTBF, MTTR and availability of the fleet, of
// each unit and of each month; where the time went; and the trend.
package fleet

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A Summary is a logbook's indicators.
type Summary struct {
	Fleet    *result.Fleet
	Period   *result.PeriodReport // nil if none was asked for
	Gauge    Gauge
	Warnings []result.Message
}

// A ledger is a logbook, ready to be summed over any stretch.
type ledger struct {
	data    *ingest.Data
	log     *history.Log
	gauge   Gauge
	repeats []repeat // in the order of the units
	open    []openJob
	stops   []overnight
}

// Summarise sums up a logbook and, unless it is nil, the period that ends it.
func Summarise(data *ingest.Data, log *history.Log, period *result.Period) Summary {
	l := &ledger{data: data, log: log, repeats: findRepeats(data, log), open: findOpenJobs(log, data.Calendar), stops: findOvernight(log)}
	whole := l.tally(always)
	l.gauge = newGauge(data, log, whole)
	parts := l.byPart(always)
	fleet := &result.Fleet{
		Indicators: l.gauge.indicators(whole), Workload: l.workload(always, whole, parts),
		Months: l.months(), Units: l.units(always), Ranking: l.ranking(parts),
	}
	fleet.Recent = recentIndicators(log, fleet.Months)
	fleet.AgesUnknown = agesUnknown(log)
	fleet.MCF, fleet.Trend = recurrenceOf(histories(log, whole.Failures, fleet.AgesUnknown), data.Study.Confidence)
	summary := Summary{Fleet: fleet, Gauge: l.gauge}
	if period != nil {
		summary.Period = l.periodReport(*period)
	}
	summary.Warnings = slices.Concat(openJobsWarning(fleet, summary.Period), l.missingDurations(whole))
	l.explainDowntime(&summary)
	return summary
}

// tally sums the fleet over a stretch. Its open jobs include the earlier ones.
func (l *ledger) tally(s stretch) (t Tally) {
	for u, events := range s.of(l.log) {
		t.Operating += s.operatingTime(u)
		t.countAll(u, events)
	}
	for e, share := range l.carried(l.stops, s) {
		t.carry(e, share)
	}
	for _, r := range l.repeats {
		t.repeats += oneIf(s.holds(r.event.At))
	}
	t.open = 0
	for _, job := range l.open {
		t.open += oneIf(job.event.At <= s.to)
	}
	return t
}

// units sums each unit that was observed in a stretch.
func (l *ledger) units(s stretch) []result.UnitIndicators {
	units := make([]result.UnitIndicators, 0, len(l.log.Units))
	var all Tally
	repeats, open, stops := l.repeats, l.open, l.stops
	for i := range l.log.Units {
		u := &l.log.Units[i]
		t := Tally{Operating: s.operatingTime(u)}
		t.countAll(u, u.EventsIn(s.from, s.to))
		for ; len(repeats) > 0 && repeats[0].unit == u; repeats = repeats[1:] {
			t.repeats += oneIf(s.holds(repeats[0].event.At))
		}
		for t.open = 0; len(open) > 0 && open[0].unit == u; open = open[1:] {
			t.open++
		}
		stood := false
		for ; len(stops) > 0 && stops[0].unit == u; stops = stops[1:] {
			for e, share := range l.carried(stops[:1], s) {
				t.carry(e, share)
				stood = true
			}
		}
		if s != always && !stood && !u.ObservedIn(s.from, s.to) {
			continue
		}
		// A meter that never moved says that the unit was not observed, not that it was always down.
		gauge := l.gauge
		gauge.HasHours = gauge.HasHours && u.OperatingTime() > 0
		units = append(units, result.UnitIndicators{
			Name: u.Name, Group: l.data.Groups[u.Group], Retired: !l.log.Active(u), Indicators: gauge.indicators(t),
		})
		all.Failures, all.Operating = all.Failures+t.Rated(), all.Operating+t.Operating
	}
	for i, u := range units {
		// The unrated failures are known beforehand, and are set on both sides.
		units[i].ExpectedFailures = figure.Finite(u.OperatingTime/all.Operating*float64(all.Failures) + float64(u.Unrated))
	}
	return units
}

// failsPart is false of planned work, and of a failure that a caller's own records give no component.
func failsPart(e *ingest.Event) bool { return e.Kind.IsFailure() && e.Component != ingest.NoComponent }

// byPart sums each component's failures over a stretch. In a stop of several, each
// fails. Planned work is not charged to a part.
func (l *ledger) byPart(s stretch) []Tally {
	tallies := make([]Tally, len(l.data.Components))
	for u, events := range s.of(l.log) {
		for j := range events {
			if e := &events[j]; failsPart(e) {
				tallies[e.Component].count(e, true, u != nil && u.Opens(e))
			}
		}
	}
	for e, share := range l.carried(l.stops, s) {
		if failsPart(e) {
			tallies[e.Component].carry(e, share)
		}
	}
	return tallies
}

// ranking orders the components by their downtime or, with none, their failures.
func (l *ledger) ranking(parts []Tally) []result.Burden {
	var ranking []result.Burden
	total := 0.0
	for c, t := range parts {
		name := l.data.Components[c]
		b := result.Burden{Name: name, Failures: t.Failures, Downtime: l.gauge.downtime(t), Cost: l.gauge.cost(t), Repairs: t.repairs, WholeMachine: name == ingest.WholeMachine}
		if b.Share = *cmp.Or(b.Downtime, new(float64(t.Failures))); b.Share > 0 || b.Failures > 0 {
			ranking, total = append(ranking, b), total+b.Share
		}
	}
	slices.SortStableFunc(ranking, func(a, b result.Burden) int {
		return cmp.Or(cmp.Compare(b.Share, a.Share), cmp.Compare(b.Failures, a.Failures))
	})
	for i := range ranking {
		if total > 0 {
			ranking[i].Share /= total
		}
	}
	return ranking
}

// missingDurations says which indicators lack what they need.
func (l *ledger) missingDurations(whole Tally) (warnings []result.Message) {
	if whole.Operating == 0 {
		warnings = append(warnings, result.Message{Key: "no_operating_time"})
	}
	if !l.gauge.Timed {
		return append(warnings, result.Message{Key: "no_durations"})
	} else if l.data.Study.TimeUnit != "hours" {
		warnings = append(warnings, result.Message{Key: "not_in_hours"})
	}
	if whole.untimed == whole.open {
		return warnings
	}
	for _, events := range always.of(l.log) {
		for j := range events {
			e := &events[j]
			if _, recorded := history.WorkHours(e); e.Kind.IsFailure() && !recorded && !e.Open {
				return append(warnings, result.Message{Key: "duration_assumed", Place: l.data.Place(e.Origin),
					Numbers: figure.Numbers{"n": float64(whole.untimed - whole.open), "hours": l.gauge.MeanRepair}})
			}
		}
	}
	return warnings
}
