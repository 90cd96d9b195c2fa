package blocks

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit/root"
)

// Tolerances apply to the roughness of polynomials. The true error of a table
// is some ten times less, and that of an integral far less still.
const (
	fine   = 1e-8
	coarse = 1e-3
)

// logLimit bounds ln t wherever it is searched or integrated over.
const logLimit = 600

// A bulk says where most of a life's failures lie, on the scale of ln t. All
// searches and integrals start from it, which makes them free of the unit of time.
type bulk struct{ centre, spread float64 }

// findBulk locates the median, and the 16% and 84% points, of the life given
// that it is above 0.
func findBulk(l life, guess bulk) bulk {
	initial, _ := l.at(0)
	const precision = 1e-2
	centre := logTimeAt(l, initial+math.Ln2, guess, precision)
	guess.centre = centre
	low, high := logTimeAt(l, initial+0.17, guess, precision), logTimeAt(l, initial+1.8, guess, precision)
	return bulk{centre, min(max((high-low)/2, 1e-9), 4)}
}

// logTimeAt finds the ln t at which the cumulative hazard meets a target, to a
// relative precision in the latter.
func logTimeAt(l life, target float64, from bulk, precision float64) float64 {
	x := root.From(func(x float64) float64 {
		// ln H is a straight line in ln t for a Weibull law, and near one for most.
		cumulative, _ := l.at(math.Exp(min(max(x, -logLimit), logLimit)))
		if miss := math.Log(cumulative / target); !(math.Abs(miss) <= precision) {
			return miss
		}
		return 0
	}, from.centre, from.spread, 2*logLimit, 1e-14)
	return min(max(x, -logLimit), logLimit)
}

// maxMeanPanels bounds the work on a life whose R is too rough to converge.
const maxMeanPanels = 1000

// logHeight is ln(t·R(t)) at ln t = x.
func logHeight(l life, x float64) float64 {
	cumulative, _ := l.at(math.Exp(x))
	return x - cumulative
}

// meanLife integrates t·R(t) over ln t. It lays panels outwards from the bulk
// until the tails that are left can be written down.
func meanLife(l life, b bulk, tolerance float64) float64 {
	rule := quadrature.Of(func(x float64) float64 { return math.Exp(logHeight(l, x)) })
	var panels []quadrature.Panel[quadrature.Scalar]
	sum, tails := 0.0, 0.0
	add := func(from, to float64) {
		panels = append(panels, rule.On(from, to))
		sum += float64(panels[len(panels)-1].Integral)
	}
	x := b.centre
	for width := 3 * b.spread; x > -logLimit; width *= 3 {
		add(x-width, x)
		x -= width
		// R falls from R(0), so the rest lies between t·R(t) and t·R(0).
		initial, _ := l.at(0)
		rest := math.Exp(logHeight(l, x))
		if math.Exp(x-initial)-rest <= tolerance*(sum+rest)/10 {
			sum, tails = sum+rest, tails+rest
			break
		}
	}
	x = b.centre
	for width := 3 * b.spread; ; width *= 2 {
		add(x, min(x+width, logLimit))
		x = min(x+width, logLimit)
		// If R falls as t⁻ᵃ from here on, the rest is t·R(t)/(a − 1).
		height, back := logHeight(l, x), min(width/8, 1)
		decay := (logHeight(l, x-back) - height) / back
		rest := math.Exp(height) / decay
		if math.Exp(height) == 0 {
			break
		} else if decay > 1e-7 && (rest <= tolerance*sum/100 || x == logLimit) {
			sum, tails = sum+rest, tails+rest
			break
		} else if x == logLimit {
			return math.Inf(1)
		}
	}
	mean, _ := quadrature.Refine(quadrature.Scalar(tails), panels, maxMeanPanels,
		func(errEst, total quadrature.Scalar) float64 { return float64(errEst/total) / tolerance })
	return float64(mean)
}
