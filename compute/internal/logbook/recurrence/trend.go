package recurrence

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit/root"
)

// A PowerLaw is a Poisson process with (t/Scale)^Shape failures by the meter t
// (Crow-AMSAA). Lower and Upper are likelihood bounds on the shape, NaN where
// the data set none.
type PowerLaw struct{ Shape, Lower, Upper, Scale float64 }

// The shapes searched. Beyond them, all failures crowd at one end.
const leastShape, greatestShape = 0.02, 50

// FitPowerLaw fits the process by maximum likelihood over the units' observed
// spans. Failures at meter 0 are left out. It reports false if there are under
// two others, or the likelihood has no maximum.
func FitPowerLaw(histories []History, confidence float64) (PowerLaw, bool) {
	var longest, n, logs float64
	for _, h := range histories {
		longest = max(longest, h.To)
	}
	for _, h := range histories {
		for _, t := range h.Failures {
			if t > 0 {
				n, logs = n+1, logs+math.Log(t/longest)
			}
		}
	}
	// exposure is Σ(To^shape − From^shape), in units of the longest meter.
	exposure := func(shape float64) (value, slope float64) {
		term := func(t, sign float64) {
			if t > 0 {
				x := math.Log(t / longest)
				power := sign * math.Exp(shape*x)
				value, slope = value+power, slope+power*x
			}
		}
		for _, h := range histories {
			if h.To > h.From {
				term(h.To, 1)
				term(h.From, -1)
			}
		}
		return value, slope
	}
	profile := func(shape float64) float64 {
		e, _ := exposure(shape)
		return n*math.Log(shape/e) + shape*logs
	}
	shape := shapeAt(leastShape, greatestShape, func(shape float64) float64 {
		e, slope := exposure(shape)
		return n/shape + logs - n*slope/e
	})
	if n < 2 || math.IsNaN(shape) {
		return PowerLaw{}, false
	}
	z := distuv.UnitNormal.Quantile((1 + confidence) / 2)
	floor := profile(shape) - z*z/2
	above := func(shape float64) float64 { return profile(shape) - floor }
	e, _ := exposure(shape)
	return PowerLaw{shape, shapeAt(leastShape, shape, above), shapeAt(shape, greatestShape, above), longest * math.Pow(e/n, 1/shape)}, true
}

// shapeAt finds the shape between two at which f is 0, or NaN if f keeps its sign.
func shapeAt(low, high float64, f func(float64) float64) float64 {
	return math.Exp(root.Between(func(x float64) float64 { return f(math.Exp(x)) }, math.Log(low), math.Log(high), 1e-11))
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
