package quadrature

import (
	"math"
	"testing"
)

func TestIntegralAgreesWithAlgebra(t *testing.T) {
	for name, c := range map[string]struct {
		f              func(float64) float64
		from, to, want float64
	}{
		"polynomial":            {func(x float64) float64 { return math.Pow(x, 16) }, 0, 1, 1.0 / 17},
		"infinite slope":        {math.Sqrt, 0, 4, 16.0 / 3},
		"fall beside the start": {func(x float64) float64 { return math.Exp(-x) }, 0, 1e9, 1},
		"Weibull of shape 0.5":  {func(x float64) float64 { return math.Exp(-math.Sqrt(x)) }, 0, 1e4, 2},
		"step":                  {func(x float64) float64 { return math.Floor(x / math.Pi) }, 0, 5, 5 - math.Pi},
	} {
		got := Integral(c.f, c.from, c.to, 1e-11)
		if !(math.Abs(got-c.want) < 1e-10) {
			t.Errorf("%s: %.13g, want %.13g", name, got, c.want)
		}
	}
}

// ∫cos(ωt)·exp(−t) dt from 0 is 1/(1 + ω²).
func TestWeightedResolvesAnOscillation(t *testing.T) {
	const omega = 30
	nodes, weights := Weighted(func(t float64) float64 { return math.Exp(-t) }, 0, 60, 4*math.Pi/omega, 1e-12)
	got := 0.0
	for i, at := range nodes {
		got += weights[i] * math.Cos(omega*at)
	}
	if !(math.Abs(got-1.0/(1+omega*omega)) < 1e-9) {
		t.Errorf("%.13g, want 1/901", got)
	}
}

func TestNodesStayWithinTheInterval(t *testing.T) {
	for _, from := range []float64{0, 0.1, 1e-20, 3.3} {
		if Node(Degree, from, 7.7) != from || Node(0, from, 7.7) != 7.7 {
			t.Errorf("the ends from %g are %g and %g", from, Node(Degree, from, 7.7), Node(0, from, 7.7))
		}
	}
}
