package sparing

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/budget"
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

// Frontier buys what saves most for its money first (marginal analysis). Each
// point is then the best that its spend can do.
func Frontier(offers []Offer) []Point {
	var steps []Point
	for _, o := range offers {
		// A level that saves less than a later one for its money, as a part of a set
		// does, is bought together with that one.
		var own []Point
		for level := 1; level < len(o.Odds); level++ {
			step := Point{o.Cost(1), o.Odds[level-1] - o.Odds[level]}
			for last := len(own) - 1; last >= 0 && better(step, own[last]) < 0; last-- {
				step, own = Point{step.Spend + own[last].Spend, step.Saved + own[last].Saved}, own[:last]
			}
			own = append(own, step)
		}
		steps = append(steps, slices.DeleteFunc(own, func(p Point) bool { return p.Saved <= 0 })...)
	}
	slices.SortStableFunc(steps, better)
	points := []Point{{}}
	for _, step := range steps {
		last := points[len(points)-1]
		points = append(points, Point{last.Spend + step.Spend, last.Saved + step.Saved})
	}
	return points
}

// better orders steps by what they save for their money, the most first.
func better(a, b Point) int { return cmp.Compare(b.Saved*a.Spend, a.Saved*b.Spend) }

// Cheapest returns the level of each offer in the cheapest purchase that saves so
// much, and whether no cheaper one can exist. The last levels together must do so.
//
// It is the knapsack problem of package budget with the roles exchanged: the
// waiting that may remain is the budget, and it is spent on buying less.
func Cheapest(offers []Offer, save float64) (levels []int, optimal bool) {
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
