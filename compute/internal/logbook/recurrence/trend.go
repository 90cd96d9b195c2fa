package recurrence

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// A PowerLaw is a Poisson process with (t/Scale)^Shape failures by the meter t
// (Crow-AMSAA). Lower and Upper are likelihood bounds on the shape, NaN where
// the data set none.
type PowerLaw struct{ Shape, Lower, Upper, Scale float64 }

// FitPowerLaw fits the process by maximum likelihood over the units' observed
// spans. Failures at meter 0 are left out. It reports false if there are under
// two others, or the likelihood has no maximum.
func FitPowerLaw(histories []History, confidence float64) (PowerLaw, bool) {
	var seen Sample
	for _, h := range histories {
		seen.Watch(h.From, h.To, 1)
		for _, t := range h.Failures {
			seen.Count(t, 1)
		}
	}
	shape := seen.Shape()
	if seen.amount < 2 || math.IsNaN(shape) {
		return PowerLaw{}, false
	}
	z := distuv.UnitNormal.Quantile((1 + confidence) / 2)
	lower, upper := seen.shapesAbove(seen.logLikelihood(shape)-z*z/2, shape)
	return PowerLaw{shape, lower, upper, seen.Scale(shape)}, true
}

// Laplace tests whether failures lie evenly in each unit's span. The statistic
// is above 0 if they come late. A failure that itself opens or closes a span
// tells nothing, and is left out; with none left, both results are NaN.
func Laplace(histories []History) (statistic, pValue float64) {
	var late, variance float64
	for _, h := range histories {
		for _, t := range h.Failures {
			if t > h.From && t < h.To {
				late += t - (h.From+h.To)/2
				variance += (h.To - h.From) * (h.To - h.From) / 12
			}
		}
	}
	statistic = late / math.Sqrt(variance)
	return statistic, math.Erfc(math.Abs(statistic) / math.Sqrt2)
}
