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
// them. Under a header that speaks of kinds, private codes or a word and its opposite are
// enough. Under another, they must be "planned" and its opposite, or codes of which one
// never stops the machine or is the usual one of a failure.
func doubtfulKind(t *Table, settings Settings) {
	if !t.mayAsk(schema.Kind, settings) {
		return
	}
	kind := t.Column(schema.Kind)
	if kind != nil && (kind.From != "" || !kind.Guessed || len(kind.distinct) > 1) {
		return
	}
	sorts := func(c *Column) bool {
		switch {
		case c.Field != "" && c.Field != schema.Description || c == t.States:
			return false
		case !t.namesFailures && c.hasCodeOfFailure():
			return true
		case c.Field != "":
			return false
		case c.Caution == "column_unused.kind":
			return true
		case !c.isCategory() || len(c.distinct) < 2 || t.decides(t.Column(schema.Unit), c):
			return false
		}
		isHeaded := c.Meanings[schema.Kind] > 0 || c.hinting(schema.Kind) != nil && c.hinting(schema.Aside) == nil
		isCoded := !vocab.OfFailure.IsIn(c.Title) && !vocab.OfCause.IsIn(c.Title) && c.all(isCode)
		return isHeaded && (kind != nil || isCoded && !t.namesFailures || c.holdsOpposites()) ||
			c.opposes(vocab.IsPlanning, longPrefix) || isCoded && (isHeaded || !c.IsKnown()) && t.hasCodeWithNoStop(c)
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

// hasCodeOfFailure is true of a column of codes with one such as BD on only some rows.
func (c *Column) hasCodeOfFailure() bool {
	if !c.isCategory() || c.IsKnown() && c.Field == "" || !c.mostly(c.rowsWhere(func(text string) bool { return isCode([]byte(text)) })) {
		return false
	}
	// A single letter is as likely a shift or a grade.
	failures := c.rowsWhere(func(text string) bool { return len(text) > 1 && vocab.IsFailure(vocab.ProposeKind(text)) })
	return failures > 0 && 10*failures < 9*c.Filled && slices.ContainsFunc(c.Commonest(mostCodes), func(text string) bool { return vocab.ProposeKind(text) == "" })
}

// hasCodeWithNoStop reports whether some value of a column never has a duration, while
// another mostly has: the first is of defects that were only noted.
func (t *Table) hasCodeWithNoStop(c *Column) bool {
	lengths := (&ranking{of: t.Column}).stops()
	stopped := map[string]int{}
	for i, length := range lengths {
		if length > 0 {
			stopped[c.Texts()[i]]++
		}
	}
	never, mostly := false, false
	for code, rows := range c.distinct {
		never = never || rows >= enoughRows/2 && stopped[code] == 0
		mostly = mostly || rows > 1 && 10*stopped[code] >= 9*rows
	}
	return never && mostly
}

// Most languages make "unplanned" or "внеплановый" with a short prefix. A long one, as in
// "позаплановий", also makes words that are no opposites, such as "overheating".
const shortPrefix, longPrefix = 3, 6

// holdsOpposites reports whether one of a few values is the opposite of another.
func (c *Column) holdsOpposites() bool {
	return c.opposes(func(string) bool { return true }, shortPrefix) || c.opposes(vocab.IsPlanning, longPrefix)
}

// opposes reports whether one value is another with up to so many letters put before a
// word that passes a test.
func (c *Column) opposes(test func(word string) bool, prefix int) bool {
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
			for cut := 2; cut <= prefix && cut+4 <= len(letters); cut++ {
				if root := string(letters[cut:]); folded[vocab.Fold(strings.Join(slices.Concat(words[:i], []string{root}, words[i+1:]), " "))] && test(root) {
					return true
				}
			}
		}
		return false
	})
}

// mayBeJob is true, with no study, of an unused column that could number the jobs.
func (t *Table) mayBeJob(c *Column) bool {
	return t.isUnaided && t.Kind == schema.Events && !t.hasOwnHeaders && c.Field == "" && c.isTicket() && 2*len(c.distinct) > c.Filled &&
		(!c.IsKnown() || headerWeight(c, schema.Job, t.Kind).Weight > 0)
}
