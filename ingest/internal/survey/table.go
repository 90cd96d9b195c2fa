// Package survey finds the table in a sheet: where its header is, which kind of table
// it is, and what each column holds. All of ingest's guesses about those are here, as
// named rules: columnRules and relationRules weigh the columns, tableRules choose the
// table, and reviews look it over. They end in a layout.Plan or, where the evidence is
// too even or too thin, in a Doubt.
package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A layout is decided from this many rows, or bytes of them.
const (
	SampleRows  = 300
	SampleBytes = 4 << 20
)

// A Sample is the beginning of a sheet.
type Sample struct {
	Rows   []sheet.Row
	Merges []sheet.Merge
	// Later are further records, which a Watch found to show more than the first.
	Later []sheet.Row
	// SheetName and FileName may say which month or unit the rows belong to.
	SheetName, FileName string
	// Sheets are the names of all the workbook's sheets.
	Sheets []string
	// Before is the sheet's previous table, or nil. Beside is true if the rows are
	// cut from a sheet with tables side by side.
	Before *Table
	Beside bool
}

// Settings are what the study file says of a sheet.
type Settings struct {
	Table schema.Table
	// Shared is true if the settings are for several sheets at once, so that
	// Table gives way where a sheet is plainly another table.
	Shared        bool
	HeaderRow     int
	Mappings      []schema.Mapping
	DateOrder     value.Orders
	TimeUnitGiven bool
	Factors       []Factor
	// OwnKinds and OwnStatuses are the meanings that the study gives to values.
	OwnKinds, OwnStatuses study.Codes
	// WantsWear is true if the study has a use for measurements.
	WantsWear bool
	// Closed is true if only the Mappings are to be read. Unaided is true if there is no
	// study, so that nobody has vouched for the likeliest unit or kind.
	Closed, Unaided bool

	setAside Columns // those to be left out of account
}

// settles reports whether the study says anything of a field.
func (s Settings) settles(field schema.Field) bool {
	return slices.ContainsFunc(s.Mappings, func(m schema.Mapping) bool { return m.Field == field })
}

// A Table is the one that was found, or the nearest thing to one, while it is being
// made out. Its Plan is what the readers get.
type Table struct {
	// Kind is "" if there is no table.
	Kind schema.Table
	Frame
	Columns
	layout.Form
	// RowMeasure and States are as in a layout.Plan.
	RowMeasure, States *Column
	// Doubt says why the rows are not read.
	Doubt *Doubt
	// Assumed are the doubts that Likeliest settled.
	Assumed []*Doubt

	hasOwnHeaders bool    // for the fields that its Kind requires
	isOfFailures  bool    // or of stops, as its name or a header says
	namesFailures bool    // in so many words: a stop may be planned
	isUnaided     bool    // as the Settings are
	unit          *Column // if it is given for all rows
}

// A Frame is the rows of a table and those around it, whatever its columns hold.
type Frame struct {
	HeaderRow int
	// Header holds the header's rows, and Body those of the sample below it.
	Header, Body []sheet.Row
	// Period is the month or year that the titles and names give.
	Period value.Date

	records []sheet.Row // those that the columns' content counts
	later   []sheet.Row // the last of those, which do not follow one another
	above   []sheet.Row // the last few above the header
}

// Columns are those of one table, from left to right, and then those that are not in the sheet.
type Columns []*Column

// A Column is the plan of one, and the reasons for it.
type Column struct {
	layout.Column
	content

	Match vocab.Match
	// Resembles is the field that an unused column might have been meant for, and
	// Rival the title of the column that has it.
	Resembles schema.Field
	Rival     string
	// Evidence is what speaks for the Field, and RunnerUp is the column that came
	// next, or nil.
	Evidence []Evidence
	RunnerUp *Column
	// UnitChecked is true if the rows' own times showed the Unit of a duration.
	UnitChecked bool

	isAside    bool
	doubt      *Doubt // for which it was set aside
	completes  bool   // its left neighbour
	mapped     bool
	unitStated bool // by the study
	// The meanings that a title which is not known comes close to.
	mistyped schema.Field
	hints    []vocab.Hint
}

func newColumn(index int32) *Column { return &Column{Column: layout.Column{Index: index}} }

// Plan closes the table for its reader.
func (t *Table) Plan() *layout.Plan {
	p := &layout.Plan{Kind: t.Kind, HeaderRow: t.HeaderRow, Header: t.Header, Body: t.Body, Period: t.Period, Form: t.Form}
	for i, c := range t.Columns {
		closed := new(c.Column)
		closed.Explanation, closed.Dispensable, closed.MayBeJob = t.Explain(i), isDispensable(t, c), t.mayBeJob(c)
		p.Columns = append(p.Columns, closed)
		switch c {
		case t.States:
			p.States = closed
		case t.RowMeasure:
			p.RowMeasure = closed
		}
	}
	return p
}

// Column returns the column that holds a field, or nil.
func (cs Columns) Column(field schema.Field) *Column {
	if i := slices.IndexFunc(cs, func(c *Column) bool { return c.Field == field && !c.IsBackup }); i >= 0 {
		return cs[i]
	}
	return nil
}

// unused returns the first column with values but no field that passes a test,
// or nil.
func (cs Columns) unused(test func(*Column) bool) *Column {
	if i := slices.IndexFunc(cs, func(c *Column) bool { return c.Field == "" && c.Filled > 0 && test(c) }); i >= 0 {
		return cs[i]
	}
	return nil
}

func (cs Columns) has(fields ...schema.Field) bool {
	return slices.ContainsFunc(cs, func(c *Column) bool { return slices.Contains(fields, c.Field) })
}
