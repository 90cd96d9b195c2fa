package renewal

import (
	"math"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

// cheapestOnGrid sums R by the midpoint rule and tries every step.
func cheapestOnGrid(l fit.Law, planned, failure, longest float64) (age, rate float64) {
	step, area := longest/100000, 0.0
	rate = math.Inf(1)
	for t := step; t < longest; t += step {
		area += step * l.Reliability(t-step/2)
		if r := (planned*l.Reliability(t) + failure*l.Unreliability(t)) / area; r < rate {
			age, rate = t, r
		}
	}
	return age, rate
}

func TestCheapestAgeAgainstAGrid(t *testing.T) {
	for _, l := range []fit.Law{
		known.Law(fit.Weibull, 2.5, 1000), known.Law(fit.Weibull, 1.2, 1000), known.Law(fit.Normal, 1000, 200), known.Law(fit.Lognormal, 7, 0.4),
		known.Law(fit.Weibull3, 0.9, 300, 700), known.Law(fit.WeibullMixture, 8, 300, 8, 2000, 0.1),
	} {
		got := CheapestPolicy(l, 100, 900)
		age, rate := cheapestOnGrid(l, 100, 900, 4000)
		if math.Abs(got.Age-age) > 0.1 || math.Abs(got.CostRate/rate-1) > 1e-4 {
			t.Errorf("%v %v: %+v, want age %v at %v", l.Family(), l.Params(), got, age, rate)
		}
	}
}

func TestRunToFailure(t *testing.T) {
	for name, c := range map[string]struct {
		law     fit.Law
		planned float64
	}{
		"constant hazard":         {known.Law(fit.Exponential, 1000), 100},
		"falling hazard":          {known.Law(fit.Weibull, 0.6, 1000), 100},
		"hazard rises then falls": {known.Law(fit.Lognormal, 7, 1.1), 100},
		"planning saves nothing":  {known.Law(fit.Weibull, 3, 1000), 900},
	} {
		if got := CheapestPolicy(c.law, c.planned, 900); got.Age != 0 || got.CostRate != 900/c.law.Mean() {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
