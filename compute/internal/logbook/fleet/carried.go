package fleet

import (
	"iter"
	"math"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/ingest"
)

// An overnight stop may have hours in other months than the one in which it began.
// The failure, its repair time and its cost stay in that one; its downtime does not.
type overnight struct {
	history.Stop
	unit *history.Unit // nil if it names none
	// earlier says that it began before the study's window, and is in no count.
	earlier bool
}

// findOvernight returns them in the order of the units.
func findOvernight(log *history.Log) (stops []overnight) {
	for u, events := range always.of(log) {
		if u != nil {
			for stop := range log.Overnight(u.Earlier) {
				stops = append(stops, overnight{stop, u, true})
			}
		}
		for stop := range log.Overnight(events) {
			stops = append(stops, overnight{stop, u, false})
		}
	}
	return stops
}

// carried yields the events of some stops that have hours to add to those that a
// stretch has counted, each with that share of its hours. The share is negative for
// a stop that runs on beyond the stretch.
func (l *ledger) carried(stops []overnight, s stretch) iter.Seq2[*ingest.Event, float64] {
	return func(yield func(*ingest.Event, float64) bool) {
		if s.from < l.log.End && s.to >= l.log.End {
			s.to = math.MaxInt64 // no later stretch could take the rest
		}
		for _, stop := range stops {
			share := l.log.ShareIn(stop.Stop, s.from, s.to) - float64(oneIf(!stop.earlier && s.holds(stop.From)))
			for i := 0; share != 0 && s.from < l.log.End && i < len(stop.Events); i++ {
				if !yield(&stop.Events[i], share) {
					return
				}
			}
		}
	}
}

// carry adds a share of an event's hours to the downtime alone.
func (t *Tally) carry(e *ingest.Event, share float64) {
	hours, _ := history.WorkHours(e)
	t.hasTimes, t.waiting = true, max(0, t.waiting+share*history.OrZero(e.Waiting))
	if e.Kind.IsFailure() {
		t.carried += share * hours
		t.waitingFailed = max(0, t.waitingFailed+share*history.OrZero(e.Waiting))
	} else {
		t.preventive = max(0, t.preventive+share*hours)
	}
}
