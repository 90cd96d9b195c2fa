package overhaul

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

const (
	// Costs are worked out to this multiple of the oldest unit's age, and an age is
	// advised up to the smaller one, so that the cost is seen to rise after it.
	horizon, farthestAdvised = 1.5, 1.25
	// leastSaving is too small a share of the cost to plan by.
	leastSaving = 0.02
	// draws puts ten beyond each bound of a 90% interval.
	draws = 200
)

// ages are those at which costs are worked out. They rise by one ratio.
type ages []float64

func agesUpTo(oldest float64) ages {
	return floats.LogSpan(make([]float64, 120), horizon*oldest/1000, horizon*oldest)
}

// lowest finds the least of some costs, and its age between those of the grid from the
// parabola through three. The age is +Inf if the cost is still falling at the horizon.
func (t ages) lowest(costs []float64) (i int, age float64) {
	switch i = floats.MinIdx(costs); i {
	case len(t) - 1:
		return i, math.Inf(1)
	case 0:
		return i, t[0]
	}
	before, after := costs[i-1]-costs[i], costs[i+1]-costs[i]
	return i, t[i] * math.Pow(t[1]/t[0], (before-after)/(2*(before+after)))
}

// cheapest takes the cost for each unit of time at each age: the likeliest, and others
// that the records leave possible. The saving's bounds are those of the one age chosen.
func (t ages) cheapest(best []float64, drawn [][]float64, confidence float64) *result.RenewalAge {
	last := len(t) - 1
	i, age := t.lowest(best)
	answer := &result.RenewalAge{Horizon: t[last]}
	var possibleAges, savings []float64
	for _, costs := range drawn {
		_, own := t.lowest(costs)
		possibleAges, savings = append(possibleAges, own), append(savings, 1-costs[i]/costs[last])
	}
	bounded := func(value float64, possible []float64) result.Estimate {
		slices.Sort(possible)
		tail := (1 - confidence) / 2
		return figure.Bounded(value, min(value, stat.Quantile(tail, stat.Empirical, possible, nil)), max(value, stat.Quantile(1-tail, stat.Empirical, possible, nil)))
	}
	answer.Age = bounded(age, possibleAges)
	if i == last {
		return answer
	}
	saving := 1 - best[i]/best[last]
	answer.Saving = bounded(saving, savings)
	sure := answer.Saving.Lower != nil && *answer.Saving.Lower > 0
	answer.Advised = sure && saving >= leastSaving && age <= t[last]*farthestAdvised/horizon
	for j, cost := range best {
		if t[j] > age/4 { // before that the cost is too high to draw
			figure.AddPoint(&answer.Cost, t[j], cost)
		}
	}
	return answer
}
