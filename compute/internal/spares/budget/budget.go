// Package budget chooses the purchase of spares that gives the best chance of
// no shortage for the money.
//
// Shortages of different parts are independent, so the logarithms of their
// chances add, and the choice is a multiple-choice knapsack problem. A price
// for money (a Lagrange multiplier) bounds what any purchase can gain, which
// leaves few to compare; those are compared exactly.
package budget

import (
	"cmp"
	"math"
	"slices"
)

// An Option is one quantity of a part that could be bought.
type Option struct {
	Cost   float64
	Chance float64 // of no shortage of that part
}

// mostPlans bounds the partial purchases that are kept at each step.
const mostPlans = 4000

// Allocate picks one option for each part. A part's options are in order of
// cost, and the first costs nothing. It returns their indices, and whether no
// better purchase can exist; otherwise the search was cut short, and this is
// the best that it found.
func Allocate(parts [][]Option, budget float64) (chosen []int, optimal bool) {
	budget *= 1 + 1e-12 // three at 0.1 fit in 0.3
	k := knapsack{parts: parts, budget: budget, gains: make([][]float64, len(parts))}
	for i, options := range parts {
		for j, o := range options {
			// Where a shortage is all but sure, more parts are still better than fewer.
			k.gains[i] = append(k.gains[i], math.Log(max(o.Chance, 1e-12))+1e-11*float64(j))
		}
	}
	if all := k.bestAt(0); k.cost(all) <= budget {
		return all, true
	}
	price := k.priceOfMoney()
	return k.search(price, k.fill(k.bestAt(price)))
}

type knapsack struct {
	parts  [][]Option
	gains  [][]float64
	budget float64
}

func (k *knapsack) cost(chosen []int) (sum float64) {
	for i, j := range chosen {
		sum += k.parts[i][j].Cost
	}
	return sum
}

func (k *knapsack) gain(chosen []int) (sum float64) {
	for i, j := range chosen {
		sum += k.gains[i][j]
	}
	return sum
}

// net is an option's gain less its cost at a price of money.
func (k *knapsack) net(part, option int, price float64) float64 {
	return k.gains[part][option] - price*k.parts[part][option].Cost
}

// bestAt is the purchase of the greatest net gain, whatever the budget.
func (k *knapsack) bestAt(price float64) []int {
	chosen := make([]int, len(k.parts))
	for i, options := range k.parts {
		for j := range options {
			if k.net(i, j, price) > k.net(i, chosen[i], price) {
				chosen[i] = j
			}
		}
	}
	return chosen
}

// priceOfMoney is the least at which the best purchase is within the budget. The
// cost is a staircase and the answer must lie on its lower step, which package root
// does not promise; so this bisects.
func (k *knapsack) priceOfMoney() float64 {
	low, high := -100.0, 100.0
	for range 50 {
		if middle := (low + high) / 2; k.cost(k.bestAt(math.Exp(middle))) <= k.budget {
			high = middle
		} else {
			low = middle
		}
	}
	return math.Exp(high)
}

// fill spends what is left on the steps that gain the most, one at a time.
func (k *knapsack) fill(chosen []int) []int {
	for {
		left, part, option, most := k.budget-k.cost(chosen), -1, 0, 0.0
		for i, now := range chosen {
			for j := now + 1; j < len(k.parts[i]) && k.parts[i][j].Cost-k.parts[i][now].Cost <= left; j++ {
				if gain := k.gains[i][j] - k.gains[i][now]; gain > most {
					part, option, most = i, j, gain
				}
			}
		}
		if part < 0 {
			return chosen
		}
		chosen[part] = option
	}
}

// A plan is a purchase of the first few parts.
type plan struct {
	cost, gain float64
	loss       float64 // of net gain, against the best at the price of money
	option     int
	before     *plan
}

// search extends plans part by part. No purchase gains more than the best net
// gain plus the budget's worth, so a plan that loses more than the known
// purchase does is dropped, as is one that a cheaper plan matches.
func (k *knapsack) search(price float64, known []int) (chosen []int, optimal bool) {
	ideal := k.bestAt(price)
	slack := k.gain(ideal) + price*(k.budget-k.cost(ideal)) - k.gain(known) + 1e-12
	plans, optimal := []*plan{{}}, true
	for i, options := range k.parts {
		var next []plan
		for j, o := range options {
			loss := k.net(i, ideal[i], price) - k.net(i, j, price)
			if loss > slack {
				continue
			}
			for _, p := range plans {
				if p.loss+loss <= slack && p.cost+o.Cost <= k.budget {
					next = append(next, plan{p.cost + o.Cost, p.gain + k.gains[i][j], p.loss + loss, j, p})
				}
			}
		}
		plans = undominated(next)
		// The more parts or options, the fewer plans there is time for.
		if limit := max(50, min(mostPlans, 500*mostPlans/max(len(k.parts), len(options)*len(k.parts)/10))); len(plans) > limit {
			slices.SortStableFunc(plans, func(a, b *plan) int { return cmp.Compare(a.loss, b.loss) })
			plans, optimal = plans[:limit], false
		}
	}
	if len(plans) == 0 {
		return known, optimal
	}
	best := slices.MaxFunc(plans, func(a, b *plan) int { return cmp.Compare(a.gain, b.gain) })
	if best.gain <= k.gain(known) {
		return known, optimal
	}
	chosen = make([]int, len(k.parts))
	for i := len(chosen) - 1; i >= 0; i-- {
		chosen[i], best = best.option, best.before
	}
	return chosen, optimal
}

func undominated(plans []plan) []*plan {
	slices.SortFunc(plans, func(a, b plan) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(b.gain, a.gain)) })
	var kept []*plan
	for _, p := range plans {
		if len(kept) == 0 || p.gain > kept[len(kept)-1].gain {
			kept = append(kept, &p)
		}
	}
	return kept
}
