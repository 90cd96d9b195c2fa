package survey

import (
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// A table that has our own headers for its required fields was made for us. Any further
// column in it is the user's own business: it is used if it clearly can be, and is
// otherwise warned of, but never stops the run.

func (c *Column) hasOwnHeader(field schema.Field) bool {
	return c.From == "" && vocab.Fold(c.bareTitle()) == vocab.Fold(string(field))
}

// own returns the columns that have the names of a table's fields, or nil if a required
// one is not among them.
func (cs Columns) own(kind schema.Table) Columns {
	own := slices.DeleteFunc(slices.Clone(cs), func(c *Column) bool {
		return !slices.ContainsFunc(kind.Fields(), c.hasOwnHeader) || cs.isOtherUnit(c)
	})
	for _, either := range kind.Required() {
		if !slices.ContainsFunc(own, func(c *Column) bool { return slices.ContainsFunc(either, c.hasOwnHeader) }) {
			return nil
		}
	}
	return own
}

// isOtherUnit is true of a "unit" that is one of measure, or an assembly beside its machine.
func (cs Columns) isOtherUnit(c *Column) bool {
	return c.hasOwnHeader(schema.Unit) &&
		(c.completes || slices.ContainsFunc(cs, func(o *Column) bool { return o != c && o.Meanings[schema.Unit] > vocab.Weak }) && c.namesParts())
}

// isFurther reports whether a column stands beside our own headers, and the study does not name it.
func (t *Table) isFurther(c *Column) bool {
	return t.hasOwnHeaders && c.From == "" && !c.mapped && !slices.ContainsFunc(t.Kind.Fields(), c.hasOwnHeader)
}

// besideOwnHeaders: a further column needs values that fit, whatever its header. Kinds
// and statuses decide which rows count, so they need a listed header too, and under a
// vague one nothing but listed words, some of them of failures.
func besideOwnHeaders(t *Table, c *candidate) Evidence {
	switch {
	case c.Filled == 0 || !t.isFurther(c.Column):
		return Evidence{}
	case c.field.Holds() != schema.Codes:
		return vetoIf(!c.fits(c.sense.Meaning) && !(c.field.Holds() == schema.Dates && c.mostly(c.serials)) && !(c.field.IsNumeric() && c.mostly(c.Clocks)) &&
			c.field.Holds() != schema.Names && c.field.Holds() != schema.Texts)
	case c.field == schema.Status:
		return vetoIf(c.match > vocab.Weak && !c.fits(c.sense.Meaning) || c.match <= vocab.Weak && c.statuses+c.ticks < c.Filled)
	case c.match > vocab.Weak:
		// Private codes fit under "Order type". A bare "Type" is as likely the machine's.
		return vetoIf(!c.fits(schema.Kind) && c.Meanings[schema.Variant] > 0 && !c.mostly(c.rowsWhere(func(text string) bool { return vocab.ProposeKind(text) != "" })))
	}
	return vetoIf(c.match != vocab.Weak || c.kinds < c.Filled || !c.some(func(text []byte) bool { return vocab.IsFailure(vocab.Kind(text)) }))
}

// boundsOfLife: a further column that is to bound the lives must be all numbers, each
// on its side of the life.
func boundsOfLife(t *Table, r reading, c *candidate) Evidence {
	life := r.column(t, schema.Life)
	if life == nil || !c.is(schema.LastSound, schema.Entry, schema.LifeTo) || !t.isFurther(c.Column) {
		return Evidence{}
	}
	if c.Numbers < c.Filled {
		return veto
	}
	for i, bound := range c.series.Numbers() {
		if n := life.series.Numbers()[i]; c.field == schema.LifeTo && bound < n || c.field != schema.LifeTo && bound > n {
			return veto
		}
	}
	return Evidence{}
}

// furtherUnfit: a further column that was left out for its values, though its header
// names a field, is not left out in silence.
func furtherUnfit(t *Table, settings Settings) {
	for _, c := range t.Columns {
		for _, field := range t.Kind.Fields() {
			isNamed := slices.ContainsFunc(field.Senses(t.Kind), func(s schema.Sense) bool { return c.Meanings[s.Meaning] > vocab.Weak && !settings.settles(s.Meaning) })
			if isNamed && c.Field == "" && c.Filled > 0 && c.Resembles == "" && t.isFurther(c) && !t.has(field) && !settings.settles(field) && !slices.Contains(schema.MeasuresOfUse, field) {
				c.Resembles = field
			}
		}
	}
}

// isDispensable is true of a further column of a log, if its row counts the same without it.
func isDispensable(t *Table, c *Column) bool {
	return t.Kind == schema.Events && !t.CausesAcross && t.isFurther(c) &&
		(c.Field.IsDuration() || slices.Contains([]schema.Field{schema.Cost, schema.Restored, schema.RestoredTime, schema.Position, schema.Mode}, c.Field))
}

// wearBesideLog doubts that a column such as "Wear" makes measurements of what would
// be a log without it, where neither the study nor the table's name speaks of them.
func wearBesideLog(as readings, s Sample, settings Settings) *Doubt {
	events := as[schema.Events]
	if settings.WantsWear || settings.Table != "" || !events.hasOwnHeaders || !events.isFurther(as[schema.Wear].Column(schema.Measurement)) ||
		as[schema.Wear].Column(schema.Measurement).hasOwnHeader(schema.Measurement) || slices.Contains(vocab.Mentions(s.OwnName()), schema.Measurement) || !as.areEvents() {
		return nil
	}
	return either(schema.Events, schema.Wear, schema.Events)
}

// withoutFurtherColumns settles the doubt about a table with our own headers by setting
// aside the further columns that raise it. It returns t itself if that settles nothing.
func withoutFurtherColumns(t *Table, s Sample, i int, settings Settings) *Table {
	further := furtherColumns(t.Columns)
	if len(further) == 0 || settings.Closed || t.Doubt.Level != Records {
		return t
	}
	without := func(columns Columns) *Table {
		settings.setAside = columns
		again := tableAt(s, i, settings)
		if again != nil && again.Doubt == nil && again.hasOwnHeaders && t.own(again.Kind) != nil {
			return again
		}
		return nil
	}
	const mostTried = 64 // each costs a survey
	culprits := slices.DeleteFunc(slices.Clone(further[:min(len(further), mostTried)]), func(c *Column) bool { return without(Columns{c}) == nil })
	if len(culprits) == 0 {
		culprits = further
	}
	settled := without(culprits)
	if settled == nil {
		return t
	}
	settled.restore(culprits, t.Doubt)
	return settled
}

// furtherColumns returns those that are not among the largest set of our own headers.
// It returns nil if there is no such set, or two.
func furtherColumns(cs Columns) Columns {
	var most Columns
	tied := false
	for _, kind := range schema.Tables() {
		if kind == schema.Returns {
			continue // it is known by its months across, and not by headers
		} else if own := cs.own(kind); len(own) > len(most) {
			most, tied = own, false
		} else if len(own) == len(most) && !slices.Equal(own, most) {
			tied = true
		}
	}
	if most == nil || tied {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(cs), func(c *Column) bool { return c.From != "" || c.mapped || slices.Contains(most, c) })
}
