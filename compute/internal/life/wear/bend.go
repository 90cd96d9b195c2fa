package wear

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// bendPValue tests the straight lines against parabolas, in two ways: whether
// the parts all bend alike, and whether each bends more than the scatter allows.
// squares is the residual sum about the lines, and spare its degrees of freedom.
func bendPValue(parts [][]Measurement, lines []line, shape Shape, squares, spare float64) float64 {
	var bends []float64
	explained, size := 0.0, 0.0
	for i, measurements := range parts {
		if bend, ok := bendOf(measurements, lines[i], shape); ok {
			bends, explained, size = append(bends, bend), explained+bend*bend, size+lines[i].slope*lines[i].slope/lines[i].slopeVariance
		}
	}
	// Bends of a thousandth of the paths' own rise are rounding, however regular.
	k, p := float64(len(bends)), 1.0
	if !(explained > 1e-6*size) {
		return 1
	}
	if k >= 2 {
		mean, sd := stat.MeanStdDev(bends, nil)
		p = 2 * distuv.StudentsT{Sigma: 1, Nu: k - 1}.CDF(-math.Abs(mean)/max(sd, 1e-9*math.Abs(mean), math.SmallestNonzeroFloat64)*math.Sqrt(k))
	}
	if spare > k {
		rest := max(squares-explained, 1e-12*squares)
		p = min(p, distuv.F{D1: k, D2: spare - k}.Survival(explained/k/(rest/(spare-k))))
	}
	return min(1, 2*p)
}

// bendOf is the component of a part's residuals along a parabola of unit length.
// It reports false with under three distinct ages.
func bendOf(measurements []Measurement, l line, shape Shape) (float64, bool) {
	if !l.hasSlope() {
		return 0, false
	}
	squares := make([]Measurement, len(measurements))
	for i, m := range measurements {
		dx := (shape.x(m.Age) - l.x) * math.Sqrt(l.slopeVariance)
		squares[i] = Measurement{dx, dx * dx}
	}
	_, length := leastSquares(squares, Linear)
	if length < 1e-12 {
		return 0, false
	}
	product := 0.0
	for i, m := range measurements {
		product += squares[i].Value * (shape.y(m.Value) - l.movedTo(shape.x(m.Age)).y)
	}
	return product / math.Sqrt(length), true
}
