package trial

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/remaining"
	"fleetlife/compute/result"
)

// leastChance is that of meeting its limit from which a measured part is at risk.
const leastChance = 0.05

// AtRisk puts the parts near their wear limit on the order's list, in place of
// what their age alone foretold, and warns where the forecast stocks too few for
// them. The order may be nil, and stays so if no part is near its limit.
//
// ahead is the operating time within the horizon of a unit, by its index in the
// logbook. It is 0 if there is no horizon.
func AtRisk(r *Records, parts []*fitting.Part, order *result.Order, ahead func(unit int) float64) (*result.Order, []result.Message) {
	var risks []result.AtRisk
	if order != nil {
		risks = order.AtRisk
	}
	var warnings []result.Message
	for i, worn := range r.Worn {
		if worn == nil {
			continue
		}
		c, measured, due := parts[i].Result, worn.InService(), 0.0
		risks = slices.DeleteFunc(risks, func(a result.AtRisk) bool {
			return a.Component == c.Name && slices.ContainsFunc(measured, func(p remaining.InService) bool { return p.Unit == a.Unit && p.Position == a.Position })
		})
		for _, p := range measured {
			time := cmp.Or(r.data.Study.Spares.Horizon, p.NearTime)
			if p.Logged >= 0 {
				time = cmp.Or(ahead(p.Logged), time)
			}
			chance := p.ChanceWithin(time)
			if due += chance; chance >= leastChance {
				risks = append(risks, result.AtRisk{Unit: p.Unit, Component: c.Name, Position: p.Position, Age: &p.Age, Chance: figure.Point(chance), Basis: "wear"})
			}
		}
		if c.Spares == nil {
			continue
		}
		line := order.Lines[slices.IndexFunc(order.Lines, func(l result.OrderLine) bool { return l.Component == c.Name })]
		if n := int(due + 0.5); n > line.Hold {
			warnings = append(warnings, result.Message{Key: "wear_demand", Texts: figure.Texts{"component": c.Name}, Numbers: figure.Numbers{"n": float64(n), "stock": float64(line.Hold)}})
		}
	}
	if order == nil && len(risks) == 0 {
		return nil, nil
	} else if order == nil {
		order = &result.Order{Lines: []result.OrderLine{}}
	}
	slices.SortStableFunc(risks, func(a, b result.AtRisk) int { return cmp.Compare(*b.Chance.Value, *a.Chance.Value) })
	order.AtRisk = risks
	return order, warnings
}
