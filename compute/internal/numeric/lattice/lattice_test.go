package lattice

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

func gamma(shape float64) func(float64) float64 {
	return func(t float64) float64 { return mathext.GammaIncReg(shape, t) }
}

func TestMassesKeepTheMean(t *testing.T) {
	for _, shape := range []float64{0.1, 1, 20} {
		for _, step := range []float64{0.05, 3, 100} {
			mean := 0.0
			for j, mass := range Masses(gamma(shape), step, 2000, 1e-9) {
				mean += float64(j) * step * mass
			}
			if math.Abs(mean/shape-1) > 2e-4 {
				t.Errorf("shape %v, step %v: the mean is %v", shape, step, mean)
			}
		}
	}
}

// For gamma lives of shape 2 the renewal function is t/2 − 1/4 + exp(−2t)/4, and k of
// them add up to a gamma life of shape 2k.
func TestGammaRenewals(t *testing.T) {
	const step, points = 0.01, 300
	time := (points - 0.5) * step
	masses := Masses(gamma(2), step, points, 1e-9)
	if got, want := floats.Sum(Renewals(masses, masses)), time/2-0.25+math.Exp(-2*time)/4; math.Abs(got-want) > 1e-5 {
		t.Errorf("%v renewals, want %v", got, want)
	}
	within := make([]float64, points)
	floats.AddConst(1, within)
	if got, want := NewSums(masses, points).Expect(3, within), gamma(6)(time); math.Abs(got-want) > 1e-5 {
		t.Errorf("three lives end in time with %v, want %v", got, want)
	}
	if got, _ := Limit(50, 2, 2, 0.5); got != 24.75 {
		t.Errorf("%v renewals in the limit", got)
	}
}
