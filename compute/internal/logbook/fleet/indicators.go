package fleet

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A Gauge turns tallies into indicators, by what holds for the whole logbook.
type Gauge struct {
	Timed      bool    // durations are recorded
	HasHours   bool    // there is operating time, in hours, to set against them
	MeanRepair float64 // stands in where a failure has no duration

	confidence                               float64
	hasCost, hasPlanned, hasRepeats, hasOpen bool
	// plannedTimed says that most planned stops have a duration too, so that
	// planned and unplanned work can be weighed by their hours.
	plannedTimed bool
	// perFailure holds the MTBF of one hour by the number of failures, since its
	// bounds are dear and most units share a few counts.
	perFailure map[int]result.Estimate
}

func newGauge(data *ingest.Data, log *history.Log, whole Tally) Gauge {
	g := Gauge{
		confidence: data.Study.Confidence, HasHours: data.Study.TimeUnit == "hours" && whole.Operating > 0,
		hasCost: whole.hasCost, hasPlanned: whole.planned > 0, hasOpen: data.ShowsOpenJobs, perFailure: map[int]result.Estimate{},
	}
	g.hasRepeats = log.End != 0 && len(data.Components) > len(data.Unnamed)+oneIf(slices.Contains(data.Components, ingest.WholeMachine))
	// A column of zeros is a column that nobody filled in.
	g.Timed = whole.repair > 0 || whole.carried > 0 || whole.Failures == 0 && whole.hasTimes
	g.plannedTimed = g.Timed && whole.preventive > 0 && 2*whole.plannedUntimed < whole.planned
	if whole.repair > 0 {
		g.MeanRepair = whole.repair / float64(whole.Failures-whole.untimed)
	}
	return g
}

// RepairHours are those for which machines stood for diagnosis and repair, with the
// mean where none is recorded.
func (g Gauge) RepairHours(t Tally) float64 {
	return max(0, t.repair+t.carried) + float64(t.untimed)*g.MeanRepair
}

func (g Gauge) downtime(t Tally) *float64 {
	if !g.Timed {
		return nil
	}
	return figure.Finite(g.RepairHours(t) + t.preventive + t.waiting)
}

func (g Gauge) cost(t Tally) *float64 {
	if !g.hasCost {
		return nil
	}
	return figure.Finite(t.cost)
}

func (g Gauge) mtbf(operating float64, failures int) result.Estimate {
	if operating <= 0 {
		return result.Estimate{}
	}
	one, known := g.perFailure[failures]
	if !known {
		one = recurrence.MeanBetween(1, failures, g.confidence)
		g.perFailure[failures] = one
	}
	scaled := func(v *float64) float64 { return operating * *cmp.Or(v, new(math.NaN())) }
	return figure.Bounded(operating/float64(failures), scaled(one.Lower), scaled(one.Upper))
}

// bareCounts are all that can be said of a stretch that is mostly a gap in the records.
func bareCounts(t Tally) result.Indicators {
	return result.Indicators{OperatingTime: t.Operating, Failures: t.Failures, Unrated: t.unrated}
}

// indicators takes the tally's open jobs for the backlog at its end.
func (g Gauge) indicators(t Tally) result.Indicators {
	h, d := t.Operating, g.RepairHours(t)
	in := result.Indicators{
		OperatingTime: h, Failures: t.Failures, Unrated: t.unrated, MTBF: g.mtbf(h, t.Rated()), Downtime: g.downtime(t), Cost: g.cost(t), Repairs: t.repairs,
	}
	if g.Timed {
		in.DowntimeParts = result.DowntimeParts{
			Failures: max(0, t.repair+t.carried) + t.waitingFailed, Planned: t.preventive + max(0, t.waiting-t.waitingFailed), Estimated: float64(t.untimed) * g.MeanRepair,
		}
	}
	if g.hasCost {
		in.CostPerHour = figure.Point(t.cost / h)
	}
	if g.plannedTimed {
		in.PlannedShare = figure.Point(t.preventive / (t.preventive + d))
	} else if g.hasPlanned {
		in.PlannedShare = figure.Point(float64(t.planned) / float64(t.planned+t.Failures))
	}
	if g.hasRepeats {
		in.RepeatFailures = new(t.repeats)
	}
	if g.hasOpen {
		in.OpenJobs = new(t.open)
	}
	if g.Timed {
		in.MTTR = figure.Point(t.repair / float64(t.Failures-t.untimed))
	}
	if g.Timed && g.HasHours {
		in.Availability = figure.Point(h / (h + d))
		in.TechnicalUse = figure.Point(h / (h + d + t.preventive))
		in.OperationalAvailability = figure.Point(h / (h + d + t.preventive + t.waiting))
	}
	return in
}
