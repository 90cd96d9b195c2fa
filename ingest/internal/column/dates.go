package column

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"time"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

// A dateState is what a column of dates has shown so far.
type dateState struct {
	statedOrder value.Orders
	// orders are those that all its dates such as 03/04/2026 fit.
	orders        value.Orders
	guessedOrders value.Orders
	dotted        bool
	// witness is the first date to rule an order out, and clash the first that
	// then fitted none.
	witness, clash tally
	// typed counts the dates with slashes held as text, and converted the date
	// cells; pastTwelfth is true if one of those could not have its day and month
	// swapped.
	typed, converted int
	pastTwelfth      bool

	lastText []byte
	lastDate value.Written
}

const anyOrder = value.DMY | value.MDY | value.YMD

func (c *Column) startDates() {
	c.orders = anyOrder
	c.statedOrder = cmp.Or(value.OrderNamed(c.set.table.Input.DateOrder), value.OrderNamed(c.DateOrder))
}

// ReadDate reads the cell at hand, and reports whether it holds a date. Its year
// may be missing.
func (c *Column) ReadDate() (d value.Date, ok bool) {
	cell := c.content()
	switch {
	case cell == nil:
		return d, false
	case cell.Kind == sheet.Date:
		if d, ok = value.FromSerial(cell.Value); cell.MonthOnly && d.Day == 1 {
			d.Day = 0
		}
		c.converted, c.pastTwelfth = c.converted+1, c.pastTwelfth || d.Day > 12
		if w, isISO := value.ParseDate(cell.Text); isISO && w.Orders == 0 {
			d, ok = w.In(0) // which keeps its offset
		}
	case cell.Kind == sheet.Text || cell.Kind == sheet.Number:
		text := c.set.TextOf(cell)
		if w, isDate := c.parseDate(text); isDate {
			d, ok = c.chooseOrder(w)
		} else if !isErrorText(text) && vocab.IsNoValue(text) {
			return d, false
		} else if day, isDay := value.ParseDayAndMonth(text); isDay {
			d, ok, c.dotted = day, true, true
		} else if quarter, isQuarter := value.ParseQuarter(text); isQuarter && c.set.table.Layout.Kind == schema.Hours {
			d, ok = quarter, true
		} else if days, isNumber := decimal.ParseEither(text); isNumber && layout.IsSerial(days) {
			if cell.From1904 {
				days += numfmt.DaysTo1904
			}
			d, ok = value.FromSerial(days)
			c.Remark(serialDate)
		}
	}
	if !ok && cell.Kind == sheet.Text && farDate.Match(cell.Text) {
		c.failText("not_a_date.range")
	} else if !ok {
		c.failText("not_a_date")
	} else if d.ShortYear {
		c.Remark(shortYear)
	}
	return d, ok
}

// farDate matches a date outside the years of package value, such as 9999-12-31.
var farDate = regexp.MustCompile(`^\s*(` + farYear + `[-./]\d\d?[-./]\d\d?|\d\d?[-./]\d\d?[-./]` + farYear + `|1900[-./]0?[12][-./]\d\d?|0?[12][-./]0?[12][-./]1900)(\D|$)`)

const farYear = `(0\d{3}|1[0-8]\d\d|2[2-9]\d\d|[3-9]\d{3})`

// parseDate saves the work for a date that repeats the one above, as most do in a
// long log.
func (c *Column) parseDate(text []byte) (value.Written, bool) {
	if len(text) > 0 && bytes.Equal(text, c.lastText) {
		return c.lastDate, true
	}
	w, ok := value.ParseDate(text)
	if ok {
		c.lastText, c.lastDate = append(c.lastText[:0], text...), w
	}
	return w, ok
}

