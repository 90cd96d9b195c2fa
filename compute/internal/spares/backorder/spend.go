package backorder

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/spares/budget"
)

// An Offer is a shelf that more parts can be bought for.
type Offer struct {
	Shelf
	Price float64 // of one part
}

// Cost is that of a level of the shelf.
func (o Offer) Cost(level int) float64 { return o.Price * float64(level*o.Step) }

// A Point is a spend, and by how much it lowers the odds of waiting.
type Point struct{ Spend, Saved float64 }

// A step takes one offer up to a level.
type step struct {
	Point
	offer, level int
}

// better orders steps by what they save for their money, the most first.
func better(a, b step) int { return cmp.Compare(b.Saved*a.Spend, a.Saved*b.Spend) }

// bestFirst is the order of marginal analysis. A level that saves less for its
// money than a later one, as a part of a set does, is one step with that.
func bestFirst(offers []Offer) (steps []step) {
	for i, o := range offers {
		var own []step
		for level := 1; level < len(o.Odds); level++ {
			s := step{Point{o.Cost(1), o.Odds[level-1] - o.Odds[level]}, i, level}
			for last := len(own) - 1; last >= 0 && better(s, own[last]) < 0; last-- {
				s.Point, own = Point{s.Spend + own[last].Spend, s.Saved + own[last].Saved}, own[:last]
			}
			own = append(own, s)
		}
		steps = append(steps, slices.DeleteFunc(own, func(s step) bool { return s.Saved <= 0 })...)
	}
	slices.SortStableFunc(steps, better)
	return steps
}

// Frontier buys what saves most for its money first. Each point is then the best
// that its spend can do.
func Frontier(offers []Offer) []Point {
	points := []Point{{}}
	for _, s := range bestFirst(offers) {
		last := points[len(points)-1]
		points = append(points, Point{last.Spend + s.Spend, last.Saved + s.Saved})
	}
	return points
}

// mostSearched is how many offers are searched exactly.
const mostSearched = 40

// Cheapest returns the level of each offer in the cheapest purchase that saves so
// much, and whether no cheaper one can exist. The last levels together must do so.
//
// Of many offers, only those whose steps come near where the frontier reaches the
// saving are in doubt. The others stay as on the frontier.
func Cheapest(offers []Offer, save float64) (levels []int, optimal bool) {
	if len(offers) <= mostSearched {
		return search(offers, save)
	}
	steps, last := bestFirst(offers), 0
	levels = make([]int, len(offers))
	for saved := 0.0; last < len(steps) && saved < save; last++ {
		levels[steps[last].offer], saved = steps[last].level, saved+steps[last].Saved
	}
	var doubtful []int
	for away := 0; away < len(steps) && len(doubtful) < mostSearched; away++ {
		for _, i := range []int{last - 1 - away, last + away} {
			if i >= 0 && i < len(steps) && !slices.Contains(doubtful, steps[i].offer) {
				doubtful = append(doubtful, steps[i].offer)
			}
		}
	}
	var core []Offer
	for _, i := range doubtful {
		core, levels[i] = append(core, offers[i]), 0
	}
	for i, o := range offers {
		save -= o.Odds[0] - o.Odds[levels[i]]
	}
	found, _ := search(core, save)
	for k, i := range doubtful {
		levels[i] = found[k]
	}
	return levels, false
}

// search solves the knapsack problem of package budget with the roles exchanged:
// the waiting that may remain is the budget, and it is spent on buying less.
func search(offers []Offer, save float64) (levels []int, optimal bool) {
	spare, dearest := -save, math.SmallestNonzeroFloat64
	for _, o := range offers {
		spare, dearest = spare+o.Odds[0]-slices.Min(o.Odds), max(dearest, o.Cost(len(o.Odds)))
	}
	options, levelOf := make([][]budget.Option, len(offers)), make([][]int, len(offers))
	optimal = true
	for i, o := range offers {
		least, floor := math.Inf(1), slices.Min(o.Odds)
		for level, odds := range o.Odds {
			if odds < least {
				least, levelOf[i] = odds, append(levelOf[i], level)
				options[i] = append(options[i], budget.Option{Cost: odds - floor, Chance: math.Exp(-20 * o.Cost(level) / dearest)})
			}
		}
		slices.Reverse(options[i])
		slices.Reverse(levelOf[i])
		optimal = optimal && o.Step == 1
	}
	levels, searched := budget.Allocate(options, max(spare, 0))
	for i, option := range levels {
		levels[i] = levelOf[i][option]
	}
	return levels, optimal && searched
}
