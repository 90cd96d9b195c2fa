package tail

import "math"

// LogGammaKernel is ln(x^a·e^−x/Γ(a)). For a large a, Stirling's series lets
// the three large terms cancel on paper and not in floating point.
func LogGammaKernel(a, x float64) float64 {
	if a < 30 || x < a/4 {
		lg, _ := math.Lgamma(a)
		return a*math.Log(x) - x - lg
	}
	d, r := (x-a)/a, 1/(a*a)
	stirling := (1.0/12 - r*(1.0/360-r*(1.0/1260-r/1680))) / a
	return a*(math.Log1p(d)-d) + math.Log(a)/2 - logSqrt2Pi - stirling
}

// LogGamma returns the logarithms of the probabilities below and above x under
// the gamma law of shape a and scale 1.
func LogGamma(a, x float64) (below, above float64) {
	switch {
	case math.IsNaN(a) || math.IsNaN(x):
		return math.NaN(), math.NaN()
	case x <= 0 || math.IsInf(a, 1):
		return math.Inf(-1), 0
	case math.IsInf(x, 1):
		return 0, math.Inf(-1)
	case a > 1e9:
		// The sums below take about √a terms; Wilson and Hilferty's cube root
		// has an error of the order of 1/a.
		z := (math.Cbrt(x/a) - 1 + 1/(9*a)) * 3 * math.Sqrt(a)
		return LogNormal(-z), LogNormal(z)
	case x < a+1:
		below = min(0, LogGammaKernel(a, x)+math.Log(lowerSeries(a, x)))
		return below, LogComplement(below)
	}
	above = min(0, LogGammaKernel(a, x)+math.Log(upperFraction(a, x)))
	return LogComplement(above), above
}

// lowerSeries is Σ xⁿ/(a(a+1)…(a+n)).
func lowerSeries(a, x float64) float64 {
	term := 1 / a
	sum := term
	for n := a + 1; term > sum*1e-17; n++ {
		term *= x / n
		sum += term
	}
	return sum
}

// upperFraction is Legendre's continued fraction for Γ(a,x)·e^x/x^a, by
// Lentz's recurrence. With x ≥ a+1 no denominator vanishes.
func upperFraction(a, x float64) float64 {
	b := x + 1 - a
	c, d := math.Inf(1), 1/b
	value := d
	for n := 1.0; n < 1e6; n++ {
		numerator := n * (a - n)
		b += 2
		c, d = b+numerator/c, 1/(b+numerator*d)
		value *= c * d
		if math.Abs(c*d-1) < 1e-15 {
			break
		}
	}
	return value
}

// GammaQuantile is the x with the probability p below it under the gamma law
// of shape a and scale 1. The logarithm of either tail is concave in ln x, so
// Newton's method on it converges from any start.
func GammaQuantile(a, p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1 && a > 0):
		return math.NaN()
	case p == 0:
		return 0
	case p == 1:
		return math.Inf(1)
	}
	x := gammaQuantileStart(a, p)
	for i := 0; i < 100 && x > 0; i++ {
		below, above := LogGamma(a, x)
		kernel := LogGammaKernel(a, x)
		step := (math.Log(p) - below) * math.Exp(below-kernel)
		if p > 0.5 {
			step = (above - math.Log1p(-p)) * math.Exp(above-kernel)
		}
		x *= math.Exp(min(step, 2))
		if !(math.Abs(step) > 1e-12) {
			break
		}
	}
	return x
}

// gammaQuantileStart takes the larger of Wilson and Hilferty's approximation
// and the first term of the series, which is a lower bound.
func gammaQuantileStart(a, p float64) float64 {
	root := 1 - 1/(9*a) + NormalQuantile(p)/(3*math.Sqrt(a))
	lg, _ := math.Lgamma(a + 1)
	return max(a*root*root*root, math.Exp((math.Log(p)+lg)/a))
}

// ChiSquared is the probability above x under the chi-square law.
func ChiSquared(degrees int, x float64) float64 {
	_, above := LogGamma(float64(degrees)/2, x/2)
	return math.Exp(above)
}
