// Package schema lists the tables that fleetlife reads and their fields, once.
// The study reader, the vocabulary, the layout rules and the cell decoders all
// take from here what a field holds and which tables have it.
package schema

import "slices"

// A Table is a kind of table, as the study file names it.
type Table string

// The tables.
const (
	Lives   Table = "lives"
	Hours   Table = "hours"
	Events  Table = "events"
	Units   Table = "units"
	Parts   Table = "parts"
	Wear    Table = "wear"
	Totals  Table = "totals"
	Issues  Table = "issues"
	Returns Table = "returns"
)

type tableEntry struct {
	table Table
	// Where a header fits two fields equally, it goes to the earlier.
	fields []Field
	// required has a list for each thing that the table cannot do without: the
	// fields that can give it, the usual one first.
	required [][]Field
}

var tables = []tableEntry{
	{table: Lives, required: [][]Field{{Life, LastSound, Installed}},
		fields: []Field{Life, Status, Component, Count, LifeTo, Entry, Group, Mode, LastSound, Installed, Failed}},
	{table: Hours, required: [][]Field{{Unit}, {Meter, Worked, MeterOrWorked}, {Date, Month}},
		fields: []Field{Unit, Day, Date, Month, Year, Time, Meter, Worked, MeterOrWorked, NewMeter}},
	{table: Events, required: [][]Field{{Unit}, {Date, Month, Meter, SinceLast}},
		fields: []Field{Unit, Day, Date, Month, Year, Time, Meter, Component, Kind, Position,
			DiagnosisHours, RepairHours, WaitingHours, Restored, RestoredTime, Cost, NewMeter,
			Quantity, Description, Mode, SinceLast, Job, Reason}},
	{table: Units, required: [][]Field{{Unit}},
		fields: []Field{Unit, Group, StartMeter, InService, Retired}},
	{table: Parts, required: [][]Field{{Component}},
		fields: []Field{Component, PerUnit, Stock, LeadDays, Price, Group}},
	{table: Wear, required: [][]Field{{Unit}, {Measurement}, {Meter, Date}},
		fields: []Field{Unit, Measurement, Meter, Date, Time, Component, Position}},
	{table: Totals, required: [][]Field{{Unit}, {Failures}, {Worked}},
		fields: []Field{Unit, Failures, Worked, Downtime, Cost}},
	{table: Issues, required: [][]Field{{Component}, {Date, Month}},
		fields: []Field{Component, Day, Date, Month, Year, Quantity}},
	{table: Returns, required: [][]Field{{Date}, {Count}},
		fields: []Field{Date, Count, Component, Group, Quantity}},
}

// Tables lists the tables.
func Tables() (all []Table) {
	for _, e := range tables {
		all = append(all, e.table)
	}
	return all
}

func (t Table) entry() tableEntry {
	if i := slices.IndexFunc(tables, func(e tableEntry) bool { return e.table == t }); i >= 0 {
		return tables[i]
	}
	return tableEntry{}
}

// Fields lists what the table can hold.
func (t Table) Fields() []Field { return t.entry().fields }

// Required lists, for each thing that the table must have, the fields that can
// give it.
func (t Table) Required() [][]Field { return t.entry().required }

// IsList reports whether the table lists things, and not what happened to them.
func (t Table) IsList() bool { return t == Units || t == Parts }

// Strings returns the names of tables or fields as plain text.
func Strings[Name ~string](names []Name) []string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = string(name)
	}
	return texts
}
