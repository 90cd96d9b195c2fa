package wear

import "math"

// errorModel says how measurements stray from their paths: by an error of their
// own, and by a Wiener process, which builds up along the path.
type errorModel struct {
	// gauge is a variance, and drift a variance for each unit of x.
	gauge, drift float64
	// degrees are their degrees of freedom.
	degrees float64
}

// foretell predicts each of a part's measurements from the earlier ones by a Kalman
// filter, at a ratio of drift to a gauge variance of 1. It returns the two terms of
// −2 ln of the restricted likelihood: the sum of the squared forecast errors, each
// over its variance, and the sum of the logarithms of those variances.
//
// The unknown slope is taken out by filtering x alike (de Jong, 1991). The part's
// own line is subtracted first, which changes nothing but keeps the digits. So is
// the common curvature, which would otherwise be counted again as drift.
func foretell(measurements []Measurement, l line, shape Shape, curvature, ratio float64) (squares, logVariances float64) {
	var levelX, levelY, variance, before, xx, xy float64
	for i, m := range measurements {
		x := shape.x(m.Age)
		y := shape.y(m.Value) - l.movedTo(x).y - curvature*l.slope*(x-l.x)*(x-l.x)
		if i == 0 {
			levelX, levelY, variance, before = x, y, 1, x
			continue
		}
		variance += ratio * (x - before)
		total, missX, missY := variance+1, x-levelX, y-levelY
		xx, xy, squares = xx+missX*missX/total, xy+missX*missY/total, squares+missY*missY/total
		logVariances += math.Log(total)
		gain := variance / total
		levelX, levelY, variance, before = levelX+gain*missX, levelY+gain*missY, gain, x
	}
	return max(squares-xy*xy/xx, 0), logVariances + math.Log(xx)
}

// driftEvidence is the gain in 2 ln L from which a drift is allowed for. Sound paths
// reach it in about one case in five, and then only get wider intervals. A stricter
// test would miss many a true drift: see the table in docs/validation.md.
const driftEvidence = 0.5

// withDrift returns plain, which has no drift, unless the earlier measurements
// foretell the later ones better with one.
func withDrift(plain errorModel, parts [][]Measurement, lines []line, shape Shape, curvature float64) errorModel {
	span := 0.0
	for _, measurements := range parts {
		span = max(span, shape.x(measurements[len(measurements)-1].Age)-shape.x(measurements[0].Age))
	}
	try := func(ratio float64) (m errorModel, deviance float64) {
		squares := 0.0
		for i, measurements := range parts {
			if lines[i].hasSlope() {
				s, logVariances := foretell(measurements, lines[i], shape, curvature, ratio)
				squares, deviance = squares+s, deviance+logVariances
			}
		}
		gauge := squares / plain.degrees
		return errorModel{gauge, ratio * gauge, plain.degrees}, deviance + plain.degrees*math.Log(squares)
	}
	best := plain
	_, least := try(0)
	least -= driftEvidence
	// Over the longest path the drift runs from far below the gauge's variance to far above.
	for total := 1.0 / 16; total < 1e5; total *= 2 {
		m, deviance := try(total / span)
		if deviance < least {
			best, least = m, deviance
		}
	}
	return best
}

// driftErrors are the errors that a drift of 1 gives a part's least-squares line, held
// at the last measurement. Each step of the process counts by the weight of the
// measurements after it.
//
// That takes the drift for an error of measurement. If the wear itself wanders, the
// variance of a forecast is less by its distance from the first measurement. The
// data cannot tell the two apart, so the larger stands.
func driftErrors(measurements []Measurement, l line, shape Shape) line {
	last := shape.x(measurements[len(measurements)-1].Age)
	var e line
	var level, slope float64
	for i := len(measurements) - 1; i > 0; i-- {
		x := shape.x(measurements[i].Age)
		weight, step := (x-l.x)*l.slopeVariance, x-shape.x(measurements[i-1].Age)
		level, slope = level+l.yVariance+weight*(last-l.x), slope+weight
		e = e.plus(step, line{yVariance: level * level, covariance: level * slope, slopeVariance: slope * slope})
	}
	return e
}

// A misfit is what a part's line may be off by beyond its last measurement, besides
// the gauge's error: errors about 0, and a bias. Both are held at that measurement.
type misfit struct{ errors, bias line }

// misfits has one for each part. A part with no line of its own gets the others' mean.
func misfits(parts [][]Measurement, lines []line, shape Shape, drift, curvature float64) []misfit {
	all, mean, own := make([]misfit, len(parts)), misfit{}, 0.0
	for i, l := range lines {
		if l.hasSlope() {
			all[i] = misfit{line{}.plus(drift, driftErrors(parts[i], l, shape)), line{}.plus(curvature*l.slope, bias(parts[i], l, shape))}
			mean, own = misfit{mean.errors.plus(1, all[i].errors), mean.bias.plus(1, all[i].bias)}, own+1
		}
	}
	for i, l := range lines {
		if !l.hasSlope() {
			all[i] = misfit{line{}.plus(1/own, mean.errors), line{}.plus(1/own, mean.bias)}
		}
	}
	return all
}
