package logbook

import (
	"maps"
	"math"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// moveStrays brings a lone first or last date in to the end of the others, where
// time is measured by the calendar and nothing else says when that ends. One
// mistyped year would otherwise add empty months, and make every other unit seem to
// have left. Only a busy logbook can tell such a date from a quiet spell.
func (l *logbook) moveStrays() {
	const fewestDays, mostStrays, shortestSilence = 100, 3, 180
	study := &l.data.Study
	dated := func(u record.Unit) bool { return u.InService != 0 || u.Retired != 0 }
	if !l.data.Calendar || study.Spans == "whole" || slices.ContainsFunc(l.data.Units, dated) {
		return
	}
	counts := map[record.Moment]int{} // of events, by the end of their day
	for e := range l.allEvents {
		counts[(e.At+record.SecondsPerDay-1)/record.SecondsPerDay*record.SecondsPerDay]++
	}
	days := slices.Sorted(maps.Keys(counts))
	if len(days) < fewestDays {
		return
	}
	// innermost returns the first of some days, from one end inwards, that is no stray.
	innermost := func(days []record.Moment) record.Moment {
		gap := func(i int) float64 { return math.Abs(daysApart(days[i], days[i+1])) }
		longest := 0.0
		for i := mostStrays; i+1+mostStrays < len(days); i++ {
			longest = max(longest, gap(i))
		}
		inner := days[0]
		for i, events := 0, counts[days[0]]; events <= mostStrays; i, events = i+1, events+counts[days[i+1]] {
			if gap(i) > max(shortestSilence, 2*longest) {
				inner = days[i+1]
			}
		}
		return inner
	}
	from, to := days[0], days[len(days)-1]
	if study.ObservedFrom == 0 {
		from = innermost(days)
	}
	if slices.Reverse(days); study.ObservedTo == 0 {
		to = innermost(days)
	}
	for e := range l.allEvents {
		at := e.At
		if at > to {
			at = to
		} else if dayStart := from - record.SecondsPerDay; at <= dayStart {
			at = dayStart + 1
		}
		if at != e.At {
			l.problems.Warn(problem.Message{Key: "stray_date.moved", Place: l.placeOf(e.Origin, schema.Date), Dates: problem.Dates{"date": e.At.Day(), "to": at.Day()}})
			e.At = at
		}
	}
}

// allEvents yields the events once they are assembled.
func (l *logbook) allEvents(yield func(*record.Event) bool) {
	for i := -1; i < len(l.data.Units); i++ {
		events := l.data.Unassigned
		if i >= 0 {
			events = l.data.Units[i].Events
		}
		for j := range events {
			if !yield(&events[j]) {
				return
			}
		}
	}
}
