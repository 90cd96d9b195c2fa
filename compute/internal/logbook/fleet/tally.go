package fleet

import (
	"iter"
	"math"

	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A Tally is the sums behind Indicators.
type Tally struct {
	Operating float64
	// Failures are those of the machine: a stop counts once, whatever failed in it.
	Failures int
	unrated  int // of them, those with no operating time behind them
	untimed  int // those with no diagnosis or repair time, the open ones among them
	open     int
	repair   float64 // diagnosis and repair hours of the others
	carried  float64 // such hours that came in from earlier stops, less those that ran on
	repeats  int

	planned, plannedUntimed int     // stops
	preventive              float64 // their hours
	waiting                 float64
	waitingFailed           float64 // of it, that of failures
	cost                    float64
	repairs                 result.RepairCosts
	hasCost                 bool
	hasTimes                bool // some event other than idle time has a duration
}

// Rated is the number of failures that Operating brought.
func (t *Tally) Rated() int { return t.Failures - t.unrated }

// Count adds one event of a unit, or of none if u is nil.
func (t *Tally) Count(u *history.Unit, e *ingest.Event) {
	t.count(e, !e.Joined, u != nil && u.Opens(e))
}

func (t *Tally) countAll(u *history.Unit, events []ingest.Event) {
	for i := range events {
		t.Count(u, &events[i])
	}
}

// count adds an event's hours and cost and, if it is a job of its own, the job.
func (t *Tally) count(e *ingest.Event, isJob, opens bool) {
	if !math.IsNaN(e.Cost) {
		t.cost, t.hasCost = t.cost+e.Cost, true
		if e.Kind.IsFailure() {
			t.repairs = result.RepairCosts{Total: t.repairs.Total + e.Cost, Largest: max(t.repairs.Largest, e.Cost)}
		}
	}
	if e.Kind == ingest.Idle {
		return
	}
	hours, recorded := history.WorkHours(e)
	t.hasTimes = t.hasTimes || recorded
	t.waiting += history.OrZero(e.Waiting)
	if !e.Kind.IsFailure() {
		t.preventive += hours
		t.planned += oneIf(isJob)
		t.plannedUntimed += oneIf(isJob && !recorded)
		return
	}
	t.repair, t.waitingFailed = t.repair+hours, t.waitingFailed+history.OrZero(e.Waiting)
	if isJob {
		t.Failures++
		t.unrated += oneIf(opens)
		t.untimed += oneIf(!recorded)
		t.open += oneIf(e.Open)
	}
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// A stretch is the time after from, up to and including to.
type stretch struct{ from, to ingest.Moment }

// always also holds the events that have no date.
var always = stretch{-1, math.MaxInt64}

func (s stretch) holds(at ingest.Moment) bool { return s.from < at && at <= s.to }

// of yields each unit with its events in the stretch, and last nil with those
// that name no unit.
func (s stretch) of(log *history.Log) iter.Seq2[*history.Unit, []ingest.Event] {
	return func(yield func(*history.Unit, []ingest.Event) bool) {
		for i := range log.Units {
			if u := &log.Units[i]; !yield(u, u.EventsIn(s.from, s.to)) {
				return
			}
		}
		yield(nil, history.Between(log.Unassigned, s.from, s.to))
	}
}

func (s stretch) operatingTime(u *history.Unit) float64 {
	if u == nil {
		return 0
	} else if s == always {
		return u.OperatingTime()
	}
	return u.WorkedIn(s.from, s.to)
}
