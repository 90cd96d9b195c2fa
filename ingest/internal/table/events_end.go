package table

import (
	"cmp"
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/record"
)

const (
	untimed    column.Remark = "restored_untimed"
	unreadEnd  column.Remark = "restored_set_aside"
	earlyEnd   column.Remark = "restored_set_aside.early"
	nextDayEnd column.Remark = "restored_untimed.next_day"
)

// readEnd finds when a job ended, and the duration that the row does not give; or
// that it has not ended yet.
func (r *eventReader) readEnd(began value.Date, dated bool) {
	e := &r.row
	r.end = 0
	ended := r.restored != nil && r.readRestoration(began, dated)
	state := r.table.states.of(r.table.columns.Row)
	// An export writes 0 for the duration of a job that has no end.
	endless := r.restored != nil && r.restored.Filled > 0 && !ended && !(e.Diagnosis > 0 || e.Repair > 0)
	switch {
	case e.Kind == record.Preventive && state == layout.JobOpen && !ended:
		e.Kind = record.KindIgnore // planned, but not done
	case e.Kind.IsFailure() && (state == layout.JobOpen && !ended || endless):
		e.Diagnosis, e.Repair, e.Open = math.NaN(), math.NaN(), state != layout.JobDone
	}
}

// readRestoration reports whether the row has a time of restoration. One that
// cannot be right is set aside, and the event is kept.
func (r *eventReader) readRestoration(began value.Date, dated bool) bool {
	e := &r.row
	duration, others := &e.Repair, column.ZeroIfNaN(e.Diagnosis)+column.ZeroIfNaN(e.Waiting)
	if e.Kind == record.Idle {
		duration, others = &e.Waiting, 0
	}
	needed := math.IsNaN(*duration)
	end, onlyClock, ok := r.readRestored(began)
	if !ok {
		return r.restored.Failed() && (needed || r.restored.Excuse(unreadEnd))
	} else if !dated || began.Day == 0 || end.Day == 0 {
		if needed && !r.dating.Main().Failed() {
			r.restored.Fail(problem.Message{Key: "restored_order.undated"})
		}
		return true
	}
	span, timed := column.HoursBetween(began, end), began.Timed && end.Timed
	if -24 < span && span < 0 && (onlyClock || !end.Timed) {
		// A clock alone has passed midnight; a date alone is later the same day.
		if span += 24; onlyClock && needed {
			r.restored.Remark(nextDayEnd)
		}
	}
	if span < 0 {
		r.restored.Remark(earlyEnd)
		return true
	} else if timed {
		r.end = e.At + record.Moment(math.Round(span*3600))
	}
	// An export writes 0 where nobody entered the duration, though the times give it.
	if unentered := *duration == 0 && others == 0 && timed && e.Kind != record.Idle && r.repair.Decoded().Own; !needed && !unentered {
		return true
	}
	const aMinute = 1.0 / 60
	if !timed {
		r.restored.Remark(untimed)
	} else if span < others-aMinute {
		r.restored.Fail(problem.Message{Key: "restored_order.short", Numbers: problem.Numbers{"hours": decimal.Tidy(span), "others": decimal.Tidy(others)}})
	}
	*duration, e.Elapsed = max(span-others, 0), true
	return true
}

// atMidnight reports whether a date that has no time of day was written as 00:00. A
// workbook keeps the two alike, so the rest of the column has to tell. Stops that
// are split at the change of shift often begin or end so.
func atMidnight(c *column.Column, d value.Date) bool {
	if c == nil || d.Timed || d.Day == 0 || 2*c.TimedDates <= c.Dates {
		return false
	}
	cell := c.Decoded().Cell
	return cell != nil && cell.Kind == sheet.Date
}

// readRestored reads the cells of the end. What they lack is the beginning's.
func (r *eventReader) readRestored(began value.Date) (end value.Date, onlyClock, ok bool) {
	if clock, ok := r.restored.ReadClock(); ok {
		end = began
		end.Clock = clock
		return end, true, true
	} else if end, ok = r.restored.ReadDate(); !ok {
		return end, false, false
	}
	if end.Seconds == 0 {
		if atMidnight(r.restored, end) && column.HoursBetween(began, end) >= 0 {
			end.Timed = true
		}
		end.Timed = end.Timed && r.restored.TimedDates > 0
		r.restoredTime.AddClock(&end)
	}
	end.Year = cmp.Or(end.Year, began.Year)
	return end, false, true
}
