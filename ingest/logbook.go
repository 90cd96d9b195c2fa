package ingest

import (
	"cmp"
	"math"
	"slices"
)

// A logbook sets the rows of each unit in order, and checks them against one
// another.
type logbook struct {
	*Data
	rows   *logRows
	badRow func(Origin, Message)
	refuse func(Message)

	warned map[string]int // by key, so that one fault repeated cannot flood the report
	stops  []stop         // reused from unit to unit
}

// warningsOfAKind is how many warnings with one key are given in full.
const warningsOfAKind = 10

// assembleLogbook fills in each unit's readings and events.
func (d *Data) assembleLogbook(rows *logRows, badRow func(Origin, Message), refuse func(Message)) {
	l := &logbook{Data: d, rows: rows, badRow: badRow, refuse: refuse, warned: map[string]int{}}
	rows.events = append(rows.events, make([][]Event, len(d.Units)-len(rows.events))...)
	l.flagRepeats()
	slices.SortStableFunc(rows.hours, func(a, b hoursRow) int {
		return cmp.Or(cmp.Compare(a.unit, b.unit), cmp.Compare(a.at, b.at))
	})
	if !l.settleMeasures() {
		return
	}
	hasEvents, hasMeters := false, len(rows.hours) > 0
	for _, events := range rows.events {
		hasEvents = hasEvents || len(events) > 0
		hasMeters = hasMeters || slices.ContainsFunc(events, hasMeter)
	}
	d.Calendar = hasEvents && !hasMeters

	hours := rows.hours
	for i := range d.Units {
		n := 0
		for n < len(hours) && hours[n].unit == int32(i) {
			n++
		}
		events := l.withinService(&d.Units[i], rows.events[i])
		if d.Calendar {
			slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.At, b.At) })
			d.Units[i].Events = slices.DeleteFunc(events, isBookkeeping)
		} else if hasMeters {
			l.meterUnit(int32(i), hours[:n], events)
		}
		hours = hours[n:]
	}
	l.countTheRest()
}

func hasMeter(e Event) bool      { return !math.IsNaN(e.Meter) }
func isBookkeeping(e Event) bool { return e.Kind >= kindReading }

// withinService drops the events that cannot have happened. Only calendar time
// is measured from the dates of service, so elsewhere a clash is a warning.
func (l *logbook) withinService(u *Unit, events []Event) []Event {
	return slices.DeleteFunc(events, func(e Event) bool {
		if e.At == 0 || isBookkeeping(e) {
			return false
		}
		m := Message{}
		switch s := &l.Study; {
		case e.At <= u.InService:
			m = Message{Key: "before_service", Dates: dates{"since": (u.InService + 1).Day()}}
		case u.Retired != 0 && e.At > u.Retired:
			m = Message{Key: "after_retirement", Dates: dates{"since": u.Retired.Day()}}
		case l.Calendar && (u.InService == 0 && e.At <= s.ObservedFrom || u.Retired == 0 && s.ObservedTo != 0 && e.At > s.ObservedTo):
			m = Message{Key: "outside_observed", Dates: dates{}}
		default:
			return false
		}
		m.Place, m.Texts, m.Dates["date"] = l.placeOf(e.Origin, "date"), texts{"unit": u.Name}, e.At.Day()
		if l.Calendar {
			l.badRow(e.Origin, m)
		} else {
			l.warn(m)
		}
		return l.Calendar
	})
}

// flagRepeats warns, once, of events whose whole row stands twice.
func (l *logbook) flagRepeats() {
	var first Origin
	repeats := 0
	for unit, prints := range l.rows.fingerprints {
		seen := make(map[uint64]struct{}, len(prints))
		for i, print := range prints {
			e := &l.rows.events[unit][i]
			if _, again := seen[print]; again && !isBookkeeping(*e) {
				if repeats++; repeats == 1 || compareOrigins(e.Origin, first) < 0 {
					first = e.Origin
				}
			}
			seen[print] = struct{}{}
		}
	}
	if repeats > 0 {
		l.warn(Message{Key: "repeated_rows", Place: l.Place(first), Numbers: numbers{"n": float64(repeats)}})
	}
}

func compareOrigins(a, b Origin) int {
	return cmp.Or(cmp.Compare(a.Table, b.Table), cmp.Compare(a.Row, b.Row))
}

// placeOf is the row's place, with the column that holds one of the fields.
func (l *logbook) placeOf(o Origin, fields ...string) Place {
	place := l.Place(o)
	for _, c := range l.Tables[o.Table].Columns {
		if slices.Contains(fields, c.Field) {
			if place.Column != "" {
				return l.Place(o) // months across: no one column holds the field
			}
			place.Column = c.Header
		}
	}
	return place
}

func (l *logbook) warn(m Message) {
	if l.warned[m.Key]++; l.warned[m.Key] <= warningsOfAKind {
		l.Warnings = append(l.Warnings, m)
	}
}

// countTheRest follows the last warning given of each kind with the number
// that were not.
func (l *logbook) countTheRest() {
	for i := len(l.Warnings) - 1; i >= 0; i-- {
		key := l.Warnings[i].Key
		if rest := l.warned[key] - warningsOfAKind; rest > 0 {
			l.Warnings = slices.Insert(l.Warnings, i+1, Message{Key: "more_alike", Numbers: numbers{"n": float64(rest)}})
			delete(l.warned, key)
		}
	}
}
