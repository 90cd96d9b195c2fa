package ingest

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A numberColumn is what a column of numbers has shown so far.
type numberColumn struct {
	unit string // of a bare number, where it is to be converted; else ""

	stated  value.Marks // by the study
	seen    value.Marks // in values that read only one way
	guessed value.Marks // for values that read both ways
	mark    byte        // with which a plain number can be read at once

	// last is the number in row lastRow, and sum that of the records before it.
	last, sum float64
	lastRow   int
}

// noMark makes decimal.Parse take whole numbers alone: UTF-8 has no such byte.
const noMark = 0xFF

// largestNumber keeps sums and squares far from overflow.
const largestNumber = 1e30

func (c *column) isDuration() bool { return layout.IsDuration(c.Field) }

func (c *column) isOperatingTime() bool {
	return c.Field == "hours" || slices.Contains(timedFields, c.Field)
}

func (c *column) isNumeric() bool {
	return c.isDuration() || c.isOperatingTime() || slices.Contains([]string{"cost", "count", "per_unit", "stock", "lead_days", "price"}, c.Field)
}

func (c *column) startNumbers() {
	c.mark = noMark
	switch c.table.spec.decimal {
	case "point":
		c.stated, c.mark = value.Point, '.'
	case "comma":
		c.stated, c.mark = value.Comma, ','
	}
	switch unit := cmp.Or(c.Unit, c.WrittenUnit); {
	case c.isOperatingTime():
		c.startOperatingTime(unit)
	case c.isDuration() || c.Field == "lead_days":
		if c.unit = unit; unit != "" && value.Hours(unit) == 0 && !(unit == "months" && c.Field == "lead_days") {
			c.table.refuse(Message{Key: "wrong_unit.duration", Place: c.place(c.table.layout.HeaderRow), Texts: texts{"unit": unit, "field": c.Field}})
		} else if c.UnitColumn != nil {
			return
		} else if c.isDuration() && (unit == "" || unit == "hours" || unit == "clock") {
			c.note(Message{Key: "read_as.hours"})
		} else if unit != "" {
			c.note(Message{Key: "read_as.unit", Texts: texts{"measure": unit}})
		}
	}
}

// startOperatingTime squares the column's unit with the study's. A study that
// names none takes that of the first column to name one.
func (c *column) startOperatingTime(unit string) {
	t, study := c.table, &c.table.Study
	if unit == "clock" {
		c.unit, unit = unit, "hours"
	}
	i := slices.IndexFunc(t.spec.columns, func(s columnSpec) bool { return c.IsCalled(s.Header) })
	stated := i >= 0 && t.spec.columns[i].Unit != ""
	isOpen := !study.timeUnitGiven && t.timeUnitAt.File == ""
	place := c.place(t.layout.HeaderRow)
	switch {
	case unit == "" && isOpen && c.IsDistance() && !t.guessed["time_unit"]:
		t.guessed["time_unit"] = true
		c.note(Message{Key: "time_unit.distance"})
	case unit == "" || i >= 0 && !stated && study.timeUnitGiven:
	case unit == t.timeUnit():
		t.timeUnitAt = cmp.Or(t.timeUnitAt, place)
	case value.Hours(t.timeUnit()) != 0 && (stated || convertsFreely(unit) && !(isOpen && t.layout.Kind == "lives")):
		c.unit, t.timeUnitAt = unit, cmp.Or(t.timeUnitAt, place)
		c.note(Message{Key: "read_as.unit", Texts: texts{"measure": unit}})
	case isOpen:
		study.TimeUnit, t.timeUnitAt = unit, place
		c.note(Message{Key: "time_unit", Texts: texts{"unit": unit}})
	case study.timeUnitGiven:
		t.refuse(Message{Key: "wrong_unit.study", Place: place, Texts: texts{"unit": unit, "other": study.TimeUnit, "field": c.Field}})
	default:
		t.refuse(Message{Key: "wrong_unit.mixed", Place: place, Texts: texts{"unit": unit, "other": study.TimeUnit, "header": t.timeUnitAt.Column}})
	}
}

// convertsFreely is false for days and longer: a day of operation is seldom 24
// hours.
func convertsFreely(unit string) bool { return value.Hours(unit) != 0 && value.Hours(unit) <= 1 }

// timeUnit is the study's unit, as package vocab names it.
func (l *loader) timeUnit() string {
	if l.Study.TimeUnit == "hours" {
		return "hours"
	}
	return cmp.Or(vocab.Unit([]byte(l.Study.TimeUnit)), l.Study.TimeUnit)
}

// number reads the cell at hand in the unit that records hold: hours for a
// duration, the study's for operating time. It returns NaN if there is none, or
// a fault.
func (c *column) number() float64 {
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
	if c.UnitColumn != nil && unit == "" {
		unit = c.unitBeside()
	}
	if unit != "" || c.unit != "" {
		v = c.convert(v, unit)
	}
	if math.Abs(v) > largestNumber {
		c.fail(Message{Key: "not_a_number.huge"})
		return math.NaN()
	}
	c.last, c.lastRow = v, c.table.row.Number
	return v + 0 // which is never -0
}

