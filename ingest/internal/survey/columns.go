package survey

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// eitherColumn asks which of two columns holds a field. Letters tell apart those
// with one header.
func eitherColumn(field schema.Field, a, b *Column) *Doubt {
	first, second := a.Name(), b.Name()
	if a.IsCalled(second) {
		first, second = layout.Letter(a.Index), layout.Letter(b.Index)
	}
	return &Doubt{Key: "two_columns", Texts: map[string]string{"field": string(field), "first": first, "second": second}, Level: Records,
		Likeliest: answerWith(schema.Mapping{Field: field, Header: first})}
}

// bareTitle is the title without the unit that may follow it.
func (c *Column) bareTitle() string {
	if i := strings.IndexAny(c.Title, ",(["); i > 0 && c.UnitApart {
		return strings.TrimSpace(c.Title[:i])
	}
	return c.Title
}

// takeMapped gives a field the column that the study names, and reports whether
// the study has settled the field.
func (t *Table) takeMapped(field schema.Field, settings Settings) bool {
	for _, m := range settings.Mappings {
		if m.Field != field && !(m.Field == schema.Count && field == schema.Quantity && m.LeavesOut()) {
			continue
		} else if m.From != "" {
			return !settings.Shared || settings.Closed // some of the sheets may have the column
		}
		c := t.called(m.Header)
		if c == nil {
			return m.LeavesOut()
		}
		c.Field, c.Meaning, c.Match, c.mapped, c.Unit = field, field, vocab.Exact, true, cmp.Or(m.Unit, c.Unit)
		for _, s := range field.Senses(t.Kind) {
			if c.Meanings[s.Meaning] > c.Meanings[c.Meaning] {
				c.Meaning = s.Meaning
			}
		}
		if field == schema.Date && c.Meanings[schema.Month] > 0 && c.Meanings[schema.Date] == 0 {
			c.Field, c.Meaning = schema.Month, schema.Month
		}
		if backup := t.called(m.Else); backup != nil {
			backup.Field, backup.Meaning, backup.IsBackup, backup.mapped = field, schema.ReportDate, true, true
		}
		c.unitStated = m.Unit != ""
		return true
	}
	return false
}

// called returns the unused column with a header or, failing that, a letter.
func (cs Columns) called(name string) *Column {
	for _, test := range []func(*Column) bool{
		func(c *Column) bool { return c.IsCalled(name) },
		func(c *Column) bool { return c.Filled > 0 && layout.Letter(c.Index) == name },
	} {
		if i := slices.IndexFunc(cs, func(c *Column) bool { return c.Field == "" && c.From == "" && test(c) }); i >= 0 {
			return cs[i]
		}
	}
	return nil
}

// StudyName is what a study calls the column by: its header, or its letter if
// another has the same.
func (cs Columns) StudyName(c *Column) string {
	if c.Title == "" || vocab.IsNoValue([]byte(c.Title)) || slices.ContainsFunc(cs, func(o *Column) bool { return o.Index != c.Index && o.IsCalled(c.Title) }) {
		return layout.Letter(c.Index)
	}
	return c.Title
}
