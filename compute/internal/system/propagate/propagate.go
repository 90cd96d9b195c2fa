// Package propagate gives a confidence bound to a figure that rises with several
// independently estimated quantities, as a system's cumulative hazard does with
// those of its components.
//
// Percentiles of simulated sums are not such bounds. Each estimate's error is
// skewed the same way, and the biases add up while the scatter averages out: with
// eight components in series, "90%" percentiles miss in a third of samples or more.
//
// So each quantity is written as a function of the normal score of its own
// confidence distribution. The scores are independent and standard normal at the
// truth, and a bound is the extreme of the figure on a sphere about their origin.
// Its radius r is set by the modified signed root r* of Barndorff-Nielsen (1986),
// which for a normal mean is r − ln|J|/2r, with J from the curvature of the figure's
// level surface. With one quantity, the bound is that quantity's own.
package propagate

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// A Quantity is positive, and known by three quantiles of its confidence
// distribution: at the normal scores −z, 0 and z.
type Quantity struct {
	Low, Middle, High float64
	// Source numbers, from 0, the evidence behind it. Quantities of one source err together.
	Source int
}

// A Figure returns its value, and sets its derivative by each quantity.
type Figure func(quantities, derivatives []float64) float64

// A Problem is a figure with its quantities. It is not safe for concurrent use.
type Problem struct {
	Figure     Figure
	Quantities []Quantity
	Z          float64 // at which the quantiles are taken
	// Additive says that the figure is a weighted sum, which saves work.
	Additive bool
}

// A curve gives ln(quantity) = middle + slope·(e^(skew·z) − 1)/skew.
type curve struct{ middle, slope, skew float64 }

func newCurve(q Quantity, z float64) curve {
	const least, mostSkew = 1e-9, 1.5
	ln := func(v float64) float64 { return math.Log(min(max(v, 1e-200), 1e12)) }
	below, above := max(ln(q.Middle)-ln(q.Low), least), max(ln(q.High)-ln(q.Middle), least)
	skew := cmp.Or(min(max(math.Log(above/below)/z, -mostSkew), mostSkew), least)
	return curve{ln(q.Middle), (below + above) * skew / (2 * math.Sinh(skew*z)), skew}
}

// A search holds the state of the work on one problem.
type search struct {
	Problem
	curves              []curve
	values, derivatives []float64
	// gradient and bend are by source. The bend is the second derivative that a sum would have.
	gradient, bend []float64
}

// at evaluates the figure at some scores.
func (s *search) at(scores []float64) float64 {
	for i, c := range s.curves {
		s.values[i] = math.Exp(min(c.middle+c.slope*math.Expm1(c.skew*scores[s.Quantities[i].Source])/c.skew, 30))
	}
	value := s.Figure(s.values, s.derivatives)
	clear(s.gradient)
	clear(s.bend)
	for i, c := range s.curves {
		source := s.Quantities[i].Source
		slope := c.slope * math.Exp(c.skew*scores[source])
		rise := s.derivatives[i] * s.values[i] * slope
		s.gradient[source], s.bend[source] = s.gradient[source]+rise, s.bend[source]+rise*(slope+c.skew)
	}
	return value
}

// Bound is the figure's confidence bound at the normal score z: the lower one for
// a z below 0.
func (p Problem) Bound(z float64) float64 {
	s, sources := search{Problem: p, values: make([]float64, len(p.Quantities)), derivatives: make([]float64, len(p.Quantities))}, 0
	for _, q := range p.Quantities {
		s.curves, sources = append(s.curves, newCurve(q, p.Z)), max(sources, q.Source+1)
	}
	s.gradient, s.bend = make([]float64, sources), make([]float64, sources)
	// r* rises with r, at first one for one. Many quantities in a sum can move it far.
	reach := 5 + 2*math.Sqrt(float64(sources))
	low, high := -reach, reach
	r, value := z, 0.0
	for step := range 14 {
		var modified float64
		if value, modified = s.onSphere(r); math.Abs(modified-z) < 0.01 {
			break
		} else if modified < z {
			low = r
		} else {
			high = r
		}
		if r += z - modified; step > 3 || !(r > low && r < high) {
			r = (low + high) / 2
		}
	}
	return value
}

// onSphere returns the figure's greatest value at the distance r, or its least
// for an r below 0, and r*.
func (s *search) onSphere(r float64) (value, modified float64) {
	r = math.Copysign(max(math.Abs(r), 1e-3), r)
	scores := make([]float64, len(s.gradient))
	for step := 0; ; step++ {
		value = s.at(scores)
		norm := floats.Norm(s.gradient, 2)
		if !(norm > 0) || math.IsInf(norm, 0) {
			return value, r
		} else if step == 6 {
			return value, r - math.Log(max(s.determinant(scores, r, norm), 1e-3))/(2*r)
		}
		// The extreme lies along its own gradient. Going halfway keeps from overshooting.
		floats.AddScaled(scores, r/norm, s.gradient)
		floats.Scale(math.Abs(r)/floats.Norm(scores, 2), scores)
	}
}

// mostCoupled is how many sources, the weightiest, get their mixed derivatives.
// The others are taken to add.
const mostCoupled = 10

// determinant is that of I − r·Hessian/|gradient| within the level surface. It
// comes from that of the matrix bordered by the surface's normal.
func (s *search) determinant(scores []float64, r, norm float64) float64 {
	gradient, bend := slices.Clone(s.gradient), slices.Clone(s.bend)
	order := make([]int, len(scores))
	for i := range order {
		order[i] = i
	}
	m := 0
	if !s.Additive {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(gradient[b], gradient[a]) })
		m = min(len(order), mostCoupled)
	}
	product, corner := 1.0, 0.0
	for _, i := range order[m:] {
		diagonal := 1 - r*bend[i]/norm
		product, corner = product*diagonal, corner-(gradient[i]/norm)*(gradient[i]/norm)/diagonal
	}
	bordered := mat.NewDense(m+1, m+1, nil)
	bordered.Set(m, m, corner)
	for row, i := range order[:m] {
		const step = 1e-4
		scores[i] += step
		s.at(scores)
		scores[i] -= step
		for column, j := range order[:m] {
			bordered.Set(row, column, -r*(s.gradient[j]-gradient[j])/step/norm)
		}
		bordered.Set(row, row, 1+bordered.At(row, row))
		bordered.Set(row, m, gradient[i]/norm)
		bordered.Set(m, row, gradient[i]/norm)
	}
	return -product * mat.Det(bordered)
}