// chooseOrder reads a date by what is known of the column's order, and learns
// from it.
func (c *Column) chooseOrder(w value.Written) (value.Date, bool) {
	switch {
	case w.Orders == 0:
		return w.In(0)
	case w.Dotted && c.statedOrder != value.MDY:
		if d, ok := w.In(value.YMD); ok && c.statedOrder == value.YMD {
			return d, true
		}
		c.dotted = true
		return w.In(value.DMY)
	case c.statedOrder != 0:
		d, ok := w.In(c.statedOrder)
		if !ok {
			c.Fail(problem.Message{Key: "not_a_date.order", Texts: problem.Texts{"order": orderName(c.statedOrder)}})
		}
		return d, ok
	case w.Orders == value.YMD:
		return value.Date{}, false // 31/02/26 is a mistake, not the year 2031
	}
	c.typed++
	if left := c.orders & w.Orders; left != c.orders {
		this := tally{row: c.set.Row.Number, value: layout.Text(c.cell)}
		if left != 0 {
			c.orders, c.witness = left, this
		} else if c.clash.row == 0 {
			c.clash = this
		}
	}
	order := w.Orders & -w.Orders
	if w.Ambiguous() {
		likely := cmp.Or(c.convention().order&w.Orders, c.orders&w.Orders, w.Orders)
		order = likely & -likely
		c.guessedOrders |= order
		c.Remark(ambiguous)
	}
	return w.In(order)
}

func orderName(order value.Orders) string {
	return map[value.Orders]string{value.DMY: "dmy", value.MDY: "mdy", value.YMD: "ymd"}[order]
}

// ReadClock reads the cell at hand as a time of day, and reports whether it is one.
func (c *Column) ReadClock() (value.Clock, bool) {
	cell := c.content()
	if cell == nil {
		return value.Clock{}, false
	}
	// A working day that runs past midnight may go on to 25:30.
	const latest = 30
	if cell.Kind == sheet.Text {
		clock, ok := value.ParseClock(cell.Text)
		if !ok {
			if n, isNumber := value.ParseNumber(cell.Text); isNumber && n.Unit == "clock" && n.With(value.Point) < latest {
				return value.Clock{Seconds: int(math.Round(n.With(value.Point) * 3600)), Timed: true}, true
			}
		}
		return clock, ok
	}
	isFraction := cell.Kind != sheet.Bool && 0 <= cell.Value && (cell.Value < 1 || 24*cell.Value < latest && cell.Kind == sheet.Duration)
	return value.Clock{Seconds: int(math.Round(cell.Value * record.SecondsPerDay)), Timed: true}, isFraction
}

// AddClock gives a date the time that stands in this column, if any.
func (c *Column) AddClock(d *value.Date) {
	if clock, ok := c.ReadClock(); ok {
		d.Clock = clock
	} else if c != nil && c.cell != nil && (c.cell.Kind != sheet.Text || !vocab.IsNoValue(c.cell.Text)) {
		c.failText("not_a_date.time")
	}
}

// Moments returns the moment at which a date is taken, and the start of its day
// or month.
func Moments(d value.Date) (at, from record.Moment) {
	start, end := d.Span()
	if from = record.MomentOf(start); !d.Timed {
		return record.MomentOf(end), from
	}
	// Midnight itself would close the day before.
	return from + record.Moment(max(d.Seconds, 1)), from
}

// HoursBetween measures from one date to another. A missing time is midnight.
func HoursBetween(from, to value.Date) float64 {
	a, _ := from.Span()
	b, _ := to.Span()
	seconds := to.Seconds - from.Seconds
	if from.Zoned && to.Zoned {
		seconds -= to.Offset - from.Offset
	}
	return (b.Sub(a) + time.Duration(seconds)*time.Second).Hours()
}

// Span reads a date that needs no other column, and returns its end and start.
func (c *Column) Span() (end, start record.Moment) {
	date, ok := c.ReadDate()
	if !ok {
		return 0, 0
	} else if date.Year == 0 {
		c.Fail(problem.Message{Key: "not_a_date.year"})
		return 0, 0
	}
	date.Timed = false
	return Moments(date)
}
