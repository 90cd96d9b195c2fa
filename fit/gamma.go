package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
)

// Gamma has the parameters shape and scale.
const Gamma Family = "gamma"

var gammaDefinition = definition{
	family:    Gamma,
	params:    []paramSpec{{"shape", shapeRole}, {"scale", scaleRole}},
	law:       func(p []float64) Law { return gamma{p[0], p[1]} },
	formula:   "1-GAMMADIST({t},{shape},{scale},TRUE)",
	start:     startGamma,
	sharpness: func(p []float64, _ int) float64 { return math.Sqrt(p[0]) },
}

// gamma has a density proportional to t^(shape−1)·exp(−t/scale).
type gamma struct{ shape, scale float64 }

func (gamma) Family() Family                  { return Gamma }
func (g gamma) Params() []Param               { return named(Gamma, g.shape, g.scale) }
func (g gamma) Reliability(t float64) float64 { return math.Exp(g.LogReliability(t)) }
func (g gamma) Density(t float64) float64     { return math.Exp(g.logDensity(t)) }
func (g gamma) Quantile(p float64) float64    { return g.scale * tail.GammaQuantile(g.shape, p) }
func (g gamma) Mean() float64                 { return g.shape * g.scale }

func (g gamma) Unreliability(t float64) float64 {
	below, _ := tail.LogGamma(g.shape, t/g.scale)
	return math.Exp(below)
}

func (g gamma) LogReliability(t float64) float64 {
	_, above := tail.LogGamma(g.shape, t/g.scale)
	return above
}

func (g gamma) logDensity(t float64) float64 {
	if t < 0 || math.IsInf(t, 1) {
		return math.Inf(-1)
	}
	if t == 0 {
		return math.Log(densityAtZero(g.shape, g.scale))
	}
	return tail.LogGammaKernel(g.shape, t/g.scale) - math.Log(t)
}

// startGamma matches the Weibull fit where the failures are. Both laws have
// F(t) ∝ t^shape early on, and at a large shape k the spread of ln t is 1/√k for
// the one and 1.28/k for the other.
func startGamma(m *generalModel, w weibull) []float64 {
	shape := max(w.shape, w.shape*w.shape/1.65)
	if !isFree(m.held[0]) {
		shape = m.held[0]
	} else if !isFree(m.held[1]) {
		shape = max(m.typical/m.held[1], 0.1)
	}
	return []float64{shape, m.matchScale(gamma{shape, 1}, w)}
}
