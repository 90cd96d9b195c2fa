// Package logbook reconciles the rows of hours and of events, each sound in
// itself, into one history for each unit: readings that never fall, and events
// in order of time with a meter each.
package logbook

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// A logbook sets the rows of each unit in order, and checks them against one
// another.
type logbook struct {
	data     *record.Data
	problems *problem.Collector
	rows     *Rows
	points   []point // reused from unit to unit
	// doubts are said once for the whole logbook.
	doubts []doubt
	// setAsideRows are those whose meters were not believed.
	setAsideRows map[record.Origin]bool
	// interpolated are the rows whose time was worked out from their meter.
	interpolated map[record.Origin]bool
	// numbered are the tables whose jobs have numbers.
	numbered map[int32]bool
}

// Assemble fills in each unit's readings and events.
func Assemble(d *record.Data, rows *Rows, found *problem.Collector) {
	l := &logbook{data: d, problems: found, rows: rows, setAsideRows: map[record.Origin]bool{}, interpolated: map[record.Origin]bool{}, numbered: map[int32]bool{}}
	rows.events, rows.fingerprints = rows.Read.byUnit(len(d.Units))
	jobs := l.groupJobs()
	l.dropRepeats(jobs) // first, since joining would hide a repeat and add up its cost
	l.endAtNextRows()
	l.doubtLongStops()
	l.joinJobs(jobs)
	if d.Study.Stops != "separate" {
		l.joinStops()
	}
	l.doubtOpenJobs()
	l.keepUnassigned()
	noUnits := l.dropTotals()
	l.dateHours()
	slices.SortStableFunc(rows.Hours, func(a, b HoursRow) int {
		return cmp.Or(cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.At, b.At))
	})
	if !l.settleMeasures() {
		return
	}
	l.warnOfFirstDays()
	hasEvents, hasMeters := false, len(rows.Hours) > 0
	for _, events := range rows.events {
		hasEvents = hasEvents || len(events) > 0
		hasMeters = hasMeters || slices.ContainsFunc(events, hasMeter)
	}
	hasMeters = hasMeters && !l.setAsideSparse() || l.sumGaps()
	d.Calendar = hasEvents && !hasMeters

	hours := rows.Hours
	var uses partUses
	for i := range d.Units {
		n := 0
		for n < len(hours) && hours[n].Unit == int32(i) {
			n++
		}
		events := l.withinService(&d.Units[i], rows.events[i])
		if d.Calendar {
			d.Units[i].Events = inOrder(slices.DeleteFunc(events, isBookkeeping))
		} else if hasMeters && !noUnits[d.Units[i].Name] {
			l.meterUnit(int32(i), hours[:n], events)
		}
		d.Units[i].Events, rows.events[i] = mergeTies(rows.Texts.Share(d.Units[i].Events)), nil
		l.markContinued(d.Units[i].Events, &uses)
		hours = hours[n:]
	}
	l.warnOfContinued(uses)
	for _, name := range l.doubtUnitsSeenOnce() {
		noUnits[name] = true
	}
	d.Units = slices.DeleteFunc(d.Units, func(u record.Unit) bool { return noUnits[u.Name] })
	l.sayDoubts()
	l.warnOfUndatedUnits()
	l.moveStrays()
	l.warnOfStrayDates()
}

func hasMeter(e record.Event) bool      { return !math.IsNaN(e.Meter) }
func isBookkeeping(e record.Event) bool { return e.Kind >= record.KindReading }

// doubtOpenJobs takes no failure for an open job where all of several would be. Their
// ends were then never entered, and the logbook cannot tell which are finished.
func (l *logbook) doubtOpenJobs() {
	var open []*record.Event
	for _, events := range append(slices.Clip(l.rows.events), l.rows.Unassigned) {
		for i := range events {
			if e := &events[i]; e.Open && !isBookkeeping(*e) {
				open = append(open, e)
			} else if e.Kind.IsFailure() {
				return
			}
		}
	}
	if len(open) > 1 {
		for _, e := range open {
			e.Open = false
		}
		l.data.ShowsOpenJobs = false
	}
}

// keepUnassigned gives the fleet the events that name no unit. If they are nearly
// all, the column of units is at fault and not a cell.
func (l *logbook) keepUnassigned() {
	events, named := slices.DeleteFunc(l.rows.Unassigned, func(e record.Event) bool { return e.Kind == record.KindIgnore }), 0
	if len(events) == 0 {
		return
	}
	for _, own := range l.rows.events {
		named += len(own)
	}
	m := problem.Message{Key: "no_unit", Place: l.placeOf(events[0].Origin, schema.Unit), Numbers: problem.Numbers{"n": float64(len(events))}}
	if len(events) > 4*named && len(l.rows.Hours) == 0 || len(l.data.Units) == 0 {
		m.Key = "no_unit.most"
		l.problems.Add(m)
		return
	}
	for i := range events {
		events[i].Meter = math.NaN()
	}
	l.data.Unassigned = l.rows.Texts.Share(inOrder(slices.DeleteFunc(events, isBookkeeping)))
	l.problems.Warn(m)
}

// withinService drops the events that cannot have happened. Only calendar time
// is measured from the dates of service, so elsewhere a clash is a warning.
func (l *logbook) withinService(u *record.Unit, events []record.Event) []record.Event {
	return slices.DeleteFunc(events, func(e record.Event) bool {
		if e.At == 0 || isBookkeeping(e) {
			return false
		}
		m := problem.Message{}
		switch {
		case e.At <= u.InService:
			m = problem.Message{Key: "before_service", Dates: problem.Dates{"since": (u.InService + 1).Day()}}
		case u.Retired != 0 && e.At > u.Retired:
			m = problem.Message{Key: "after_retirement", Dates: problem.Dates{"since": u.Retired.Day()}}
		default:
			return false
		}
		m.Place, m.Texts, m.Dates["date"] = l.placeOf(e.Origin, schema.Date), problem.Texts{"unit": u.Name}, e.At.Day()
		if l.data.Calendar {
			l.badRow(e.Origin, m)
		} else {
			l.problems.Warn(m)
		}
		return l.data.Calendar
	})
}

func compareOrigins(a, b record.Origin) int {
	return cmp.Or(cmp.Compare(a.Table, b.Table), cmp.Compare(a.Row, b.Row))
}

// placeOf is the row's place, with the column that holds one of the fields.
func (l *logbook) placeOf(o record.Origin, fields ...schema.Field) problem.Place {
	place := l.data.Place(o)
	for _, c := range l.data.Tables[o.Table].Columns {
		if slices.Contains(fields, schema.Field(c.Field)) {
			if place.Column != "" {
				return l.data.Place(o) // months across: no one column holds the field
			}
			place.Column = c.Header
		}
	}
	return place
}

func (l *logbook) badRow(at record.Origin, m problem.Message) { l.problems.BadRow(at.Table, m) }
