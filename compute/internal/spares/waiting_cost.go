package spares

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// priceWaiting puts the study's price of downtime on the waiting for parts, and on
// what a purchase avoids of it. A day's wait loses a day's work, at the mean price of
// the units in service.
func (p *Plan) priceWaiting(study *ingest.Study, a *result.StockAvailability) *result.StockAvailability {
	if len(study.DowntimeCosts) == 0 {
		return a
	}
	log := p.planner.log
	var price, units float64
	for i := range log.Units {
		if u := &log.Units[i]; log.Active(u) {
			price, units = price+u.DowntimeCost, units+1
		}
	}
	hoursPerDay := study.HoursPerDay
	if study.TimeUnit == "hours" {
		hoursPerDay = p.Outlook.Horizon / p.Outlook.Days
	}
	hours := a.WaitingDays * hoursPerDay
	a.WaitingHours, a.WaitingCost = figure.Finite(hours), figure.Finite(hours*price/units)
	if a.Purchase != nil && a.WaitingCost != nil {
		// The odds of being down, 1/A − 1, are hours down for each hour worked.
		now := 1 / *a.Availability.Value
		a.Purchase.Saving = figure.Finite(*a.WaitingCost * (now - 1 / *a.Purchase.Availability.Value) / (now - 1 / *a.Ceiling.Value))
	}
	return a
}
