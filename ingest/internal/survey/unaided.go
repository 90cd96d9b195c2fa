package survey

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// With no study, nobody has looked at the reading. The unit and the kind decide every
// figure, so a close call on either stops the run, where with a study it is a warning.

func (t *Table) mayAsk(field schema.Field, settings Settings) bool {
	return settings.Unaided && t.Doubt == nil && !t.hasOwnHeaders && !settings.settles(field)
}

func askColumn(t *Table, field schema.Field, likeliest, other *Column) *Doubt {
	return &Doubt{Key: "two_columns.doubtful", Texts: map[string]string{"field": string(field), "first": likeliest.Name(), "second": other.Name()}, Level: Records,
		Likeliest: answerWith(schema.Mapping{Field: field, Header: t.StudyName(likeliest), Guessed: true})}
}

// doubtfulUnit: a unit that was taken by its values has a rival with as good a header,
// or another column with such a header tells apart machines that it lumps together.
func doubtfulUnit(t *Table, settings Settings) {
	unit := t.Column(schema.Unit)
	if !t.mayAsk(schema.Unit, settings) || unit == nil {
		return
	}
	finer := t.unused(func(c *Column) bool { return c.Caution == "column_unused.unit" && c.Meanings[schema.Unit] > 0 })
	switch rival := unit.RunnerUp; {
	case finer != nil:
		t.Doubt = askColumn(t, schema.Unit, finer, unit)
	case !unit.Guessed || rival == nil || t.decides(unit, rival) && t.decides(rival, unit):
	case headerWeight(rival, schema.Unit, t.Kind).Weight >= headerWeight(unit, schema.Unit, t.Kind).Weight:
		best := t.Named(t.StudyName(Rank(t, t, schema.Unit)[0].Column))
		if best == unit {
			unit = rival
		}
		t.Doubt = askColumn(t, schema.Unit, best, unit)
	}
}

// doubtfulKind: every row is about to be a failure, or none, though a column may sort
// them: by words for failures and for other things, by a word and its opposite, or by
// private codes under a header that speaks of kinds.
func doubtfulKind(t *Table, settings Settings) {
	if !t.mayAsk(schema.Kind, settings) {
		return
	}
	kind := t.Column(schema.Kind)
	if kind != nil && (kind.From != "" || !kind.Guessed || len(kind.distinct) > 1) {
		return
	}
	sorts := func(c *Column) bool {
		isHeaded := c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil && c.hinting(schema.Aside) == nil
		isCoded := !t.isOfFailures && !vocab.OfFailure.IsIn(c.Title) && !vocab.OfCause.IsIn(c.Title) && c.all(isCode)
		return c.Field == "" && c != t.States && (c.Caution == "column_unused.kind" ||
			isHeaded && c.isCategory() && len(c.distinct) > 1 && !t.decides(t.Column(schema.Unit), c) && (kind != nil || isCoded || c.holdsOpposites()))
	}
	if !slices.ContainsFunc(t.Columns, sorts) {
		return
	}
	ranked := Rank(t, t, schema.Kind)
	best := ranked[slices.IndexFunc(ranked, func(o Option) bool { return sorts(o.Column) || o.Field == "" && o.holdsOpposites() })].Column
	if t.Doubt = askKind("missing_column.kind", t, best); kind != nil {
		t.Doubt = askColumn(t, schema.Kind, best, kind)
	}
}

// isCode is true of a text such as MC, N3 or ZM01, whose meaning only its owner knows.
func isCode(text []byte) bool {
	const longest = 5
	return utf8.RuneCount(text) <= longest && bytes.Equal(text, bytes.ToUpper(text))
}

// holdsOpposites reports whether one of a few values is another with two or three letters
// put before a word, as "unplanned" and "внеплановый" are made in most languages.
func (c *Column) holdsOpposites() bool {
	if !c.isCategory() {
		return false
	}
	folded := map[string]bool{}
	for text := range c.distinct {
		folded[vocab.Fold(text)] = true
	}
	return c.some(func(text []byte) bool {
		words := strings.Fields(string(text))
		for i, word := range words {
			letters := []rune(vocab.Fold(word))
			for cut := 2; cut <= 3 && cut+4 <= len(letters); cut++ {
				if folded[vocab.Fold(strings.Join(slices.Concat(words[:i], []string{string(letters[cut:])}, words[i+1:]), " "))] {
					return true
				}
			}
		}
		return false
	})
}
