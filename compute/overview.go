package compute

import (
	"fleetlife/compute/internal/logbook/fleet"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Overview returns the number of units and the fleet's indicators as Run gives them, in a
// small part of its time. Both are zero for records with no logbook and no totals. Its
// error is a *Refusal.
func Overview(data *ingest.Data) (units int, whole result.Indicators, err error) {
	if len(data.Totals) > 0 {
		totals, _ := fleet.OfTotals(data)
		return len(totals.Units), totals.Indicators, nil
	}
	log, _, err := history.Open(data, nil)
	if log == nil || err != nil {
		return 0, whole, err
	}
	return len(log.Units), fleet.Whole(data, log), nil
}
