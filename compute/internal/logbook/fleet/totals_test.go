package fleet

import (
	"math"
	"testing"

	"fleetlife/ingest/record"
)

// By hand: 3,000 h and 6 failures; 16 h for the 4 that were timed, so 24 h for all.
func TestIndicatorsOfTotals(t *testing.T) {
	nan := math.NaN()
	fleet, warnings := OfTotals(&record.Data{
		Study: record.Study{TimeUnit: "hours", Confidence: 0.9}, Groups: []string{""}, Tables: []record.Table{{}},
		Units: []record.Unit{{Name: "A"}, {Name: "B"}, {Name: "C"}},
		Totals: []record.Total{
			{Unit: 0, Failures: 4, Worked: 1000, Downtime: 16, Cost: 300}, {Unit: 1, Failures: 2, Worked: 1500, Downtime: nan, Cost: nan}, {Unit: 2, Worked: 500},
		},
	})
	for name, pair := range map[string][2]float64{
		"MTBF": {*fleet.MTBF.Value, 500}, "MTTR": {*fleet.MTTR.Value, 4}, "availability": {*fleet.Availability.Value, 3000.0 / 3024},
		"cost": {*fleet.Cost, 300}, "MTBF of B": {*fleet.Units[1].MTBF.Value, 750},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s is %v, want %v", name, pair[0], pair[1])
		}
	}
	if fleet.TechnicalUse.Value != nil || fleet.Units[1].Cost != nil || fleet.Units[2].MTBF.Value != nil || len(warnings) != 1 || warnings[0].Key != "duration_assumed" {
		t.Errorf("units %+v, warnings %v", fleet.Units, warnings)
	}
}
