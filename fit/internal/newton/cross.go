package newton

import (
	"math"

	"fleetlife/fit/root"
)

// Cross returns the distance d, up to limit, at which f(d) reaches level: where
// a profile likelihood meets its cut-off. The function rises from f(0) = 0, and
// is not called there. It returns +Inf if f stays below the level.
func Cross(f func(float64) float64, level, guess, limit float64) float64 {
	if !(guess > 0 && limit > 0) {
		return math.Inf(1)
	}
	// A profile is smooth and costly. Once it is within near of the level, a last
	// secant step gives four digits or more, with no call to confirm them.
	const near = 2e-3
	last, lastMiss, polished := 0.0, -level, math.NaN()
	d := root.From(func(d float64) float64 {
		if d == 0 {
			return -level
		}
		miss := f(d) - level
		if step := miss * (d - last) / (miss - lastMiss); math.Abs(miss) < near*level && math.Abs(step) < near*d {
			polished = d - step
			return 0
		}
		last, lastMiss = d, miss
		return miss
	}, 0, guess, limit, 2e-4*guess)
	if polished > 0 {
		return polished
	}
	return d
}
