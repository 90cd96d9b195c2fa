// Package result holds the types that a report is made from. compute.Run fills them
// in, and report.json is made of them. Start at [Results].
package result

import (
	"iter"
	"time"

	"fleetlife/ingest"
)

// Results hold all that a report shows. The fields with a JSON key are those of
// report.json; the others are there for its plots and tables.
type Results struct {
	Findings []Finding `json:"-"` // in the order of the brief
	// Overview sums up a logbook's period. Its findings are RankedBy their cost,
	// downtime or failures.
	Overview []Statement `json:"-"`
	RankedBy string      `json:"ranked_by,omitempty"`
	// Quiet is set if a logbook has no signal. It says that nothing stands out, or
	// why the records cannot tell.
	Quiet *Statement `json:"-"`

	Components []*Component  `json:"-"` // in order of first appearance
	Fleet      *Fleet        `json:"-"` // nil if there is no logbook
	Period     *PeriodReport `json:"period,omitempty"`

	// Services are the study's, and ServicePlan those of the coming six months, by date.
	Services    []Service        `json:"services,omitempty"`
	ServicePlan []PlannedService `json:"service_plan,omitempty"`

	// In each list of models the study's own come first, and those derived from
	// the logbook after them.
	Systems      []*System      `json:"systems,omitempty"`
	StateModels  []*StateModel  `json:"state_models,omitempty"`
	StandbyPairs []*StandbyPair `json:"standby_pairs,omitempty"`
	RateModels   []*RateModel   `json:"rate_models,omitempty"`

	TrialPlans []*TrialPlan `json:"trial_plans,omitempty"`

	Table2   []Table2Row `json:"table2,omitempty"`
	Outlook  *Outlook    `json:"outlook,omitempty"` // nil if no horizon is known
	Order    *Order      `json:"order,omitempty"`
	BackTest *BackTest   `json:"back_test,omitempty"`
	// StockAvailability needs a logbook and a parts table.
	StockAvailability *StockAvailability `json:"stock_availability,omitempty"`

	Warnings []Message      `json:"-"`
	Study    ingest.Study   `json:"-"`
	Files    []ingest.File  `json:"-"`
	Tables   []ingest.Table `json:"-"`
	// Descriptions are the free texts in which parts were looked for.
	Descriptions []ingest.Description `json:"-"`

	// From and To are the first and last days of the logbook, up to the period's
	// end, and LastMonth is To as 2026-03. They are zero if it has no dates.
	From, To  time.Time `json:"-"`
	LastMonth string    `json:"-"`

	// Lives are those derived from the logbook, and LifeCount how many there are.
	Lives     iter.Seq[DerivedLife] `json:"-"`
	LifeCount int                   `json:"-"`
}
