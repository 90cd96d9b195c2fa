package recurrence

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// falseAlarms is the chance that any unit of a fleet of like units is singled
// out.
const falseAlarms = 0.05

// An Excess sets a unit's failures against its share of the fleet's.
type Excess struct {
	Expected    float64 // NaN if the fleet has no operating time
	Significant bool
}

// Excesses finds the units that fail more than the rest. If all have one rate,
// a unit's count given the total is binomial with its share of the operating
// time. The level is divided among the units (Bonferroni).
func Excesses(failures []int, operating []float64) []Excess {
	total, time := 0, 0.0
	for i := range failures {
		total, time = total+failures[i], time+operating[i]
	}
	excesses := make([]Excess, len(failures))
	for i, n := range failures {
		share := operating[i] / time
		excesses[i].Expected = share * float64(total)
		excesses[i].Significant = share > 0 && AtLeast(n, total, share) < falseAlarms/float64(len(failures))
	}
	return excesses
}

// AtLeast is the probability of k or more successes in n trials.
func AtLeast(k, n int, p float64) float64 {
	if k <= 0 {
		return 1
	}
	return mathext.RegIncBeta(float64(k), float64(n-k+1), math.Min(p, 1))
}
