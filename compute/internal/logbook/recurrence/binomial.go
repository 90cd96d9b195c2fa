package recurrence

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// AtLeast is the probability of k or more successes in n trials.
func AtLeast(k, n int, p float64) float64 {
	if k <= 0 {
		return 1
	}
	return mathext.RegIncBeta(float64(k), float64(n-k+1), math.Min(p, 1))
}
