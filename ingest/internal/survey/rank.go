package survey

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// An Option is a column that a person may choose for a field.
type Option struct {
	*Column
	// Signs are what speaks for it and against it, and Score their sum.
	Signs []Evidence
	Score float64
}

// Profile returns a table's columns as more of its rows show them, to be ranked.
func Profile(t *Table, more []sheet.Row) *Table {
	p := &Table{Frame: t.Frame}
	for _, c := range t.Columns {
		if c.From == "" {
			plain := newColumn(c.Index)
			plain.Title, plain.Parts, plain.Header = c.Title, c.Parts, c.Header
			p.Columns = append(p.Columns, plain)
		}
	}
	countValues(p, slices.Concat(t.records, more), Settings{})
	for _, c := range p.Columns {
		c.hints = vocab.Hints(c.Title)
	}
	return p
}

// Rank puts all of a profile's columns in order of merit for a field, given what the table
// has taken for the others. Unlike the rules that take a column, it rules none out.
func Rank(t, profile *Table, field schema.Field) (options []Option) {
	r := &ranking{field: field, profile: profile, of: func(f schema.Field) *Column {
		if c := t.Column(f); c != nil && c.From == "" {
			return profile.At(c.Index)
		}
		return nil
	}}
	for _, c := range profile.Columns {
		if c.From != "" {
			continue
		}
		o := Option{Column: c}
		signs := append([]Evidence{headerWeight(c, field, t.Kind)}, r.shapeOf(c)...)
		if holder := t.At(c.Index); holder != nil && holder.Field != "" && holder.Field != field {
			signs = append(signs, Evidence{Name: "taken", Weight: -sign})
		}
		for _, e := range signs {
			if o.Score += e.Weight; e.Name != "" && e.Weight != 0 {
				o.Signs = append(o.Signs, e)
			}
		}
		options = append(options, o)
	}
	slices.SortStableFunc(options, func(a, b Option) int { return cmp.Compare(b.Score, a.Score) })
	return options
}

// At returns the column with an index, or nil.
func (cs Columns) At(index int32) *Column {
	if i := slices.IndexFunc(cs, func(c *Column) bool { return c.Index == index }); i >= 0 {
		return cs[i]
	}
	return nil
}

// Commonest returns the first n of the column's values, by how often they stand.
func (c *Column) Commonest(n int) []string {
	if c.commonest == nil {
		c.commonest = slices.SortedFunc(maps.Keys(c.distinct), func(a, b string) int { return cmp.Or(c.distinct[b]-c.distinct[a], strings.Compare(a, b)) })
	}
	return c.commonest[:min(len(c.commonest), n)]
}

// Texts returns the column's values row by row, with "" for an empty cell.
func (c *Column) Texts() []string { return c.series.Texts() }

// headerWeight is what a header says for a field. In a ranking it weighs about as much
// as the values' shape, since the exports that need a person are those with odd headers.
func headerWeight(c *Column, field schema.Field, kind schema.Table) (best Evidence) {
	meanings := []schema.Field{field}
	for _, sense := range field.Senses(kind) {
		meanings = append(meanings, sense.Meaning)
	}
	for _, meaning := range meanings {
		var e Evidence
		switch match, hint := c.Meanings[meaning], c.hinting(meaning); {
		case match > vocab.Weak || c.hasOwnHeader(field):
			e = Evidence{Name: "header", Weight: 4 * sign}
		case match > vocab.NoMatch:
			e = Evidence{Name: "header.vague", Weight: 2.5 * sign}
		case hint != nil && hint.Weak:
			e = Evidence{"header.word", 1.5 * sign, hint.Text}
		case hint != nil:
			e = Evidence{"header.word", 2.5 * sign, hint.Text}
		default:
			if word := vocab.RunTogether(c.Title, meaning); word != "" {
				e = Evidence{"header.word", 2.5 * sign, word}
			}
		}
		if e.Weight > best.Weight {
			best = e
		}
	}
	switch {
	case best.Weight == 0 && (field == schema.Kind || field == schema.Reason) && (vocab.OfCause.IsIn(c.Title) || vocab.KindOfTick(c.Title) != ""):
		return Evidence{Name: "header.vague", Weight: 1.5 * sign}
	case best.Weight == 0 && field == schema.Job && (c.hinting(schema.Aside) != nil || c.Meanings[schema.Aside] > 0):
		return Evidence{Name: "header.vague", Weight: 1.5 * sign}
	case best.Weight == 0 && c.IsKnown():
		return Evidence{Weight: -2 * sign} // it means something else
	case !c.IsKnown() && vocab.NotActual.IsIn(c.Title):
		best.Weight -= 2 * sign
	}
	return best
}
