// Package root finds where a function of one variable crosses zero. It is the
// project's only root-finder; gonum has none.
//
// The functions met here are costly, and may be infinite or jump. So the search
// takes secant steps while they make progress and bisects when they do not,
// which is never much slower than bisection alone.
package root

import "math"

// Between returns an x within tolerance of a change of sign of f between a and
// b, or NaN if f has one sign at both. A tolerance of 0 asks for every digit.
func Between(f func(float64) float64, a, b, tolerance float64) float64 {
	p, q := point{a, f(a)}, point{b, f(b)}
	switch {
	case p.y == 0:
		return a
	case q.y == 0:
		return b
	case p.y < 0 && q.y > 0:
		return narrow(f, p, q, p, q, tolerance)
	case p.y > 0 && q.y < 0:
		return narrow(f, q, p, p, q, tolerance)
	}
	return math.NaN()
}

// From returns the zero of a rising function f, searching outward from start
// with a first move of the size step. No move is more than twice the way already
// gone, so f may begin each evaluation from its last one. NaN counts as past the
// zero. If there is none within reach of start, the result is −Inf or +Inf.
func From(f func(float64) float64, start, step, reach, tolerance float64) float64 {
	last := point{start, f(start)}
	if last.y == 0 || math.IsNaN(last.y) {
		return start + last.y
	}
	direction := -math.Copysign(1, last.y)
	for i, gone := 0, min(step, reach); gone > 0; i++ {
		next := point{start + direction*gone, 0}
		if next.y = f(next.x); next.y == 0 {
			return next.x
		} else if !(direction*next.y < 0) && direction > 0 {
			return narrow(f, last, next, last, next, tolerance)
		} else if !(direction*next.y < 0) {
			return narrow(f, next, last, last, next, tolerance)
		} else if gone >= reach {
			break
		}
		// Aiming a little past the secant's zero brackets it soon.
		move := 1.05*direction*(secant(last, next)-next.x) + tolerance
		if !(move > 0) || i > 8 {
			move = 2 * gone
		}
		last, gone = next, min(gone+min(move, 2*gone), reach)
	}
	return math.Inf(int(direction))
}

type point struct{ x, y float64 }

// secant is where the line through two points is 0, or NaN.
func secant(p, q point) float64 {
	if math.IsInf(p.y, 0) {
		return math.NaN()
	}
	return q.x - q.y*((q.x-p.x)/(q.y-p.y))
}

// narrow closes a bracket, with f negative at below and positive at above. The
// secant goes through the two latest points, older and newer.
func narrow(f func(float64) float64, below, above, older, newer point, tolerance float64) float64 {
	lastMove, moveBefore := math.Inf(1), math.Inf(1)
	for {
		low, high := min(below.x, above.x), max(below.x, above.x)
		x, middle := secant(older, newer), low/2+high/2
		inside := x >= low && x <= high
		if high-low <= tolerance || middle <= low || middle >= high {
			if inside {
				return x
			}
			return middle
		}
		// Brent's safeguards: moves must keep halving, and one too short to close
		// the bracket is lengthened.
		least := tolerance/2 + 4e-16*math.Abs(newer.x)
		switch move := math.Abs(x - newer.x); {
		case !inside || move > moveBefore/2 || lastMove <= 1.5*least:
			x = middle
		case move < least:
			x = newer.x + math.Copysign(least, middle-newer.x)
		}
		if x <= low || x >= high {
			x = middle
		}
		lastMove, moveBefore = math.Abs(x-newer.x), lastMove
		older, newer = newer, point{x, f(x)}
		switch {
		case newer.y == 0:
			return x
		case newer.y < 0 || math.IsNaN(newer.y) && math.IsNaN(below.y):
			below = newer
		default:
			above = newer
		}
	}
}
