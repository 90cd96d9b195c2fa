package spares

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares/backorder"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

const (
	// worthwhile is the share of the avoidable waiting that is bought off where the
	// study sets no target, and plotted the share at which the curve ends.
	worthwhile, plotted = 0.9, 0.995
	// leastGain is the rise in availability below which nothing is worth buying.
	leastGain = 1e-4
	// mostSpendPoints bounds the curve.
	mostSpendPoints = 60
)

// A depot is the parts whose stock or lead time is known, with the waiting that
// each stock of them leaves.
type depot struct {
	lines   []*result.OrderLine
	shelves []backorder.Shelf
	// repair and waiting are the odds of being down for either, with the stock on hand.
	repair, waiting float64
	machineDays     float64
}

// StockAvailability sets the fleet's availability against its stock. It needs a
// dated logbook, and a parts table with some stock or lead time.
func (p *Plan) StockAvailability(study *ingest.Study, fleet *result.Fleet) (*result.StockAvailability, []result.Message) {
	s, unlisted := p.newDepot(fleet)
	if s == nil && study.Spares.Availability > 0 {
		return nil, []result.Message{{Key: "no_stock_availability", Place: sparesPlace(study)}}
	} else if s == nil {
		return nil, nil
	}
	a := &result.StockAvailability{
		Availability: figure.Point(s.availability(0)), Ceiling: figure.Point(s.availability(s.waiting)),
		WithRepairs: fleet.Availability.Value != nil, WaitingDays: s.days(s.waiting), Unlisted: unlisted,
	}
	var offers []backorder.Offer
	var priced []*result.OrderLine
	for i, line := range s.lines {
		a.Parts = append(a.Parts, result.StockedPart{
			Component: line.Component, OnHand: onHand(line), LeadDays: line.LeadDays, Price: line.Price, WaitingDays: s.days(s.shelves[i].Odds[0]),
		})
		if line.Price != nil && s.shelves[i].Odds[0] > 0 {
			offers, priced = append(offers, backorder.Offer{Shelf: s.shelves[i], Price: *line.Price}), append(priced, line)
		}
	}
	slices.SortStableFunc(a.Parts, func(x, y result.StockedPart) int { return cmp.Compare(y.WaitingDays, x.WaitingDays) })

	frontier := backorder.Frontier(offers)
	avoidable := frontier[len(frontier)-1].Saved
	save, purchase := worthwhile*avoidable, result.StockPurchase{Reached: true}
	if target := study.Spares.Availability; target > 0 {
		needed := max(1+s.repair+s.waiting-1/target, 0)
		if purchase.Target, purchase.Reached = &target, needed <= avoidable; purchase.Reached {
			save = needed
		}
	}
	a.Curve = s.curve(frontier, max(plotted*avoidable, save))
	if asked := purchase.Target != nil; !(asked && purchase.Reached) && s.availability(save)-s.availability(0) < leastGain {
		if save = 0; !asked {
			return p.priceWaiting(study, a), nil
		}
	}
	a.Purchase = s.buy(purchase, offers, priced, save)
	return p.priceWaiting(study, a), nil
}

// newDepot returns nil if there is none, and also counts the parts left out.
func (p *Plan) newDepot(fleet *result.Fleet) (s *depot, unlisted int) {
	pl := p.planner
	if p.Order == nil || fleet == nil || pl.horizon == nil || pl.log.End == 0 || pl.horizon.Days == 0 {
		return nil, 0
	}
	machines := len(pl.log.Units) - p.Outlook.Retired
	s = &depot{machineDays: float64(machines) * pl.horizon.Days}
	if a := fleet.Availability.Value; a != nil {
		s.repair = 1 / *a - 1
	}
	var stocked []*item
	for i, it := range slices.DeleteFunc(slices.Clone(p.items), func(it *item) bool { return it == nil }) {
		if line := &p.Order.Lines[i]; it.part.Source == lives.NotInLogbook {
			continue
		} else if line.OnHand == nil && line.LeadDays == nil {
			unlisted++
		} else {
			stocked, s.lines = append(stocked, it), append(s.lines, line)
		}
	}
	if len(stocked) == 0 || machines == 0 || math.IsInf(s.repair, 0) {
		return nil, 0
	}
	s.shelves = make([]backorder.Shelf, len(stocked))
	parallel.Each(len(stocked), func(i int) { s.shelves[i] = pl.stockOf(stocked[i], s.lines[i]).Shelf(machines) })
	for _, shelf := range s.shelves {
		s.waiting += shelf.Odds[0]
	}
	return s, unlisted
}

