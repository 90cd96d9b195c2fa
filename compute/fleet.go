package compute

import (
	"cmp"
	"slices"
	"time"

	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

func (r *run) summariseFleet() {
	whole := r.log.tally()
	r.gauge = r.newGauge(whole)
	r.warnOfDurations(whole)
	fleet := &Fleet{Indicators: r.gauge.indicators(whole), Months: r.months()}
	fleet.Units = r.unitIndicators(0, 0)
	fleet.Ranking = r.ranking(func(u *unit) []ingest.Event { return u.Events })
	r.describeRecurrence(fleet)
	r.results.Fleet = fleet
}

func (r *run) warnOfDurations(whole tally) {
	if whole.operating == 0 {
		r.warn(Message{Key: "no_operating_time"})
	}
	switch {
	case !r.gauge.timed:
		r.warn(Message{Key: "no_durations"})
		return
	case r.data.Study.TimeUnit != "hours":
		r.warn(Message{Key: "not_in_hours"})
	}
	if whole.untimed == 0 {
		return
	}
	for i := range r.log.units {
		for _, e := range r.log.units[i].Events {
			if _, recorded := workHours(&e); e.Kind.IsFailure() && !recorded {
				r.warn(Message{Key: "duration_assumed", Place: r.data.Place(e.Origin),
					Numbers: result.Numbers{"n": float64(whole.untimed), "hours": r.gauge.meanRepair}})
				return
			}
		}
	}
}

// tallyIn sums a dated unit's history after from, up to and including to.
func (u *unit) tallyIn(from, to ingest.Moment) tally {
	t := tally{operating: u.MeterAt(to) - u.MeterAt(from)}
	t.countAll(u.eventsIn(from, to))
	return t
}

// observedIn reports whether any of a dated unit's history falls in the span.
func (u *unit) observedIn(from, to ingest.Moment) bool {
	return u.first().At < to && u.last().At > from || len(u.eventsIn(from, to)) > 0
}

// unitIndicators sums each unit over a span or, if to is 0, over its history.
func (r *run) unitIndicators(from, to ingest.Moment) []UnitIndicators {
	var units []UnitIndicators
	var failures []int
	var times []float64
	for i := range r.log.units {
		u := &r.log.units[i]
		t := tally{operating: u.operatingTime()}
		if to == 0 {
			t.countAll(u.Events)
		} else if u.observedIn(from, to) {
			t = u.tallyIn(from, to)
		} else {
			continue
		}
		// A meter that never moved says that the unit was not observed, not that it was always down.
		gauge := r.gauge
		gauge.hasHours = gauge.hasHours && u.operatingTime() > 0
		units = append(units, UnitIndicators{
			Name: u.Name, Group: r.data.Groups[u.Group], Retired: !r.log.active(u), Indicators: gauge.indicators(t),
		})
		failures, times = append(failures, t.failures), append(times, t.operating)
	}
	for i, excess := range recurrence.Excesses(failures, times) {
		units[i].ExpectedFailures, units[i].FailsMore = result.Finite(excess.Expected), excess.Significant
	}
	return units
}

func (r *run) months() []MonthIndicators {
	if r.log.end == 0 {
		return nil
	}
	number := func(at ingest.Moment) int { t := at.Day(); return t.Year()*12 + int(t.Month()) - 1 }
	start := func(n int) time.Time { return time.Date(n/12, time.Month(n%12+1), 1, 0, 0, 0, 0, time.UTC) }
	first := number(r.log.start)
	tallies := make([]tally, number(r.log.end)-first+1)
	observed := make([]bool, len(tallies))
	for i := range r.log.units {
		u := &r.log.units[i]
		for n := number(u.first().At); u.dated() && n <= number(u.last().At); n++ {
			from, to := ingest.MomentOf(start(n)), ingest.MomentOf(start(n+1))
			observed[n-first] = observed[n-first] || u.observedIn(from, to) || u.MeterAt(to) > u.MeterAt(from)
			tallies[n-first].operating += u.MeterAt(to) - u.MeterAt(from)
			tallies[n-first].countAll(u.eventsIn(from, to))
		}
	}
	var months []MonthIndicators
	for i, t := range tallies {
		if observed[i] {
			at := start(first + i)
			months = append(months, MonthIndicators{Month: at.Format("2006-01"), Start: at, Indicators: r.gauge.indicators(t)})
		}
	}
	return months
}

// ranking orders the components by what the chosen events of each unit cost.
func (r *run) ranking(chosen func(*unit) []ingest.Event) []Burden {
	tallies := make([]tally, len(r.data.Components))
	for i := range r.log.units {
		events := chosen(&r.log.units[i])
		for j := range events {
			if e := &events[j]; e.Component != ingest.NoComponent {
				tallies[e.Component].count(e)
			}
		}
	}
	var ranking []Burden
	total := 0.0
	for c, t := range tallies {
		in := r.gauge.indicators(t)
		b := Burden{Name: r.data.Components[c], Failures: t.failures, Downtime: in.Downtime, Cost: in.Cost, Share: float64(t.failures)}
		if b.Downtime != nil {
			b.Share = *b.Downtime
		}
		if b.Share > 0 || b.Failures > 0 {
			ranking, total = append(ranking, b), total+b.Share
		}
	}
	slices.SortStableFunc(ranking, func(a, b Burden) int {
		return cmp.Or(cmp.Compare(b.Share, a.Share), cmp.Compare(b.Failures, a.Failures))
	})
	for i := range ranking {
		if total > 0 {
			ranking[i].Share /= total
		}
	}
	return ranking
}
