package newton

import "math"

// Cross returns the distance d, up to limit, at which f(d) reaches level. The
// function starts at f(0) = 0 and rises; NaN counts as above the level. The
// search goes outward from guess in moderate strides, so that f can start each
// solution from its last. It returns +Inf if f stays below the level.
func Cross(f func(float64) float64, level, guess, limit float64) float64 {
	if !(guess > 0 && limit > 0) {
		return math.Inf(1)
	}
	inside, outside := 0.0, math.Inf(1)
	last, lastMiss := 0.0, -level
	d := min(guess, limit)
	for i := range 200 {
		miss := f(d) - level
		if miss < 0 {
			inside = d
		} else {
			outside = d
		}
		next := d - miss*(d-last)/(miss-lastMiss)
		between := next >= inside && next <= outside
		switch {
		case math.Abs(miss) < 1e-6*level && between:
			return next
		case inside >= limit:
			return math.Inf(1)
		case math.IsInf(outside, 1):
			if !between || i > 8 {
				next = 3 * d
			}
			next = min(next, 3*d, limit)
		case outside-inside < 1e-5*outside:
			return outside
		case !between || (i > 6 && i%2 == 1):
			next = (inside + outside) / 2
		}
		last, lastMiss, d = d, miss, next
	}
	return outside
}
