package spares

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
)

// defaultReviewDays is the time between two monthly orders.
const defaultReviewDays = 30

func (pl *planner) reviewDays() float64 {
	return *cmp.Or(pl.study.Spares.ReviewDays, new(float64(defaultReviewDays)))
}

// reorderPoint covers the protection interval of a periodic review: what is not ordered
// today comes no sooner than a lead time after the next review.
func (pl *planner) reorderPoint(it *item, leadDays *float64) *int {
	if leadDays == nil {
		return nil
	}
	d, ok := it.within(*leadDays + pl.reviewDays())
	if !ok || !(d.Expected < mostParts) {
		return nil
	}
	return new(d.Stock(pl.study.Spares.Sufficiency))
}

// Stock is surplus beyond what two years use, with a probability of 99%. Under a year of
// records cannot tell a part that is not needed from one that is out of season.
const surplusDays, surplusSufficiency, surplusRecords = 730, 0.99, 364 * history.Day

// surplusOf never takes from the stock that the order or the reorder point asks for.
func (pl *planner) surplusOf(it *item, line *result.OrderLine) *result.Surplus {
	keep := max(line.Hold, *cmp.Or(line.ReorderPoint, new(0)))
	switch {
	case onHand(line) <= keep:
		return nil
	case it.issued != nil && pl.store.End-pl.store.Start < surplusRecords:
		return nil
	case it.issued == nil && it.spares.Ages == "logbook" && pl.log.End-pl.log.Start < surplusRecords:
		return nil
	}
	d, ok := it.within(surplusDays)
	if !ok || !(d.Expected < mostParts) {
		return nil
	}
	s := &result.Surplus{Component: line.Component, OnHand: onHand(line), Quantity: onHand(line) - max(keep, d.Stock(surplusSufficiency))}
	if s.Quantity <= 0 {
		return nil
	}
	if line.Price != nil {
		s.Value = figure.Finite(float64(s.Quantity) * *line.Price)
	}
	return s
}

// listSurplus takes each line's, which may be nil.
func listSurplus(o *result.Order, byLine []*result.Surplus) {
	for _, s := range byLine {
		if s == nil {
			continue
		}
		o.Surplus = append(o.Surplus, *s)
		if s.Value != nil {
			o.SurplusValue = new(*cmp.Or(o.SurplusValue, new(0.0)) + *s.Value)
		}
	}
	value := func(s result.Surplus) float64 { return *cmp.Or(s.Value, new(0.0)) }
	slices.SortStableFunc(o.Surplus, func(a, b result.Surplus) int { return cmp.Or(cmp.Compare(value(b), value(a)), b.Quantity-a.Quantity) })
}
