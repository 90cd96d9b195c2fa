package compute

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// A tally is the sums behind Indicators.
type tally struct {
	operating  float64
	failures   int
	untimed    int     // failures with no diagnosis or repair time
	repair     float64 // diagnosis and repair hours of the other failures
	preventive float64
	waiting    float64
	cost       float64
	hasCost    bool
	hasTimes   bool // some event other than idle time has a duration
}

// workHours is an event's diagnosis and repair time, if either is recorded.
func workHours(e *ingest.Event) (hours float64, recorded bool) {
	return orZero(e.Diagnosis) + orZero(e.Repair), !math.IsNaN(e.Diagnosis) || !math.IsNaN(e.Repair)
}

func (t *tally) count(e *ingest.Event) {
	if !math.IsNaN(e.Cost) {
		t.cost, t.hasCost = t.cost+e.Cost, true
	}
	if e.Kind == ingest.Idle {
		return
	}
	hours, recorded := workHours(e)
	t.hasTimes = t.hasTimes || recorded
	t.waiting += orZero(e.Waiting)
	if !e.Kind.IsFailure() {
		t.preventive += hours
		return
	}
	t.failures++
	t.repair += hours
	if !recorded {
		t.untimed++
	}
}

func (t *tally) countAll(events []ingest.Event) {
	for i := range events {
		t.count(&events[i])
	}
}

// tally sums the whole logbook.
func (l *logbook) tally() tally {
	var t tally
	for i := range l.units {
		t.operating += l.units[i].operatingTime()
		t.countAll(l.units[i].Events)
	}
	return t
}

// A gauge turns tallies into indicators, by what holds for the whole logbook.
type gauge struct {
	confidence float64
	timed      bool    // durations are recorded
	hasHours   bool    // there is operating time, in hours, to set against them
	meanRepair float64 // stands in where a failure has no duration
	hasCost    bool
}

func (r *run) newGauge(whole tally) gauge {
	study := &r.data.Study
	g := gauge{confidence: study.Confidence, hasHours: study.TimeUnit == "hours" && whole.operating > 0, hasCost: whole.hasCost}
	// A column of zeros is a column that nobody filled in.
	g.timed = whole.repair > 0 || whole.failures == 0 && whole.hasTimes
	if whole.repair > 0 {
		g.meanRepair = whole.repair / float64(whole.failures-whole.untimed)
	}
	return g
}

func (g gauge) repairHours(t tally) float64 { return t.repair + float64(t.untimed)*g.meanRepair }

func (g gauge) indicators(t tally) Indicators {
	h, d := t.operating, g.repairHours(t)
	in := Indicators{OperatingTime: h, Failures: t.failures, MTBF: meanBetween(h, t.failures, g.confidence)}
	if g.hasCost {
		in.Cost = result.Finite(t.cost)
	}
	if !g.timed {
		return in
	}
	in.MTTR = result.Point(d / float64(t.failures))
	in.Downtime = result.Finite(d + t.preventive + t.waiting)
	if g.hasHours {
		in.Availability = result.Point(h / (h + d))
		in.TechnicalUse = result.Point(h / (h + d + t.preventive))
		in.OperationalAvailability = result.Point(h / (h + d + t.preventive + t.waiting))
	}
	return in
}

// meanBetween is the mean time between n failures in a fixed operating time,
// with the chi-square bounds 2H/χ²(2n+2) and 2H/χ²(2n). With no failures there
// is only a one-sided lower bound.
func meanBetween(operating float64, failures int, confidence float64) Estimate {
	if operating <= 0 {
		return Estimate{}
	} else if failures == 0 {
		return Estimate{Lower: result.Finite(operating / -math.Log1p(-confidence))}
	}
	n, tail := float64(failures), (1-confidence)/2
	return result.Bounded(operating/n, operating/mathext.GammaIncRegInv(n+1, 1-tail), operating/mathext.GammaIncRegInv(n, tail))
}
