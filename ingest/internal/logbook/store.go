package logbook

import "fleetlife/ingest/record"

// An EventList is the events as they are read, of all units in one list. A list for
// each unit would grow by doubling, and so take twice the memory while it was read.
type EventList struct {
	Events []record.Event
	// Units has each event's index in Data.Units.
	Units []int32
	// Fingerprints has a hash of each event's whole row, unused columns included, so
	// that only exact repeats are flagged.
	Fingerprints []uint64

	counts []int32 // by unit
}

// Next counts one more event of a unit, and returns the index that it will have.
func (l *EventList) Next(unit int32) EventIndex {
	if missing := int(unit) + 1 - len(l.counts); missing > 0 {
		l.counts = append(l.counts, make([]int32, missing)...)
	}
	l.counts[unit]++
	return EventIndex{unit, l.counts[unit] - 1}
}

// byUnit sorts the list by unit, in place and otherwise in the order of reading,
// and returns each unit's share of it.
func (l *EventList) byUnit(units int) (events [][]record.Event, fingerprints [][]uint64) {
	events, fingerprints = make([][]record.Event, units), make([][]uint64, units)
	next, start := make([]int32, len(l.counts)), int32(0)
	for unit, n := range l.counts {
		events[unit], fingerprints[unit] = l.Events[start:start+n:start+n], l.Fingerprints[start:start+n]
		next[unit], start = start, start+n
	}
	places := l.Units // each unit gives way to its event's place
	for i, unit := range l.Units {
		places[i] = next[unit]
		next[unit]++
	}
	for i := range places {
		for j := places[i]; int(j) != i; j = places[i] {
			l.Events[i], l.Events[j] = l.Events[j], l.Events[i]
			l.Fingerprints[i], l.Fingerprints[j] = l.Fingerprints[j], l.Fingerprints[i]
			places[i], places[j] = places[j], j
		}
	}
	*l = EventList{}
	return events, fingerprints
}
