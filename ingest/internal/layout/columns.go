package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// A claim is a column's bid for a field.
type claim struct {
	column         *Column
	field, meaning schema.Field
	rank           int
}

// claims returns the bids for the fields, the best first.
func (l *Layout) claims(wanted []schema.Field) []claim {
	var claims []claim
	for _, field := range wanted {
		for _, c := range l.Columns {
			for _, s := range field.Senses(l.Kind) {
				match := c.Meanings[s.Meaning]
				fits := c.fits(s.Meaning) || len(l.Body) == 0 && field != schema.Day && field != schema.Year && field != schema.Time
				if match == vocab.NoMatch || match <= vocab.Weak && !l.bearsOut(c, field, fits) {
					continue
				}
				rank := 2*int(match) + s.Bonus
				if fits {
					rank += 4
				}
				if field == schema.Day || field == schema.RestoredTime && l.hasDatedRestoration() {
					rank += 3 // its values have shown what it is
				} else if field != schema.Unit && vocab.Fold(c.Title) == vocab.Fold(string(field)) {
					rank++ // "unit" is as often an assembly, or a unit of measure
				}
				claims = append(claims, claim{c, field, s.Meaning, rank})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(b.rank, a.rank) })
	return claims
}

// bearsOut reports whether a column's values support a header that has other
// senses too.
func (l *Layout) bearsOut(c *Column, field schema.Field, fits bool) bool {
	const fewRows, manyRows = 4, 200
	isLogged := slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.mostly(c.Dates) }) && !l.Across
	switch {
	case field == schema.Quantity:
		return false
	case field == schema.Unit && l.Kind != schema.Units && isLogged, field == schema.Component && l.Kind == schema.Lives:
		// Under "ID" or "Item" may stand the number of the row.
		return fits && (c.Filled < fewRows || len(c.distinct) < c.Filled)
	case field == schema.Year && l.Period.Year != 0:
		// Unless it agrees with the title, it is the year of manufacture.
		return fits && (c.distinct[strconv.Itoa(l.Period.Year)] || c.distinct[strconv.Itoa(l.Period.Year-1)])
	case c.Filled == 0 && len(l.Body) > manyRows:
		// Its values may begin further down, and must not be lost.
		return field.IsDuration() && len(c.Meanings) == 1
	}
	return fits
}

func (l *Layout) hasDatedRestoration() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Meanings[schema.Restored] > 0 && c.mostly(c.Dates) })
}

// assign gives the wanted fields their columns: first as the study maps them,
// then by their headers.
func (l *Layout) assign(wanted []schema.Field, settings Settings) {
	if l.unit != nil && slices.Contains(wanted, schema.Unit) && l.Kind != schema.Units {
		l.Columns = append(l.Columns, new(*l.unit))
	}
	wanted = slices.DeleteFunc(slices.Clone(wanted), func(field schema.Field) bool {
		return field == schema.Unit && l.unit != nil || l.takeMapped(field, settings)
	})
	if l.Kind == schema.Lives && slices.Contains(wanted, schema.Status) && slices.Contains(wanted, schema.Count) && l.takeCounts() {
		wanted = slices.DeleteFunc(wanted, func(f schema.Field) bool { return f == schema.Status || f == schema.Count })
	}
	if l.has(schema.Meter, schema.Worked) && !l.Across {
		wanted = slices.DeleteFunc(wanted, func(f schema.Field) bool { return f == schema.Meter || f == schema.Worked || f == schema.MeterOrWorked })
	}
	claims := l.claims(wanted)
	for i, bid := range claims {
		c := bid.column
		if c.Field != "" {
			continue
		}
		if holder := l.Column(bid.field); holder != nil {
			if c.Rival == "" && c.Meanings[bid.meaning] > vocab.Weak {
				c.Resembles, c.Rival = bid.field, holder.Title
			}
			continue
		}
		c.Field, c.Meaning, c.Match, c.Resembles, c.Rival = bid.field, bid.meaning, c.Meanings[bid.meaning], "", ""
		c.Guessed = c.Match == vocab.Loose
		for _, other := range claims[i+1:] {
			if other.rank == bid.rank && other.field == bid.field && other.column.Field == "" && l.Doubt == nil {
				l.settleTie(bid, other, claims)
			}
		}
	}
	l.guess(wanted)
}

// settleTie asks which of two columns holds a field, unless it makes no
// difference, the second has another use, or the field can be done without.
func (l *Layout) settleTie(first, second claim, claims []claim) {
	a, b := first.column, second.column
	otherUse := slices.ContainsFunc(claims, func(c claim) bool { return c.column == b && c.field != first.field && !l.has(c.field) })
	isName := first.field.Holds() == schema.Names
	switch {
	case b.Filled == 0 && len(l.Body) > 0 || isName && l.decides(a, b) && l.decides(b, a):
	case otherUse && b.Meanings[second.meaning] == vocab.Weak:
	case a.Match == vocab.Weak && first.field == schema.Group:
		b.Resembles, b.Rival = first.field, a.Title
	default:
		l.Doubt = eitherColumn(first.field, a, b)
	}
}

