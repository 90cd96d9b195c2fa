// Package tail computes tail probabilities, and their logarithms, far out
// where the plain formulas lose their digits or underflow.
package tail

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const logSqrt2Pi = 0.9189385332046728

// Normal is 1 − Φ(z).
func Normal(z float64) float64 { return math.Erfc(z/math.Sqrt2) / 2 }

// LogNormal is ln(1 − Φ(z)).
func LogNormal(z float64) float64 {
	switch {
	case z < 0:
		return math.Log1p(-Normal(-z))
	case z < 30:
		return math.Log(Normal(z))
	}
	return LogNormalDensity(z) - math.Log(z+NormalHazardExcess(z))
}

// NormalHazardExcess is φ(z)/(1 − Φ(z)) − z for z above 5, by Laplace's
// continued fraction.
func NormalHazardExcess(z float64) float64 {
	excess := 0.0
	for k := 30.0; k >= 1; k-- {
		excess = k / (z + excess)
	}
	return excess
}

// Mills is the ratio (1 − Φ(z))/φ(z).
func Mills(z float64) float64 {
	if z > 8 {
		return 1 / (z + NormalHazardExcess(z))
	}
	return Normal(z) * math.Exp(-LogNormalDensity(z))
}

// MillsFall is Mills(z) − Mills(z + gap). Over a short gap, where the two would
// cancel, it takes the slope z·Mills(z) − 1 in the middle.
func MillsFall(z, gap float64) float64 {
	middle := z + gap/2
	switch {
	case gap > 1e-5*max(z, 1):
		return Mills(z) - Mills(z+gap)
	case middle > 8:
		return gap * NormalHazardExcess(middle) * Mills(middle)
	}
	return gap * (1 - middle*Mills(middle))
}

// LogNormalDensity is ln φ(z).
func LogNormalDensity(z float64) float64 { return -z*z/2 - logSqrt2Pi }

// NormalQuantile is the z with Φ(z) = p, or NaN if p is no probability.
func NormalQuantile(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	return mathext.NormalQuantile(p)
}

// LogLogistic is ln(1/(1 + e^z)).
func LogLogistic(z float64) float64 {
	return -max(z, 0) - math.Log1p(math.Exp(-math.Abs(z)))
}

// LogSum is ln(e^a + e^b).
func LogSum(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if math.IsInf(a, 0) {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

// LogComplement is ln(1 − e^a), for a ≤ 0.
func LogComplement(a float64) float64 {
	if a > -math.Ln2 {
		return math.Log(-math.Expm1(a))
	}
	return math.Log1p(-math.Exp(a))
}
