package compute

import (
	"math"
	"slices"

	"fleetlife/compute/internal/markov"
	"fleetlife/ingest"
)

// A StateModel is a solved graph of states with constant rates between them.
// Its times are in hours, whatever the unit of lives and meters.
type StateModel struct {
	Name string `json:"name"`
	// Derived is true for a graph made from the logbook: of one Group of units,
	// or of the fleet.
	Derived bool   `json:"derived,omitempty"`
	Group   string `json:"group,omitempty"`

	// Availability is the long-run probability of the up and idle states.
	Availability   Estimate `json:"availability"`
	Unavailability Estimate `json:"unavailability"`
	// WithoutIdle is the availability with the idle states' time left out, as the
	// fleet's indicators have it. It is given where there is idle time.
	WithoutIdle Estimate `json:"availability_without_idle,omitzero"`
	// TechnicalUsePaper is availability less unavailability, after Zhuravel. It is
	// not the usual coefficient of technical use.
	TechnicalUsePaper Estimate `json:"technical_use_paper,omitzero"`
	// MTTF is the mean time from the start to the first down state. There is none
	// if the model MayNeverFail.
	MTTF         Estimate            `json:"mttf,omitzero"`
	MayNeverFail bool                `json:"may_never_fail,omitempty"`
	Steady       map[string]Estimate `json:"steady"`
	Points       []AvailabilityPoint `json:"points,omitempty"`

	States      []State             `json:"-"`
	Start       int                 `json:"-"`
	Transitions []ingest.Transition `json:"-"`
	// Up and Down are A(t) and 1 − A(t), on the same times, until they no longer
	// change. They are all but steady from the time Settled on.
	Up, Down Curve   `json:"-"`
	Settled  float64 `json:"-"`
}

// A State is one node of a state model.
type State struct {
	Name string // its key in Steady
	Kind string // up, idle or down
	// Role is set where the name is not the user's own. In a derived graph it is
	// working, idle, diagnosis, repair (of the Component) or other_repairs; in a
	// standby pair sound, main_aged, main_failed, spare_aged or both_failed.
	Role      string
	Component string
}

// An AvailabilityPoint describes a state model at one time.
type AvailabilityPoint struct {
	T              float64  `json:"t"`
	Availability   Estimate `json:"availability"`
	Unavailability Estimate `json:"unavailability"`
	// Approximation is the paper's, for a standby pair.
	Approximation Estimate `json:"approximation,omitzero"`
}

func (m *StateModel) chain() markov.Chain {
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

// solve fills in the figures from the states and transitions.
func (m *StateModel) solve(times []float64) {
	c := m.chain()
	steady := c.Steady()
	up, down := c.Split(steady)
	m.Availability, m.Unavailability, m.TechnicalUsePaper = point(up), point(down), point(up-down)
	m.Steady = map[string]Estimate{}
	byKind := map[string]float64{}
	for i, s := range m.States {
		m.Steady[s.Name] = point(steady[i])
		byKind[s.Kind] += steady[i]
	}
	if byKind["idle"] > 0 {
		m.WithoutIdle = point(byKind["up"] / (byKind["up"] + byKind["down"]))
	}
	mean, sure := c.MeanTimeToFailure()
	m.MTTF, m.MayNeverFail = point(mean), !sure

	points, curve := c.Transient(steady, timesOr(times, 0))
	m.plot(curve, up, down)
	if len(times) == 0 && len(m.States) <= quickStates {
		points, _ = c.Transient(steady, timesOr(nil, m.Settled))
	}
	for _, p := range points {
		m.Points = append(m.Points, AvailabilityPoint{T: p.T, Availability: point(p.Up), Unavailability: point(p.Down)})
	}
}

// plot keeps the curve, and finds when it has come within a hundredth of its
// greatest distance from the steady state.
func (m *StateModel) plot(curve []markov.Point, up, down float64) {
	distance := func(p markov.Point) float64 {
		if down < up {
			return math.Abs(p.Down - down)
		}
		return math.Abs(p.Up - up)
	}
	greatest := 0.0
	for _, p := range curve {
		m.Up.add(p.T, p.Up)
		m.Down.add(p.T, p.Down)
		greatest = max(greatest, distance(p))
	}
	for i, p := range curve[1:] {
		if distance(curve[i]) > greatest/100 {
			m.Settled = p.T
		}
	}
}

func (r *run) studyStateModel(spec ingest.StateModelSpec) *StateModel {
	m := &StateModel{Name: spec.Name, Start: spec.Start, Transitions: spec.Transitions}
	for _, s := range spec.States {
		m.States = append(m.States, State{Name: s.Name, Kind: s.Kind})
	}
	m.solve(spec.Times)
	r.warnOfGraph(m, spec.Line)
	return m
}

// warnOfGraph points out what is more often a missing transition than meant.
func (r *run) warnOfGraph(m *StateModel, line int) {
	warn := func(key string, states []int) {
		var names []string
		for _, s := range slices.Sorted(slices.Values(states)) {
			names = append(names, m.States[s].Name)
		}
		message := r.aboutModel(key, m.Name, line)
		message.Texts["states"], message.Texts["start"] = someOf(names), m.States[m.Start].Name
		r.warn(message)
	}
	c := m.chain()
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
}
