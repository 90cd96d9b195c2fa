package propagate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

func sum(quantities, derivatives []float64) float64 {
	for i := range derivatives {
		derivatives[i] = 1
	}
	return floats.Sum(quantities)
}

func product(quantities, derivatives []float64) float64 {
	for i, q := range quantities {
		derivatives[i] = floats.Prod(quantities) / q
	}
	return floats.Prod(quantities)
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*want) {
		t.Errorf("%s = %.6g, want %.6g", what, got, want)
	}
}

func TestOneSourceKeepsItsOwnBounds(t *testing.T) {
	p := Problem{Figure: sum, Quantities: []Quantity{{1, 3, 4, 0}, {10, 20, 70, 0}, {5, 5, 5, 1}}, Z: 1.645}
	near(t, "lower", p.Bound(-1.645), 16, 1e-4)
	near(t, "upper", p.Bound(1.645), 79, 1e-4)
}

// The logarithms of lognormal quantities add, and so do their variances.
func TestProductOfLognormalQuantities(t *testing.T) {
	p := Problem{Figure: product, Quantities: []Quantity{{math.Exp(-0.3), 1, math.Exp(0.3), 0}, {2 * math.Exp(-0.4), 2, 2 * math.Exp(0.4), 1}}, Z: 1}
	near(t, "lower", p.Bound(-2), 2/math.E, 1e-3)
	near(t, "upper", p.Bound(2), 2*math.E, 1e-3)
}

// Each rate is estimated from three failures. The percentiles of the sum of
// eight would hold it in some 68% of samples.
func TestSumOfRatesHoldsItsConfidence(t *testing.T) {
	const z, trials = 1.645, 2000
	rng, pivot := rand.New(rand.NewPCG(1, 2)), distuv.Gamma{Alpha: 3, Beta: 1}
	low, middle, high := pivot.Quantile(0.05), pivot.Quantile(0.5), pivot.Quantile(0.95)
	for _, rates := range [][]float64{{1, 1}, slices.Repeat([]float64{1}, 8), {1, 1, 2, 2, 3, 5, 8, 20}} {
		held := 0.0
		for trial := range trials {
			p := Problem{Figure: sum, Z: z, Additive: true}
			for i, rate := range rates {
				time := (rng.ExpFloat64() + rng.ExpFloat64() + rng.ExpFloat64()) / rate
				p.Quantities = append(p.Quantities, Quantity{low / time, middle / time, high / time, i})
			}
			lower := p.Bound(-z)
			if truth := floats.Sum(rates); lower <= truth && truth <= p.Bound(z) {
				held += 100.0 / trials
			}
			if p.Additive = false; trial < 20 {
				near(t, "with mixed derivatives", p.Bound(-z), lower, 0.01)
			}
		}
		if t.Log(rates, held); held < 87 || held > 95 {
			t.Errorf("rates %v: held in %.1f%%", rates, held)
		}
	}
}
