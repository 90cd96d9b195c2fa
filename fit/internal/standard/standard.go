// Package standard holds the three parameter-free laws from which six life laws
// arise by a change of location and scale, in time or in its logarithm.
package standard

import (
	"math"

	"fleetlife/fit/internal/tail"
)

// A Law is the distribution of a standardised life z.
type Law int

const (
	Extreme  Law = iota // smallest extreme value: Weibull, exponential and Gumbel lives
	Normal              // normal and lognormal lives
	Logistic            // loglogistic lives
)

// LogDensity returns ln f(z) and its first two derivatives.
func (l Law) LogDensity(z float64) (value, slope, bend float64) {
	switch l {
	case Extreme:
		e := math.Exp(z)
		return z - e, 1 - e, -e
	case Normal:
		return tail.LogNormalDensity(z), -z, -1
	}
	value, slope, bend = l.LogSurvival(z)
	return z + 2*value, 1 + 2*slope, 2 * bend
}

// LogSurvival returns ln R(z) and its first two derivatives.
func (l Law) LogSurvival(z float64) (value, slope, bend float64) {
	switch l {
	case Extreme:
		e := math.Exp(z)
		return -e, -e, -e
	case Normal:
		value = tail.LogNormal(z)
		if z > 8 {
			excess := tail.NormalHazardExcess(z)
			return value, -z - excess, -(z + excess) * excess
		}
		hazard := math.Exp(tail.LogNormalDensity(z) - value)
		return value, -hazard, -hazard * (hazard - z)
	}
	value = tail.LogLogistic(z)
	failed := -math.Expm1(value)
	return value, -failed, -failed * (1 - failed)
}

// LogBetween is the logarithm of the probability between lo, which may be
// −Inf, and hi.
func (l Law) LogBetween(lo, hi float64) float64 {
	switch {
	case hi < 0 && l != Extreme:
		lo, hi = -hi, -lo // by symmetry, where the upper tail keeps more digits
	case hi < -40:
		return hi + tail.LogComplement(lo-hi)
	}
	from, to := l.logSurvival(lo), l.logSurvival(hi)
	return from + tail.LogComplement(to-from)
}

func (l Law) logSurvival(z float64) float64 {
	switch l {
	case Extreme:
		return -math.Exp(z)
	case Normal:
		return tail.LogNormal(z)
	}
	return tail.LogLogistic(z)
}

// Reliability is the probability above z.
func (l Law) Reliability(z float64) float64 { return math.Exp(l.logSurvival(z)) }

// Unreliability is the probability below z.
func (l Law) Unreliability(z float64) float64 { return -math.Expm1(l.logSurvival(z)) }

// AtHazard is the z at which the cumulative hazard −ln R reaches h.
func (l Law) AtHazard(h float64) float64 {
	switch {
	case l == Extreme:
		return math.Log(h)
	case l == Logistic:
		return h + tail.LogComplement(-h)
	case h < math.Ln2:
		return tail.NormalQuantile(-math.Expm1(-h))
	}
	return -tail.NormalQuantile(math.Exp(-h))
}

// Mean is the mean of z.
func (l Law) Mean() float64 {
	if l == Extreme {
		return -0.5772156649015329 // Euler's constant
	}
	return 0
}

// LogMoment is ln E[exp(σz)].
func (l Law) LogMoment(sigma float64) float64 {
	switch {
	case l == Extreme:
		value, _ := math.Lgamma(1 + sigma)
		return value
	case l == Normal:
		return sigma * sigma / 2
	case sigma >= 1:
		return math.Inf(1)
	}
	return math.Log(math.Pi * sigma / math.Sin(math.Pi*sigma))
}
