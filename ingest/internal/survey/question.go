package survey

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
)

// A Doubt is an open question about a sheet, which is not read until it is answered.
type Doubt struct {
	Key   string // of the message that a run refuses with
	Texts map[string]string
	Level Level
	// Likeliest is the first of its options, or nil if nothing speaks for any.
	Likeliest *Answer
}

// Level says how likely a sheet that is not read is to hold records.
type Level uint8

// The levels of doubt.
const (
	NoRecords Level = iota
	MaybeRecords
	Records
)

// An Answer is what a study could say to settle a Doubt.
type Answer struct {
	Table    schema.Table
	Mappings []schema.Mapping
	// Blind is true if nothing in the sheet speaks for that table.
	Blind bool
}

func answerWith(m schema.Mapping) *Answer { return &Answer{Mappings: []schema.Mapping{m}} }

// Message is the doubt as a run refuses with it.
func (d *Doubt) Message() problem.Message {
	m := problem.Message{Key: d.Key, Texts: d.Texts}
	switch answer := cmp.Or(d.Likeliest, &Answer{}); {
	case d.Texts["field"] != "" && m.Code() != "duration_unit":
		m.Asks = "columns." + d.Texts["field"]
	case len(answer.Mappings) > 0 && answer.Mappings[0].Unit != "":
		m.Asks = "columns." + string(answer.Mappings[0].Field) + ".unit"
	case len(answer.Mappings) > 0:
		m.Asks = "columns." + string(answer.Mappings[0].Field)
	case answer.Table != "":
		m.Asks = "table"
	case m.Code() == "no_header":
		m.Asks = "header_row"
	}
	return m
}

// Likeliest is Find with each doubt given its likeliest answer. It lists them in Assumed.
func Likeliest(s Sample, settings Settings) *Table {
	const mostAssumed = 10
	first := Find(s, settings)
	if !s.Beside && Panes(s, settings, first) != nil {
		return first // each of the tables side by side is surveyed by itself
	}
	t, assumed := first, []*Doubt(nil)
	for d := t.Doubt; d != nil && d.Likeliest != nil && d.Level == Records && len(assumed) < mostAssumed; d = t.Doubt {
		d = withBestUnit(t, d)
		assumed = append(assumed, d)
		settings.HeaderRow, settings.Shared = t.Header[0].Number, false
		settings.Table = cmp.Or(d.Likeliest.Table, t.Kind)
		settings.Mappings = slices.Concat(d.Likeliest.Mappings, settings.Mappings)
		t = Find(s, settings)
	}
	if t.Doubt != nil {
		return first
	}
	t.Assumed = assumed
	return t
}

// Overlooked returns a column that the table does not use though it may hold a field, or nil.
func (t *Table) Overlooked(field schema.Field) *Column {
	return t.unused(func(c *Column) bool {
		if c.doubt != nil {
			return strings.HasPrefix(c.doubt.Message().Asks+".", "columns."+string(field)+".")
		}
		sortsRows := c.Caution == "column_unused.kind" || c.Caution == "column_unused.causes"
		return field == schema.Kind && sortsRows || c.Resembles == field && c.Rival == "" && field.Holds() != schema.Names
	})
}

// SortsItsRows reports whether a log with no column of kinds still has rows that are no
// failures: days with no stop, or planned work in the column of parts.
func (t *Table) SortsItsRows() bool {
	return t.ZeroIsClear || slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.NamesPlannedWork })
}

// HidesItsFailures is true of a table that would make failures of rows that nothing shows
// to be such: jobs with no kind of which some sound planned, jobs that often name no
// unit, and lives none of whose statuses is known.
func (t *Table) HidesItsFailures() bool {
	if status := t.Column(schema.Status); status != nil {
		return status.From == "" && status.statuses+status.ticks == 0
	}
	unit := t.Column(schema.Unit)
	return t.Kind == schema.Events && (slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Caution == "column_unused.planned" }) ||
		slices.ContainsFunc(unit.Evidence, func(e Evidence) bool { return e.Name == "blank" }) && !t.Plan().IsGrouped(&unit.Column))
}

// withBestUnit returns the doubt with the ranking's first column as its likeliest unit.
func withBestUnit(t *Table, d *Doubt) *Doubt {
	i := slices.IndexFunc(d.Likeliest.Mappings, func(m schema.Mapping) bool { return m.Field == schema.Unit && m.From == "" })
	if i < 0 || d.Key == "two_columns.doubtful" {
		return d
	}
	best := Rank(t, t, schema.Unit)[0].Column
	if best.Field != "" && best.Field != schema.Unit || slices.ContainsFunc(d.Likeliest.Mappings, func(m schema.Mapping) bool { return t.Named(m.Header) == best }) {
		return d
	}
	answer, better := *d.Likeliest, *d
	answer.Mappings = slices.Clone(answer.Mappings)
	answer.Mappings[i].Header, better.Likeliest = t.StudyName(best), &answer
	return &better
}
