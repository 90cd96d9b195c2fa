// Package history puts a logbook's units on one scale of operating time, and
// cuts it to the period asked for. Later steps read a Log and never change it.
package history

import (
	"maps"
	"math"
	"slices"
	"sort"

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
}

// A Unit shares its readings and events with the records as read: they are
// never written to.
type Unit struct{ ingest.Unit }

// First is the reading that opens the unit's records.
func (u *Unit) First() ingest.Reading { return u.Readings[0] }

// Last is the reading that closes them.
func (u *Unit) Last() ingest.Reading { return u.Readings[len(u.Readings)-1] }

// OperatingTime is that between the two.
func (u *Unit) OperatingTime() float64 { return u.Last().Meter - u.First().Meter }

// Dated reports whether the records have dates.
func (u *Unit) Dated() bool { return u.First().At != 0 }

// EventsIn returns the events after from, up to and including to.
func (u *Unit) EventsIn(from, to ingest.Moment) []ingest.Event {
	after := func(at ingest.Moment) int {
		return sort.Search(len(u.Events), func(i int) bool { return u.Events[i].At > at })
	}
	return u.Events[after(from):after(to)]
}

// ObservedIn reports whether any of a dated unit's history falls in the span.
func (u *Unit) ObservedIn(from, to ingest.Moment) bool {
	return u.First().At < to && u.Last().At > from || len(u.EventsIn(from, to)) > 0
}

// CoversPartOf reports whether the records begin or end within a span.
func (l *Log) CoversPartOf(from, to ingest.Moment) bool {
	return l.Start > from+Day || l.End <= to-Day
}

// Active reports whether a unit is still in service when the logbook ends.
func (l *Log) Active(u *Unit) bool {
	return u.Retired == 0 || l.End != 0 && u.Retired > l.End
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
func newLog(units []ingest.Unit) *Log {
	l := &Log{}
	for _, record := range units {
		if len(record.Readings) == 0 {
			continue
		}
		u := Unit{record}
		l.Units = append(l.Units, u)
		if u.Dated() {
			if l.Start == 0 || u.First().At < l.Start {
				l.Start = u.First().At
			}
			l.End = max(l.End, u.Last().At)
		}
	}
	if len(l.Units) == 0 {
		return nil
	}
	return l
}

// Until finds each meter at a moment and drops all that comes later. Units
// with no dates, or no history by then, are left out; there may be none left.
func (l *Log) Until(at ingest.Moment) *Log {
	cut := &Log{Start: l.Start, End: min(at, l.End)}
	for _, u := range l.Units {
		if !u.Dated() || u.First().At > at {
			continue
		}
		if u.Last().At > at {
			n := sort.Search(len(u.Readings), func(i int) bool { return u.Readings[i].At > at })
			u.Readings = append(slices.Clip(u.Readings[:n]), ingest.Reading{At: at, Meter: u.MeterAt(at)})
		}
		u.Events = u.EventsIn(0, at)
		cut.Units = append(cut.Units, u)
	}
	return cut
}

// InDays gives the length of a span of time.
func InDays(span ingest.Moment) float64 { return float64(span) / float64(Day) }

// SpanOf is the inverse of InDays.
func SpanOf(days float64) ingest.Moment { return ingest.Moment(math.Round(days * float64(Day))) }
