package posterior

import (
	"math"
	"slices"
)

// A point is a place on an axis with the logarithm of its weight.
type point struct{ at, log float64 }

// An axis says where to look for the bulk of a density.
type axis struct {
	start, step float64 // guesses of its mode and standard deviation
	least, most float64
	// spacing is the distance between points in standard deviations, and widest
	// its limit.
	spacing, widest float64
}

const (
	// depth is how far the log-density falls before a scan stops.
	depth = 10
	// mostSteps ends a scan of a density that never falls.
	mostSteps = 60
)

// scan lays equally spaced points over a density with one peak. For a smooth
// density their plain sum converges faster than any power of the spacing.
func scan(logDensity func(float64) float64, a axis) []point {
	f := func(x float64) float64 {
		if x >= a.least && x <= a.most {
			if v := logDensity(x); !math.IsNaN(v) && !math.IsInf(v, 1) {
				return v
			}
		}
		return math.Inf(-1)
	}
	peak, sd := climb(f, a)
	if math.IsInf(peak.log, -1) {
		return nil
	}
	spacing := min(a.spacing*sd, a.widest)
	points := []point{peak}
	for _, direction := range []float64{-spacing, spacing} {
		slices.Reverse(points)
		for i := 1.0; i <= mostSteps; i++ {
			x := peak.at + i*direction
			v := f(x)
			if v < peak.log-depth {
				break
			}
			points = append(points, point{x, v})
		}
	}
	return raised(points, math.Log(spacing))
}

// climb finds a point near the peak, and the standard deviation that the
// curvature there implies.
func climb(f func(float64) float64, a axis) (peak point, sd float64) {
	peak.at = max(a.least, min(a.start, a.most))
	peak.log = f(peak.at)
	step, shrunk := a.step, false
	for range 200 {
		left, right := f(peak.at-step), f(peak.at+step)
		if left > peak.log && left > right {
			peak, step = point{peak.at - step, left}, 1.5*step
			continue
		} else if right > peak.log {
			peak, step = point{peak.at + step, right}, 1.5*step
			continue
		}
		// At a limit of the axis, the side that is left sets the width.
		if peak.at-step < a.least {
			left = right
		} else if peak.at+step > a.most {
			right = left
		}
		switch bend := 2*peak.log - left - right; {
		case bend > 4:
			step, shrunk = step/3, true
		case bend > 0.05 || shrunk || step > a.widest && !math.IsNaN(bend):
			return peak, step / math.Sqrt(max(bend, 0.05))
		default:
			step *= 2
		}
	}
	return peak, step
}

func raised(points []point, by float64) []point {
	for i := range points {
		points[i].log += by
	}
	return points
}

// logSum is the logarithm of the points' total weight.
func logSum(points []point) float64 {
	top, sum := math.Inf(-1), 0.0
	for _, p := range points {
		top = max(top, p.log)
	}
	for _, p := range points {
		sum += math.Exp(p.log - top)
	}
	return top + math.Log(sum)
}
