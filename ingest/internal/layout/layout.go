// Package layout finds the table in the first rows of a sheet: where its header
// is, which kind of table it is, and what each column holds. All of ingest's
// guesses about those are here, as named rules: columnRules and relationRules weigh
// the columns, tableRules choose the table, reviews look it over, and rowRules sort
// its rows. Where the evidence is too even or too thin, it gives a Doubt.
package layout

import (
	"slices"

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
	// SheetName and FileName may say which month or unit the rows belong to.
	SheetName, FileName string
	// Sheets are the names of all the workbook's sheets.
	Sheets []string
	// Before is the sheet's previous table, or nil. Beside is true if the rows are
	// cut from a sheet with tables side by side.
	Before *Layout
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
}

// settles reports whether the study says anything of a field.
func (s Settings) settles(field schema.Field) bool {
	return slices.ContainsFunc(s.Mappings, func(m schema.Mapping) bool { return m.Field == field })
}

// A Layout is the table that was found, or the nearest thing to one.
type Layout struct {
	// Kind is "" if there is no table.
	Kind      schema.Table
	HeaderRow int
	// Header holds the header's rows, and Body those of the sample below it.
	Header, Body []sheet.Row
	// Stray is the first row above the header that looks like a record, or 0.
	Stray   int
	Columns []*Column

	// Period is the month or year that the titles and names give.
	Period value.Date
	// Across is true for hours with a column for each month or day.
	Across bool
	// FirstDays is true if those months are written as their first days.
	FirstDays bool
	// UnitsAcross is true for hours with a column for each unit, and UnitsGuessed if
	// the study does not say so.
	UnitsAcross, UnitsGuessed bool
	// CausesAcross is true for events with a column of downtime for each cause.
	CausesAcross bool
	// WorkTitle is the title of events that have no kind, if it suggests that not
	// all are failures.
	WorkTitle string
	// RowMeasure is the column, if any, that says what each row of a grid holds, and
	// States the one that says how far each job has come.
	RowMeasure, States *Column
	// HasAllClear is true if some rows only say that all was well that day.
	HasAllClear bool
	// ZeroIsClear is true if a duration of 0, alone on its row, says the same.
	ZeroIsClear bool
	// SubtotalsOnTop is true if the row that heads a unit's block holds the block's sums.
	SubtotalsOnTop bool
	// Cured are the doubts that Propose settled by itself.
	Cured []*Doubt
	// MayBeReadings is true for events that only the study's word tells from hours.
	MayBeReadings bool

	// Doubt says why the rows are not read.
	Doubt *Doubt

	records      []sheet.Row // those that the columns' Content counts
	blankIsClear bool        // as ZeroIsClear, for no duration at all
	isOfFailures bool        // as its name or a header says
	above        []sheet.Row // the last few above the header
	unit         *Column     // if it is given for all rows
}

// A Column is one column under the header.
type Column struct {
	vocab.Header
	Index int32
	Title string
	Content

	// Field is "" for a column that is not used. Meaning is the sense of its
	// header that made it so: the field status may have the meaning censored.
	Field, Meaning schema.Field
	Match          vocab.Match
	// Guessed is true if the header did not plainly name the field.
	Guessed bool
	// Resembles is the field that an unused column might have been meant for, and
	// Rival the title of the column that has it.
	Resembles schema.Field
	Rival     string
	// Evidence is what speaks for the Field, and RunnerUp is the column that came
	// next, or nil.
	Evidence []Evidence
	RunnerUp *Column
	// IsBackup is true of a second column of dates, which stands in for the blanks of the first.
	IsBackup bool
	// OnlyCode is the one kind that all the sample has, if it is proposed as a failure.
	OnlyCode string
	// NamesPlannedWork is true of a column of components with values such as "Service".
	NamesPlannedWork bool
	// Cause is the kind of the stops whose lengths the column has, where those run across.
	Cause string
	// UnitChecked is true if the rows' own times showed the Unit of a duration.
	UnitChecked bool
	// Date is the column's month or day, where those run across.
	Date value.Date
	// Of is the column's unit, where those run across.
	Of string
	// From is set if the column is not in the sheet, and has its Title on every row.
	From schema.Source
	// UnitColumn gives the unit of each of this column's numbers, and Minutes is the
	// index of a column that adds minutes to its hours, or 0.
	UnitColumn *Column
	Minutes    int32
	// Caution is the key of a warning of how the column is, or is not, used.
	Caution string

	completes  bool // its left neighbour
	mapped     bool
	unitStated bool     // by the study
	parts      []string // the title's cells, from the top
	// The meanings that a title which is not known comes close to.
	mistyped schema.Field
	hints    []vocab.Hint
}

// A Doubt is a reason not to read a sheet.
type Doubt struct {
	Key   string // of the message
	Texts map[string]string
	Level Level
	// Cure is the likeliest way to settle it, or nil.
	Cure *Cure
}

// Level says how likely a sheet that is not read is to hold records.
type Level uint8

// The levels of doubt.
const (
	NoRecords Level = iota
	MaybeRecords
	Records
)

// Column returns the column that holds a field, or nil.
func (l *Layout) Column(field schema.Field) *Column {
	if i := slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == field && !c.IsBackup }); i >= 0 {
		return l.Columns[i]
	}
	return nil
}

// unused returns the first column with values but no field that passes a test,
// or nil.
func (l *Layout) unused(test func(*Column) bool) *Column {
	if i := slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.Filled > 0 && test(c) }); i >= 0 {
		return l.Columns[i]
	}
	return nil
}

func (l *Layout) has(fields ...schema.Field) bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return slices.Contains(fields, c.Field) })
}
