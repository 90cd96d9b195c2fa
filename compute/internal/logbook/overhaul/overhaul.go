// Package overhaul says what repairs and planned jobs do to the machines' age, and at
// what age to overhaul a machine or to replace it.
package overhaul

import (
	"math"
	"math/rand/v2"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// An adviser is the units whose ages are known, with the study's question about them.
type adviser struct {
	study    *record.Study
	log      *history.Log
	units    []*history.Unit
	ages     ages
	warnings []result.Message
}

// Advise answers the study's key machines, in the fleet's results. What it cannot
// answer it names in a warning. The log and the fleet are nil without a logbook.
func Advise(study *record.Study, log *history.Log, fleet *result.Fleet) []result.Message {
	if study.Machines == nil {
		return nil
	}
	a := &adviser{study: study, log: log}
	var oldest, unknown float64
	for i := 0; log != nil && i < len(log.Units); i++ {
		if u := &log.Units[i]; u.MeterAssumed {
			unknown++
		} else if u.OperatingTime() > 0 {
			a.units, oldest = append(a.units, u), max(oldest, u.Last().Meter)
		}
	}
	if len(a.units) == 0 {
		a.warn("machines_unanswered.ages", nil)
		return a.warnings
	} else if unknown > 0 {
		a.warn("machines_left_out", figure.Numbers{"n": unknown})
	}
	a.ages = agesUpTo(oldest)

	machines, units := a.machines()
	if repairs, ok := recurrence.FitRepairs(machines, study.Machines.Repairs, study.Confidence); !ok {
		a.warn("machines_unanswered.failures", figure.Numbers{"least": recurrence.LeastFailures})
	} else {
		fleet.RepairEffect = effectOf(repairs, units)
		if study.Machines.OverhaulCost > 0 {
			fleet.Overhaul = a.overhaul(repairs, machines)
		}
	}
	if study.Machines.Price > 0 {
		fleet.EconomicLife = a.economicLife()
	}
	return a.warnings
}

func (a *adviser) warn(key string, numbers figure.Numbers) {
	a.warnings = append(a.warnings, result.Message{Key: key, Place: record.Place{File: a.study.File, Line: a.study.Machines.Line}, Numbers: numbers})
}

// mostJobs keeps the fit to a second or two. With so many, q is known to about 0.02.
const mostJobs = 5000

// machines lists each unit's jobs; of a large fleet, those of evenly spaced units, which
// it counts. After a gap in the records a unit is as one first seen at that age.
func (a *adviser) machines() (machines []recurrence.Machine, units int) {
	events := 0
	for _, u := range a.units {
		events += len(u.Events)
	}
	for i := 0; i < len(a.units); i, units = i+1+events/mostJobs, units+1 {
		for from, to := range a.units[i].Watched {
			machines = append(machines, machineOf(a.units[i], from, to))
		}
	}
	return machines, units
}

// machineOf takes the jobs between two meters. Those at one reading are one, which is a
// repair if any of them is; and a job's further stops are no new failures.
func machineOf(u *history.Unit, from, to float64) recurrence.Machine {
	m := recurrence.Machine{From: from, To: to}
	for j := range u.Events {
		e, n := &u.Events[j], len(m.Jobs)
		planned := e.Kind == record.Preventive
		if !planned && !e.Kind.IsFailure() || u.Opens(e) || e.Continues || e.Meter <= from || e.Meter > to {
			continue
		} else if n > 0 && m.Jobs[n-1].Age >= e.Meter {
			m.Jobs[n-1].Planned = m.Jobs[n-1].Planned && planned
		} else if n == mostJobs {
			m.To = m.Jobs[n-1].Age
			break
		} else {
			m.Jobs = append(m.Jobs, recurrence.Job{Age: e.Meter, Planned: planned})
		}
	}
	return m
}

func effectOf(f *recurrence.RepairFit, units int) *result.RepairEffect {
	verdict := func(q fit.Interval) string {
		const nearOne = 0.8 // a job that takes off under a fifth is not worth planning by
		switch {
		case math.IsNaN(q.Lower):
			return ""
		case !(f.Shape.Lower > 1):
			return "no_ageing"
		case q.Upper < nearOne:
			return "renews"
		case q.Lower > nearOne:
			return "no_effect"
		case q.Upper < 1:
			return "may_renew"
		}
		return "unknown"
	}
	return &result.RepairEffect{
		Model: f.Model, Shape: figure.Interval(f.Shape), Scale: figure.Interval(f.Scale), Q: figure.Interval(f.Q), QPreventive: figure.Interval(f.QPlanned),
		Units: units, Failures: f.Failures, PlannedJobs: f.Planned, Repairs: verdict(f.Q), Servicing: verdict(f.QPlanned),
	}
}

// overhaul minimises (overhaul cost + failure cost × expected failures)/age. An
// overhaul makes the machine new, and planned jobs go on at their present pace.
func (a *adviser) overhaul(repairs *recurrence.RepairFit, machines []recurrence.Machine) *result.RenewalAge {
	failureCost := a.failureCost()
	if !(failureCost > 0) {
		a.warn("machines_unanswered.failure_cost", nil)
		return nil
	}
	var watched float64
	for _, m := range machines {
		watched += m.To - m.From
	}
	// The first processes are all the likeliest one: their mean is its cost, with less noise.
	const repeats = 100
	processes := repairs.Draws(repeats+draws, stream(0))
	costs := make([][]float64, len(processes))
	parallel.Each(len(processes), func(i int) {
		if i < repeats {
			processes[i] = repairs.Best
		}
		costs[i] = processes[i].Expected(a.ages, watched/float64(repairs.Planned), stream(1+i))
		for j, failures := range costs[i] {
			costs[i][j] = (a.study.Machines.OverhaulCost + failureCost*failures) / a.ages[j]
		}
	})
	best := make([]float64, len(a.ages))
	for _, cost := range costs[:repeats] {
		for j := range best {
			best[j] += cost[j] / repeats
		}
	}
	age := a.ages.cheapest(best, costs[repeats:], a.study.Confidence)
	age.FailureCost = &failureCost
	return age
}

// failureCost is the study's, or else the mean of the failures that have a cost. NaN is none.
func (a *adviser) failureCost() float64 {
	if cost := a.study.Machines.FailureCost; cost > 0 {
		return cost
	}
	var sum, n float64
	for _, u := range a.units {
		for stop := range history.Failures(u.Events) {
			cost := 0.0
			for i := range stop {
				cost += costOf(u, &stop[i])
			}
			if sum += cost; cost > 0 && !stop[0].Continues {
				n++
			}
		}
	}
	if n == 0 {
		return math.NaN()
	}
	return sum / n
}

// costOf is what the records say that a job cost, with its downtime if that has a price; or 0.
func costOf(u *history.Unit, e *record.Event) float64 {
	if e.Kind == record.Idle {
		return 0
	}
	hours, _ := history.WorkHours(e)
	return max(0, history.OrZero(e.Cost)) + u.DowntimeCost*(hours+history.OrZero(e.Waiting))
}

func stream(n int) *rand.Rand { return rand.New(rand.NewPCG(seed.Of("overhaul"), uint64(n))) }
