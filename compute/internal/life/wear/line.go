package wear

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A line passes through (x, y), and knows the errors of y and of its slope.
type line struct {
	x, y, slope                          float64
	yVariance, covariance, slopeVariance float64
	// degrees are the degrees of freedom of those errors; 0 if they are unknown.
	degrees float64
}

func (l line) hasSlope() bool { return !math.IsNaN(l.slope) }

// leastSquares returns the line, with the errors that a measurement variance of
// 1 would give, and the sum of squared residuals. At a single age the slope is NaN.
func leastSquares(measurements []Measurement, shape Shape) (l line, residual float64) {
	n := float64(len(measurements))
	for _, m := range measurements {
		l.x, l.y = l.x+shape.x(m.Age)/n, l.y+shape.y(m.Value)/n
	}
	if l.yVariance = 1 / n; measurements[0].Age == measurements[len(measurements)-1].Age {
		l.slope = math.NaN()
		return l, 0
	}
	var xx, xy float64
	for _, m := range measurements {
		dx := shape.x(m.Age) - l.x
		xx, xy = xx+dx*dx, xy+dx*(shape.y(m.Value)-l.y)
	}
	l.slope, l.slopeVariance = xy/xx, 1/xx
	for _, m := range measurements {
		miss := shape.y(m.Value) - l.movedTo(shape.x(m.Age)).y
		residual += miss * miss
	}
	return l, residual
}

func (l line) withError(variance, degrees float64) line {
	l.yVariance, l.covariance, l.slopeVariance = variance*l.yVariance, variance*l.covariance, variance*l.slopeVariance
	l.degrees = degrees
	return l
}

// plus adds a multiple of another line's values and variances, as if both were held
// at the same x.
func (l line) plus(factor float64, m line) line {
	l.y, l.slope = l.y+factor*m.y, l.slope+factor*m.slope
	l.yVariance, l.covariance, l.slopeVariance = l.yVariance+factor*m.yVariance, l.covariance+factor*m.covariance, l.slopeVariance+factor*m.slopeVariance
	return l
}

// movedTo is the same line, held at another x.
func (l line) movedTo(x float64) line {
	d := x - l.x
	l.x, l.y = x, l.y+d*l.slope
	l.yVariance += d * (2*l.covariance + d*l.slopeVariance)
	l.covariance += d * l.slopeVariance
	return l
}

// borrow gives a part measured at one age the line that the others' lines
// predict, by regression on their values at that age. A part that is more worn
// than they were thus wears faster if they differ in pace, and merely earlier if
// they differ in where they start. Under three others give only their mean
// slope, and no errors.
func borrow(seen line, others []line, variance float64) line {
	ys, slopes := make([]float64, len(others)), make([]float64, len(others))
	for i, other := range others {
		ys[i], slopes[i] = other.movedTo(seen.x).y, other.slope
	}
	l := line{x: seen.x, y: seen.y, slope: stat.Mean(slopes, nil)}
	k := float64(len(others))
	if k < 3 {
		return l
	}
	meanY, yy := stat.MeanVariance(ys, nil)
	shared, ss := stat.Covariance(ys, slopes, nil), stat.Variance(slopes, nil)
	l.slopeVariance = ss
	leverage := 1 + 1/k
	if total := yy + variance*seen.yVariance; total > 1e-18*meanY*meanY {
		surprise := (seen.y - meanY) / total
		l.y, l.slope = meanY+yy*surprise, l.slope+shared*surprise
		l.yVariance, l.covariance, l.slopeVariance = yy-yy*yy/total, shared-yy*shared/total, max(0, ss-shared*shared/total)
		leverage += surprise * surprise * total / (k - 1)
	}
	return l.withError(leverage, k-1)
}

func (l line) student() distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: l.degrees} }

// crossings bounds the x at which a rising line meets 0, by Fieller's theorem:
// it is where the line's confidence band does. A bound that does not exist is NaN.
func (l line) crossings(confidence float64) (earliest, latest float64) {
	none := math.NaN()
	if l.degrees == 0 {
		return none, none
	}
	t := l.student().Quantile((1 + confidence) / 2)
	// The band holds 0 at the distances d with a·d² + 2b·d + c ≤ 0.
	a, b, c := l.slope*l.slope-t*t*l.slopeVariance, l.y*l.slope-t*t*l.covariance, l.y*l.y-t*t*l.yVariance
	root := math.Sqrt(max(0, b*b-a*c))
	switch {
	case a > 0 && l.slope > 0:
		return l.x + (-b-root)/a, l.x + (-b+root)/a
	case l.y >= 0 || c <= 0:
		return none, none // it may have been met already, and the slope sets no bound
	case a < 0:
		return l.x + (-b-root)/a, none // the slope may be 0
	}
	return none, none
}

func (l line) chanceAboveZero() float64 {
	if l.degrees > 0 && l.yVariance > 0 {
		return l.student().CDF(l.y / math.Sqrt(l.yVariance))
	} else if l.y >= 0 {
		return 1
	}
	return 0
}
