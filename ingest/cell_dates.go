package ingest

import (
	"bytes"
	"cmp"
	"math"
	"time"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A dateColumn is what a column of dates has shown so far.
type dateColumn struct {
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

func (c *column) startDates() {
	c.orders = anyOrder
	c.statedOrder = cmp.Or(value.OrderNamed(c.table.spec.dateOrder), value.OrderNamed(c.DateOrder))
}

// date reads the cell at hand, and reports whether it holds a date. Its year
// may be missing.
func (c *column) date() (d value.Date, ok bool) {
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
		text := c.table.textOf(cell)
		if w, isDate := c.parseDate(text); isDate {
			d, ok = c.chooseOrder(w)
		} else if !isErrorText(text) && vocab.IsNoValue(text) {
			return d, false
		} else if days, isNumber := parseEitherMark(text); isNumber && layout.IsSerial(days) {
			if cell.From1904 {
				days += numfmt.DaysTo1904
			}
			d, ok = value.FromSerial(days)
			c.remark(serialDate)
		}
	}
	if !ok {
		c.failText("not_a_date")
	} else if d.ShortYear {
		c.remark(shortYear)
	}
	return d, ok
}

// parseDate saves the work for a date that repeats the one above, as most do in a
// long log.
func (c *column) parseDate(text []byte) (value.Written, bool) {
	if len(text) > 0 && bytes.Equal(text, c.lastText) {
		return c.lastDate, true
	}
	w, ok := value.ParseDate(text)
	if ok {
		c.lastText, c.lastDate = append(c.lastText[:0], text...), w
	}
	return w, ok
}

func parseEitherMark(text []byte) (float64, bool) {
	if v, ok := decimal.Parse(text, '.'); ok {
		return v, true
	}
	return decimal.Parse(text, ',')
}

// chooseOrder reads a date by what is known of the column's order, and learns
// from it.
func (c *column) chooseOrder(w value.Written) (value.Date, bool) {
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
			c.fail(Message{Key: "not_a_date.order", Texts: texts{"order": orderName(c.statedOrder)}})
		}
		return d, ok
	case w.Orders == value.YMD:
		return value.Date{}, false // 31/02/26 is a mistake, not the year 2031
	}
	c.typed++
	if left := c.orders & w.Orders; left != c.orders {
		this := tally{row: c.table.row.Number, value: layout.Text(c.cell)}
		if left != 0 {
			c.orders, c.witness = left, this
		} else if c.clash.row == 0 {
			c.clash = this
		}
	}
	order := w.Orders & -w.Orders
	if w.Ambiguous() {
		likely := cmp.Or(c.lesson().order&w.Orders, c.orders&w.Orders, w.Orders)
		order = likely & -likely
		c.guessedOrders |= order
		c.remark(ambiguous)
	}
	return w.In(order)
}

func orderName(order value.Orders) string {
	return map[value.Orders]string{value.DMY: "dmy", value.MDY: "mdy", value.YMD: "ymd"}[order]
}

// clock reads the cell at hand as a time of day, and reports whether it is one.
func (c *column) clock() (value.Clock, bool) {
	cell := c.content()
	if cell == nil {
		return value.Clock{}, false
	}
	if cell.Kind == sheet.Text {
		return value.ParseClock(cell.Text)
	}
	isFraction := cell.Kind != sheet.Bool && 0 <= cell.Value && (cell.Value < 1 || cell.Value == 1 && cell.Kind == sheet.Duration)
	return value.Clock{Seconds: int(math.Round(cell.Value * secondsPerDay)), Timed: true}, isFraction
}

// addClock gives a date the time that stands in this column, if any.
func (c *column) addClock(d *value.Date) {
	if clock, ok := c.clock(); ok {
		d.Clock = clock
	} else if c != nil && c.cell != nil && (c.cell.Kind != sheet.Text || !vocab.IsNoValue(c.cell.Text)) {
		c.failText("not_a_date.time")
	}
}

