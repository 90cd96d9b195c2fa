package wear

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// With the covariance V of the measurements, the restricted likelihood has the
// generalised least-squares residual, and ln|V| + ln|XᵀV⁻¹X|.
func TestForecastErrorsGiveTheRestrictedLikelihood(t *testing.T) {
	measurements, ratio := []Measurement{{1, 0.3}, {2, 1.4}, {2, 1.1}, {5, 2.2}, {9, 6}}, 0.7
	n := len(measurements)
	v, x, y := mat.NewDense(n, n, nil), mat.NewDense(n, 2, nil), mat.NewVecDense(n, nil)
	for i, a := range measurements {
		x.SetRow(i, []float64{1, a.Age})
		y.SetVec(i, a.Value)
		for j, b := range measurements {
			v.Set(i, j, ratio*min(a.Age, b.Age))
		}
		v.Set(i, i, v.At(i, i)+1)
	}
	var inverse, information, moments, beta, residual mat.Dense
	if err := inverse.Inverse(v); err != nil {
		t.Fatal(err)
	}
	information.Product(x.T(), &inverse, x)
	moments.Product(x.T(), &inverse, y)
	if err := beta.Solve(&information, &moments); err != nil {
		t.Fatal(err)
	}
	residual.Mul(x, &beta)
	residual.Sub(y, &residual)
	l, _ := leastSquares(measurements, Linear)
	squares, logVariances := foretell(measurements, l, Linear, 0, ratio)
	near(t, "squares", squares, mat.Inner(residual.ColView(0), &inverse, residual.ColView(0)), 1e-10)
	near(t, "logarithms", logVariances, math.Log(mat.Det(v)*mat.Det(&information)), 1e-10)
}

// Ten parts with lives about 1 are each measured six times, up to the age 0.5.
func TestBoundsHoldWhereThePathsForetellBadly(t *testing.T) {
	for name, c := range map[string]struct{ power, builds, least, most float64 }{
		"sound":                {1, 0, 0.87, 0.96},
		"errors that build up": {1, 1, 0.8, 0.96},
		"speeding up":          {1.2, 0, 0.8, 0.96},
		"slowing down":         {0.8, 0, 0.8, 0.96},
	} {
		const trials, count = 300, 10
		random, held, open := rand.New(rand.NewPCG(1, 4)), 0.0, 0.0
		for range trials {
			parts, lives := make([][]Measurement, count), make([]float64, count)
			for i := range parts {
				noise := 0.0
				lives[i] = math.Exp(0.2 * random.NormFloat64())
				parts[i] = along(func(age float64) float64 {
					noise = c.builds*noise + 0.02*random.NormFloat64()
					return math.Pow(age/lives[i], c.power) + noise
				}, 1.0/12, 2.0/12, 3.0/12, 4.0/12, 5.0/12, 6.0/12)
			}
			for i, p := range fitted(t, Linear, 1, parts...).Parts {
				if !(p.Life.Lower > lives[i]) && !(p.Life.Upper < lives[i]) {
					held += 1.0 / trials / count
				}
				if math.IsNaN(p.Life.Lower + p.Life.Upper) {
					open += 1.0 / trials / count
				}
			}
		}
		if held < c.least || held > c.most || name == "sound" && open > 0.005 {
			t.Errorf("%s: %.3f held, and %.3f lacked a bound", name, held, open)
		}
	}
}

func TestAPartMeasuredPastItsLimitEndsWhereItCrossed(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		// The line through all four would not reach the limit before the age 500.
		p := fitted(t, Linear, sign, []Measurement{{100, 0.1 * sign}, {200, 0.1 * sign}, {300, 0.2 * sign}, {400, 1.2 * sign}}).Parts[0]
		near(t, "life", p.Life.Value, 380, 1e-12)
		if !p.Crossed || p.Life.Lower != 300 || p.Life.Upper != 400 || p.Remaining.Value != 0 || p.Remaining.Upper != 0 || p.PastLimitBy(400) != 1 {
			t.Errorf("got %+v", p)
		}
	}
}

func TestAPartMeasuredWithinItsLimitHasLastedUntilThen(t *testing.T) {
	p := fitted(t, Linear, 1, []Measurement{{100, 0.1}, {200, 0.9}, {300, 0.95}, {400, 0.97}}).Parts[0]
	if p.Crossed || p.Life.Value != 400 || p.Life.Lower < 400 {
		t.Errorf("got %+v", p)
	}
}
