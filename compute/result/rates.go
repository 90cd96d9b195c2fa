package result

// A RateModel is a machine with constant rates of technical and of
// technological failures.
type RateModel struct {
	Name          string      `json:"name"`
	Derived       bool        `json:"derived,omitempty"` // from the logbook
	Technical     FailureFlow `json:"technical"`
	Technological FailureFlow `json:"technological"`
	Rate          Estimate    `json:"rate"` // w, of both kinds
	MTBF          Estimate    `json:"mtbf,omitzero"`
	RepairHours   Estimate    `json:"mean_repair_hours,omitzero"`
	// Availability is left out if there is no repair time, or time is not in hours.
	Availability Estimate    `json:"availability,omitzero"`
	Points       []RatePoint `json:"points,omitempty"`
	Drift        *Drift      `json:"drift,omitempty"`

	Reliability, Density Curve `json:"-"`
}

// A FailureFlow is the failures of one kind.
type FailureFlow struct {
	Elements int      `json:"elements"`
	Rate     Estimate `json:"rate,omitzero"` // of one element
	Total    Estimate `json:"total_rate"`
}

// A RatePoint describes the time between failures at one of its values.
type RatePoint struct {
	T           float64  `json:"t"`
	Reliability Estimate `json:"reliability,omitzero"`
	Density     Estimate `json:"density,omitzero"`
}

// Drift is the paper's model of a rate that moves from w to w′: one life at each
// rate, added. Its Mean thus exceeds the MTBF at either, and its Availability
// flatters the machine; LaterAvailability is the plain figure at w′.
type Drift struct {
	EarlierRate Estimate `json:"earlier_rate"`
	LaterRate   Estimate `json:"later_rate"`
	// PValue, for a derived model, is that of the test that the two rates are one.
	PValue              *float64    `json:"p_value,omitempty"`
	Significant         bool        `json:"-"` // at the study's confidence
	Mean                Estimate    `json:"mean,omitzero"`
	Availability        Estimate    `json:"availability,omitzero"`
	EarlierMTBF         Estimate    `json:"earlier_mtbf,omitzero"`
	LaterMTBF           Estimate    `json:"later_mtbf,omitzero"`
	EarlierRepairHours  Estimate    `json:"earlier_repair_hours,omitzero"`
	LaterRepairHours    Estimate    `json:"later_repair_hours,omitzero"`
	EarlierAvailability Estimate    `json:"earlier_availability,omitzero"`
	LaterAvailability   Estimate    `json:"later_availability,omitzero"`
	Points              []RatePoint `json:"points,omitempty"`

	// Reliability and Density are the paper's; the others are at w′ alone.
	Reliability, Density           Curve `json:"-"`
	LaterReliability, LaterDensity Curve `json:"-"`
}
