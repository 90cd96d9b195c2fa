package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
)

// mixture is a population of two kinds of part, each with its own Weibull law.
// The share weight is of the first kind.
type mixture struct {
	first, second weibull
	weight        float64
}

func (mixture) Family() Family { return WeibullMixture }

func (m mixture) Params() []Param {
	return named(WeibullMixture, m.first.shape, m.first.scale, m.second.shape, m.second.scale, m.weight)
}

func (m mixture) mix(a, b float64) float64 { return m.weight*a + (1-m.weight)*b }

func (m mixture) logMix(a, b float64) float64 {
	return tail.LogSum(math.Log(m.weight)+a, math.Log1p(-m.weight)+b)
}

func (m mixture) Mean() float64             { return m.mix(m.first.Mean(), m.second.Mean()) }
func (m mixture) Density(t float64) float64 { return m.mix(m.first.Density(t), m.second.Density(t)) }

func (m mixture) Reliability(t float64) float64 {
	return m.mix(m.first.Reliability(t), m.second.Reliability(t))
}

func (m mixture) Unreliability(t float64) float64 {
	return m.mix(m.first.Unreliability(t), m.second.Unreliability(t))
}

func (m mixture) LogReliability(t float64) float64 {
	if f := m.Unreliability(t); f < 0.5 {
		return math.Log1p(-f)
	}
	return m.logMix(m.first.LogReliability(t), m.second.LogReliability(t))
}

func (m mixture) logDensity(t float64) float64 {
	return m.logMix(m.first.logDensity(t), m.second.logDensity(t))
}

// Quantile lies between the two parts' own. It uses Newton's method on Weibull
// paper, where the law is nearly straight, and bisects where that strays.
func (m mixture) Quantile(p float64) float64 {
	a, b := m.first.Quantile(p), m.second.Quantile(p)
	if a == b || math.IsNaN(a) {
		return a
	}
	lo, hi := math.Log(max(min(a, b), 1e-300)), math.Log(min(max(a, b), 1e300))
	target, y := math.Log(-math.Log1p(-p)), (lo+hi)/2
	for i := range 200 {
		t := math.Exp(y)
		logR := m.LogReliability(t)
		miss := math.Log(-logR) - target
		if miss < 0 {
			lo = y
		} else {
			hi = y
		}
		next := y + miss*logR/math.Exp(y+m.logDensity(t)-logR)
		if math.Abs(miss) < 1e-9 && math.Abs(next-y) < 1e-9 {
			return math.Exp(next)
		}
		if y = next; !(y > lo && y < hi) || i > 20 {
			y = (lo + hi) / 2
		}
		if hi-lo < 1e-15*(1+math.Abs(y)) {
			break
		}
	}
	return math.Exp(y)
}
