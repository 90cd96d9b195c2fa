package logbook

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// dateHours spreads hours that have no date over the time observed: the study's or,
// failing that, the days of the events.
func (l *logbook) dateHours() {
	i := slices.IndexFunc(l.rows.Hours, func(row HoursRow) bool { return row.At == 0 })
	if i < 0 {
		return
	}
	var first, last record.Moment // the ends of their days
	for _, events := range l.rows.events {
		for _, e := range events {
			if day := (e.At + record.SecondsPerDay - 1) / record.SecondsPerDay * record.SecondsPerDay; e.At != 0 && !isBookkeeping(e) {
				first, last = min(cmp.Or(first, day), day), max(last, day)
			}
		}
	}
	study := &l.data.Study
	from, to := cmp.Or(study.ObservedFrom, first-record.SecondsPerDay), cmp.Or(study.ObservedTo, last)
	m := problem.Message{Key: "hours_undated", Place: l.placeOfHours(l.rows.Hours[i].Origin)}
	if from <= 0 || to <= from {
		m.Key = "hours_undated.no_window"
		l.problems.Refuse(m)
		return
	}
	m.Dates = problem.Dates{"from": (from + 1).Day(), "to": to.Day()}
	if study.ObservedFrom == 0 || study.ObservedTo == 0 {
		l.problems.Warn(m)
	}
	for i := range l.rows.Hours {
		if row := &l.rows.Hours[i]; row.At == 0 {
			row.From, row.At = from, to
		}
	}
	// No hours stand behind the events of other days, which the study leaves out anyway.
	var outside rowCount
	for _, events := range l.rows.events {
		for i := range events {
			if e := &events[i]; e.At != 0 && !isBookkeeping(*e) && (e.At <= from || e.At > to) {
				e.Kind = record.KindIgnore
				outside.add(e.Origin)
			}
		}
	}
	l.warnOf(outside, problem.Message{Key: "hours_undated.outside", Dates: m.Dates})
}
