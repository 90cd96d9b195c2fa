package findings

import "fleetlife/compute/result"

// notableGain is the rise in availability, a tenth of a point, that is worth a finding.
const notableGain = 0.001

var (
	price  = kind("money")
	target = kind("level")
)

// waitingForParts says what the stock on hand will cost in availability, and what
// to buy. It speaks of the time ahead, so it has no Loss to be ranked by.
func waitingForParts(r *result.Results) []result.Finding {
	a := r.StockAvailability
	if a == nil {
		return nil
	}
	now, p := valueOf(a.Availability.Value), a.Purchase
	asked := p != nil && p.Target != nil
	if !asked && valueOf(a.Ceiling.Value)-now < notableGain {
		return nil
	}
	f := find("stock.waiting", "", expected("days", a.WaitingDays), probability("availability", now), probability("ceiling", valueOf(a.Ceiling.Value)))
	if !a.WithRepairs {
		f = find("stock.waiting_alone", "", expected("days", a.WaitingDays), probability("share", 1-now))
	}
	if worst := a.Parts[0]; len(a.Parts) > 1 && a.WaitingDays > 0 {
		f.Cause = append(f.Cause, say("stock.worst", worst.Component, share("share", worst.WaitingDays/a.WaitingDays)))
	}
	switch {
	case asked && !p.Reached:
		f.Action = append(f.Action, say("stock.out_of_reach", "", target("target", *p.Target)))
	case asked && len(p.Lines) == 0:
		f.Action = append(f.Action, say("stock.enough", "", target("target", *p.Target)))
	case asked:
		f.Action = append(f.Action, say("stock.target", "", target("target", *p.Target), price("cost", p.Cost)))
	}
	if p != nil && len(p.Lines) > 0 {
		best := p.Lines[0]
		f.Action = append(f.Action, say("stock.buy", best.Component, count("n", best.Quantity), price("cost", best.Cost), expected("points", 100*best.Gain)))
	}
	return []result.Finding{f}
}
