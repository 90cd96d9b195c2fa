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
