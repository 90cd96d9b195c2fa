package renewal

import (
	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit"
)

// Saving is the share of the cost of running to failure that replacing at an age
// saves under a law. A loss is negative, and −Inf where the mean life is infinite.
func Saving(law fit.Law, age, planned, failure float64) float64 {
	mean := law.Mean()
	if law.Unreliability(0) > 0.01 {
		mean = newLife(law).mean * law.Reliability(0) // the mean itself counts lives below 0
	}
	cost := planned*law.Reliability(age) + failure*law.Unreliability(age)
	return 1 - cost/quadrature.Integral(law.Reliability, 0, age, 1e-7*age)*mean/failure
}
