package aft

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fleetlife/fit"
)

func percentile(laws []fit.Law, share float64, figure func(fit.Law) float64) float64 {
	values := make([]float64, len(laws))
	for i, law := range laws {
		values[i] = figure(law)
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)))]
}

// The draws and the modified root are separate ways to the same bounds. They are made to agree
// on one quantile only, so this tries another.
func TestDrawsGiveTheLikelihoodsBounds(t *testing.T) {
	for _, n := range []int{20, 600} {
		lives, factors := simulate(rand.New(rand.NewPCG(5, 6)), n, [2]float64{0.5, 0.5})
		for _, family := range []fit.Family{fit.Weibull, fit.Lognormal, fit.Exponential} {
			m, at := fitted(t, lives, only(family, fit.Calibrated), factors...), []float64{1, -0.5}
			laws, want := m.Draws(4000, 1)(at), m.Quantile(0.1, at)
			for share, bound := range map[float64]float64{0.05: want.Lower, 0.95: want.Upper} {
				got := percentile(laws, share, func(law fit.Law) float64 { return law.Quantile(0.1) })
				if miss := math.Log(got/bound) / math.Log(want.Upper/want.Lower); !(math.Abs(miss) < 0.07) {
					t.Errorf("%s on %d lives: the draws give %v, the likelihood %v", family, n, got, want)
				}
			}
		}
	}
}

// Under exponential lives, 6,000 h without a failure show a mean of 6000/ln 10.
func TestALevelWithoutFailuresIsDrawnAtItsBounds(t *testing.T) {
	lives := append(failures(100, 300, 500, 700), fit.Life{Time: 2000, Count: 3})
	m := fitted(t, lives, only(fit.Exponential, fit.Calibrated), Factor{Category, []float64{1, 1, 1, 1, 0}})
	near(t, "the 10% point", percentile(m.Draws(4000, 1)([]float64{0}), 0.1, fit.Law.Mean), 6000/math.Ln10, 0.05)
}
