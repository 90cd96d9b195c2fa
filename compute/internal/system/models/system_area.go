package models

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
)

// A costly life has a cumulative hazard each of whose points is a search. So it is
// sampled at a few, and taken for a Weibull law between them.
type costly struct {
	cumulative func(t float64) float64
	known      map[float64]float64 // ln H, by ln t
}

func (c costly) logAt(x float64) float64 {
	if _, ok := c.known[x]; !ok {
		c.known[x] = math.Log(min(max(c.cumulative(math.Exp(x)), 1e-30), 1e30))
	}
	return c.known[x]
}

// height is t·R(t), at ln t = x.
func (c costly) height(x float64) float64 { return math.Exp(x - math.Exp(c.logAt(x))) }

// between is the area under R from one ln t to another, by the two ends alone.
func (c costly) between(from, to float64) float64 {
	slope := (c.logAt(to) - c.logAt(from)) / (to - from)
	start := c.logAt(from)
	return quadrature.Integral(func(x float64) float64 { return math.Exp(x - math.Exp(start+slope*(x-from))) }, from, to, 1e-5*math.Exp(from))
}

// rule checks that area against the middle. A sudden fall of R can pass that check,
// so a half in which most of the parts fail is in doubt for much of its width.
func (c costly) rule(from, to float64) (integral, errEst quadrature.Scalar) {
	middle := (from + to) / 2
	reliability := func(x float64) float64 { return c.height(x) / math.Exp(x) }
	fall := max(reliability(from)-reliability(middle), reliability(middle)-reliability(to))
	halves := c.between(from, middle) + c.between(middle, to)
	doubt := max(fall-0.5, 0) * (math.Exp(to) - math.Exp(from)) / 2
	return quadrature.Scalar(halves), quadrature.Scalar(math.Abs(halves-c.between(from, to)) + doubt)
}

// areaUnder is the mean life ∫R to about three digits, from some twenty points of the
// cumulative hazard. It is +Inf if the tail has not ended at e⁶³ times the guess.
func areaUnder(cumulative func(t float64) float64, guess float64) float64 {
	const tolerance, widest, maxPanels = 2e-3, 32, 20
	c := costly{cumulative, map[float64]float64{}}
	rule, working := quadrature.Rule[quadrature.Scalar](c.rule), math.Exp(-cumulative(0))
	var panels []quadrature.Panel[quadrature.Scalar]
	sum, low, high := 0.0, math.Log(guess), math.Log(guess)
	add := func(from, to float64) {
		panels = append(panels, rule.On(from, to))
		sum += float64(panels[len(panels)-1].Integral)
	}
	// What is left below lies between t·R(t) and t·R(0).
	for width := 1.0; width <= widest && working*math.Exp(low)-c.height(low) > tolerance*(sum+c.height(low))/4; width *= 2 {
		add(low-width, low)
		low -= width
	}
	for width := 1.0; c.height(high) > tolerance*(sum+c.height(low))/10; width *= 2 {
		if width > widest {
			return math.Inf(1)
		}
		add(high, high+width)
		high += width
	}
	area, _ := quadrature.Refine(quadrature.Scalar(c.height(low)), panels, maxPanels,
		func(errEst, total quadrature.Scalar) float64 { return float64(errEst/total) / tolerance })
	return float64(area)
}
