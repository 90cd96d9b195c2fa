// Package layout holds the Plan of a table: where its header is and what each column
// holds. Package survey draws it up, and the readers take nothing else. The package
// also tells a table's records from its totals, titles and headers, by RowRules.
package layout

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A Plan says how one table is read. It leaves nothing open.
type Plan struct {
	Kind      schema.Table
	HeaderRow int
	// Header holds the header's rows, and Body the first rows below it.
	Header, Body []sheet.Row
	Columns      []*Column
	// Period is the month or year that the titles and names give.
	Period value.Date
	// RowMeasure is the column, if any, that says what each row of a grid holds, and
	// States the one that says how far each job has come.
	RowMeasure, States *Column
	Form
}

// Form is what sets a table apart from one with a record in each row.
type Form struct {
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
	// HasAllClear is true if some rows only say that all was well that day.
	HasAllClear bool
	// ZeroIsClear is true if a duration of 0, alone on its row, says the same, and
	// BlankIsClear if no duration at all does.
	ZeroIsClear, BlankIsClear bool
	// SubtotalsOnTop is true if the row that heads a unit's block holds the block's sums.
	SubtotalsOnTop bool
	// MayBeReadings is true for events that only the study's word tells from hours.
	MayBeReadings bool
	// Stray is the first row above the header that looks like a record, or 0.
	Stray int
}

// A Column is one column under the header.
type Column struct {
	vocab.Header
	Index int32
	Title string
	// Parts are the title's cells, from the top.
	Parts []string
	// Filled counts the values that the survey saw, and the others those of a sort.
	// TimedDates are dates with a time other than midnight.
	Filled, Numbers, Dates, TimedDates int
	// WrittenUnit is the unit that stands beside every number, if one does.
	WrittenUnit string

	// Field is "" for a column that is not used. Meaning is the sense of its
	// header that made it so: the field status may have the meaning censored.
	Field, Meaning schema.Field
	// Guessed is true if the header did not plainly name the field.
	Guessed bool
	// Dispensable is true if a cell that cannot be read costs its row nothing but that value.
	Dispensable bool
	// MayBeJob is true of an unused column of jobs' numbers that no study has spoken of.
	MayBeJob bool
	// IsBackup is true of a second column of dates, which stands in for the blanks of the first.
	IsBackup bool
	// OnlyCode is the one kind that the whole table has, if it is proposed as a failure.
	OnlyCode string
	// NamesPlannedWork is true of a column of components with values such as "Service".
	NamesPlannedWork bool
	// Cause is the kind of the stops whose lengths the column has, where those run across.
	Cause string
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
	// Explanation says what was decided, where the header did not plainly do so.
	// Otherwise it has no key.
	Explanation problem.Message
}

// Column returns the column that holds a field, or nil.
func (p *Plan) Column(field schema.Field) *Column {
	if i := slices.IndexFunc(p.Columns, func(c *Column) bool { return c.Field == field && !c.IsBackup }); i >= 0 {
		return p.Columns[i]
	}
	return nil
}

// Name is the column's title or, if it has none, its letter.
func (c *Column) Name() string {
	if c.Title != "" {
		return c.Title
	}
	return Letter(c.Index)
}

// IsCalled reports whether the study's name for a column is this one's.
func (c *Column) IsCalled(header string) bool {
	key := names.Key(header)
	return key != "" && (key == names.Key(c.Title) || key == names.Key(strings.Join(c.Parts, " ")) ||
		len(c.Parts) > 1 && len(c.Meanings) == 0 && key == names.Key(c.Parts[len(c.Parts)-1]))
}

// Quantity is a title without its unit of measure, which for a factor or a
// measurement may be any: "Temp" in "Temp, °C".
func (c *Column) Quantity() string {
	if i := strings.IndexAny(c.Title, ",(["); i > 0 {
		return c.Title[:i]
	}
	return c.Title
}

// IsFactor reports whether the study's name for a factor is this column's.
func (c *Column) IsFactor(name string) bool {
	return c.IsCalled(name) || names.Key(name) == names.Key(c.Quantity())
}

// IsDistance reports whether the header is that of an odometer or the like.
func (c *Column) IsDistance() bool {
	return c.Unit == "km" || c.Unit == "miles" || c.Unit == "" && vocab.Distance.IsIn(c.Title)
}
