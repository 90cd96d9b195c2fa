package fleet

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
)

// agesUnknown reports whether some unit's meter is not its age: hours were summed
// from an assumed 0, or there are only dates and none of entering service.
func agesUnknown(log *history.Log) bool {
	return slices.ContainsFunc(log.Units, func(u history.Unit) bool { return u.MeterAssumed && u.OperatingTime() > 0 })
}

// histories lists each unit's failures by its meter. With inCalendar the units
// share one clock instead, which starts with the logbook: one that came later
// starts at the time that the average unit had worked by then.
func histories(log *history.Log, failures int, inCalendar bool) []recurrence.History {
	var operating, days float64
	for i := range log.Units {
		if u := &log.Units[i]; u.Dated() {
			operating, days = operating+u.OperatingTime(), days+history.InDays(u.Last().At-u.First().At)
		}
	}
	all, times := make([]recurrence.History, len(log.Units)), make([]float64, 0, failures)
	for i := range log.Units {
		u, from := &log.Units[i], len(times)
		start := u.First().Meter
		if inCalendar {
			if start = 0; u.Dated() && days > 0 {
				start = history.InDays(u.First().At-log.Start) * operating / days
			}
		}
		at := func(meter float64) float64 {
			if inCalendar || len(log.Gaps) > 0 {
				return start + u.Recorded(u.First().Meter, meter)
			}
			return meter
		}
		for j := range u.Events {
			if e := &u.Events[j]; e.Kind.IsFailure() && !e.Joined && !u.Opens(e) {
				times = append(times, at(e.Meter))
			}
		}
		all[i] = recurrence.History{From: start, To: at(u.Last().Meter), Failures: times[from:]}
	}
	return all
}

// recurrenceOf gives the mean cumulative function and the trend, which is nil if
// there are too few failures.
func recurrenceOf(histories []recurrence.History, confidence float64) (mcf []result.CumulativeCount, _ *result.Trend) {
	for step := range recurrence.MeanCumulative(histories, confidence) {
		if len(mcf) == cap(mcf) {
			mcf = slices.Grow(mcf, len(mcf)+1) // append alone would copy a long list five times over
		}
		mcf = append(mcf, result.CumulativeCount(step))
	}
	law, ok := recurrence.FitPowerLaw(histories, confidence)
	if !ok {
		return mcf, nil
	}
	trend := &result.Trend{Shape: figure.Bounded(law.Shape, law.Lower, law.Upper), Scale: figure.Point(law.Scale), Direction: "unclear"}
	statistic, p := recurrence.Laplace(histories)
	trend.Laplace, trend.PValue = figure.Finite(statistic), figure.Finite(p)
	if significant := p < 1-confidence; significant && statistic > 0 && law.Lower > 1 {
		trend.Direction = "rising"
	} else if significant && statistic < 0 && law.Upper < 1 {
		trend.Direction = "falling"
	}
	from, to := math.Inf(1), 0.0
	for _, h := range histories {
		from, to = min(from, h.From), max(to, h.To)
	}
	trend.Curve = figure.Trace(from, to, func(t float64) float64 {
		return math.Pow(t/law.Scale, law.Shape) - math.Pow(from/law.Scale, law.Shape)
	})
	return mcf, trend
}