// A dating reads a row's date from the columns, titles and names that hold its
// parts.
type dating struct {
	table                        *tableReader
	date, time, day, month, year *column
	// byPeriod is true if the month is that of the title, the sheet or the file.
	byPeriod bool
}

func newDating(t *tableReader, needed bool) dating {
	d := dating{table: t, date: t.column("date"), time: t.column("time"), day: t.column("day"), month: t.column("month"), year: t.column("year")}
	if d.byPeriod = d.date == nil && d.month == nil && (needed || d.day != nil); d.byPeriod {
		t.note(Message{Key: "read_as.period", Texts: texts{"month": monthName(t.period)}})
	}
	return d
}

func monthName(d value.Date) string {
	start, _ := d.Span()
	return start.Format("2006-01")
}

// main is the column to blame for a missing date, or nil.
func (d *dating) main() *column { return cmp.Or(d.date, d.day, d.month) }

// read returns the row's date, and whether it has one.
func (d *dating) read() (date value.Date, ok bool) {
	switch {
	case d.date != nil:
		date, ok = d.date.date()
	case d.month != nil:
		date, ok = d.month.monthOrNumber()
	default:
		date, ok = value.Date{Month: d.table.period.Month}, d.byPeriod
	}
	if !ok {
		return date, false
	}
	if d.day != nil {
		if date.Day, ok = d.day.whole(); !ok {
			return date, false
		}
	}
	blamed := cmp.Or(d.main(), d.table.used[0])
	if date.Year == 0 {
		date.Year = d.table.period.Year
		if d.year != nil {
			date.Year, _ = d.year.whole()
		}
		if date.Year == 0 {
			blamed.fail(Message{Key: "not_a_date.year"})
			return date, false
		}
	}
	switch {
	case !date.Valid() || d.day != nil && date.Day == 0:
		blamed.fail(Message{Key: "not_a_date"})
		return date, false
	case date.Day == 0 && date.ShortYear && d.date != nil && d.table.layout.Kind == "events":
		blamed.fail(Message{Key: "not_a_date.year"}) // Mar 15 is a day as likely as a month
		return date, false
	case date.Day == 0 && d.main() != nil:
		blamed.remark(monthEnd)
	case date.Day != 0 && date.Seconds == 0:
		// An export gives every date the time 00:00.
		date.Timed = date.Timed && d.date != nil && d.date.TimedDates > 0
		d.time.addClock(&date)
	}
	return date, true
}

// monthOrNumber reads a column of months, where the first day stands for the
// whole.
func (c *column) monthOrNumber() (value.Date, bool) {
	if cell := c.content(); cell != nil {
		if n, ok := decimal.Parse(c.table.textOf(cell), noMark); ok && 1 <= n && n <= 12 {
			return value.Date{Month: int(n)}, true
		} else if ok && 100*value.FirstYear < n && n < 100*value.LastYear {
			return value.Date{Year: int(n) / 100, Month: int(n) % 100}, true
		}
	}
	d, ok := c.date()
	if d.Day == 1 || d.IsLastDay() {
		d.Day, d.Clock = 0, value.Clock{}
	}
	return d, ok
}

// moments returns the moment at which a date is taken, and the start of its day
// or month.
func moments(d value.Date) (at, from Moment) {
	start, end := d.Span()
	if from = MomentOf(start); !d.Timed {
		return MomentOf(end), from
	}
	// Midnight itself would close the day before.
	return from + Moment(max(d.Seconds, 1)), from
}

// hoursBetween measures from one date to another. A missing time is midnight.
func hoursBetween(from, to value.Date) float64 {
	a, _ := from.Span()
	b, _ := to.Span()
	seconds := to.Seconds - from.Seconds
	if from.Zoned && to.Zoned {
		seconds -= to.Offset - from.Offset
	}
	return (b.Sub(a) + time.Duration(seconds)*time.Second).Hours()
}
