package renewal

import (
	"math"
	"sort"

	"fleetlife/fit"
)

// mostDemand keeps a demand within the whole numbers that a float64 holds.
const mostDemand = 1e15

// A Demand is the distribution of the number of parts that fail.
type Demand struct {
	Expected float64
	terms    []term
}

// A term is one distribution of a mixture, moved by a whole number of parts.
type term struct {
	weight float64
	shift  int
	atMost func(int) float64
}

// Sufficiency is the probability that the demand is no more than stock.
func (d Demand) Sufficiency(stock int) float64 {
	if stock < 0 {
		return 0
	}
	var sum, weights float64
	for _, t := range d.terms {
		sum, weights = sum+t.weight*t.atMost(stock-t.shift), weights+t.weight
	}
	return min(1, sum/weights)
}

// Stock is the least stock with at least the given sufficiency.
func (d Demand) Stock(sufficiency float64) int {
	enough := 1
	for d.Sufficiency(enough) < sufficiency && float64(enough) < mostDemand {
		enough *= 2
	}
	return sort.Search(enough, func(s int) bool { return d.Sufficiency(s) >= sufficiency })
}

func demandOf(c count) Demand {
	return Demand{Expected: c.mean, terms: []term{{weight: 1, atMost: c.distribution()}}}
}

// Under returns the demand under a law that is known, to 0.001 in probability.
// The lattice is refined until the result stands still.
func Under(law fit.Law, parts []Part) Demand {
	l, refinement := newLife(law), firstRefinement
	parts = l.condense(parts, 4096)
	c := total(parts, l.counts(parts, refinement))
	for settled := len(parts) == 0 || parts[0].Horizon > longHorizon*l.spread; !settled; {
		refinement *= 2
		finer := total(parts, l.counts(parts, refinement))
		cells := float64(refinement) * max(4, 4*min(longHorizon, parts[len(parts)-1].Horizon/l.spread))
		settled = cells > 2000 || distance(c, finer) < 2e-4 && math.Abs(c.mean-finer.mean) <= 2e-4*finer.mean
		c = finer
	}
	return demandOf(c)
}

// condense keeps fewer kinds of part over a long horizon, where each costs more
// and its age matters less.
func (l life) condense(parts []Part, limit int) []Part {
	for _, p := range parts {
		if p.Horizon > longHorizon*max(l.spread, l.mean/4) {
			return Condense(parts, max(8, limit/16))
		}
	}
	return Condense(parts, limit)
}

// distance is the largest difference between two distribution functions.
func distance(a, b count) float64 {
	f, g := a.distribution(), b.distribution()
	largest := 0.0
	for z := -3.0; z <= 3; z += 0.25 {
		s := int(min(b.mean+z*math.Sqrt(b.variance), mostDemand))
		largest = max(largest, math.Abs(f(s)-g(s)))
	}
	return largest
}
