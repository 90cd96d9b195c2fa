package models

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/markov"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

func chainOf(m *result.StateModel) markov.Chain {
	c := markov.Chain{Start: m.Start}
	for _, s := range m.States {
		c.Down = append(c.Down, s.Kind == "down")
	}
	for _, t := range m.Transitions {
		c.Arcs = append(c.Arcs, markov.Arc(t))
	}
	return c
}

// quickStates is the size up to which a graph is solved a second time, for round
// times where the study gives none.
const quickStates = 200

// solveStates fills in the figures from the states and transitions.
func solveStates(m *result.StateModel, times []float64) {
	c := chainOf(m)
	steady := c.Steady()
	up, down := c.Split(steady)
	m.Availability, m.Unavailability, m.TechnicalUsePaper = figure.Point(up), figure.Point(down), figure.Point(up-down)
	m.Steady = map[string]result.Estimate{}
	byKind := map[string]float64{}
	for i, s := range m.States {
		m.Steady[s.Name] = figure.Point(steady[i])
		byKind[s.Kind] += steady[i]
	}
	if byKind["idle"] > 0 {
		m.WithoutIdle = figure.Point(byKind["up"] / (byKind["up"] + byKind["down"]))
	}
	mean, sure := c.MeanTimeToFailure()
	m.MTTF, m.MayNeverFail = figure.Point(mean), !sure

	points, curve := c.Transient(steady, figure.TimesOr(times, 0))
	plotAvailability(m, curve, up, down)
	if len(times) == 0 && len(m.States) <= quickStates {
		points, _ = c.Transient(steady, figure.TimesOr(nil, m.Settled))
	}
	for _, p := range points {
		m.Points = append(m.Points, result.AvailabilityPoint{T: p.T, Availability: figure.Point(p.Up), Unavailability: figure.Point(p.Down)})
	}
}

// plotAvailability keeps the curve, and finds when it has come within a hundredth of its
// greatest distance from the steady state.
func plotAvailability(m *result.StateModel, curve []markov.Point, up, down float64) {
	distance := func(p markov.Point) float64 {
		if down < up {
			return math.Abs(p.Down - down)
		}
		return math.Abs(p.Up - up)
	}
	greatest := 0.0
	for _, p := range curve {
		figure.AddPoint(&m.Up, p.T, p.Up)
		figure.AddPoint(&m.Down, p.T, p.Down)
		greatest = max(greatest, distance(p))
	}
	for i, p := range curve[1:] {
		if distance(curve[i]) > greatest/100 {
			m.Settled = p.T
		}
	}
}

func studyStateModels(in Inputs) ([]*result.StateModel, []result.Message) {
	return solveEach(in.Data.Study.StateModels, func(spec ingest.StateModelSpec) (*result.StateModel, []result.Message) {
		return studyStateModel(&in.Data.Study, spec)
	})
}

func studyStateModel(study *ingest.Study, spec ingest.StateModelSpec) (*result.StateModel, []result.Message) {
	m := &result.StateModel{Name: spec.Name, Start: spec.Start, Transitions: spec.Transitions}
	for _, s := range spec.States {
		m.States = append(m.States, result.State{Name: s.Name, Kind: s.Kind})
	}
	solveStates(m, spec.Times)
	return m, append(assumedRates(study, spec.RatesAssumed, spec.Name, spec.Line), graphWarnings(study, m, spec.Line)...)
}

// graphWarnings points out what is more often a missing transition than meant.
func graphWarnings(study *ingest.Study, m *result.StateModel, line int) (warnings []result.Message) {
	warn := func(key string, states []int) {
		var names []string
		for _, s := range slices.Sorted(slices.Values(states)) {
			names = append(names, m.States[s].Name)
		}
		message := aboutModel(study, key, m.Name, line)
		message.Texts["states"], message.Texts["start"] = figure.NameList(names), m.States[m.Start].Name
		warnings = append(warnings, message)
	}
	c := chainOf(m)
	reachable, closed := c.Reachable(), c.Closed()
	var unreachable []int
	for s := range m.States {
		if !slices.Contains(reachable, s) {
			unreachable = append(unreachable, s)
		}
	}
	if len(unreachable) > 0 {
		warn("unreachable_states", unreachable)
	}
	if len(closed) > 1 {
		warn("absorbing_states.several", slices.Concat(closed...))
	} else if len(closed[0]) < len(reachable) {
		warn("absorbing_states", closed[0])
	}
	return warnings
}
