package survey

import (
	"bytes"
	"cmp"
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// content counts the sorts of value in a column of the sample.
type content struct {
	Clocks                              int
	days, years, serials, months        int // numbers that could be such
	kinds, statuses, suspensions, ticks int
	harmless                            int            // kinds that are no failure, and must not be counted as one
	wholes, words                       int            // whole numbers; the words of all the texts
	monthDates                          int            // dates with no day
	ownUnits                            int            // numbers with a unit written beside them
	clear                               int            // cells that say only that all is well
	distinct                            map[string]int // how often each value stands
	commonest                           []string       // those values in order, once they are asked for
	series                              *series
}

func (c *Column) add(cell *sheet.Cell, settings Settings) {
	if cell.Kind == sheet.Text && vocab.IsNoValue(cell.Text) || cell.Kind == sheet.Error || cell.Kind == sheet.Unsolved {
		return
	}
	c.Filled++
	text := layout.AppendText(nil, cell)
	if c.distinct == nil {
		c.distinct = map[string]int{}
	}
	c.distinct[string(text)]++
	c.words += 1 + bytes.Count(text, []byte(" "))
	if vocab.AllClear.Has(text) {
		c.clear++
	}
	if n, ok := layout.Number(cell); ok {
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
	if date, ok := layout.DateOf(cell); ok {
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

func (c *Column) addNumber(n float64) {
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
	case layout.IsSerial(n):
		c.serials++
	}
}

func (c *Column) mostly(n int) bool { return 2*n > c.Filled }

// fits reports whether the values could be those of a meaning.
func (c *Column) fits(meaning schema.Field) bool {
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
func (c *Column) isText() bool {
	return c.Filled > 0 && !c.mostly(c.Numbers) && !c.mostly(c.Dates) && !c.mostly(c.Clocks)
}

// repeats reports whether each value stands twice on average, as the names of a log do.
func (c *Column) repeats() bool { return c.Filled >= enoughRows && 2*len(c.distinct) <= c.Filled }

// isPhrases reports whether the values are mostly distinct and of several words.
func (c *Column) isPhrases() bool {
	filled := c.Filled - c.clear
	return filled >= enoughRows && c.isText() && 5*len(c.distinct) > 3*filled && 2*(c.words-c.clear) >= 5*filled
}

// mostCodes is how many values a column that sorts the rows may have.
const mostCodes = 50

// isCategory reports whether the values are a few texts that sort the rows.
func (c *Column) isCategory() bool {
	return c.repeats() && c.isText() && len(c.distinct) <= mostCodes
}

// rowsWhere counts the rows whose value passes a test.
func (c *Column) rowsWhere(test func(text string) bool) (n int) {
	for text, rows := range c.distinct {
		if test(text) {
			n += rows
		}
	}
	return n
}

// decides reports whether, in the sample, each value of a goes with one of b.
func (f *Frame) decides(a, b *Column) bool {
	seen := map[string]string{}
	for _, row := range slices.Concat(f.Body, f.later) {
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
	} else if cell := layout.CellAt(row, c.Index); cell != nil {
		return layout.Text(cell)
	}
	return ""
}
