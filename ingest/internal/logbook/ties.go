package logbook

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/record"
)

// mergeTies makes one replacement, of a failed part, from a failure and a planned
// change of that part at one moment. A list of parts changed often repeats the
// list of failures, and the change would otherwise end the life first.
func mergeTies(events []record.Event) []record.Event {
	merged := false
	for from, to := 0, 0; from < len(events); from = to {
		for to = from + 1; to < len(events) && (daysApart(events[to-1].At, events[to].At) == 0 && events[to].At != 0 || events[to].Meter == events[to-1].Meter); {
			to++
		}
		merged = to-from > 1 && mergeNear(events[from:to]) || merged
	}
	if !merged {
		return events
	}
	return slices.DeleteFunc(events, isBookkeeping)
}

// mergeNear merges among events that share a day or a meter with their neighbours.
func mergeNear(events []record.Event) (merged bool) {
	isChange := func(e record.Event) bool { return e.Kind == record.Preventive && e.Component != record.NoComponent }
	if !slices.ContainsFunc(events, isChange) {
		return false
	}
	failures := map[int32][]*record.Event{} // by component
	for i := range events {
		if e := &events[i]; e.Kind.IsFailure() {
			failures[e.Component] = append(failures[e.Component], e)
		}
	}
	for i := range events {
		change := &events[i]
		if !isChange(*change) {
			continue
		}
		own := failures[change.Component]
		j := slices.IndexFunc(own, func(f *record.Event) bool { return isSamePart(f, change) && isSameMoment(f, change) })
		if j < 0 {
			continue
		}
		if i+1 < len(events) && !change.Joined && events[i+1].Kind == record.Preventive {
			events[i+1].Joined = false // it now begins the planned stop
		}
		failure := own[j]
		failure.Kind, failure.Position, failure.Open = record.Failure, cmp.Or(failure.Position, change.Position), false
		absorb(failure, change, math.Max) // both rows tell of the same job
		failures[failure.Component], merged = slices.Delete(own, j, j+1), true
	}
	return merged
}

func isSamePart(a, b *record.Event) bool {
	return a.Component == b.Component && a.Component != record.NoComponent && (a.Position == b.Position || a.Position == 0 || b.Position == 0)
}

// isSameMoment takes a date with no time for any moment of its day. It is also true
// if the machine has not run in between, while it waited some days for the part.
func isSameMoment(a, b *record.Event) bool {
	const longestWait = 7
	days := math.Abs(daysApart(a.At, b.At))
	timed := func(e *record.Event) bool { return e.At%record.SecondsPerDay != 0 }
	if a.Meter == b.Meter {
		return days <= longestWait
	}
	return a.At != 0 && (a.At == b.At && !hasMeter(*a) || days == 0 && timed(a) != timed(b))
}
