// Package fleet sums a logbook up: MTBF, MTTR and availability of the fleet, of
// each unit and of each month, the components' shares, and the trend.
package fleet

import (
	"cmp"
	"slices"
	"time"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// A Summary is a logbook's indicators.
type Summary struct {
	Fleet    *result.Fleet
	Period   *result.PeriodReport // nil if none was asked for
	Gauge    Gauge
	Warnings []result.Message
}

// Summarise sums up a logbook and, unless it is nil, the period that ends it.
func Summarise(data *ingest.Data, log *history.Log, period *result.Period) Summary {
	whole := tallyAll(log)
	gauge := newGauge(&data.Study, whole)
	fleet := &result.Fleet{Indicators: gauge.indicators(whole), Months: months(log, gauge)}
	fleet.Units = unitIndicators(data, log, gauge, 0, 0)
	fleet.Ranking = ranking(data, log, gauge, func(u *history.Unit) []ingest.Event { return u.Events })
	fleet.MCF, fleet.Trend = recurrenceOf(log, fleet.Failures, data.Study.Confidence)
	summary := Summary{Fleet: fleet, Gauge: gauge, Warnings: missingDurations(data, log, gauge, whole)}
	if period != nil {
		summary.Period = periodReport(data, log, gauge, *period)
	}
	return summary
}

func missingDurations(data *ingest.Data, log *history.Log, gauge Gauge, whole Tally) (warnings []result.Message) {
	if whole.Operating == 0 {
		warnings = append(warnings, result.Message{Key: "no_operating_time"})
	}
	switch {
	case !gauge.Timed:
		warnings = append(warnings, result.Message{Key: "no_durations"})
		return warnings
	case data.Study.TimeUnit != "hours":
		warnings = append(warnings, result.Message{Key: "not_in_hours"})
	}
	if whole.untimed == 0 {
		return warnings
	}
	for i := range log.Units {
		for _, e := range log.Units[i].Events {
			if _, recorded := history.WorkHours(&e); e.Kind.IsFailure() && !recorded {
				warnings = append(warnings, result.Message{Key: "duration_assumed", Place: data.Place(e.Origin),
					Numbers: result.Numbers{"n": float64(whole.untimed), "hours": gauge.MeanRepair}})
				return warnings
			}
		}
	}
	return warnings
}

// tallyUnit sums a dated unit's history after from, up to and including to.
func tallyUnit(u *history.Unit, from, to ingest.Moment) Tally {
	t := Tally{Operating: u.MeterAt(to) - u.MeterAt(from)}
	t.countAll(u.EventsIn(from, to))
	return t
}

// unitIndicators sums each unit over a span or, if to is 0, over its history.
func unitIndicators(data *ingest.Data, log *history.Log, gauge Gauge, from, to ingest.Moment) []result.UnitIndicators {
	var units []result.UnitIndicators
	var failures []int
	var times []float64
	for i := range log.Units {
		u := &log.Units[i]
		t := Tally{Operating: u.OperatingTime()}
		if to == 0 {
			t.countAll(u.Events)
		} else if u.ObservedIn(from, to) {
			t = tallyUnit(u, from, to)
		} else {
			continue
		}
		// A meter that never moved says that the unit was not observed, not that it was always down.
		gauge := gauge
		gauge.HasHours = gauge.HasHours && u.OperatingTime() > 0
		units = append(units, result.UnitIndicators{
			Name: u.Name, Group: data.Groups[u.Group], Retired: !log.Active(u), Indicators: gauge.indicators(t),
		})
		failures, times = append(failures, t.Failures), append(times, t.Operating)
	}
	for i, excess := range recurrence.Excesses(failures, times) {
		units[i].ExpectedFailures, units[i].FailsMore = result.Finite(excess.Expected), excess.Significant
	}
	return units
}

func months(log *history.Log, gauge Gauge) []result.MonthIndicators {
	if log.End == 0 {
		return nil
	}
	number := func(at ingest.Moment) int { t := at.Day(); return t.Year()*12 + int(t.Month()) - 1 }
	start := func(n int) time.Time { return time.Date(n/12, time.Month(n%12+1), 1, 0, 0, 0, 0, time.UTC) }
	first := number(log.Start)
	tallies := make([]Tally, number(log.End)-first+1)
	observed := make([]bool, len(tallies))
	for i := range log.Units {
		u := &log.Units[i]
		for n := number(u.First().At); u.Dated() && n <= number(u.Last().At); n++ {
			from, to := ingest.MomentOf(start(n)), ingest.MomentOf(start(n+1))
			observed[n-first] = observed[n-first] || u.ObservedIn(from, to) || u.MeterAt(to) > u.MeterAt(from)
			tallies[n-first].Operating += u.MeterAt(to) - u.MeterAt(from)
			tallies[n-first].countAll(u.EventsIn(from, to))
		}
	}
	var months []result.MonthIndicators
	for i, t := range tallies {
		if observed[i] {
			at := start(first + i)
			months = append(months, result.MonthIndicators{Month: at.Format("2006-01"), Start: at, Indicators: gauge.indicators(t)})
		}
	}
	return months
}

// ranking orders the components by what the chosen events of each unit cost.
func ranking(data *ingest.Data, log *history.Log, gauge Gauge, chosen func(*history.Unit) []ingest.Event) []result.Burden {
	tallies := make([]Tally, len(data.Components))
	for i := range log.Units {
		events := chosen(&log.Units[i])
		for j := range events {
			if e := &events[j]; e.Component != ingest.NoComponent {
				tallies[e.Component].Count(e)
			}
		}
	}
	var ranking []result.Burden
	total := 0.0
	for c, t := range tallies {
		in := gauge.indicators(t)
		b := result.Burden{Name: data.Components[c], Failures: t.Failures, Downtime: in.Downtime, Cost: in.Cost, Share: float64(t.Failures)}
		if b.Downtime != nil {
			b.Share = *b.Downtime
		}
		if b.Share > 0 || b.Failures > 0 {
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
