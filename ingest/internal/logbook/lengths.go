package logbook

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// endAtNextRows times the stops of a log of states, in which each lasts until its
// unit's next row. A failure with no next row is still open.
func (l *logbook) endAtNextRows() {
	if len(l.rows.UntilNextRow) == 0 {
		return
	}
	var states []jobRow
	for unit, events := range l.rows.events {
		for i := range events {
			if e := &events[i]; e.Kind != record.KindIgnore && e.At != 0 && l.rows.UntilNextRow[e.Origin.Table] {
				states = append(states, jobRow{Job: Job{EventIndex: EventIndex{int32(unit), int32(i)}}, event: e, at: e.At, origin: e.Origin})
			}
		}
	}
	for unit, row := range l.passedRows {
		if row.At != 0 && l.rows.UntilNextRow[row.Origin.Table] {
			states = append(states, jobRow{Job: Job{EventIndex: EventIndex{Unit: unit}}, at: row.At, origin: row.Origin})
		}
	}
	slices.SortFunc(states, func(a, b jobRow) int {
		return cmp.Or(cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.at, b.at), compareOrigins(a.origin, b.origin))
	})
	for i, s := range states {
		switch {
		case !s.isLive():
		case i+1 < len(states) && states[i+1].Unit == s.Unit:
			lastUntil(s.event, states[i+1].at)
			l.rows.Ends = append(l.rows.Ends, End{s.EventIndex, states[i+1].at})
		case s.event.Kind.IsFailure() && math.IsNaN(s.event.Repair):
			s.event.Open = true
		}
	}
	l.observeStates(states)
}

// lastUntil gives an event the duration that its row does not.
func lastUntil(e *record.Event, end record.Moment) {
	// A time of 00:00 is kept as one second later, so that it stays in its day.
	onClock := func(m record.Moment) record.Moment {
		if m%record.SecondsPerDay == 1 {
			return m - 1
		}
		return m
	}
	duration := &e.Repair
	if e.Kind == record.Idle {
		duration = &e.Waiting
	}
	if math.IsNaN(*duration) {
		*duration, e.Elapsed, e.Open = max(float64(onClock(end)-onClock(e.At))/3600-hoursOf(e), 0), true, false
	}
}

// observeStates lets the time observed run from the first row to the last, since the
// rows that say "running" are records too.
func (l *logbook) observeStates(states []jobRow) {
	if len(states) == 0 || len(l.rows.Hours) > 0 {
		return
	}
	from, to := states[0].at, states[0].at
	for _, s := range states {
		from, to = min(from, s.at), max(to, s.at)
	}
	for _, e := range l.rows.all {
		if hasMeter(*e) {
			return
		}
		from, to = min(from, cmp.Or(e.At, from)), max(to, e.At)
	}
	if study := &l.data.Study; study.ObservedFrom == 0 && study.ObservedTo == 0 {
		study.ObservedFrom, study.ObservedTo = from-1, to
	}
}

// doubtLongStops takes the duration from each stop that is longer than the study
// believes, as that of an alarm which nobody cleared is. So too a failure that has
// been open for so long is taken to be over.
func (l *logbook) doubtLongStops() {
	longest := l.data.Study.LongestStop
	if longest == 0 {
		return
	}
	l.rows.sortEnds()
	last := l.data.Study.ObservedTo
	for _, e := range l.rows.all {
		if e.Kind.IsFailure() {
			last = max(last, e.At)
		}
	}
	var long rowCount
	for i, e := range l.rows.all {
		if e.Kind == record.Idle {
			continue
		}
		if end := l.rows.end(i); end != nil && float64(end.At-e.At)/3600 > longest {
			end.At = 0 // or it would swallow every stop until then
		}
		if hoursOf(e) > longest || e.Open && e.At != 0 && float64(last-e.At)/3600 > longest {
			e.Diagnosis, e.Repair, e.Waiting, e.Elapsed, e.Open = math.NaN(), math.NaN(), math.NaN(), false, false
			long.add(e.Origin)
		}
	}
	l.warnOf(long, problem.Message{Key: "stop_too_long", Numbers: problem.Numbers{"hours": longest}})
}
