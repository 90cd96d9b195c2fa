package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/root"
)

// boundWithoutFailures finds the shortest-lived law under which all the parts
// would still have survived with the probability 1 − confidence. For a Weibull
// shape b that gives scale^b = Σt^b/−ln(1 − confidence).
func (f *Fit) boundWithoutFailures(confidence float64) error {
	free := f.freeParams()
	if len(free) != 1 || !slices.Contains([]string{"scale", "mean", "mu", "location"}, f.Params[free[0].index].Name) {
		return NoFailures
	}
	var ok bool
	if f.x, ok = f.survivedWith(f.likelihood(), 1-confidence); !ok {
		return NoFailures
	}
	f.LogLikelihood, f.AIC, f.Bounds = math.NaN(), math.NaN(), Calibrated
	f.boundAlongOnly()
	return nil
}

// survivedWith finds the coordinate at which the likelihood, here the
// probability that nothing fails, is p. It rises with the coordinate.
func (f *Fit) survivedWith(l likelihood, p float64) (newton.Vector, bool) {
	x := root.From(func(x float64) float64 {
		// On this scale the Weibull and exponential laws give a straight line.
		return math.Log(-math.Log(p)) - math.Log(-l.value(newton.Vector{x}))
	}, 0, 1, 1e12, 1e-12)
	return newton.Vector{x}, !math.IsNaN(finite(x))
}
