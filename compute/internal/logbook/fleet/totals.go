package fleet

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// OfTotals gives the indicators of units that have totals in place of a logbook. With
// no times of failure there are no months, no trend and no parts.
func OfTotals(data *ingest.Data) (fleet *result.Fleet, warnings []result.Message) {
	tallies := make([]Tally, len(data.Totals))
	var whole Tally
	for i, total := range data.Totals {
		tallies[i].addTotal(total)
		whole.addTotal(total)
	}
	gauge := newGauge(data, &history.Log{}, whole)
	fleet = &result.Fleet{Indicators: gauge.ofTotal(whole)}
	for i, total := range data.Totals {
		u, own := &data.Units[total.Unit], gauge
		own.HasHours, own.hasCost = gauge.HasHours && total.Worked > 0, tallies[i].hasCost
		fleet.Units = append(fleet.Units, result.UnitIndicators{Name: u.Name, Group: data.Groups[u.Group], Retired: u.Retired != 0, Indicators: own.ofTotal(tallies[i])})
		if gauge.Timed && tallies[i].untimed > 0 && warnings == nil {
			warnings = append(warnings, result.Message{Key: "duration_assumed", Place: data.Place(total.Origin),
				Numbers: figure.Numbers{"n": float64(whole.untimed), "hours": gauge.MeanRepair}})
		}
	}
	if gauge.Timed && len(data.Study.DowntimeCosts) > 0 {
		fleet.DowntimeCost = new(0.0)
		for i, total := range data.Totals {
			cost := *gauge.downtime(tallies[i]) * data.Units[total.Unit].DowntimeCost
			fleet.Units[i].DowntimeCost, *fleet.DowntimeCost = &cost, *fleet.DowntimeCost+cost
		}
	}
	if !gauge.Timed {
		warnings = append(append(warnings, result.Message{Key: "no_durations.totals"}), Unpriced(&data.Study)...)
	} else if data.Study.TimeUnit != "hours" {
		warnings = append(warnings, result.Message{Key: "not_in_hours"})
	}
	return fleet, warnings
}

// ofTotal leaves out the two ratios that need planned work and waiting to be told apart.
func (g Gauge) ofTotal(t Tally) result.Indicators {
	in := g.indicators(t)
	in.TechnicalUse, in.OperationalAvailability = result.Estimate{}, result.Estimate{}
	return in
}

// addTotal takes all of a unit's downtime for that of its failures.
func (t *Tally) addTotal(total record.Total) {
	t.Operating, t.Failures = t.Operating+total.Worked, t.Failures+total.Failures
	switch {
	case math.IsNaN(total.Downtime):
		t.untimed += total.Failures
	case total.Failures == 0:
		t.waiting += total.Downtime // it stood, but not for a repair
	default:
		t.repair += total.Downtime
	}
	if !math.IsNaN(total.Cost) {
		t.cost, t.hasCost = t.cost+total.Cost, true
	}
}
