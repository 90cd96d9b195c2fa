package renewal

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit"
	"fleetlife/fit/root"
)

// A Policy is the cheapest way to run one part. Costs are per unit of operating
// time.
type Policy struct {
	Age          float64 // at which to replace it; 0 if it is best run to failure
	CostRate     float64
	RunToFailure float64 // the cost rate with no planned replacement
}

// CheapestPolicy minimises (planned·R(T) + failure·(1 − R(T)))/∫₀ᵀR over the age
// T (Barlow and Hunter, 1960). The planned cost must be above 0.
//
// The minimum is flat, so it is found as a root of the derivative, which has the
// sign of hazard·∫R − (1 − R) − planned/(failure − planned). A hazard that rises
// and falls gives several roots; all are tried.
func CheapestPolicy(law fit.Law, planned, failure float64) Policy {
	l := newLife(law)
	mean := law.Mean()
	if law.Unreliability(0) > 0.01 {
		mean = l.mean * law.Reliability(0) // the mean itself counts lives below 0
	}
	best := Policy{CostRate: failure / mean, RunToFailure: failure / mean}
	if planned >= failure {
		return best
	}
	var from, area float64 // area is ∫R up to from
	areaTo := func(t float64) float64 {
		return area + quadrature.Integral(law.Reliability, from, t, 1e-12*min(t, l.spread))
	}
	slope := func(t float64) float64 {
		v := law.Density(t)/law.Reliability(t)*areaTo(t) - law.Unreliability(t) - planned/(failure-planned)
		if math.IsNaN(v) { // an infinite hazard at 0, or no parts left
			return -1
		}
		return v
	}
	wasRising := false
	for logOdds := -30.0; logOdds <= 25; logOdds += 0.125 {
		to := law.Quantile(1 / (1 + math.Exp(-logOdds)))
		if to <= from || math.IsInf(to, 1) {
			continue
		}
		isRising := slope(to) > 0
		if isRising && !wasRising {
			age := root.Between(slope, from, to, 1e-13*to)
			if math.IsNaN(age) {
				age = to // the cost has risen from the start
			}
			rate := (planned*law.Reliability(age) + failure*law.Unreliability(age)) / areaTo(age)
			if rate < best.CostRate*(1-1e-9) {
				best.Age, best.CostRate = age, rate
			}
		}
		from, area, wasRising = to, areaTo(to), isRising
	}
	return best
}
