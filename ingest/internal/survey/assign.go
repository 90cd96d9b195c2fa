package survey

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// A reading gives some of a table's fields a column each.
type reading struct {
	taken []*candidate
	total float64
}

func (r reading) with(c *candidate) reading { return reading{append(slices.Clip(r.taken), c), r.total} }

// column returns the field's column in the reading, or the one that the layout
// had for it before.
func (r reading) column(t *Table, field schema.Field) *Column {
	if i := slices.IndexFunc(r.taken, func(c *candidate) bool { return c.field == field }); i >= 0 {
		return r.taken[i].Column
	}
	return t.Column(field)
}

func (r reading) of(t *Table) func(schema.Field) *Column {
	return func(field schema.Field) *Column { return r.column(t, field) }
}

func (r reading) uses(c *Column) bool {
	return slices.ContainsFunc(r.taken, func(o *candidate) bool { return o.Column == c })
}

// A search finds the reading of a whole table with the most evidence.
type search struct {
	layout     *Table
	fields     []schema.Field // in searchOrder
	candidates map[schema.Field][]*candidate
	// lenient takes the likeliest column for what the table needs, on less evidence
	// than a report may act on. It makes suggestions.
	lenient bool
}

// These keep the search small. Rivals beyond them have too little evidence to win.
const (
	mostCandidates = 6
	mostReadings   = 32
)

// newSearch can spare the columns that the study has mapped to the fields of
// another table.
func newSearch(t *Table, wanted []schema.Field, lenient, spareMapped bool) *search {
	s := &search{layout: t, fields: slices.Clone(wanted), candidates: map[schema.Field][]*candidate{}, lenient: lenient}
	place := func(f schema.Field) uint { return uint(slices.Index(searchOrder, f)) } // the unlisted last
	slices.SortStableFunc(s.fields, func(a, b schema.Field) int { return cmp.Compare(place(a), place(b)) })
	for _, field := range wanted {
		var list []*candidate
		for _, c := range t.Columns {
			if c.Field != "" || c.completes || spareMapped && c.mapped {
				continue
			}
			if best := t.weigh(c, field); best != nil {
				list = append(list, best)
			}
		}
		slices.SortStableFunc(list, func(a, b *candidate) int { return cmp.Compare(s.gain(b), s.gain(a)) })
		// Only its relations can lift a column of which nothing else speaks.
		most := mostCandidates
		if field == schema.Meter || field == schema.RepairHours {
			most *= 3
		}
		s.candidates[field] = list[:min(len(list), most)]
	}
	return s
}

// weigh returns a column's best claim to a field, or nil if it has none.
func (t *Table) weigh(column *Column, field schema.Field) (best *candidate) {
	for _, sense := range field.Senses(t.Kind) {
		c := &candidate{Column: column, field: field, sense: sense, match: column.Meanings[sense.Meaning], hint: column.hinting(sense.Meaning)}
		// Values alone do not show a date to be that of a failure.
		if sense.Meaning != field && c.match == vocab.NoMatch && c.hint == nil && c.mistyped != sense.Meaning && !c.isInMinutes() {
			continue
		}
		for i := 0; i < len(columnRules) && !math.IsInf(c.score, -1); i++ {
			if e := columnRules[i](t, c); e.Weight != 0 {
				c.evidence, c.score = append(c.evidence, e), c.score+e.Weight
			}
		}
		if !math.IsInf(c.score, -1) && (best == nil || c.worth() > best.worth()) {
			best = c
		}
	}
	return best
}

// worth is what a candidate adds to a reading by itself. A column with a listed
// header is always worth something, and more than the best of those without.
func (c *candidate) worth() float64 {
	if rank := c.score + c.sense.Bonus; c.isHeaded() {
		return sign + max(rank-enough, 0) + rank/100
	}
	return min(c.score-enough, 0) + max(c.score-enough, 0)/10 + c.sense.Bonus/200
}

