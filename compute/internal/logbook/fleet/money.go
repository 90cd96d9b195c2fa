package fleet

import (
	"cmp"
	"iter"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A standstill is the hours of one event that fall in a stretch.
type standstill struct {
	unit          *history.Unit // nil if it names none
	event         *ingest.Event
	work, waiting float64
}

// standstills add up to the stretch's downtime and, for idle events, its idle time.
// A stop that runs on beyond the stretch is yielded again, with hours to take off.
func (l *ledger) standstills(s stretch) iter.Seq[standstill] {
	of := func(u *history.Unit, e *ingest.Event, share float64) standstill {
		work, _ := history.WorkHours(e)
		return standstill{u, e, share * work, share * history.OrZero(e.Waiting)}
	}
	return func(yield func(standstill) bool) {
		for u, events := range s.of(l.log) {
			for i := range events {
				e := &events[i]
				stood := of(u, e, 1)
				if _, recorded := history.WorkHours(e); e.Kind.IsFailure() && !e.Joined && !recorded {
					stood.work = l.gauge.MeanRepair
				}
				if !yield(stood) {
					return
				}
			}
		}
		for i, stop := range l.stops {
			for e, share := range l.carried(l.stops[i:i+1], s) {
				if !yield(of(stop.unit, e, share)) {
					return
				}
			}
		}
	}
}

// priceOf is what an hour's stop of a unit costs. A job that names none has the default.
func (l *ledger) priceOf(u *history.Unit) float64 {
	if u != nil {
		return u.DowntimeCost
	}
	for _, c := range l.data.Study.DowntimeCosts {
		if c.Name == "" {
			return c.Cost
		}
	}
	return 0
}

// Unpriced is the warning for a price of downtime beside records that have none.
func Unpriced(study *ingest.Study) []result.Message {
	if len(study.DowntimeCosts) == 0 {
		return nil
	}
	return []result.Message{{Key: "downtime_cost_unused.no_durations", Place: ingest.Place{File: study.File, Line: study.DowntimeCosts[0].Line}}}
}

// explainDowntime adds to the summary why the machines stood, and what that cost.
func (l *ledger) explainDowntime(summary *Summary) {
	if !l.gauge.Timed {
		summary.Warnings = append(summary.Warnings, Unpriced(&l.data.Study)...)
	}
	f := summary.Fleet
	l.explainStretch(always, &f.Indicators, &f.Workload, f.Units, f.Ranking)
	if p := summary.Period; p != nil && !p.Gap {
		l.explainStretch(stretchOf(p.Period), &p.Indicators, &p.Workload, p.Units, p.Ranking)
		for _, earlier := range []*result.PeriodIndicators{p.Previous, p.YearBefore} {
			if earlier != nil && !earlier.Gap {
				l.explainStretch(stretchOf(earlier.Period), &earlier.Indicators, &result.Workload{}, nil, nil)
			}
		}
	}
}

// A loss is hours of standstill, and their cost.
type loss struct{ hours, cost float64 }

func (l *ledger) explainStretch(s stretch, in *result.Indicators, work *result.Workload, units []result.UnitIndicators, ranking []result.Burden) {
	work.OpenByAge = byAge(work.Unfinished)
	if !l.gauge.Timed {
		return
	}
	var total, waiting float64
	byReason, idle := make([]loss, max(len(l.data.Reasons), 1)), make([]float64, max(len(l.data.Reasons), 1))
	byUnit, byPart := make([]float64, len(l.data.Units)), make([]float64, len(l.data.Components))
	for stood := range l.standstills(s) {
		e, hours := stood.event, stood.work+stood.waiting
		if e.Kind == ingest.Idle {
			idle[e.Reason] += hours
			continue
		}
		cost := hours * l.priceOf(stood.unit)
		total, waiting = total+cost, waiting+stood.waiting
		byReason[e.Reason] = loss{byReason[e.Reason].hours + hours, byReason[e.Reason].cost + cost}
		if stood.unit != nil {
			byUnit[stood.unit.Number-1] += cost
		}
		if failsPart(e) {
			byPart[e.Component] += cost
		}
	}
	if work.DowntimeByReason = l.reasons(byReason, idle); waiting > noHours {
		work.WaitingHours = figure.Finite(waiting)
	}
	if in.DowntimeCost = l.priced(total); in.DowntimeCost == nil {
		return
	}
	ofUnit, ofPart := map[string]float64{}, map[string]float64{}
	for i, cost := range byUnit {
		ofUnit[l.data.Units[i].Name] = cost
	}
	for i, cost := range byPart {
		ofPart[l.data.Components[i]] = cost
	}
	for i := range units {
		units[i].DowntimeCost = l.priced(ofUnit[units[i].Name])
	}
	for i := range ranking {
		ranking[i].DowntimeCost = l.priced(ofPart[ranking[i].Name])
	}
}

// noHours is what rounding may leave of a stop that falls wholly in another stretch.
const noHours = 1e-6

// priced is nil unless the study has a price of downtime.
func (l *ledger) priced(cost float64) *float64 {
	if len(l.data.Study.DowntimeCosts) == 0 {
		return nil
	}
	return figure.Finite(max(cost, 0))
}

// reasons lists the longest downtime first, and idle time after it. There are none
// unless some row in the stretch gives one.
func (l *ledger) reasons(down []loss, idle []float64) []result.Reason {
	var list, idleList []result.Reason
	total := 0.0
	for _, d := range down {
		total += d.hours
	}
	for i, name := range l.data.Reasons {
		if d := down[i]; d.hours > noHours {
			list = append(list, result.Reason{Name: name, Hours: d.hours, Share: figure.Finite(d.hours / total), DowntimeCost: l.priced(d.cost)})
		}
		if idle[i] > noHours {
			idleList = append(idleList, result.Reason{Name: name, Hours: idle[i], Idle: true})
		}
	}
	longestFirst := func(a, b result.Reason) int { return cmp.Compare(b.Hours, a.Hours) }
	slices.SortStableFunc(list, longestFirst)
	slices.SortStableFunc(idleList, longestFirst)
	if list = append(list, idleList...); !slices.ContainsFunc(list, func(r result.Reason) bool { return r.Name != "" }) {
		return nil
	}
	return list
}

// byAge sorts dated open jobs into a week, a month, a quarter and older.
func byAge(jobs []result.OpenJob) []result.AgeBand {
	bands := []result.AgeBand{{FromDays: 0, ToDays: 7}, {FromDays: 7, ToDays: 30}, {FromDays: 30, ToDays: 90}, {FromDays: 90}}
	dated := false
	for _, job := range jobs {
		if !job.Day.IsZero() {
			dated = true
			bands[slices.IndexFunc(bands, func(b result.AgeBand) bool { return b.ToDays == 0 || job.Days <= float64(b.ToDays) })].Jobs++
		}
	}
	if !dated {
		return nil
	}
	return bands
}
