package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// Lognormal has the parameters mu and sigma.
const Lognormal Family = "lognormal"

var lognormalDefinition = definition{
	family:  Lognormal,
	params:  []paramSpec{{"mu", locationRole}, {"sigma", shapeRole}},
	law:     func(p []float64) Law { return lognormal{p[0], p[1]} },
	formula: "IF({t}>0,NORMSDIST(({mu}-LN({t}))/{sigma}),1)",
	scaled:  &scaledForm{standard: standard.Normal, logarithmic: true, location: 0, spread: 1},
}

// lognormal has R(t) = 1 − Φ((ln t − mu)/sigma).
type lognormal struct{ mu, sigma float64 }

func (l lognormal) z(t float64) float64 { return (math.Log(max(t, 0)) - l.mu) / l.sigma }

func (lognormal) Family() Family                     { return Lognormal }
func (l lognormal) Params() []Param                  { return named(Lognormal, l.mu, l.sigma) }
func (l lognormal) Reliability(t float64) float64    { return tail.Normal(l.z(t)) }
func (l lognormal) Unreliability(t float64) float64  { return tail.Normal(-l.z(t)) }
func (l lognormal) LogReliability(t float64) float64 { return tail.LogNormal(l.z(t)) }
func (l lognormal) Density(t float64) float64        { return math.Exp(l.logDensity(t)) }
func (l lognormal) Mean() float64                    { return math.Exp(l.mu + l.sigma*l.sigma/2) }

func (l lognormal) Quantile(p float64) float64 {
	return math.Exp(l.mu + l.sigma*tail.NormalQuantile(p))
}

func (l lognormal) logDensity(t float64) float64 {
	if t <= 0 {
		return math.Inf(-1)
	}
	return tail.LogNormalDensity(l.z(t)) - math.Log(l.sigma*t)
}
