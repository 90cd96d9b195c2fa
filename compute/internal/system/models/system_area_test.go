package models

import (
	"math"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

func TestAreaUnderABandIsTheMeanLife(t *testing.T) {
	for _, law := range []fit.Law{known.Law(fit.Weibull, 0.3, 5), known.Law(fit.Weibull, 2, 1e6), known.Law(fit.Weibull, 60, 1), known.Law(fit.Normal, 100, 5),
		known.Law(fit.Lognormal, 3, 2), known.Law(fit.Loglogistic, 2, 10), known.Law(fit.Loglogistic, 0.9, 10),
		known.Law(fit.Weibull3, 0.5, 10, 1000), known.Law(fit.WeibullMixture, 1, 10, 30, 1000, 0.3)} {
		for _, off := range []float64{0.01, 0.8, 1.3, 100} {
			points := 0
			got, want := areaUnder(func(t float64) float64 {
				points++
				return -law.LogReliability(t)
			}, off*law.Quantile(0.5)), law.Mean()
			if got != want && !(math.Abs(got/want-1) < 5e-3) || points > 45 {
				t.Errorf("%s %v from %g: %g by %d points, want %g", law.Family(), law.Params(), off, got, points, want)
			}
		}
	}
}
