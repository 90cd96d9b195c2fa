// Package ingest turns spreadsheets and the study file into checked records,
// each of which knows the file, sheet and row it came from. What cannot be read
// in exactly one way is refused with its place and cure, never guessed.
package ingest

// A Request names what Load is to read.
type Request struct {
	// Inputs are spreadsheets, study files or folders. They take the place of
	// the study's own inputs.
	Inputs []string
	// Study is the path of the study file, if there is one.
	Study string
	// SkipBadRows leaves bad rows out, with a warning for each, where otherwise
	// the input would be refused.
	SkipBadRows bool
	// Progress, if set, is told how many bytes of the input have been read.
	Progress func(done, total int64)
}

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

	// Calendar is true for a logbook with dates but no operating hours. Its
	// units have no readings and its events no meters.
	Calendar bool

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
	Kind      string // lives, hours, events, units or parts; "" for a sheet that was passed over
	HeaderRow int
	Columns   []Column

	Rows    int // rows of records read, the two counts below among them
	Ignored int // rows of the kind "ignore"
	Skipped int // bad rows left out at the user's request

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

// A Life is one row of a life table.
type Life struct {
	Time      float64 // age at failure or suspension; with To, the last age at which it was seen working
	To        float64 // if above Time, it failed between the two; otherwise 0
	Entry     float64 // age when observation began
	Origin    Origin
	Component int32
	Group     int32
	Count     int32
	Failed    bool
}

// A Unit is one machine and its logbook.
type Unit struct {
	Name      string
	Group     int32
	InService Moment // the start of that day
	Retired   Moment

	// Readings are all of the unit's meter values, those on events too, in
	// order, and never falling. A replaced meter is continued from the old one.
	Readings []Reading
	// Events are in order of time, without the kinds "reading" and "ignore".
	// Unless the logbook is on calendar time, each has a meter.
	Events []Event
	// StartsNew is true if the unit's parts were new at its first reading.
	StartsNew bool
	// MeterAssumed is true if the meter was summed from an assumed 0, so that it
	// is not the unit's age.
	MeterAssumed bool
}

// A Reading is a unit's cumulative operating time at one moment.
type Reading struct {
	At    Moment
	Meter float64
}

// An Event is one row of a logbook. Numbers that were not recorded are NaN.
type Event struct {
	At    Moment
	Meter float64
	// Diagnosis, Repair and Waiting are in hours. A time of restoration is
	// turned into Repair, or for an idle event into Waiting.
	Diagnosis, Repair, Waiting float64
	Cost                       float64
	Origin                     Origin
	Component                  int32 // NoComponent for a service, or idle time, that names none
	Position                   int32
	Kind                       Kind
	// Elapsed says that the durations come from a time of restoration, and so
	// include the nights.
	Elapsed bool
}

// NoComponent is the component of an event that concerns no part.
const NoComponent = -1

// Kind is what happened in an event.
type Kind uint8

// The kinds of event.
const (
	Failure       Kind = iota // failed, and was replaced or made as new
	Repair                    // failed, and was mended in place
	Technological             // a blockage or a lost adjustment
	Preventive                // a planned replacement or, with no component, a service
	Idle                      // fit, but stopped for organisational reasons

	kindReading
	kindIgnore
)

// IsFailure reports whether the event counts as a failure of the machine.
func (k Kind) IsFailure() bool { return k <= Technological }

// A Part is one row of the parts table. A component may have a row for each
// group of units that has it.
type Part struct {
	Component int32
	Group     int32 // 0 if every unit has it
	PerUnit   int   // 0 if not given
	Stock     *int
	LeadDays  *float64
	Price     *float64
	Origin    Origin
}
