package models

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/simulation"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// simulate reports false if the simulation would not end.
func (r *repaired) simulate(into *result.Repairable, confidence float64) bool {
	run, ok := simulation.Steady(r.system)
	if !ok {
		return false
	}
	estimate := func(of simulation.Ratio, unit float64) result.Estimate {
		lower, upper := run.Bounds(of, confidence)
		return figure.Bounded(of.Value/unit, lower/unit, upper/unit)
	}
	sim := &result.Simulation{Histories: run.Histories, Time: run.Time, Failures: run.Outages}
	into.Method, into.Simulation = "simulated", sim
	if lower, upper := run.Bounds(run.Unavailability, confidence); run.Down > 0 {
		into.Unavailability = figure.Bounded(run.Down, lower, min(upper+run.Unseen, 1))
		_, upper = run.Bounds(run.Unavailability, 0.95)
		sim.Error, sim.Precise = figure.Finite((upper+run.Unseen)/run.Down-1), run.Precise() && run.Unseen < simulation.Precision*run.Down/10
	} else {
		into.Unavailability.Upper = figure.Finite(min(run.Unseen, 1))
	}
	into.Availability = complement(into.Unavailability)
	if run.Outages > 0 {
		into.MTBF, into.MTTR = estimate(run.MeanUp, 1), estimate(run.MeanDown, r.clock.perHour)
	}
	blamed := floats.Sum(run.ByStage[:])
	if r.waitsForSpares() {
		sim.AwaitingSpares, sim.TimePerDay = figure.Finite(run.ByStage[simulation.AwaitingSpare]/blamed), r.clock.perDay
	}
	r.sayWaiting(into, run.ByStage[simulation.AwaitingCrew]/blamed)
	sim.AwaitingCrew, sim.Unhindered = into.AwaitingCrew, into.Unhindered
	end := r.settling(run.Blame)
	r.finish(into, run.Blame)
	return r.simulateFromNew(into, end, confidence)
}

// complement is 1 less a probability.
func complement(p result.Estimate) result.Estimate {
	of := func(v *float64) *float64 {
		if v == nil {
			return nil
		}
		return new(1 - *v)
	}
	return result.Estimate{Value: of(p.Value), Lower: of(p.Upper), Upper: of(p.Lower)}
}

// curveSteps is how many stretches a simulated 1 − A(t) is averaged over.
const curveSteps = 30

// simulateFromNew gives A(t). Once every part's age has been forgotten, it is the
// long-run availability, which is known better.
func (r *repaired) simulateFromNew(into *result.Repairable, end, confidence float64) bool {
	settled := 0.0
	for _, c := range r.system.Components {
		if !c.Fixed() {
			settled = max(settled, c.Settled()+20*c.Lead)
		}
	}
	unsettled := func(times []float64) []float64 {
		return slices.DeleteFunc(slices.Clone(times), func(t float64) bool { return t > settled })
	}
	// The curve may run far beyond the times asked for, and would leave them few histories.
	times := figure.TimesOr(r.spec.Times, end)
	points, ok := simulation.Transient(r.system, unsettled(times))
	if !ok {
		return len(r.spec.Times) == 0 // nobody asked
	}
	for i, t := range times {
		p := result.AvailabilityPoint{T: t, Unavailability: into.Unavailability}
		if i < len(points) {
			p.Unavailability = share(points[i].Down, points[i].Histories, confidence)
		}
		// A part with a fixed probability is drawn again and again, which would count as stops.
		if i < len(points) && len(r.spec.Times) > 0 && !r.root.Has(blocks.Fixed) {
			p.Unreliability = share(points[i].Stopped, points[i].Histories, confidence)
		}
		p.Availability, p.Reliability = complement(p.Unavailability), complement(p.Unreliability)
		into.Points = append(into.Points, p)
	}
	if into.Unavailability.Value == nil {
		return true
	}
	points, _ = simulation.Transient(r.system, unsettled(floats.Span(make([]float64, curveSteps+1), 0, end)))
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		figure.AddPoint(&into.Down, (from.T+to.T)/2, (to.Downtime-from.Downtime)/(to.T-from.T))
	}
	return true
}

// share has Jeffreys's interval. With none seen it has only an upper bound.
func share(seen, trials int, confidence float64) result.Estimate {
	bound := func(p float64) float64 { return mathext.InvRegIncBeta(float64(seen)+0.5, float64(trials-seen)+0.5, p) }
	if seen == 0 {
		return result.Estimate{Upper: figure.Finite(-math.Expm1(math.Log1p(-confidence) / float64(trials)))}
	}
	p := float64(seen) / float64(trials)
	return figure.Bounded(p, bound((1-confidence)/2), max(bound((1+confidence)/2), p))
}

// roughError is the relative error from which a simulation gets a warning.
const roughError = 0.1

func roughSimulation(study *ingest.Study, s *result.System, line int) []result.Message {
	sim := s.Repairable.Simulation
	if sim.Error != nil && *sim.Error < roughError {
		return nil
	}
	m := aboutModel(study, "simulation_rough", s.Name, line)
	m.Numbers = figure.Numbers{"n": float64(sim.Failures)}
	return []result.Message{m}
}
