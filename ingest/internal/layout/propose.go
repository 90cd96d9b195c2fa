package layout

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
func Propose(s Sample, settings Settings) *Layout {
	const mostCures = 10
	first := Find(s, settings)
	if !s.Beside && Panes(s, settings, first) != nil {
		return first // each of the tables side by side is proposed by itself
	}
	l, cured := first, []*Doubt(nil)
	for d := l.question(); d != nil && d.Cure != nil && d.Level == Records && len(cured) < mostCures; d = l.question() {
		cured = append(cured, d)
		settings.HeaderRow, settings.Shared = l.Header[0].Number, false
		settings.Table = cmp.Or(d.Cure.Table, l.Kind)
		settings.Mappings = slices.Concat(d.Cure.Mappings, settings.Mappings)
		l = Find(s, settings)
	}
	if l.Doubt != nil {
		return first
	}
	l.Cured = cured
	return l
}

// question is the Doubt or, for a table that a report would read, the doubt about
// its kinds that a draft should settle.
func (l *Layout) question() *Doubt {
	if c := l.unused(func(c *Column) bool { return c.Caution == "column_unused.kind" }); c != nil && l.Doubt == nil {
		return &Doubt{Key: c.Caution, Level: Records, Cure: cureBy(schema.Mapping{Field: schema.Kind, Header: l.StudyName(c)})}
	}
	return l.Doubt
}
