package schema

import (
	"cmp"
	"slices"
)

// A Field is what a column holds, as the study file and the vocabulary name it.
type Field string

// The fields that are read.
const (
	Unit           Field = "unit"
	Date           Field = "date"
	Time           Field = "time"
	Day            Field = "day"
	Month          Field = "month"
	Year           Field = "year"
	Meter          Field = "meter"
	Worked         Field = "worked"
	Component      Field = "component"
	Kind           Field = "kind"
	Position       Field = "position"
	DiagnosisHours Field = "diagnosis_hours"
	RepairHours    Field = "repair_hours"
	WaitingHours   Field = "waiting_hours"
	Restored       Field = "restored"
	RestoredTime   Field = "restored_time"
	Cost           Field = "cost"
	NewMeter       Field = "new_meter"
	Life           Field = "life"
	Status         Field = "status"
	Count          Field = "count"
	LifeTo         Field = "life_to"
	Entry          Field = "entry"
	Group          Field = "group"
	StartMeter     Field = "start_meter"
	InService      Field = "in_service"
	Retired        Field = "retired"
	PerUnit        Field = "per_unit"
	Stock          Field = "stock"
	LeadDays       Field = "lead_days"
	Quantity       Field = "quantity"
	Description    Field = "description"
	Mode           Field = "mode"
	LastSound      Field = "last_sound"
	Installed      Field = "installed"
	Failed         Field = "failed"
	Measurement    Field = "measurement"
	SinceLast      Field = "since_last"
	Price          Field = "price"
	Job            Field = "job"
	Reason         Field = "reason"
	Failures       Field = "failures"
	// Downtime is a field of totals. As the meaning of a header of events it is the
	// whole stop: repair time, but for an idle event waiting time.
	Downtime Field = "downtime"
)

// What a header may mean beside those. A study cannot name these.
const (
	// MeterOrWorked is operating time whose values must tell which it is.
	MeterOrWorked Field = "hours"
	FailureDate   Field = "failure_date"
	// ReportDate is when a job was asked for.
	ReportDate Field = "report_date"
	// HasFailed and Censored are a status whose "yes" says so.
	HasFailed Field = "has_failed"
	Censored  Field = "censored"
	// Article is a component, but only in a list of parts or of issues.
	Article Field = "article"
	// Variant is a group, but in a list of parts describes the part itself.
	Variant Field = "variant"
	// FactorLevel and FactorValue are the columns that a study names as factors: a
	// category, and a number.
	FactorLevel Field = "category"
	FactorValue Field = "factor"
	// Aside is a column with nothing to read, whose header would otherwise mislead.
	Aside Field = "aside"
)

// Content is the sort of value that a field holds.
type Content uint8

// The sorts of content. Those from Numbers on are numeric.
const (
	Unread Content = iota
	Names
	Texts // free text
	Codes // one of a few words with a fixed meaning
	Ticks // yes or no
	Dates
	DateParts
	Clocks        // times of day
	Numbers       // in any unit
	OperatingTime // in the study's unit of time
	Durations     // in hours
	Days
	Money
	Counts
)

// A Sense is a meaning of a header that fills a field.
type Sense struct {
	Meaning Field
	// Bonus is added to the header's rank among rivals.
	Bonus float64
	// in, if not empty, are the only tables where it does so.
	in []Table
}

type fieldEntry struct {
	field Field
	holds Content
	// senses are the meanings of a header, beside the field's own, that fill it.
	senses []Sense
	// codes are the meanings that a study can give to the field's values.
	codes []string
	// givable is true if one value can be given for all the rows, with no column.
	givable bool
	// additive values are summed, so one merged over several rows counts once.
	additive bool
	// unguessed is true if only the study can give the field a column.
	unguessed bool
	// headerOnly marks a meaning that a study cannot name.
	headerOnly bool
}