// stockOf reads a part's demand in a lead time off the forecast.
//
// The forecast is of the days that come next, which may be the quietest of the
// horizon. So a share of the horizon stands for the days in which that share of
// its demand is expected, unless nothing is resupplied and the order of the days
// is all that counts.
func (pl *planner) stockOf(it *item, line *result.OrderLine) backorder.Part {
	days, whole := pl.horizon.Days, it.demand.Expected
	part := backorder.Part{Lead: *cmp.Or(line.LeadDays, &days) / days, OnHand: onHand(line), PerJob: it.perJob}
	if part.Lead == 0 || !(whole > 0) {
		return part
	}
	part.Urgent = it.urgent
	over := func(share float64) forecast.Demand {
		// Two digits let the parts share their horizons.
		scale := math.Pow10(1 - int(math.Floor(math.Log10(share*days))))
		if share >= 1 {
			return it.demand
		} else if d, ok := it.within(math.Round(share*days*scale) / scale); ok {
			return d
		}
		return it.demand
	}
	lead, used := 1.0, 1.0
	if part.Lead < 1 {
		lead, used = part.Lead, min(over(part.Lead).Expected/whole, 1)
	}
	part.Over = func(share float64) backorder.Demand {
		if share <= used {
			share *= lead / used
		} else {
			share = lead + (share-used)*(1-lead)/(1-used)
		}
		d := over(share)
		return backorder.Demand{Expected: d.Expected, AtMost: d.Sufficiency, Quantile: d.Stock}
	}
	return part
}

// availability is that with some odds of waiting saved.
func (s *depot) availability(saved float64) float64 {
	return 1 / (1 + s.repair + max(s.waiting-saved, 0))
}

// days are the machine-days that some odds stand for.
func (s *depot) days(odds float64) float64 { return s.machineDays * odds * s.availability(0) }

// curve follows the frontier until it has saved so much. Of many points it keeps
// those that are far enough from the last in spend or in gain.
func (s *depot) curve(frontier []backorder.Point, saved float64) (curve []result.SpendPoint) {
	for len(frontier) > 1 && frontier[len(frontier)-2].Saved >= saved {
		frontier = frontier[:len(frontier)-1]
	}
	last, end := frontier[0], frontier[len(frontier)-1]
	for i, p := range frontier {
		const apart = 2.0 / mostSpendPoints
		if len(frontier) <= mostSpendPoints || i == 0 || p == end || p.Spend-last.Spend > apart*end.Spend || p.Saved-last.Saved > apart*end.Saved {
			curve, last = append(curve, result.SpendPoint{Spend: p.Spend, Availability: s.availability(p.Saved)}), p
		}
	}
	return curve
}

func (s *depot) buy(purchase result.StockPurchase, offers []backorder.Offer, lines []*result.OrderLine, save float64) *result.StockPurchase {
	levels, saved := []int(nil), 0.0
	if purchase.Optimal = true; save > 0 {
		levels, purchase.Optimal = backorder.Cheapest(offers, save)
	}
	for i, level := range levels {
		if o := offers[i]; level > 0 {
			own := o.Odds[0] - o.Odds[level]
			purchase.Lines = append(purchase.Lines, result.StockPurchaseLine{
				Component: lines[i].Component, Quantity: level * o.Step, Cost: o.Cost(level), Gain: s.availability(own) - s.availability(0),
			})
			purchase.Cost, saved = purchase.Cost+o.Cost(level), saved+own
		}
	}
	slices.SortStableFunc(purchase.Lines, func(x, y result.StockPurchaseLine) int { return cmp.Compare(y.Gain, x.Gain) })
	purchase.Availability = figure.Point(s.availability(saved))
	return &purchase
}
