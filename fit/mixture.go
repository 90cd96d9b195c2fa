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

// Quantile bisects in ln t between the two parts' own quantiles.
func (m mixture) Quantile(p float64) float64 {
	a, b := m.first.Quantile(p), m.second.Quantile(p)
	if a == b {
		return a
	}
	lo, hi := max(min(a, b), math.SmallestNonzeroFloat64), min(max(a, b), math.MaxFloat64)
	target := math.Log1p(-p)
	for hi-lo > 1e-15*hi {
		mid := math.Sqrt(lo) * math.Sqrt(hi)
		if mid <= lo || mid >= hi {
			break
		}
		if m.LogReliability(mid) > target {
			lo = mid
		} else {
			hi = mid
		}
	}
	return hi
}
