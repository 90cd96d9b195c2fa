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
	explained := 0.0
	for i, measurements := range parts {
		if bend, _, ok := bendOf(measurements, lines[i], shape); ok {
			bends, explained = append(bends, bend), explained+bend*bend
		}
	}
	k, p := float64(len(bends)), 1.0
	if isRounding(explained, lines) {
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

// isRounding reports whether a sum of squares is a thousandth of the paths' own rise
// or less. A pattern in so little means nothing, however regular.
func isRounding(squares float64, lines []line) bool {
	size := 0.0
	for _, l := range lines {
		if l.hasSlope() {
			size += l.slope * l.slope / l.slopeVariance
		}
	}
	return !(squares > 1e-6*size)
}

// parabola is the least-squares line through (x − x̄)² at a part's ages, and the sum
// of the squares that it leaves.
func parabola(measurements []Measurement, l line, shape Shape) (line, float64) {
	squares := make([]Measurement, len(measurements))
	for i, m := range measurements {
		dx := shape.x(m.Age) - l.x
		squares[i] = Measurement{dx, dx * dx}
	}
	return leastSquares(squares, Linear)
}

// bendOf is the component of a part's residuals along that parabola, and the
// parabola's length. It reports false with under three distinct ages.
func bendOf(measurements []Measurement, l line, shape Shape) (bend, length float64, ok bool) {
	if !l.hasSlope() {
		return 0, 0, false
	}
	_, squares := parabola(measurements, l, shape)
	if squares*l.slopeVariance*l.slopeVariance < 1e-12 {
		return 0, 0, false
	}
	product := 0.0
	for _, m := range measurements {
		x := shape.x(m.Age)
		product += (x - l.x) * (x - l.x) * (shape.y(m.Value) - l.movedTo(x).y)
	}
	return product / math.Sqrt(squares), math.Sqrt(squares), true
}

// commonCurvature is the coefficient of x² that the parts share, as a multiple of
// each one's slope. With it, later measurements fall to one side of what the earlier
// ones foretell. Its square is lessened by twice its variance, the price of a parameter
// in AIC, so five sound paths in six get 0.
func commonCurvature(parts [][]Measurement, lines []line, shape Shape, squares, spare float64) float64 {
	var moment, information float64
	for i, measurements := range parts {
		if bend, length, ok := bendOf(measurements, lines[i], shape); ok {
			weight := length * lines[i].slope
			moment, information = moment+weight*bend, information+weight*weight
		}
	}
	if information == 0 || spare < 2 {
		return 0
	}
	curvature, variance := moment/information, (squares-moment*moment/information)/(spare-1)/information
	return math.Copysign(math.Sqrt(max(curvature*curvature-2*variance, 0)), curvature)
}

// bias is how far a curvature of 1 takes a path from its least-squares line, from
// the last measurement on. A parabola says little far from its data, so this is its
// chord over twice as long as the part was measured.
func bias(measurements []Measurement, l line, shape Shape) line {
	fitted, _ := parabola(measurements, l, shape)
	off := func(dx float64) float64 { return dx*dx - fitted.movedTo(dx).y }
	first, last := shape.x(measurements[0].Age)-l.x, shape.x(measurements[len(measurements)-1].Age)-l.x
	ahead := 2 * (last - first)
	return line{y: off(last), slope: (off(last+ahead) - off(last)) / ahead}
}