var fields = []fieldEntry{
	{field: Unit, holds: Names, givable: true},
	{field: Date, holds: Dates, senses: []Sense{{FailureDate, 3, nil}, {ReportDate, -2, nil}}},
	{field: Time, holds: Clocks},
	{field: Day, holds: DateParts},
	{field: Month, holds: DateParts},
	{field: Year, holds: DateParts},
	{field: Meter, holds: OperatingTime, senses: []Sense{{MeterOrWorked, -3, []Table{Events, Wear}}, {Worked, -3, []Table{Wear}}, {Life, -3, []Table{Wear}}}},
	{field: Worked, holds: OperatingTime, additive: true, senses: []Sense{{MeterOrWorked, -3, []Table{Totals}}}},
	{field: Component, holds: Names, givable: true, senses: []Sense{{Article, 0, []Table{Parts, Issues}}}},
	{field: Kind, holds: Codes, givable: true,
		codes: []string{"failure", "repair", "technological", "preventive", "idle", "reading", "new_meter", "ignore"}},
	{field: Position, holds: Names},
	{field: DiagnosisHours, holds: Durations, additive: true},
	{field: RepairHours, holds: Durations, additive: true, senses: []Sense{{Downtime, -5, nil}}},
	{field: WaitingHours, holds: Durations, additive: true},
	{field: Restored, holds: Dates},
	{field: RestoredTime, holds: Clocks},
	{field: Cost, holds: Money, additive: true},
	{field: NewMeter, holds: Ticks},
	{field: Life, holds: OperatingTime, senses: []Sense{{MeterOrWorked, -3, nil}, {Worked, -3, nil}, {Meter, -3, nil}, {SinceLast, -1, nil}}},
	{field: Status, holds: Codes, givable: true, codes: []string{"failed", "suspended"}, senses: []Sense{{HasFailed, 0, nil}, {Censored, 0, nil}}},
	{field: Count, holds: Counts, additive: true},
	{field: LifeTo, holds: OperatingTime},
	{field: Entry, holds: OperatingTime},
	{field: Group, holds: Names, givable: true, senses: []Sense{{Variant, -1, []Table{Lives, Hours, Units}}}},
	{field: StartMeter, holds: OperatingTime},
	{field: InService, holds: Dates},
	{field: Retired, holds: Dates},
	{field: PerUnit, holds: Counts},
	{field: Stock, holds: Counts},
	{field: LeadDays, holds: Days},
	{field: Price, holds: Money},
	{field: Quantity, holds: Counts, additive: true, senses: []Sense{{Count, 0, nil}}},
	{field: Description, holds: Texts, senses: []Sense{{Component, 0, nil}}},
	{field: Mode, holds: Names},
	{field: SinceLast, holds: OperatingTime, additive: true},
	{field: LastSound, holds: OperatingTime},
	{field: Installed, holds: Dates},
	{field: Failed, holds: Dates, senses: []Sense{{FailureDate, 0, nil}}},
	{field: Measurement, holds: Numbers},
	{field: Job, holds: Texts, unguessed: true},
	{field: Reason, holds: Names, unguessed: true},
	{field: Failures, holds: Counts, additive: true, senses: []Sense{{Count, 0, nil}}},
	{field: Downtime, holds: Durations, additive: true, senses: []Sense{{RepairHours, -5, nil}}},

	{field: MeterOrWorked, holds: OperatingTime, headerOnly: true},
	{field: FailureDate, holds: Dates, headerOnly: true},
	{field: ReportDate, holds: Dates, headerOnly: true},
	{field: HasFailed, holds: Codes, headerOnly: true},
	{field: Censored, holds: Codes, headerOnly: true},
	{field: Article, holds: Names, headerOnly: true},
	{field: Variant, holds: Names, headerOnly: true},
	{field: FactorLevel, holds: Names, headerOnly: true},
	{field: FactorValue, holds: Numbers, headerOnly: true},
	{field: Aside, holds: Unread, headerOnly: true},
}

var byName = func() map[Field]*fieldEntry {
	m := map[Field]*fieldEntry{}
	for i := range fields {
		m[fields[i].field] = &fields[i]
	}
	return m
}()

var unknownField fieldEntry

func (f Field) entry() *fieldEntry { return cmp.Or(byName[f], &unknownField) }

// Fields lists the fields that a study can name.
func Fields() (all []Field) {
	for _, e := range fields {
		if !e.headerOnly {
			all = append(all, e.field)
		}
	}
	return all
}

// IsKnown reports whether f is listed, as a field or as a header's meaning.
func (f Field) IsKnown() bool { return byName[f] != nil }

// Holds returns the sort of value that the field holds.
func (f Field) Holds() Content { return f.entry().holds }

// IsNumeric reports whether the field holds a quantity.
func (f Field) IsNumeric() bool { return f.Holds() >= Numbers }

// IsDuration reports whether the field holds the length of a stop, or of a part of one.
func (f Field) IsDuration() bool { return f.Holds() == Durations }

// IsAdditive reports whether the field's values are summed over rows.
func (f Field) IsAdditive() bool { return f.entry().additive }

// IsGivable reports whether one value can be given for all rows, with no column.
func (f Field) IsGivable() bool { return f.entry().givable }

// Codes lists the meanings that a study can give to the field's values.
func (f Field) Codes() []string { return f.entry().codes }

// Senses lists the meanings of a header that fill the field in a table, its own first.
// A field whose column is never guessed has none.
func (f Field) Senses(t Table) []Sense {
	if f.entry().unguessed {
		return nil
	}
	senses := []Sense{{Meaning: f}}
	for _, s := range f.entry().senses {
		if s.in == nil || slices.Contains(s.in, t) {
			senses = append(senses, s)
		}
	}
	return senses
}

// Measures reports whether the field's column can be in a unit, as package vocab
// names it.
func (f Field) Measures(unit string) bool {
	switch f.Holds() {
	case Money:
		return unit == "money" || unit == "pieces"
	case Counts:
		return unit == "pieces"
	case Clocks:
		return unit == "clock" || unit == "hours"
	case Dates:
		return unit == "clock"
	case DateParts:
		return f == Year && (unit == "hours" || unit == "years") // год is a year in Russian, and hours in Ukrainian
	case Numbers, OperatingTime, Durations, Days:
		return unit != "money" && unit != "pieces"
	}
	return false
}

// MeasuresOfUse are the fields in which a table of hours gives operating time.
var MeasuresOfUse = []Field{Meter, Worked, MeterOrWorked}