// tie is the difference between readings that only the order of their columns makes.
const tie = 0.001

// gain is worth, but that of equals the earlier field and the earlier column win.
func (s *search) gain(c *candidate) float64 {
	gain := c.worth() - 1e-5*float64(slices.Index(s.layout.Kind.Fields(), c.field)) - 1e-9*float64(c.Index)
	if s.lenient && s.isNeeded(c) {
		gain += strongSign
	}
	return gain
}

func (s *search) isNeeded(c *candidate) bool {
	switch c.field {
	case schema.Unit:
		return c.repeats() && len(c.distinct) > 1 || c.hint != nil || c.Filled < enoughRows
	case schema.Component:
		return s.layout.Kind == schema.Parts || s.layout.Kind == schema.Events && c.repeats() && c.hint != nil
	case schema.Date, schema.Life:
		return true
	case schema.Worked:
		return !c.mostly(c.Dates)
	}
	return false
}

// add returns the reading with one more field, and the evidence of its relations.
func (s *search) add(r reading, c *candidate) (next reading, found []Evidence) {
	next = r.with(c)
	next.total += s.gain(c)
	for _, rule := range relationRules {
		if e := rule(s.layout, r, c); e.Weight != 0 {
			next.total, found = next.total+c.share(e.Weight), append(found, e)
		}
	}
	return next, found
}

// share is how much of a relation's weight counts. Once a column has enough, more
// only decides among rivals: a header that names the field is not to be outbid by
// the mere values of another column. A start of which nothing speaks needs all of it.
func (c *candidate) share(weight float64) float64 {
	if lacking := max(enough-c.score, 0); c.field != schema.Restored && weight > lacking && !c.isHeaded() {
		return lacking + (weight-lacking)/10
	}
	return weight
}

// best is a beam search, field by field.
func (s *search) best() reading {
	readings := []reading{{}}
	for _, field := range s.fields {
		for _, r := range readings { // those from before this field
			for _, c := range s.candidates[field] {
				if r.uses(c.Column) {
					continue
				}
				// Only a start can be redeemed later, by its end.
				if next, _ := s.add(r, c); next.total > r.total || field == schema.Date {
					readings = append(readings, next)
				}
			}
		}
		slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.total, a.total) })
		readings = readings[:min(len(readings), mostReadings)]
	}
	return readings[0]
}

// runnerUp returns the unused column that would do best in place of the i-th that
// was taken, and how much less the reading would then weigh.
func (s *search) runnerUp(r reading, i int) (rival *candidate, margin float64) {
	margin = math.Inf(1)
	for _, other := range s.candidates[r.taken[i].field] {
		if r.uses(other.Column) {
			continue
		}
		var swapped reading
		for j, c := range r.taken {
			if j == i {
				c = other
			}
			swapped, _ = s.add(swapped, c)
		}
		if r.total-swapped.total < margin {
			rival, margin = other, r.total-swapped.total
		}
	}
	return rival, margin
}

