package result

import (
	"math"

	"fleetlife/fit"
)

// An Estimate is a figure with its confidence bounds. Whatever does not exist
// is nil: the bounds of a figure that has none, or the value of a mean life
// that has only a lower bound.
type Estimate struct {
	Value *float64 `json:"value,omitempty"`
	Lower *float64 `json:"lower,omitempty"`
	Upper *float64 `json:"upper,omitempty"`
}

// Finite returns v, or nil if it is NaN or infinite. Every figure that may not
// exist passes through here, which keeps both out of the results.
func Finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

// Point is a figure with no bounds.
func Point(v float64) Estimate { return Estimate{Value: Finite(v)} }

// Bounded is a figure with its bounds.
func Bounded(v, lower, upper float64) Estimate {
	return Estimate{Value: Finite(v), Lower: Finite(lower), Upper: Finite(upper)}
}

// Interval is a fitted figure with its bounds.
func Interval(i fit.Interval) Estimate { return Bounded(i.Value, i.Lower, i.Upper) }