// eitherColumn asks which of two columns holds a field. Letters tell apart those
// with one header.
func eitherColumn(field schema.Field, a, b *Column) *Doubt {
	first, second := a.Name(), b.Name()
	if a.IsCalled(second) {
		first, second = Letter(a.Index), Letter(b.Index)
	}
	return &Doubt{Key: "two_columns", Texts: map[string]string{"field": string(field), "first": first, "second": second}, Level: Records}
}

// Name is the column's title or, if it has none, its letter.
func (c *Column) Name() string {
	if c.Title != "" {
		return c.Title
	}
	return Letter(c.Index)
}

// bareTitle is the title without the unit that may follow it.
func (c *Column) bareTitle() string {
	if i := strings.IndexAny(c.Title, ",(["); i > 0 && c.UnitApart {
		return strings.TrimSpace(c.Title[:i])
	}
	return c.Title
}

// Letter names a column as a spreadsheet program does.
func Letter(index int32) string {
	if index < 26 {
		return string('A' + index)
	}
	return Letter(index/26-1) + Letter(index%26)
}

// takeMapped gives a field the column that the study names, and reports whether
// the study has settled the field.
func (l *Layout) takeMapped(field schema.Field, settings Settings) bool {
	for _, m := range settings.Mappings {
		if m.Field != field && !(m.Field == schema.Count && field == schema.Quantity && m.LeavesOut()) {
			continue
		} else if m.From != "" {
			return !settings.Shared // some of the sheets may have the column
		}
		i := slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.IsCalled(m.Header) })
		if i < 0 {
			i = slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.Filled > 0 && Letter(c.Index) == m.Header })
		}
		if i < 0 {
			return m.LeavesOut()
		}
		c := l.Columns[i]
		c.Field, c.Meaning, c.Match, c.mapped, c.Unit = field, field, vocab.Exact, true, cmp.Or(m.Unit, c.Unit)
		for _, s := range field.Senses(l.Kind) {
			if c.Meanings[s.Meaning] > c.Meanings[c.Meaning] {
				c.Meaning = s.Meaning
			}
		}
		if field == schema.Date && c.Meanings[schema.Month] > 0 {
			c.Field, c.Meaning = schema.Month, schema.Month
		}
		return true
	}
	return false
}

// guess fills the fields that no header plainly named, where an unused column
// can hardly be anything else, and marks the columns that only might be.
func (l *Layout) guess(wanted []schema.Field) {
	for _, c := range l.Columns {
		if c.Field != "" || c.Filled == 0 || c.completes || c.Rival != "" || c.Meanings[schema.Aside] > 0 && !c.mostly(c.statuses+c.kinds) {
			continue
		}
		field, meaning, sure := l.likeness(c, wanted)
		if sure {
			c.Field, c.Meaning, c.Match, c.Guessed = field, meaning, vocab.Loose, true
		} else {
			c.Resembles = field
		}
	}
}

func (l *Layout) likeness(c *Column, wanted []schema.Field) (field, meaning schema.Field, sure bool) {
	open := func(meaning schema.Field) schema.Field {
		for _, field := range wanted {
			fills := slices.ContainsFunc(field.Senses(l.Kind), func(s schema.Sense) bool { return s.Meaning == meaning })
			if fills && !l.has(field) && c.fits(meaning) && (c.Unit == "" || meaning.Measures(c.Unit)) {
				return field
			}
		}
		return ""
	}
	switch {
	case open(schema.Status) != "":
		return schema.Status, schema.Status, c.mostly(c.statuses) && 2*c.Filled > l.rows
	case open(schema.Kind) != "":
		return schema.Kind, schema.Kind, 10*c.kinds >= 9*c.Filled && 2*c.Filled > l.rows && c.Meanings[schema.Aside] == 0
	case len(c.Meanings) > 0:
		return "", "", false
	}
	if meaning := c.mistyped; open(meaning) != "" {
		return open(meaning), meaning, true
	}
	mentions := c.mentions
	for _, meaning := range mentions {
		switch field := open(meaning); field {
		case "", schema.Day, schema.Month, schema.Year, schema.Time:
		case schema.Meter, schema.Worked, schema.MeterOrWorked:
			if !l.has(schema.Meter, schema.Worked, schema.MeterOrWorked) {
				// "Hours since service" mentions hours, but is none of the three.
				isPlain := meaning != schema.MeterOrWorked && !slices.Contains(mentions, schema.StartMeter) && !slices.Contains(mentions, schema.NewMeter)
				return field, meaning, isPlain && !slices.ContainsFunc(l.Columns, func(o *Column) bool { return o != c && slices.Contains(o.mentions, meaning) })
			}
		case schema.Date:
			alone := !slices.ContainsFunc(l.Columns, func(o *Column) bool { return o != c && o.Field == "" && o.mostly(o.Dates) })
			return field, meaning, alone && !l.has(schema.Month) && !slices.ContainsFunc(mentions, func(m schema.Field) bool { return m == schema.InService || m == schema.Retired })
		case schema.DiagnosisHours, schema.RepairHours, schema.WaitingHours:
			return field, meaning, c.UnitApart && !slices.Contains(mentions, schema.Cost)
		default:
			return field, meaning, false
		}
	}
	if l.Kind == schema.Lives && c.mostly(c.Numbers) && slices.Contains(mentions, schema.Life) {
		return schema.Life, schema.Life, false // a second sample beside the first
	}
	return "", "", false
}
