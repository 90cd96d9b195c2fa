package survey

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/schema"
)

// A Cure is what a study could say to settle a Doubt.
type Cure struct {
	Table    schema.Table
	Mappings []schema.Mapping
	// Blind is true if nothing in the sheet speaks for that table.
	Blind bool
}

func cureBy(m schema.Mapping) *Cure { return &Cure{Mappings: []schema.Mapping{m}} }

// Propose is Find for a draft study: it settles each doubt in the likeliest way,
// and lists those in Cured.
func Propose(s Sample, settings Settings) *Table {
	const mostCures = 10
	first := Find(s, settings)
	if !s.Beside && Panes(s, settings, first) != nil {
		return first // each of the tables side by side is proposed by itself
	}
	t, cured := first, []*Doubt(nil)
	for d := t.question(); d != nil && d.Cure != nil && d.Level == Records && len(cured) < mostCures; d = t.question() {
		cured = append(cured, d)
		settings.HeaderRow, settings.Shared = t.Header[0].Number, false
		settings.Table = cmp.Or(d.Cure.Table, t.Kind)
		settings.Mappings = slices.Concat(d.Cure.Mappings, settings.Mappings)
		t = Find(s, settings)
	}
	if t.Doubt != nil {
		return first
	}
	t.Cured = cured
	return t
}

// question is the Doubt or, for a table that a report would read, the doubt about
// its kinds that a draft should settle.
func (t *Table) question() *Doubt {
	if c := t.unused(func(c *Column) bool { return c.Caution == "column_unused.kind" }); c != nil && t.Doubt == nil {
		return &Doubt{Key: c.Caution, Level: Records, Cure: cureBy(schema.Mapping{Field: schema.Kind, Header: t.StudyName(c)})}
	}
	return t.Doubt
}
