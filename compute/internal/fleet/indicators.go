package fleet

import (
	"math"

	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// A Tally is the sums behind Indicators.
type Tally struct {
	Operating  float64
	Failures   int
	untimed    int     // failures with no diagnosis or repair time
	repair     float64 // diagnosis and repair hours of the other failures
	preventive float64
	waiting    float64
	cost       float64
	hasCost    bool
	hasTimes   bool // some event other than idle time has a duration
}

// Count adds one event.
func (t *Tally) Count(e *ingest.Event) {
	if !math.IsNaN(e.Cost) {
		t.cost, t.hasCost = t.cost+e.Cost, true
	}
	if e.Kind == ingest.Idle {
		return
	}
	hours, recorded := history.WorkHours(e)
	t.hasTimes = t.hasTimes || recorded
	t.waiting += history.OrZero(e.Waiting)
	if !e.Kind.IsFailure() {
		t.preventive += hours
		return
	}
	t.Failures++
	t.repair += hours
	if !recorded {
		t.untimed++
	}
}

func (t *Tally) countAll(events []ingest.Event) {
	for i := range events {
		t.Count(&events[i])
	}
}

// tallyAll sums the whole logbook.
func tallyAll(l *history.Log) Tally {
	var t Tally
	for i := range l.Units {
		t.Operating += l.Units[i].OperatingTime()
		t.countAll(l.Units[i].Events)
	}
	return t
}

// A Gauge turns tallies into indicators, by what holds for the whole logbook.
type Gauge struct {
	confidence float64
	Timed      bool    // durations are recorded
	HasHours   bool    // there is operating time, in hours, to set against them
	MeanRepair float64 // stands in where a failure has no duration
	hasCost    bool
}

func newGauge(study *ingest.Study, whole Tally) Gauge {
	g := Gauge{confidence: study.Confidence, HasHours: study.TimeUnit == "hours" && whole.Operating > 0, hasCost: whole.hasCost}
	// A column of zeros is a column that nobody filled in.
	g.Timed = whole.repair > 0 || whole.Failures == 0 && whole.hasTimes
	if whole.repair > 0 {
		g.MeanRepair = whole.repair / float64(whole.Failures-whole.untimed)
	}
	return g
}

// RepairHours are those of diagnosis and repair, with the mean where none is recorded.
func (g Gauge) RepairHours(t Tally) float64 { return t.repair + float64(t.untimed)*g.MeanRepair }

func (g Gauge) indicators(t Tally) result.Indicators {
	h, d := t.Operating, g.RepairHours(t)
	in := result.Indicators{OperatingTime: h, Failures: t.Failures, MTBF: recurrence.MeanBetween(h, t.Failures, g.confidence)}
	if g.hasCost {
		in.Cost = result.Finite(t.cost)
	}
	if !g.Timed {
		return in
	}
	in.MTTR = result.Point(d / float64(t.Failures))
	in.Downtime = result.Finite(d + t.preventive + t.waiting)
	if g.HasHours {
		in.Availability = result.Point(h / (h + d))
		in.TechnicalUse = result.Point(h / (h + d + t.preventive))
		in.OperationalAvailability = result.Point(h / (h + d + t.preventive + t.waiting))
	}
	return in
}
