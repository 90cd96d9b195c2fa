package compute

import (
	"math"

	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// logbookRates takes the two rates from the kinds of failure, and the drift from
// the earlier and later half of each unit's operating time. It is nil if there
// are no failures.
func (r *run) logbookRates() *RateModel {
	var whole tally
	var halves [2]tally
	var failures [2]int // technical, technological
	elements := [2]map[int32]bool{{}, {}}
	for i := range r.log.units {
		u := &r.log.units[i]
		whole.operating += u.operatingTime()
		middle := u.first().Meter + u.operatingTime()/2
		for j := range u.Events {
			e, kind, half := &u.Events[j], 0, 0
			if !e.Kind.IsFailure() {
				continue
			} else if e.Kind == ingest.Technological {
				kind = 1
			}
			if e.Meter > middle {
				half = 1
			}
			whole.count(e)
			halves[half].count(e)
			failures[kind]++
			elements[kind][e.Component] = true
		}
	}
	if whole.failures == 0 || whole.operating == 0 {
		return nil
	}
	flow := func(kind int) FailureFlow {
		total := float64(failures[kind]) / whole.operating
		return FailureFlow{len(elements[kind]), result.Point(total / float64(len(elements[kind]))), result.Point(total)}
	}
	m := &RateModel{Name: "fleet", Derived: true, Technical: flow(0), Technological: flow(1)}
	halves[0].operating, halves[1].operating = whole.operating/2, whole.operating/2
	all, earlier, later := r.regimeOf(whole), r.regimeOf(halves[0]), r.regimeOf(halves[1])
	r.solveRates(m, all, nil, 6/all.rate)
	m.MTBF = meanBetween(whole.operating, whole.failures, r.gauge.confidence)
	if fewer := min(halves[0].failures, halves[1].failures); fewer > 0 {
		r.solveDrift(m, earlier, later)
		// At one rate, each failure is as likely in either half: a two-sided binomial test.
		m.Drift.PValue = result.Finite(min(2*recurrence.AtLeast(whole.failures-fewer, whole.failures, 0.5), 1))
	}
	return m
}

func (r *run) regimeOf(t tally) regime {
	g := regime{float64(t.failures) / t.operating, math.NaN()}
	if r.gauge.timed {
		g.repair = r.gauge.repairHours(t) / float64(t.failures)
	}
	return g
}
