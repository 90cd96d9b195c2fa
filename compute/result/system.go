package result

import "fleetlife/ingest"

// A System is a solved block diagram, new at time 0. All its figures but
// Repairable are those of a system that is never repaired.
type System struct {
	Name string `json:"name"`
	// Derived is true for the series system of a logbook's components. Groups
	// are then those of the units that it stands for, unless it stands for all.
	Derived bool     `json:"derived,omitempty"`
	Groups  []string `json:"groups,omitempty"`
	Parts   int      `json:"parts"`
	// WithoutLaw are components that have no law. A derived system leaves them
	// out; a system of the study then has no figures.
	WithoutLaw []string `json:"without_law,omitempty"`
	// ByRate are components that enter with a constant rate of failure.
	ByRate []string `json:"by_rate,omitempty"`
	// Shared are components that are one part wherever they are so marked, and
	// Separate those whose bare name stands in several branches, each time for
	// another part.
	Shared   []string `json:"shared,omitempty"`
	Separate []string `json:"separate,omitempty"`
	// CommonCauses are those of the components that it has several of.
	CommonCauses []CommonCause `json:"common_causes,omitempty"`

	MTTF         Estimate      `json:"mttf,omitzero"`
	InfiniteMean bool          `json:"infinite_mean,omitempty"`
	B10          Estimate      `json:"b10,omitzero"`
	Median       Estimate      `json:"median,omitzero"`
	Points       []SystemPoint `json:"points,omitempty"`
	// Importance is taken at B10 and at the median life.
	Importance []Importance `json:"importance,omitempty"`
	// NeverFails is the share of systems that work for ever, as fixed
	// probabilities and laws with a weak share allow.
	NeverFails float64 `json:"never_fails,omitempty"`
	// CutSets are the minimal ones that are likeliest at the time CutSetsAt, out of
	// CutSetCount in all. Either is left out if there are too many.
	CutSets     []CutSet `json:"cut_sets,omitempty"`
	CutSetsAt   *float64 `json:"cut_sets_at,omitempty"`
	CutSetCount *float64 `json:"cut_set_count,omitempty"`

	Repairable *Repairable `json:"repairable,omitempty"`

	Structure                    ingest.Block `json:"-"`
	Reliability, Density, Hazard Curve        `json:"-"`
	Lower, Upper                 Curve        `json:"-"` // the band of Reliability, on the same times
}

// A CommonCause is the share of a component's hazard that strikes all its copies at once.
type CommonCause struct {
	Name  string  `json:"name"`
	Share float64 `json:"share"`
}

// A CutSet is a least set of parts whose failure fails the system.
type CutSet struct {
	Parts []string `json:"parts"`
	// Standby are the indices in Parts of those that are whole standby blocks, and
	// CommonCause of those that are a component's common cause.
	Standby     []int `json:"standby,omitempty"`
	CommonCause []int `json:"common_cause,omitempty"`
	// Probability is that all have failed, and Count how many cut sets are made of
	// the same components.
	Probability Estimate `json:"probability"`
	Count       *float64 `json:"count,omitempty"`
}

// A SystemPoint describes a system at one time.
type SystemPoint struct {
	T             float64  `json:"t"`
	Reliability   Estimate `json:"reliability,omitzero"`
	Unreliability Estimate `json:"unreliability,omitzero"`
	Density       Estimate `json:"density,omitzero"`
	Hazard        Estimate `json:"hazard,omitzero"`
}

// Importance ranks a system's elements at one time, by their share.
type Importance struct {
	T        float64   `json:"t"`
	Elements []Element `json:"elements"`
}

// An Element is a component in one place of a diagram, or a whole standby block.
type Element struct {
	// Name is the component's, or those of the standby block's components.
	Name    string `json:"name"`
	Standby bool   `json:"standby,omitempty"`
	// Mended is true for a component's failures that are mended in place, where
	// a derived system has them beside its life.
	Mended bool `json:"mended,omitempty"`
	Shared bool `json:"shared,omitempty"`
	// CommonCause is true for the failures that strike all the component's copies at once.
	CommonCause bool `json:"common_cause,omitempty"`
	// Link names the junctions of a network that it stands between.
	Link string `json:"link,omitempty"`
	// Place counts from 1, in the diagram's order, the elements that share a name.
	Place  int `json:"place,omitempty"`
	Copies int `json:"copies"`
	// Birnbaum is ∂R/∂Rᵢ for one copy, and Criticality is that times Fᵢ/F.
	Birnbaum    Estimate `json:"birnbaum,omitzero"`
	Criticality Estimate `json:"criticality,omitzero"`
	// Share is of the system's failures at that time, for all the copies.
	Share Estimate `json:"share,omitzero"`
}
