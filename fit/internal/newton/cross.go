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
	return root.From(func(d float64) float64 {
		if d == 0 {
			return -level
		}
		return f(d) - level
	}, 0, guess, limit, 2e-4*guess)
}
