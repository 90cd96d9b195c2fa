// Package figure makes the values that package result holds, and keeps NaN out of
// them. These are functions here, and not methods there, since all of result is promised.
package figure

import (
	"math"

	"fleetlife/compute/result"
	"fleetlife/fit"
)

// Finite returns v, or nil if it is NaN or infinite. Every figure that may not
// exist passes through here, which keeps both out of the results.
func Finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// Point is a figure with no bounds.
func Point(v float64) result.Estimate { return result.Estimate{Value: Finite(v)} }

// Bounded is a figure with its bounds.
func Bounded(v, lower, upper float64) result.Estimate {
	return result.Estimate{Value: Finite(v), Lower: Finite(lower), Upper: Finite(upper)}
}

// Interval is a fitted figure with its bounds.
func Interval(i fit.Interval) result.Estimate { return Bounded(i.Value, i.Lower, i.Upper) }
