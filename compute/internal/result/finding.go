package result

// A Finding is something that the reader of page one has to know.
type Finding struct {
	Statement             // what was found
	Details   []Statement // what it is set against, or how sure it is
	Cause     []Statement
	Action    []Statement
	// Downtime, in hours, and Cost are what it has cost, where the records tell.
	Downtime, Cost *float64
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
	Element *Element          // fills {element}
}

// A Figure is a number behind a statement. It fills the placeholder of its name.
type Figure struct {
	Name  string
	Value float64
	// Kind says how it is written: count, number, time (operating time), expected
	// (a mean count), probability, chance (one good to 0.1%), share, level (a
	// probability that the user chose) or money.
	Kind string
}
