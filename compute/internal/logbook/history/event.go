package history

import (
	"iter"
	"math"
	"sort"

	"fleetlife/ingest"
)

// WorkHours is an event's diagnosis and repair time, if either is recorded.
func WorkHours(e *ingest.Event) (hours float64, recorded bool) {
	return OrZero(e.Diagnosis) + OrZero(e.Repair), !math.IsNaN(e.Diagnosis) || !math.IsNaN(e.Repair)
}

// OrZero reads a number that was not recorded as 0.
func OrZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// Renews reports whether an event puts a new part in place of the old.
func Renews(e *ingest.Event) bool {
	return e.Component != ingest.NoComponent && (e.Kind == ingest.Failure || e.Kind == ingest.Preventive)
}

// PartsUsed is the quantity of a replacement, which is one unless the row says otherwise.
func PartsUsed(e *ingest.Event) int {
	if e.Quantity == 0 {
		return 1
	}
	return max(0, int(e.Quantity))
}

// Between returns those of some events, in order of time, that come after from,
// up to and including to.
func Between(events []ingest.Event, from, to ingest.Moment) []ingest.Event {
	after := func(at ingest.Moment) int {
		return sort.Search(len(events), func(i int) bool { return events[i].At > at })
	}
	return events[after(from):after(to)]
}

// Failures yields each failure of the machine among some events: one event, or
// one for each part if several failed in the stop.
func Failures(events []ingest.Event) iter.Seq[[]ingest.Event] {
	return func(yield func([]ingest.Event) bool) {
		for i := 0; i < len(events); i++ {
			if !events[i].Kind.IsFailure() {
				continue
			}
			first := i
			for i+1 < len(events) && events[i+1].Joined && events[i+1].Kind.IsFailure() {
				i++
			}
			if !yield(events[first : i+1]) {
				return
			}
		}
	}
}
