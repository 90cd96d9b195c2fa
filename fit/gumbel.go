package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
)

// Gumbel has the parameters location and scale.
const Gumbel Family = "gumbel"

var gumbelDefinition = definition{
	family:     Gumbel,
	params:     []paramSpec{{"location", locationRole}, {"scale", scaleRole}},
	law:        func(p []float64) Law { return gumbel{p[0], p[1]} },
	formula:    "EXP(-EXP(MIN(({t}-{location})/{scale},700)))",
	scaled:     &scaledForm{standard: standard.Extreme, location: 0, spread: 1},
	allowsZero: true,
}

// gumbel is the law of the smallest extreme value:
// R(t) = exp(−exp((t − location)/scale)). It is not cut at 0.
type gumbel struct{ location, scale float64 }

func (g gumbel) z(t float64) float64 { return (t - g.location) / g.scale }

func (gumbel) Family() Family                     { return Gumbel }
func (g gumbel) Params() []Param                  { return named(Gumbel, g.location, g.scale) }
func (g gumbel) Reliability(t float64) float64    { return math.Exp(g.LogReliability(t)) }
func (g gumbel) Unreliability(t float64) float64  { return -math.Expm1(g.LogReliability(t)) }
func (g gumbel) LogReliability(t float64) float64 { return -math.Exp(g.z(t)) }
func (g gumbel) Density(t float64) float64        { return math.Exp(g.logDensity(t)) }
func (g gumbel) Mean() float64                    { return g.location + standard.Extreme.Mean()*g.scale }

func (g gumbel) Quantile(p float64) float64 {
	return g.location + g.scale*math.Log(-math.Log1p(-p))
}

func (g gumbel) logDensity(t float64) float64 {
	z := g.z(t)
	if math.IsInf(z, 1) {
		return math.Inf(-1)
	}
	return z - math.Exp(z) - math.Log(g.scale)
}
