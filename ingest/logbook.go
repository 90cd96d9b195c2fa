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
	*problems
	rows  *logRows
	stops []stop // reused from unit to unit
}

// assembleLogbook fills in each unit's readings and events.
func assembleLogbook(d *Data, rows *logRows, found *problems) {
	l := &logbook{Data: d, problems: found, rows: rows}
	rows.events = append(rows.events, make([][]Event, len(d.Units)-len(rows.events))...)
	l.flagRepeats()
	totals := l.dropTotals()
	slices.SortStableFunc(rows.hours, func(a, b hoursRow) int {
		return cmp.Or(cmp.Compare(a.unit, b.unit), cmp.Compare(a.at, b.at))
	})
	if !l.settleMeasures() {
		return
	}
	l.warnOfFirstDays()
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
		} else if hasMeters && !totals[d.Units[i].Name] {
			l.meterUnit(int32(i), hours[:n], events)
		}
		hours = hours[n:]
	}
	d.Units = slices.DeleteFunc(d.Units, func(u Unit) bool { return totals[u.Name] })
	l.warnOfUndatedUnits()
	l.warnOfStrayDates()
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
