package result

import "fleetlife/ingest"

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
	// Reliability is the chance that a repaired block diagram has not stopped up to
	// T, and Unreliability that it has.
	Reliability   Estimate `json:"reliability,omitzero"`
	Unreliability Estimate `json:"unreliability,omitzero"`
	// Approximation is the paper's, for a standby pair.
	Approximation Estimate `json:"approximation,omitzero"`
}

// A StandbyPair is the ageing pair with passive redundancy of Boiko, Bondarenko
// and Savchenko (2013), solved exactly as a state model.
type StandbyPair struct {
	StateModel
	// Approximation is the final value of the paper's two exponentials, and
	// ApproximationError that less the exact availability. Both are left out
	// where the former is not between 0 and 1.
	Approximation      Estimate `json:"approximation,omitzero"`
	ApproximationError Estimate `json:"approximation_error,omitzero"`
	// Paper is the paper's 1 − A(t), on the times of Down.
	Paper Curve `json:"-"`
}
