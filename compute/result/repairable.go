package result

// Repairable describes a block diagram whose parts are repaired as good as new.
type Repairable struct {
	// Method is exact or simulated. The bounds of exact figures carry the
	// uncertainty of the data, and those of simulated ones the simulation's error.
	Method string `json:"method"`
	Crews  int    `json:"crews,omitempty"`
	// States are those of the Markov chain, if the exact figures come from one.
	States int `json:"states,omitempty"`

	// Availability and Unavailability are those of the long run. If a simulation
	// saw no failure of the system, each has only a bound.
	Availability   Estimate `json:"availability"`
	Unavailability Estimate `json:"unavailability"`
	// MTBF is the mean time up, in the study's unit, and MTTR the mean hours down.
	MTBF Estimate `json:"mtbf,omitzero"`
	MTTR Estimate `json:"mttr,omitzero"`
	// AwaitingCrew is a share of the downtime, and Unhindered the unavailability with
	// spares and crews always at hand, which a diagram with a standby block lacks.
	AwaitingCrew *float64 `json:"awaiting_crew,omitempty"`
	Unhindered   *float64 `json:"unhindered_unavailability,omitempty"`
	// Points are A(t), from new.
	Points []AvailabilityPoint `json:"points,omitempty"`
	// Parts have the greatest share of the downtime first.
	Parts      []RepairedPart `json:"parts"`
	Simulation *Simulation    `json:"simulation,omitempty"`

	Down Curve `json:"-"` // 1 − A(t)
}

// A RepairedPart is one component of a repaired system.
type RepairedPart struct {
	Name   string `json:"name"`
	Copies int    `json:"copies"`
	// CommonCause is true for the failures that strike all its copies at once.
	CommonCause bool `json:"common_cause,omitempty"`
	// Basis says where RepairHours come from: study, logbook, or fleet for the mean
	// of all the logbook's repairs. It is fixed for a part known by a probability.
	Basis       string   `json:"basis"`
	MeanLife    *float64 `json:"mean_life,omitempty"`
	RepairHours *float64 `json:"repair_hours,omitempty"`
	Stock       *int     `json:"stock,omitempty"`
	LeadDays    *float64 `json:"lead_days,omitempty"`
	// Share is of the downtime in which one repair would restore the system.
	Share Estimate `json:"share,omitzero"`
}

// A Simulation says how a repaired system's figures were found.
type Simulation struct {
	Histories int     `json:"histories"`
	Time      float64 `json:"time"` // of them all, in the study's unit
	Failures  int     `json:"failures"`
	// Error is the relative error of the unavailability at 95% confidence, and
	// Precise says that it came down to 1%.
	Error   *float64 `json:"error,omitempty"`
	Precise bool     `json:"precise"`
	// AwaitingSpares and AwaitingCrew are shares of the downtime.
	AwaitingSpares *float64 `json:"awaiting_spares,omitempty"`
	AwaitingCrew   *float64 `json:"awaiting_crew,omitempty"`
	// Unhindered is the exact unavailability with spares and crews always at hand.
	// A diagram with a standby block has none.
	Unhindered *float64 `json:"unhindered_unavailability,omitempty"`
	// TimePerDay is the operating time in a day of lead time.
	TimePerDay float64 `json:"time_per_day,omitempty"`
}
