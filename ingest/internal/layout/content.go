package layout

import (
	"fmt"
	"slices"
	"strconv"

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
	harmless                            int // kinds that are no failure, and must not be counted as one
	distinct                            map[string]bool
}

func (c *Content) add(cell *sheet.Cell, settings Settings) {
	if cell.Kind == sheet.Text && vocab.IsNoValue(cell.Text) || cell.Kind == sheet.Error || cell.Kind == sheet.Unsolved {
		return
	}
	c.Filled++
	text := AppendText(nil, cell)
	if c.distinct == nil {
		c.distinct = map[string]bool{}
	}
	c.distinct[string(text)] = true
	if n, ok := number(cell); ok {
		c.addNumber(n)
		if written, _ := value.ParseNumber(cell.Text); c.Numbers == 1 {
			c.WrittenUnit = written.Unit
		} else if written.Unit != c.WrittenUnit {
			c.WrittenUnit = ""
		}
	}
	if date, ok := dateOf(cell); ok {
		if c.Dates++; date.Seconds != 0 {
			c.TimedDates++
		}
	}
	if _, ok := value.ParseClock(text); ok || cell.Kind == sheet.Duration && cell.Value <= 1 {
		c.Clocks++
	}
	if kind := vocab.Kind(text); kind != "" || settings.IsKind != nil && settings.IsKind(text) {
		if c.kinds++; kind == "preventive" || kind == "idle" || kind == "reading" {
			c.harmless++
		}
	}
	if status := vocab.Status(text); status != "" || settings.IsStatus != nil && settings.IsStatus(text) {
		if c.statuses++; status == "suspended" && vocab.Kind(text) == "" {
			c.suspensions++
		}
	} else if _, ok := vocab.YesNo(text); ok {
		c.ticks++
	}
}

func (c *Content) addNumber(n float64) {
	c.Numbers++
	switch whole := n == float64(int(n)); {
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
		return c.mostly(c.kinds) || c.harmless > 0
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
	return c.mostly(c.Numbers)
}

func number(cell *sheet.Cell) (float64, bool) {
	if cell.Kind != sheet.Text {
		return cell.Value, cell.Kind == sheet.Number || cell.Kind == sheet.Duration
	}
	text, _ := value.CutExcess(cell.Text)
	n, ok := value.ParseNumber(text)
	if n.Marks == value.Comma {
		return n.With(value.Comma), ok
	}
	return n.With(value.Point), ok
}

// dateOf reads a date in any order that fits.
func dateOf(cell *sheet.Cell) (value.Date, bool) {
	if cell.Kind == sheet.Date {
		return value.FromSerial(cell.Value)
	} else if cell.Kind != sheet.Text {
		return value.Date{}, false
	}
	w, ok := value.ParseDate(cell.Text)
	if !ok {
		return value.Date{}, false
	}
	return w.In(w.Orders & -w.Orders)
}

// dataCells counts the numbers and the dates in a row, but for months' names.
func dataCells(row sheet.Row) int {
	n := 0
	for i := range row.Cells {
		if isData(&row.Cells[i]) {
			n++
		}
	}
	return n
}

func isData(cell *sheet.Cell) bool {
	if _, ok := number(cell); ok || cell.Kind != sheet.Text {
		return true
	}
	date, ok := dateOf(cell)
	return ok && date.Year != 0
}

func isYear(cell sheet.Cell) bool {
	n, ok := number(&cell)
	return ok && n == float64(int(n)) && 1950 <= n && n < 2100
}

// AppendText appends a cell as its user sees it, near enough to find it by.
func AppendText(text []byte, cell *sheet.Cell) []byte {
	switch {
	case len(cell.Text) > 0:
		return append(text, value.Trim(cell.Text)...)
	case cell.Kind == sheet.Number:
		return strconv.AppendFloat(text, cell.Value, 'f', -1, 64)
	case cell.Kind == sheet.Bool && cell.Value != 0:
		return append(text, "TRUE"...)
	case cell.Kind == sheet.Bool:
		return append(text, "FALSE"...)
	case cell.Kind == sheet.Duration:
		minutes := int(cell.Value*24*60 + 0.5)
		return fmt.Appendf(text, "%d:%02d", minutes/60, max(minutes%60, -minutes%60))
	case cell.Kind == sheet.Date:
		d, _ := value.FromSerial(cell.Value)
		if text = fmt.Appendf(text, "%d-%02d", d.Year, d.Month); !cell.MonthOnly {
			text = fmt.Appendf(text, "-%02d", d.Day)
		}
	}
	return text
}

// Text returns a cell as its user sees it.
func Text(cell *sheet.Cell) string { return string(AppendText(nil, cell)) }

// CellAt returns the row's cell in a column, or nil.
func CellAt(row sheet.Row, column int32) *sheet.Cell {
	if i, ok := slices.BinarySearchFunc(row.Cells, column, func(c sheet.Cell, column int32) int { return int(c.Column - column) }); ok {
		return &row.Cells[i]
	}
	return nil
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
