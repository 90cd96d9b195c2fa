package compute

import (
	"maps"
	"slices"
	"sort"

	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

const day = ingest.Moment(86400)

// A logbook is the fleet's history on one scale of operating time. Every unit
// in it has readings, and every event a meter.
type logbook struct {
	units []unit
	// start and end are the first and last moments recorded, or 0 in a logbook
	// with no dates.
	start, end ingest.Moment
}

// A unit shares its readings and events with the records as read: they are
// never written to.
type unit struct{ ingest.Unit }

func (u *unit) first() ingest.Reading  { return u.Readings[0] }
func (u *unit) last() ingest.Reading   { return u.Readings[len(u.Readings)-1] }
func (u *unit) operatingTime() float64 { return u.last().Meter - u.first().Meter }
func (u *unit) dated() bool            { return u.first().At != 0 }

// eventsIn returns the events after from, up to and including to.
func (u *unit) eventsIn(from, to ingest.Moment) []ingest.Event {
	after := func(at ingest.Moment) int {
		return sort.Search(len(u.Events), func(i int) bool { return u.Events[i].At > at })
	}
	return u.Events[after(from):after(to)]
}

// active reports whether a unit is still in service when the logbook ends.
func (l *logbook) active(u *unit) bool {
	return u.Retired == 0 || l.end != 0 && u.Retired > l.end
}

// groups lists those that the units are in, 0 standing for none.
func (l *logbook) groups() []int32 {
	seen := map[int32]bool{}
	for i := range l.units {
		seen[l.units[i].Group] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

// newLogbook returns nil if no unit has any history.
func newLogbook(units []ingest.Unit) *logbook {
	l := &logbook{}
	for _, record := range units {
		if len(record.Readings) == 0 {
			continue
		}
		u := unit{record}
		l.units = append(l.units, u)
		if u.dated() {
			if l.start == 0 || u.first().At < l.start {
				l.start = u.first().At
			}
			l.end = max(l.end, u.last().At)
		}
	}
	if len(l.units) == 0 {
		return nil
	}
	return l
}

// until finds each meter at a moment and drops all that comes later. Units
// with no dates, or no history by then, are left out; there may be none left.
func (l *logbook) until(at ingest.Moment) *logbook {
	cut := &logbook{start: l.start, end: min(at, l.end)}
	for _, u := range l.units {
		if !u.dated() || u.first().At > at {
			continue
		}
		if u.last().At > at {
			n := sort.Search(len(u.Readings), func(i int) bool { return u.Readings[i].At > at })
			u.Readings = append(slices.Clip(u.Readings[:n]), ingest.Reading{At: at, Meter: u.MeterAt(at)})
		}
		u.Events = u.eventsIn(0, at)
		cut.units = append(cut.units, u)
	}
	return cut
}

// warnOfSilentUnits names the units in service that have had no record for a
// year: spares are planned for them though they may be gone.
func (r *run) warnOfSilentUnits() {
	var names []string
	for i := range r.log.units {
		if u := &r.log.units[i]; u.dated() && r.log.active(u) && r.log.end-u.last().At > 366*day {
			names = append(names, u.Name)
		}
	}
	if len(names) > 0 {
		r.warn(Message{Key: "silent_units", Texts: result.Texts{"units": result.NameList(names)}, Numbers: result.Numbers{"n": float64(len(names))}})
	}
}
