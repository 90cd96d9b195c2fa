// Package record holds the checked data that ingest.Load hands on: the study, records
// that each know the row they came from, and messages about them. Start at [Data].
package record

// Data is everything that was read. Records refer to names by their index in
// Components, Groups and Positions, which keeps a million of them small.
type Data struct {
	Study  Study
	Files  []File
	Tables []Table

	Components []string // in order of first appearance: the tables, then the study
	Groups     []string // index 0 is "", for none
	Positions  []string // index 0 is "", for none

	Lives []Life
	Units []Unit // in order of first appearance
	Parts []Part
	Lots  []Lot
	// UnitsLeftOut are named only in rows of the kind "ignore", and so are in no figure.
	UnitsLeftOut []string
	// Totals stand in place of a logbook, one for each unit that has any.
	Totals []Total
	// Issues are those of a store, in the order of their rows.
	Issues []Issue
	// Unassigned are the dated events that name no unit, in order of time. They
	// have no meters.
	Unassigned []Event

	Modes   []string // of failure; index 0 is "", for none
	Reasons []string // for which machines stood; index 0 is "", for none
	Factors []Factor
	Wear    []Measurement

	// Calendar is true for a logbook with dates but no operating hours. Its
	// units have no readings and its events no meters.
	Calendar bool
	// ShowsOpenJobs is true if the logbook would show an unfinished repair as such:
	// it has times of restoration, or the states of its jobs.
	ShowsOpenJobs bool

	// Descriptions are the free texts of the events that had no component.
	Descriptions []Description
	// Unnamed are the components that only the built-in list found in those texts. One
	// may pool unlike parts, so its failures are counted and no more: they have the
	// kind Repair, though nothing says that the part was mended.
	Unnamed map[int32]bool

	Warnings []Message
}

// A File is one input file.
type File struct {
	Path   string // as the user, or the study file, named it
	SHA256 string
	Format string // xlsx, xls, ods or csv; for text, with its encoding and separator
	Rows   int    // rows of records read

	// Location is the path at which the file was opened.
	Location string
}

// A Table says how one sheet or text file was understood.
type Table struct {
	File      string
	Sheet     string
	Kind      string // lives, hours, events, totals, issues, units, parts or wear; "" for a sheet that was passed over
	HeaderRow int
	Columns   []Column

	Rows    int // rows of records read, the two counts below among them
	Ignored int // rows left out for what they say: the kind "ignore", or a cancelled job
	Skipped int // bad rows left out at the user's request
	// Failures counts the rows of a logbook that are failures, and FailureKinds are
	// their values in the column of kinds, the commonest first.
	Failures     int
	FailureKinds []string

	// Notes tell what was decided about the sheet as a whole: why it was passed
	// over, or that a total row was left out.
	Notes []Message
}

// A Column says how one column was understood.
type Column struct {
	Header string
	Field  string    // "" for a column that is not used
	Notes  []Message // such as its decimal mark, unit or date order
}

// An Origin is the row that a record came from.
type Origin struct {
	Table int32 // index in Data.Tables
	Row   int32
}

// Place spells an origin out.
func (d *Data) Place(o Origin) Place {
	t := &d.Tables[o.Table]
	return Place{File: t.File, Sheet: t.Sheet, Row: int(o.Row)}
}
