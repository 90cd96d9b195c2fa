// Package history puts a logbook's units on one scale of operating time, and
// cuts it to the study's window and the period asked for. Later steps read a Log
// and never change it.
package history

import (
	"maps"
	"math"
	"slices"
	"time"

	"fleetlife/ingest"
)

// Day is the length of one.
const Day = ingest.Moment(86400)

// A Log is the fleet's history on one scale of operating time. Every unit
// in it has readings, and every event a meter.
type Log struct {
	Units []Unit
	// Start and End are the first and last moments recorded, or 0 in a logbook
	// with no dates.
	Start, End ingest.Moment
	// Unassigned are the events that name no unit, in order of time. They are the
	// fleet's, and have no meter.
	Unassigned []ingest.Event
	// Outside counts the events before or after the study's window.
	Outside int
	// Gaps are in order of time. The last may lie beyond End.
	Gaps []Gap

	clock clock
	// cutFrom and cutTo are the edges that the study's window and the period have set.
	cutFrom, cutTo ingest.Moment
	// opensDay says that Start is the midnight before the first day, and not the
	// one after it.
	opensDay bool
}

// A Unit shares its readings and events with the records as read: they are
// never written to.
type Unit struct {
	ingest.Unit
	// Number counts from 1 in Data.Units. It stays the same when a Log is cut.
	Number int32
	// Earlier are the events before the study's window. They are in no count, but
	// tell how old the parts were when it opened.
	Earlier []ingest.Event
	// If WasNew, all its parts were new at the meter NewAt. That is the first
	// reading, unless the window opened later.
	WasNew bool
	NewAt  float64

	gaps []Gap // the log's
}

// First is the reading that opens the unit's records.
func (u *Unit) First() ingest.Reading { return u.Readings[0] }

// Last is the reading that closes them.
func (u *Unit) Last() ingest.Reading { return u.Readings[len(u.Readings)-1] }

// OperatingTime is that between the two, less that in the gaps of the records.
func (u *Unit) OperatingTime() float64 { return u.Recorded(u.First().Meter, u.Last().Meter) }

// Recorded is the operating time between two meters that lies in no gap.
func (u *Unit) Recorded(from, to float64) float64 {
	time := to - from
	for _, g := range u.gaps {
		if u.Dated() {
			time -= max(0, min(to, u.MeterAt(g.To))-max(from, u.MeterAt(g.From)))
		}
	}
	return max(time, 0)
}

// Watched yields the spans of the meter that lie between the gaps.
func (u *Unit) Watched(yield func(from, to float64) bool) {
	from, last := u.First().Meter, u.Last().Meter
	for i := 0; u.Dated() && i < len(u.gaps); i++ {
		if to := u.MeterAt(u.gaps[i].From); to > from && !yield(from, to) {
			return
		}
		from = u.MeterAt(u.gaps[i].To)
	}
	if last > from {
		yield(from, last)
	}
}

// WorkedIn is the recorded operating time after from, up to and including to.
func (u *Unit) WorkedIn(from, to ingest.Moment) float64 {
	return u.Recorded(u.MeterAt(from), u.MeterAt(to))
}

// Dated reports whether the records have dates.
func (u *Unit) Dated() bool { return u.First().At != 0 }

// Opens reports whether an event has no operating time behind it. The records
// begin with it, or their meters end before it, so it would inflate any rate.
func (u *Unit) Opens(e *ingest.Event) bool {
	return e.Meter <= u.Readings[0].Meter || u.MeteredUntil != 0 && e.At > u.MeteredUntil
}

// EventsIn returns the events after from, up to and including to.
func (u *Unit) EventsIn(from, to ingest.Moment) []ingest.Event { return Between(u.Events, from, to) }

// ObservedIn reports whether any of a dated unit's history falls in the span.
func (u *Unit) ObservedIn(from, to ingest.Moment) bool {
	return u.First().At < to && u.Last().At > from || len(u.EventsIn(from, to)) > 0
}

// CoversPartOf reports whether the records begin, end or have a gap within a span.
func (l *Log) CoversPartOf(from, to ingest.Moment) bool {
	return l.Start > from+Day || l.End <= to-Day || l.Recorded(from, to) < 1
}

// Active reports whether a unit is still in service when the logbook ends.
func (l *Log) Active(u *Unit) bool {
	return u.Retired == 0 || l.End != 0 && u.Retired > l.End
}

// FirstDay is the first day that the records cover.
func (l *Log) FirstDay() time.Time {
	if l.opensDay {
		return (l.Start + 1).Day()
	}
	return l.Start.Day()
}

// Groups lists those that the units are in, 0 standing for none.
func (l *Log) Groups() []int32 {
	seen := map[int32]bool{}
	for i := range l.Units {
		seen[l.Units[i].Group] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

// newLog returns nil if no unit has any history.
func newLog(data *ingest.Data, units []ingest.Unit, clock clock) *Log {
	l := &Log{Units: make([]Unit, 0, len(units)), Unassigned: data.Unassigned, clock: clock, cutTo: math.MaxInt64}
	for i, record := range units {
		if len(record.Readings) == 0 {
			continue
		}
		u := Unit{Unit: record, Number: int32(i + 1), WasNew: record.StartsNew, NewAt: record.Readings[0].Meter}
		if !data.Calendar && u.Dated() {
			clock.restMeter(&u, data.Study.TimeUnit == "hours")
		}
		l.Units = append(l.Units, u)
		if at := u.First().At; at != 0 {
			if l.Start == 0 || at < l.Start {
				// Hours worked are summed from the start of their first day or month.
				l.Start, l.opensDay = at, at == u.InService || at == data.Study.ObservedFrom || u.MeterAssumed && !data.Calendar
			}
			l.End = max(l.End, u.Last().At)
		}
	}
	if len(l.Units) == 0 {
		return nil
	}
	if n := len(l.Unassigned); n > 0 && l.End != 0 {
		if first := l.Unassigned[0].At; first < l.Start {
			l.Start, l.opensDay = first, false
		}
		l.End = max(l.End, l.Unassigned[n-1].At)
	}
	return l
}

// InDays gives the length of a span of time.
func InDays(span ingest.Moment) float64 { return float64(span) / float64(Day) }

// SpanOf is the inverse of InDays.
func SpanOf(days float64) ingest.Moment { return ingest.Moment(math.Round(days * float64(Day))) }
