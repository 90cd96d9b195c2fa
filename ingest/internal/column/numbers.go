package column

import (
	"cmp"
	"math"
	"strings"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A numberState is what a column of numbers has shown so far.
type numberState struct {
	holds schema.Content // the field's, which is too slow to look up for every cell
	unit  string         // of a bare number, where it is to be converted; else ""

	stated  value.Marks // by the study
	seen    value.Marks // in values that read only one way
	guessed value.Marks // for values that read both ways
	mark    byte        // with which a plain number can be read at once

	// format is what the last cell's number format showed after it, and formatUnit
	// the unit which that names.
	format, formatUnit string

	// last is the number in row lastRow, and sum that of the records before it.
	last, sum float64
	lastRow   int
}

// noMark makes decimal.Parse take whole numbers alone: UTF-8 has no such byte.
const noMark = 0xFF

// largestNumber keeps sums and squares far from overflow.
const largestNumber = 1e30

func (c *Column) isOperatingTime() bool { return c.holds == schema.OperatingTime }
func (c *Column) isDuration() bool      { return c.holds == schema.Durations }

func (c *Column) startNumbers() {
	c.holds, c.mark = c.Field.Holds(), noMark
	switch c.set.table.Input.Decimal {
	case "point":
		c.stated, c.mark = value.Point, '.'
	case "comma":
		c.stated, c.mark = value.Comma, ','
	}
	switch unit := cmp.Or(c.Unit, c.WrittenUnit); {
	case c.isOperatingTime():
		c.startOperatingTime(unit)
	case c.isDuration() || c.Field == schema.LeadDays:
		if c.unit = unit; unit != "" && value.Hours(unit) == 0 && !(unit == "months" && c.Field == schema.LeadDays) {
			c.refuse(problem.Message{Key: "wrong_unit.duration", Place: c.Place(c.set.table.Layout.HeaderRow), Texts: problem.Texts{"unit": unit, "field": string(c.Field)}})
		} else if c.UnitColumn != nil {
			return
		} else if c.isDuration() && (unit == "" || unit == "hours" || unit == "clock") {
			c.Note(problem.Message{Key: "read_as.hours"})
		} else if unit != "" {
			c.Note(problem.Message{Key: "read_as.unit", Texts: problem.Texts{"measure": unit}})
		}
	}
}

// Number reads the cell at hand in the unit that records hold: hours for a
// duration, the study's for operating time. It returns NaN if there is none, or
// a fault.
func (c *Column) Number() float64 {
	if c == nil || c.cell == nil {
		return math.NaN()
	}
	v, unit, ok := c.cell.Value, "", c.cell.Kind == sheet.Number
	if c.cell.Kind == sheet.Text {
		v, ok = decimal.Parse(c.cell.Text, c.mark)
	}
	if !ok {
		if v, unit, ok = c.unusualNumber(); !ok {
			return math.NaN()
		}
	}
	if c.cell.Unit != "" && c.holds != schema.Numbers {
		if c.cell.Unit != c.format {
			c.format, c.formatUnit = c.cell.Unit, vocab.Unit([]byte(c.cell.Unit))
		}
		unit = c.formatUnit
	}
	if c.UnitColumn != nil && unit == "" {
		unit = c.unitBeside()
	}
	if unit != "" || c.unit != "" {
		v = c.convert(v, unit)
	}
	if math.Abs(v) > largestNumber {
		c.Fail(problem.Message{Key: "not_a_number.huge"})
		return math.NaN()
	}
	c.last, c.lastRow = v, c.set.Row.Number
	return v + 0 // which is never -0
}

// unitBeside reads the unit that the row gives the number in a column of its own.
func (c *Column) unitBeside() string {
	cell := layout.CellAt(c.set.Row, c.UnitColumn.Index)
	if cell == nil || vocab.IsNothing(cell.Text) {
		return ""
	}
	return cmp.Or(vocab.Unit(cell.Text), "unknown")
}

// Duration reads hours, and the minutes that may stand beside them.
func (c *Column) Duration() float64 {
	hours := c.Amount()
	if c == nil || c.Minutes == 0 {
		return hours
	}
	if minutes := c.set.byIndex[c.Minutes].Amount(); !math.IsNaN(minutes) {
		return ZeroIfNaN(hours) + minutes
	}
	return hours
}

func (c *Column) unusualNumber() (v float64, unit string, ok bool) {
	cell := c.content()
	switch {
	case cell == nil:
	case cell.Kind == sheet.Duration:
		return math.Round(cell.Value*record.SecondsPerDay*1000) / 3600_000, "clock", true
	case cell.Kind == sheet.Date:
		c.Fail(problem.Message{Key: "not_a_number.date"})
	case cell.Kind == sheet.Bool:
		c.Fail(problem.Message{Key: "not_a_number"})
	default:
		if n, ok := value.ParseNumber(cell.Text); ok {
			return c.chooseMark(n)
		} else if isErrorText(cell.Text) || !vocab.IsNoValue(cell.Text) && !(c.isDuration() && vocab.AllClear.Has(cell.Text)) {
			c.failText("not_a_number")
		}
	}
	return 0, "", false
}

// chooseMark reads a number by what is known of the column's decimal mark, and
// learns from it.
func (c *Column) chooseMark(n value.Number) (v float64, unit string, ok bool) {
	mark := n.Marks & -n.Marks
	switch {
	case c.stated != 0 && n.Marks&c.stated == 0:
		c.Fail(problem.Message{Key: "not_a_number.mark", Texts: problem.Texts{"decimal": c.set.table.Input.Decimal}})
		return 0, "", false
	case c.stated != 0:
		mark = c.stated
	case n.Ambiguous():
		mark = c.guessMark()
		c.guessed |= mark
		c.Remark(ambiguous)
	case n.Marks != value.BothMarks && c.seen&mark == 0:
		c.seen |= mark
		if c.mark = noMark; c.seen == mark && c.convention().marks != value.BothMarks {
			c.mark = map[value.Marks]byte{value.Point: '.', value.Comma: ','}[mark]
		}
	}
	return n.With(mark), n.Unit, true
}

func (c *Column) guessMark() value.Marks {
	shown := c.seen
	for _, other := range c.set.Used {
		shown = cmp.Or(shown, other.seen)
	}
	marks := cmp.Or(c.convention().marks, shown, value.Point)
	return marks & -marks
}

// convert turns a value with the unit written beside it, if any, into that of
// the records.
func (c *Column) convert(v float64, written string) float64 {
	unit := cmp.Or(written, c.unit)
	switch {
	case written == "" && c.unit == "clock" && v != math.Trunc(v):
		c.Fail(problem.Message{Key: "wrong_unit.clock"}) // 1.30 may be an hour and a half
	case written == "clock" && c.cell.Kind == sheet.Text && (c.unit == "minutes" || c.unit == "seconds") && strings.Count(layout.Text(c.cell), ":") == 1:
		c.Fail(problem.Message{Key: "wrong_unit.clock"})
	case c.isDuration() && value.Hours(unit) != 0:
		return value.InHours(v, unit)
	case c.Field == schema.LeadDays && unit == "months":
		return v * 365.25 / 12
	case c.Field == schema.LeadDays && value.Hours(unit) != 0:
		return value.InHours(v, unit) / 24
	case c.isOperatingTime() && unit == c.set.table.TimeUnit.unit():
		return v
	case c.isOperatingTime() && value.Hours(c.set.table.TimeUnit.unit()) != 0 && (unit == c.unit || convertsFreely(unit)):
		return value.InHours(v, unit) / value.Hours(c.set.table.TimeUnit.unit())
	case !c.isDuration() && !c.isOperatingTime() && c.Field != schema.LeadDays && c.Field.Measures(unit):
		return v
	case written != "":
		c.Fail(problem.Message{Key: "wrong_unit"})
	}
	return math.NaN()
}

// Amount reads a number that cannot be negative.
func (c *Column) Amount() float64 {
	v := c.Number()
	if v < 0 {
		c.Fail(problem.Message{Key: "negative_value"})
		return math.NaN()
	}
	return v
}

// largestCount keeps a count within an int32.
const largestCount = 1_000_000_000

// Whole reads a number of things, and reports whether there is one.
func (c *Column) Whole() (int, bool) {
	v := c.Amount()
	if math.IsNaN(v) {
		return 0, false
	} else if v != math.Trunc(v) || v > largestCount {
		c.Fail(problem.Message{Key: "not_whole", Numbers: problem.Numbers{"limit": largestCount}})
		return 0, false
	}
	return int(v), true
}

// ZeroIfNaN counts an empty cell as 0.
func ZeroIfNaN(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// AmountOrExcess is Amount, but also reads the textbooks' 1008+ and >1008, for
// "more than".
func (c *Column) AmountOrExcess() (v float64, exceeded bool) {
	if cell := c.cell; cell != nil && cell.Kind == sheet.Text {
		if text, cut := value.CutExcess(cell.Text); cut {
			bare := *cell
			bare.Text, c.cell = text, &bare
			v = c.Amount()
			c.cell = cell
			return v, true
		}
	}
	return c.Amount(), false
}