// assign gives the wanted fields their columns: first as the study maps them,
// then by the best reading of the rest.
func (t *Table) assign(wanted []schema.Field, settings Settings, lenient bool) {
	if t.unit != nil && slices.Contains(wanted, schema.Unit) && t.Kind != schema.Units {
		t.Columns = append(t.Columns, new(*t.unit))
	}
	wanted = slices.DeleteFunc(slices.Clone(wanted), func(field schema.Field) bool {
		return field == schema.Unit && t.unit != nil || t.takeMapped(field, settings) || settings.Closed
	})
	if t.Kind == schema.Lives && slices.Contains(wanted, schema.Status) && slices.Contains(wanted, schema.Count) && takeCounts(t) {
		wanted = slices.DeleteFunc(wanted, func(f schema.Field) bool { return f == schema.Status || f == schema.Count })
	}
	if t.has(schema.Meter, schema.Worked) && !t.Across {
		wanted = slices.DeleteFunc(wanted, func(f schema.Field) bool { return slices.Contains(schema.MeasuresOfUse, f) })
	}
	s := newSearch(t, wanted, lenient, !settings.Shared || t.hasMapped(settings))
	best := s.best()
	rivals, margins, relations := make([]*candidate, len(best.taken)), make([]float64, len(best.taken)), make([][]Evidence, len(best.taken))
	for i, c := range best.taken {
		rivals[i], margins[i] = s.runnerUp(best, i)
		_, relations[i] = s.add(reading{taken: best.taken[:i]}, c)
	}
	for i, c := range best.taken {
		c.Field, c.Meaning, c.Match, c.Guessed = c.field, c.sense.Meaning, max(c.match, vocab.Loose), !c.isHeaded()
		c.Evidence = slices.Concat(c.evidence, relations[i])
		if rival := rivals[i]; rival != nil && rival.Filled > 0 && (rival.score > fitting || margins[i] < tie) {
			c.RunnerUp = rival.Column
		}
	}
	for i, c := range best.taken {
		if margins[i] < tie && t.Doubt == nil {
			settleTie(t, c, rivals[i])
		}
	}
	s.markUnused()
}

// settleTie asks which of two columns holds a field, unless it makes no difference.
// Between vague headers of a field that changes no count, it takes the first and
// says so.
func settleTie(t *Table, a, b *candidate) {
	isName := a.field.Holds() == schema.Names
	switch {
	case b.Filled == 0 && len(t.Body) > 0 || isName && t.decides(a.Column, b.Column) && t.decides(b.Column, a.Column):
	case a.Filled >= enoughRows && nearlySame(a.Column, b.Column):
	case a.field == schema.Description || a.match == vocab.Weak && a.field == schema.Group:
		b.Resembles, b.Rival = a.field, a.Title
	case a.match <= vocab.Weak && a.is(schema.Component, schema.Position, schema.Mode, schema.Date, schema.Time, schema.RestoredTime, schema.Restored, schema.Cost):
		a.Guessed = true
	case a.field == schema.Date && a.sense.Meaning != b.sense.Meaning: // reported, and begun
		a.Guessed = true
	default:
		t.Doubt = eitherColumn(a.field, a.Column, b.Column)
	}
}

// nearlySame reports whether two columns agree on nineteen rows in twenty, as the
// raw and the cleaned form of a field do.
func nearlySame(a, b *Column) bool {
	differ := 0
	for i, text := range a.series.Texts() {
		if text != b.series.Texts()[i] && !(a.mostly(a.Dates) && math.Abs(a.series.Hours()[i]-b.series.Hours()[i]) <= slack(true)) {
			differ++
		}
	}
	return 20*differ <= a.Filled
}

// markUnused notes the field that each unused column came closest to: one that a
// rival took, or one that it had some evidence for and not enough.
func (s *search) markUnused() {
	t := s.layout
	var all []*candidate
	for _, field := range s.fields {
		all = append(all, s.candidates[field]...)
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(s.gain(b), s.gain(a)) })
	for _, c := range all {
		holder := t.Column(c.field)
		switch {
		case c.Field != "" || c.Resembles != "" || c.field.Holds() == schema.DateParts || c.field.Holds() == schema.Clocks:
		case holder != nil && c.match > vocab.Weak:
			c.Resembles, c.Rival = c.field, holder.Title
		case c.field.Holds() == schema.Codes && holder == nil && !c.isHeaded():
			c.Resembles = c.field
		case c.hint == nil || c.hint.Weak && c.field != schema.RepairHours || c.is(schema.Description, schema.Installed, schema.Failed, schema.LastSound):
		case holder == nil && !(slices.Contains(schema.MeasuresOfUse, c.field) && t.has(schema.MeasuresOfUse...)), c.sense.Meaning == schema.Life: // a second sample
			c.Resembles = c.field
		}
	}
}
