package aft

import (
	"math/rand/v2"
	"testing"

	"fleetlife/fit"
)

// Holding a coefficient at its own estimate must change no other estimate.
func TestAKnownCoefficientIsHeld(t *testing.T) {
	lives, factors := simulate(rand.New(rand.NewPCG(7, 8)), 40, [2]float64{0.5, 0.5})
	loadFirst := []Factor{factors[1], factors[0]}
	options := only(fit.Weibull, fit.Calibrated)
	free := fitted(t, lives, options, loadFirst...)
	slope, _ := free.Effect([]float64{1, 0}, []float64{0, 0})
	options.Known = map[int]float64{0: slope.Value}
	held, at := fitted(t, lives, options, loadFirst...), []float64{-2, 1}
	near(t, "log-likelihood", held.LogLikelihood, free.LogLikelihood, 1e-9)
	near(t, "AIC", held.AIC, free.AIC-2, 1e-9)
	got, want := held.Quantile(0.1, at), free.Quantile(0.1, at)
	near(t, "B10", got.Value, want.Value, 1e-5)
	if !(got.Upper/got.Lower < want.Upper/want.Lower/2) {
		t.Errorf("knowing the slope gives %v, and estimating it %v", got, want)
	}
}
