package models

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/fleet"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// logbookRateModels takes the two rates from the kinds of failure, and the drift from
// the earlier and later half of each unit's operating time. There is none without
// failures.
func logbookRateModels(in Inputs) ([]*result.RateModel, []result.Message) {
	if in.Log == nil {
		return nil, nil
	}
	study := &in.Data.Study
	var whole fleet.Tally
	var halves [2]fleet.Tally
	var failures [2]int // technical, technological
	elements := [2]map[int32]bool{{}, {}}
	count := func(u *history.Unit, events []ingest.Event, halfOf func(*ingest.Event) *fleet.Tally) {
		for j := range events {
			e, kind := &events[j], 0
			if !e.Kind.IsFailure() {
				continue
			} else if e.Kind == ingest.Technological {
				kind = 1
			}
			rated := whole.Rated()
			whole.Count(u, e)
			halfOf(e).Count(u, e)
			failures[kind] += whole.Rated() - rated
			elements[kind][e.Component] = true
		}
	}
	half := func(later bool) *fleet.Tally {
		if later {
			return &halves[1]
		}
		return &halves[0]
	}
	for i := range in.Log.Units {
		u := &in.Log.Units[i]
		whole.Operating += u.OperatingTime()
		middle := u.First().Meter + u.OperatingTime()/2
		count(u, u.Events, func(e *ingest.Event) *fleet.Tally { return half(e.Meter > middle) })
	}
	count(nil, in.Log.Unassigned, func(e *ingest.Event) *fleet.Tally { return half(e.At > (in.Log.Start+in.Log.End)/2) })
	if whole.Rated() == 0 || whole.Operating == 0 {
		return nil, nil
	}
	flow := func(kind int) result.FailureFlow {
		total := float64(failures[kind]) / whole.Operating
		return result.FailureFlow{Elements: len(elements[kind]), Rate: figure.Point(total / float64(len(elements[kind]))), Total: figure.Point(total)}
	}
	m := &result.RateModel{Name: "fleet", Derived: true, Technical: flow(0), Technological: flow(1)}
	halves[0].Operating, halves[1].Operating = whole.Operating/2, whole.Operating/2
	all, earlier, later := regimeOf(in.Gauge, whole), regimeOf(in.Gauge, halves[0]), regimeOf(in.Gauge, halves[1])
	solveRates(study, m, all, nil, 6/all.rate)
	m.MTBF = recurrence.MeanBetween(whole.Operating, whole.Rated(), study.Confidence)
	if fewer := min(halves[0].Rated(), halves[1].Rated()); fewer > 0 {
		solveDrift(study, m, earlier, later)
		// At one rate, each failure is as likely in either half: a two-sided binomial test.
		m.Drift.PValue = figure.Finite(min(2*recurrence.AtLeast(whole.Rated()-fewer, whole.Rated(), 0.5), 1))
	}
	return []*result.RateModel{m}, nil
}

func regimeOf(gauge fleet.Gauge, t fleet.Tally) regime {
	g := regime{float64(t.Rated()) / t.Operating, math.NaN()}
	if gauge.Timed {
		g.repair = gauge.RepairHours(t) / float64(t.Failures)
	}
	return g
}