// unitBeside reads the unit that the row gives the number in a column of its own.
func (c *column) unitBeside() string {
	cell := layout.CellAt(c.table.row, c.UnitColumn.Index)
	if cell == nil || vocab.IsNothing(cell.Text) {
		return ""
	}
	return cmp.Or(vocab.Unit(cell.Text), "unknown")
}

// duration reads hours, and the minutes that may stand beside them.
func (c *column) duration() float64 {
	hours := c.amount()
	if c == nil || c.Minutes == 0 {
		return hours
	}
	if minutes := c.table.byIndex[c.Minutes].amount(); !math.IsNaN(minutes) {
		return zeroIfNaN(hours) + minutes
	}
	return hours
}

func (c *column) unusualNumber() (v float64, unit string, ok bool) {
	cell := c.content()
	switch {
	case cell == nil:
	case cell.Kind == sheet.Duration:
		return math.Round(cell.Value*secondsPerDay*1000) / 3600_000, "clock", true
	case cell.Kind == sheet.Date:
		c.fail(Message{Key: "not_a_number.date"})
	case cell.Kind == sheet.Bool:
		c.fail(Message{Key: "not_a_number"})
	default:
		if n, ok := value.ParseNumber(cell.Text); ok {
			return c.chooseMark(n)
		} else if isErrorText(cell.Text) || !vocab.IsNoValue(cell.Text) {
			c.failText("not_a_number")
		}
	}
	return 0, "", false
}

// chooseMark reads a number by what is known of the column's decimal mark, and
// learns from it.
func (c *column) chooseMark(n value.Number) (v float64, unit string, ok bool) {
	mark := n.Marks & -n.Marks
	switch {
	case c.stated != 0 && n.Marks&c.stated == 0:
		c.fail(Message{Key: "not_a_number.mark", Texts: texts{"decimal": c.table.spec.decimal}})
		return 0, "", false
	case c.stated != 0:
		mark = c.stated
	case n.Ambiguous():
		mark = c.guessMark()
		c.guessed |= mark
		c.remark(ambiguous)
	case n.Marks != value.BothMarks && c.seen&mark == 0:
		c.seen |= mark
		if c.mark = noMark; c.seen == mark && c.lesson().marks != value.BothMarks {
			c.mark = map[value.Marks]byte{value.Point: '.', value.Comma: ','}[mark]
		}
	}
	return n.With(mark), n.Unit, true
}

func (c *column) guessMark() value.Marks {
	shown := c.seen
	for _, other := range c.table.used {
		shown = cmp.Or(shown, other.seen)
	}
	marks := cmp.Or(c.lesson().marks, shown, value.Point)
	return marks & -marks
}

// convert turns a value with the unit written beside it, if any, into that of
// the records.
func (c *column) convert(v float64, written string) float64 {
	unit := cmp.Or(written, c.unit)
	switch {
	case written == "" && c.unit == "clock" && v != math.Trunc(v):
		c.fail(Message{Key: "wrong_unit.clock"}) // 1.30 may be an hour and a half
	case written == "clock" && c.cell.Kind == sheet.Text && (c.unit == "minutes" || c.unit == "seconds") && strings.Count(layout.Text(c.cell), ":") == 1:
		c.fail(Message{Key: "wrong_unit.clock"})
	case c.isDuration() && value.Hours(unit) != 0:
		return value.InHours(v, unit)
	case c.Field == "lead_days" && unit == "months":
		return v * 365.25 / 12
	case c.Field == "lead_days" && value.Hours(unit) != 0:
		return value.InHours(v, unit) / 24
	case c.isOperatingTime() && unit == c.table.timeUnit():
		return v
	case c.isOperatingTime() && value.Hours(c.table.timeUnit()) != 0 && (unit == c.unit || convertsFreely(unit)):
		return value.InHours(v, unit) / value.Hours(c.table.timeUnit())
	case !c.isDuration() && !c.isOperatingTime() && c.Field != "lead_days" && vocab.Measures(c.Field, unit):
		return v
	case written != "":
		c.fail(Message{Key: "wrong_unit"})
	}
	return math.NaN()
}

// amount reads a number that cannot be negative.
func (c *column) amount() float64 {
	v := c.number()
	if v < 0 {
		c.fail(Message{Key: "negative_value"})
		return math.NaN()
	}
	return v
}

// largestCount keeps a count within an int32.
const largestCount = 1_000_000_000

// whole reads a number of things, and reports whether there is one.
func (c *column) whole() (int, bool) {
	v := c.amount()
	if math.IsNaN(v) {
		return 0, false
	} else if v != math.Trunc(v) || v > largestCount {
		c.fail(Message{Key: "not_whole", Numbers: numbers{"limit": largestCount}})
		return 0, false
	}
	return int(v), true
}
