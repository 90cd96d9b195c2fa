package layout

import (
	"bytes"
	"cmp"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// Content counts the sorts of value in a column of the sample.
type Content struct {
	Filled, Numbers, Dates, Clocks int
	// TimedDates are dates with a time other than midnight.
	TimedDates int
	// WrittenUnit is the unit that stands beside every number, if one does.
	WrittenUnit string

	days, years, serials, months        int // numbers that could be such
	kinds, statuses, suspensions, ticks int
	harmless                            int            // kinds that are no failure, and must not be counted as one
	wholes, words                       int            // whole numbers; the words of all the texts
	monthDates                          int            // dates with no day
	ownUnits                            int            // numbers with a unit written beside them
	clear                               int            // cells that say only that all is well
	distinct                            map[string]int // how often each value stands
	series                              *series
}

func (c *Content) add(cell *sheet.Cell, settings Settings) {
	if cell.Kind == sheet.Text && vocab.IsNoValue(cell.Text) || cell.Kind == sheet.Error || cell.Kind == sheet.Unsolved {
		return
	}
	c.Filled++
	text := AppendText(nil, cell)
	if c.distinct == nil {
		c.distinct = map[string]int{}
	}
	c.distinct[string(text)]++
	c.words += 1 + bytes.Count(text, []byte(" "))
	if vocab.AllClear.Has(text) {
		c.clear++
	}
	if n, ok := number(cell); ok {
		c.addNumber(n)
		written, _ := value.ParseNumber(cell.Text)
		if written.Unit = cmp.Or(written.Unit, vocab.Unit([]byte(cell.Unit))); written.Unit != "" {
			c.ownUnits++
		}
		if c.Numbers == 1 {
			c.WrittenUnit = written.Unit
		} else if written.Unit != c.WrittenUnit {
			c.WrittenUnit = ""
		}
	}
	if date, ok := dateOf(cell); ok {
		if date.Day == 0 {
			c.monthDates++
		}
		if c.Dates++; date.Seconds != 0 {
			c.TimedDates++
		}
	}
	if len(text) < 20 && c.Dates == 0 && c.Numbers == 0 {
		if _, ok := value.ParseQuarter(text); ok {
			c.months++
		}
	}
	if _, ok := value.ParseClock(text); ok || cell.Kind == sheet.Duration && cell.Value <= 1 {
		c.Clocks++
	}
	if kind := vocab.Kind(text); kind != "" || settings.OwnKinds.Meaning(text) != "" {
		if c.kinds++; vocab.IsHarmless(kind) {
			c.harmless++
		}
	}
	if status := vocab.Status(text); status != "" || settings.OwnStatuses.Meaning(text) != "" {
		if c.statuses++; status == "suspended" && vocab.Kind(text) == "" {
			c.suspensions++
		}
	} else if _, ok := vocab.YesNo(text); ok {
		c.ticks++
	}
}

func (c *Content) addNumber(n float64) {
	c.Numbers++
	whole := n == float64(int(n))
	if whole {
		c.wholes++
	}
	switch {
	case whole && 1 <= n && n <= 31:
		if c.days++; n <= 12 {
			c.months++
		}
	case whole && value.FirstYear <= n && n <= value.LastYear:
		c.years++
	case IsSerial(n):
		c.serials++
	}
}

// IsSerial reports whether a number could be a date that lost its format: one
// from 1954 to 2118.
func IsSerial(n float64) bool { return 20_000 <= n && n < 80_000 }

func (c *Content) mostly(n int) bool { return 2*n > c.Filled }

// fits reports whether the values could be those of a meaning.
func (c *Content) fits(meaning schema.Field) bool {
	switch meaning {
	case schema.Restored:
		return c.mostly(c.Dates) || c.mostly(c.Clocks)
	case schema.Month:
		return c.mostly(c.Dates + c.months)
	case schema.Day:
		return c.mostly(c.days)
	case schema.Year:
		return c.mostly(c.years)
	case schema.Kind:
		return c.mostly(c.kinds) || c.harmless > 0 || c.isCategory() && c.rowsWhere(func(text string) bool { return vocab.IsHarmless(vocab.GuessKind(text)) }) > 0
	case schema.Unit, schema.Position:
		return c.Filled > 0
	}
	switch meaning.Holds() {
	case schema.Dates:
		return c.mostly(c.Dates)
	case schema.Clocks:
		return c.mostly(c.Clocks)
	case schema.Codes:
		return c.statuses > 0 || c.mostly(c.ticks)
	case schema.Ticks:
		return c.mostly(c.ticks)
	case schema.Names, schema.Texts:
		return c.Filled > 0 && !c.mostly(c.Dates) && !c.mostly(c.statuses+c.kinds)
	}
	return 2*c.Numbers > c.Filled-c.clear
}

// enoughRows is how many values must agree before they count as evidence of what
// a column is.
const enoughRows = 8

// isText reports whether the values are mostly neither numbers, dates nor times.
func (c *Content) isText() bool {
	return c.Filled > 0 && !c.mostly(c.Numbers) && !c.mostly(c.Dates) && !c.mostly(c.Clocks)
}

// repeats reports whether each value stands twice on average, as the names of a log do.
func (c *Content) repeats() bool { return c.Filled >= enoughRows && 2*len(c.distinct) <= c.Filled }

// isPhrases reports whether the values are mostly distinct and of several words.
func (c *Content) isPhrases() bool {
	filled := c.Filled - c.clear
	return filled >= enoughRows && c.isText() && 5*len(c.distinct) > 3*filled && 2*(c.words-c.clear) >= 5*filled
}

// isCategory reports whether the values are a few texts that sort the rows.
func (c *Content) isCategory() bool {
	const mostCodes = 50
	return c.repeats() && c.isText() && len(c.distinct) <= mostCodes
}

// rowsWhere counts the rows whose value passes a test.
func (c *Content) rowsWhere(test func(text string) bool) (n int) {
	for text, rows := range c.distinct {
		if test(text) {
			n += rows
		}
	}
	return n
}

// decides reports whether, in the sample, each value of a goes with one of b.
func (l *Layout) decides(a, b *Column) bool {
	seen := map[string]string{}
	for _, row := range l.Body {
		x, y := a.textIn(row), b.textIn(row)
		if x == "" || y == "" {
			continue
		}
		if before, ok := seen[x]; ok && before != y {
			return false
		}
		seen[x] = y
	}
	return true
}

// textIn returns the column's value in a row, or "".
func (c *Column) textIn(row sheet.Row) string {
	if c.From != "" {
		return c.Title
	} else if cell := CellAt(row, c.Index); cell != nil {
		return Text(cell)
	}
	return ""
}

// IsGrouped reports whether a column's value is written only on the first row
// of each block of records, and left blank below it.
func (l *Layout) IsGrouped(c *Column) bool {
	// A list of units or parts may leave any cell blank.
	repeats := slices.Contains([]schema.Field{schema.Unit, schema.Month, schema.Year}, c.Field) && l.Kind != schema.Units ||
		c.Field == schema.Date && l.Kind == schema.Hours || l.Kind == schema.Lives && (c.Field == schema.Component || c.Field == schema.Group)
	if !repeats || c.From != "" {
		return false
	}
	blanks, rows, last := 0, 0, ""
	seen := map[string]bool{}
	for _, row := range l.Body {
		cell := CellAt(row, c.Index)
		isHeading := cell != nil && len(row.Cells) == 1 && c.Field == schema.Unit && value.FindPeriod(Text(cell)).Month == 0
		if dataCells(row) == 0 && !isHeading || slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return vocab.TotalLabel(c.Text) == vocab.SureLabel }) {
			continue
		}
		if rows++; cell == nil {
			if blanks++; rows == 1 {
				return false
			}
			continue
		}
		// Hours may come in a block for each month, each with all the units again.
		name := Text(cell)
		if name == last || seen[name] && l.Kind != schema.Hours {
			return false
		}
		last, seen[name] = name, true
	}
	return blanks >= 2 && 3*blanks >= rows
}
