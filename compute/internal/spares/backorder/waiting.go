// Package backorder sets a fleet's availability against its stock of spares, and
// finds the cheapest stock for an availability. It is the backorder model of
// Sherbrooke's METRIC (1968) for one store: each part that is used is reordered
// at once, so the parts missing at any moment are the demand over the last lead
// time, less the stock.
//
// Waiting is measured as odds: the time that machines wait over the time that
// they work. A machine that stands does not fail, so the odds of different parts
// add, and with those of repair they give the availability 1/(1 + Σ odds).
package backorder

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// A Demand is the distribution of the parts used in some time.
type Demand struct {
	Expected float64
	// AtMost is the distribution function, and Quantile its inverse.
	AtMost   func(parts int) float64
	Quantile func(p float64) int
}

// A Part is one part number.
type Part struct {
	// Over is the demand in a share of the horizon.
	Over func(share float64) Demand
	// Lead is the lead time as a share of the horizon. From 1 on, nothing comes in time.
	Lead   float64
	OnHand int
	// PerJob is the parts that a job takes, and Urgent the share of the jobs that
	// are failures. A planned job can wait with the machine at work.
	PerJob, Urgent float64
}

// A Shelf is a part's odds of waiting with the stock on hand, and with each
// further Step of parts.
type Shelf struct {
	Odds []float64
	Step int
}

const (
	// ample is the probability of no shortage beyond which no stock is tried.
	ample      = 0.99999
	mostLevels = 400
)

// radau is Gauss-Radau quadrature on [0, 1], with its last node at the end.
var radau = [3]struct{ node, weight float64 }{
	{(4 - math.Sqrt(6)) / 10, (16 - math.Sqrt(6)) / 36}, {(4 + math.Sqrt(6)) / 10, (16 + math.Sqrt(6)) / 36}, {1, 1.0 / 9},
}

// Shelf averages over the horizon, for a fleet of so many machines. It starts
// with nothing on order, so the orders build up during the first lead time.
func (p Part) Shelf(machines int) Shelf {
	lead := min(p.Lead, 1)
	if lead == 0 || p.Urgent == 0 {
		return Shelf{[]float64{0}, 1}
	}
	full := p.Over(lead)
	missing := max(full.Quantile(ample)-p.OnHand, 0)
	s := Shelf{Step: 1 + missing/mostLevels}
	s.Odds = make([]float64, missing/s.Step+2)
	steady := p.backorders(full, s)
	for _, r := range radau {
		if r.node == 1 {
			floats.AddScaled(s.Odds, lead*r.weight, steady)
		} else if missing > 0 {
			floats.AddScaled(s.Odds, lead*r.weight, p.backorders(p.Over(lead*r.node), s))
		}
	}
	for i, jobs := range steady {
		if jobs > 0 && lead < 1 {
			s.Odds[i] += (1 - lead) * jobs * finiteFleet(full.Expected/p.PerJob, float64(p.OnHand+i*s.Step)/p.PerJob, float64(machines)/p.Urgent)
		}
	}
	floats.Scale(p.Urgent/float64(machines), s.Odds)
	return s
}

// backorders are the mean jobs waiting at each stock of a shelf, where a demand
// is on order. A job waits as soon as one of its parts is missing.
func (p Part) backorders(onOrder Demand, s Shelf) []float64 {
	levels := len(s.Odds)
	beyond, jobs, waiting := make([]float64, levels), make([]float64, levels), make([]float64, levels)
	for i := range levels - 1 {
		beyond[i] = max(1-onOrder.AtMost(p.OnHand+i*s.Step+s.Step/2), 0)
		jobs[i] = math.Ceil(float64((i+1)*s.Step)/p.PerJob) - math.Ceil(float64(i*s.Step)/p.PerJob)
	}
	for i := range waiting {
		waiting[i] = floats.Dot(beyond[i:], jobs[:levels-i])
	}
	return waiting
}

// finiteFleet allows, in the steady state, for machines that use no parts while
// they wait. It is the ratio of the true odds to backorders/machines where the
// demand is Poisson, from the closed queueing network's solution. With one machine
// that is Erlang's loss formula, and with no stock the ratio is 1.
func finiteFleet(mean, stock, machines float64) float64 {
	// The ratio changes little with the scale, and the sum grows with it.
	const largest = 100
	if mean > largest {
		mean, stock, machines = largest, stock*largest/mean, max(machines*largest/mean, 1)
	}
	poisson, s := distuv.Poisson{Lambda: mean}, math.Floor(stock)
	// With b jobs waiting, the chance is the Poisson one of s + b, slowed by the
	// share of the machines that was at work for each.
	p, slowed := poisson.Prob(s), 1.0
	total, waiting, unslowed := poisson.CDF(s), 0.0, 0.0
	for b := 1.0; p > 0 && (s+b < mean || p*b > 1e-9*unslowed); b++ {
		p, slowed = p*mean/(s+b), slowed*max(1-(b-1)/machines, 0)
		total, waiting, unslowed = total+p*slowed, waiting+min(b, machines)*p*slowed, unslowed+b*p
	}
	if ratio := waiting / (total - waiting/machines) / unslowed; ratio < 1 {
		return ratio
	}
	return 1
}
