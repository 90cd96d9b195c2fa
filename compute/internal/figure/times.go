package figure

import (
	"math"
	"slices"
)

// TimesOr returns the study's times in order or, if it gives none, about five
// round ones up to end.
func TimesOr(given []float64, end float64) []float64 {
	if len(given) > 0 {
		return slices.Compact(slices.Sorted(slices.Values(given)))
	} else if !(end > 0) || math.IsInf(end, 0) {
		return nil
	}
	exponent := int(math.Floor(math.Log10(end / 3)))
	step := 5.0
	for _, smaller := range []float64{2, 1} {
		if 3*step*math.Pow10(exponent) > end {
			step = smaller
		}
	}
	var times []float64
	for n := step; n*math.Pow10(exponent) <= end; n += step {
		// Dividing gives 0.3, where multiplying by 0.1 does not.
		times = append(times, n*math.Pow10(max(exponent, 0))/math.Pow10(max(-exponent, 0)))
	}
	return times
}
