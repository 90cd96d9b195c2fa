// Package effect decides whether an effect is real: that of a factor, a group, age or
// time. There is one level, the study's confidence, so that no sentence contradicts
// the interval printed beside it.
//
// Tests of a model's own assumptions, and a logbook's signals, are not effects. They
// have no interval, and keep their own chances of a false alarm.
package effect

import "fleetlife/compute/result"

// A Side is where a ratio surely lies, against 1.
type Side int

// The sides.
const (
	Below Side = iota - 1
	Unclear
	Above
)

// Of reads the side of a ratio, or of a Weibull shape, off its confidence interval.
func Of(ratio result.Estimate) Side {
	switch {
	case ratio.Lower != nil && *ratio.Lower > 1:
		return Above
	case ratio.Upper != nil && *ratio.Upper < 1:
		return Below
	}
	return Unclear
}

// Shown is the same rule for a test that has a p-value but no interval.
func Shown(pValue, confidence float64) bool { return pValue < 1-confidence }
