package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
)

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
