package history

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"fleetlife/ingest"
)

// Until finds each meter at a moment and drops all that comes later. Units
// with no dates, or no history by then, are left out; there may be none left.
func (l *Log) Until(at ingest.Moment) *Log {
	cut := *l
	cut.cutTo = min(at, l.cutTo)
	cut.End, cut.Unassigned, cut.Units = min(at, l.End), Between(l.Unassigned, 0, at), make([]Unit, 0, len(l.Units))
	for _, u := range l.Units {
		if u.Dated() && u.endAt(at) {
			cut.Units = append(cut.Units, u)
		}
	}
	return &cut
}

// endAt drops what follows a moment, and reports whether any history is left.
func (u *Unit) endAt(at ingest.Moment) bool {
	if u.First().At > at {
		return false
	}
	if u.Last().At > at {
		u.Readings = append(slices.Clip(u.Readings[:u.readingsBy(at)]), ingest.Reading{At: at, Meter: u.MeterAt(at)})
	}
	u.Events = u.EventsIn(0, at)
	return true
}

// beginAt sets aside what precedes a moment, and reports whether any history is
// left.
func (u *Unit) beginAt(at ingest.Moment) bool {
	if u.Last().At <= at {
		return false
	}
	if u.First().At < at {
		u.Readings = slices.Concat([]ingest.Reading{{At: at, Meter: u.MeterAt(at)}}, u.Readings[u.readingsBy(at):])
		u.StartsNew = u.StartsNew && u.First().Meter == u.NewAt
	}
	u.Earlier = u.EventsIn(0, at)
	u.Events = u.Events[len(u.Earlier):]
	return true
}

func (u *Unit) readingsBy(at ingest.Moment) int {
	return sort.Search(len(u.Readings), func(i int) bool { return u.Readings[i].At > at })
}

// window cuts a dated logbook to the study's observed dates, either of which
// may be 0. A unit with no dates cannot be cut, and stays whole. It also returns
// the names of the units that have no history there.
func (l *Log) window(from, to ingest.Moment) (cut *Log, outside []string) {
	to = cmp.Or(to, math.MaxInt64)
	cut = &Log{Start: max(l.Start, from), End: min(l.End, to), opensDay: l.opensDay || from >= l.Start, clock: l.clock, cutFrom: from, cutTo: to}
	cut.Unassigned = Between(l.Unassigned, from, to)
	cut.Outside = len(l.Unassigned) - len(cut.Unassigned)
	// With no event before the window, the logbook was not kept then, and a part
	// may have been changed many times since its unit was new.
	keptEarlier := slices.ContainsFunc(l.Units, func(u Unit) bool { return u.Dated() && len(u.EventsIn(0, from)) > 0 })
	for _, u := range l.Units {
		cut.Outside += len(u.Events)
		if u.Dated() && !(u.endAt(to) && u.beginAt(from)) {
			outside = append(outside, u.Name)
			continue
		}
		u.WasNew = u.StartsNew || u.WasNew && keptEarlier
		cut.Units, cut.Outside = append(cut.Units, u), cut.Outside-len(u.Events)
	}
	return cut, outside
}
