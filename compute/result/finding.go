package result

import "time"

// A Finding is something that the reader of page one has to know.
type Finding struct {
	Statement             // what was found
	Details   []Statement // what it is set against, or how sure it is
	Cause     []Statement
	Action    []Statement
	Loss
	// Signal says that a logbook's finding is beyond what is usual, at one chance of
	// a false signal for the whole report. Any other is a fact: it has no cause, and
	// no action but on stock.
	Signal bool
}

// A Loss is what a finding cost in the period, or in all the records. What the
// records do not tell is nil.
type Loss struct {
	Cost     *float64 `json:"cost,omitempty"`
	Downtime *float64 `json:"downtime,omitempty"` // in hours
	Failures *float64 `json:"failures,omitempty"`
	// DowntimeCost is the price of Downtime, on top of Cost. Ranking by cost takes both.
	DowntimeCost *float64 `json:"downtime_cost,omitempty"`
	// Excess says that these are only what went beyond the usual.
	Excess bool `json:"excess,omitempty"`
}

// A Statement is one sentence of a finding, not yet worded. Its wording is
// finding.CODE, in which {name} is the Subject.
type Statement struct {
	Code    string
	Subject string // a component, unit or model; "" for the fleet
	Figures []Figure
	// Names fill the placeholders of their keys. They are the user's own words,
	// but for "law", which is a distribution's code.
	Names   map[string]string
	Period  *PeriodIndicators // fills {period}
	Month   time.Time         // fills {month}
	Element *Element          // fills {element}

	Requirement *Requirement // fills {figure}
	Effect      *Effect      // fills {to} and {from}
	Conditions  []Condition  // fill {conditions}
}

// A Figure is a number behind a statement. It fills the placeholder of its name.
type Figure struct {
	Name  string
	Value float64
	// Kind says how it is written: count, number, time (operating time), hours, expected
	// (a mean count), probability, chance (one good to 0.1%), share, level (a
	// probability that the user chose) or money.
	Kind string
}
