package spares

import (
	"math"

	"fleetlife/compute/result"
	"fleetlife/report/internal/words"
)

// waitingCost says what the waiting for parts costs, to set against the price of
// more stock. It is "" unless downtime has a price.
func waitingCost(w *words.Writer, a *result.StockAvailability, horizon words.Arg) string {
	if a.WaitingCost == nil {
		return ""
	}
	args := []words.Arg{horizon, words.Number("hours", *a.WaitingHours), words.Money("cost", math.Round(*a.WaitingCost))}
	if p := a.Purchase; p != nil && p.Saving != nil && len(p.Lines) > 0 {
		return w.Text("money.waiting_cost.saving", append(args, words.Money("saving", math.Round(*p.Saving)))...)
	}
	return w.Text("money.waiting_cost", args[1:]...)
}
