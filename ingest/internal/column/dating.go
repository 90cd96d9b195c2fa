package column

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A Dating reads a row's date from the columns, titles and names that hold its
// parts.
type Dating struct {
	// Date is nil if the parts of the date stand apart, and Year if they include none.
	Date, Year *Column
	// ByPeriod is true if the month is that of the title, the sheet or the file.
	ByPeriod bool

	set                      *Set
	backup, time, day, month *Column
}

// Dating finds the columns of the date. If one is needed and there are none, the
// period serves.
func (s *Set) Dating(needed bool) Dating {
	d := Dating{set: s, Date: s.Of(schema.Date), time: s.Of(schema.Time), day: s.Of(schema.Day), month: s.Of(schema.Month), Year: s.Of(schema.Year)}
	if i := slices.IndexFunc(s.Used, func(c *Column) bool { return c.IsBackup }); i >= 0 {
		d.backup = s.Used[i]
	}
	d.ByPeriod = d.Date == nil && d.month == nil && (needed || d.day != nil)
	return d
}

// Main is the column to blame for a missing date, or nil.
func (d *Dating) Main() *Column { return cmp.Or(d.Date, d.day, d.month) }

// Read returns the row's date, and whether it has one. The period gives the
// month or year that the row does not.
func (d *Dating) Read(period value.Date) (date value.Date, ok bool) {
	switch {
	case d.Date != nil:
		if date, ok = d.Date.ReadDate(); !ok && !d.Date.Failed() && d.backup != nil {
			if date, ok = d.backup.ReadDate(); ok && date.Year != 0 {
				d.backup.Remark(fromBackup)
				date.Timed = date.Timed && d.backup.TimedDates > 0
				return date, true // the time of day beside the blank is not this date's
			}
		}
	case d.month != nil:
		date, ok = d.month.monthOrNumber()
	default:
		date, ok = value.Date{Month: period.Month}, d.ByPeriod
	}
	if !ok {
		return date, false
	}
	if d.day != nil {
		if date.Day, ok = d.day.Whole(); !ok {
			return date, false
		}
	}
	blamed := cmp.Or(d.Main(), d.set.Used[0])
	if date.Year == 0 {
		date.Year = period.Year
		if d.Year != nil {
			date.Year, _ = d.Year.Whole()
		}
		if date.Year == 0 {
			blamed.Fail(problem.Message{Key: "not_a_date.year"})
			return date, false
		}
	}
	switch {
	case !date.Valid() || d.day != nil && date.Day == 0:
		blamed.Fail(problem.Message{Key: "not_a_date"})
		return date, false
	case date.Day == 0 && date.ShortYear && d.Date != nil && d.set.table.Layout.Kind == schema.Events:
		blamed.Fail(problem.Message{Key: "not_a_date.year"}) // Mar 15 is a day as likely as a month
		return date, false
	case date.Day == 0 && d.Main() != nil:
		blamed.Remark(monthEnd)
	case date.Day != 0 && date.Seconds == 0:
		// An export gives every date the time 00:00.
		date.Timed = date.Timed && d.Date != nil && d.Date.TimedDates > 0
		d.time.AddClock(&date)
	}
	return date, true
}

// monthOrNumber reads a column of months, where the first day stands for the
// whole.
func (c *Column) monthOrNumber() (value.Date, bool) {
	if cell := c.content(); cell != nil {
		if n, ok := decimal.Parse(c.set.TextOf(cell), noMark); ok && 1 <= n && n <= 4 && vocab.Quarter.IsIn(c.Title) {
			return value.Date{Month: 3 * int(n), Quarter: true}, true
		} else if ok && 1 <= n && n <= 12 {
			return value.Date{Month: int(n)}, true
		} else if ok && 100*value.FirstYear < n && n < 100*value.LastYear {
			return value.Date{Year: int(n) / 100, Month: int(n) % 100}, true
		}
	}
	d, ok := c.ReadDate()
	if d.Day == 1 || d.IsLastDay() {
		d.Day, d.Clock = 0, value.Clock{}
	}
	return d, ok
}
