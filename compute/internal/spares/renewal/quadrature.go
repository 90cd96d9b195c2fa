package renewal

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

const gaussOrder = 8

// gauss is the Gauss-Legendre rule on [0, 1], with the weights that extend the
// polynomial through its nodes to each end.
var gauss = func() (g struct{ x, w, left, right [gaussOrder]float64 }) {
	quad.Legendre{}.FixedLocations(g.x[:], g.w[:], 0, 1)
	for i, x := range g.x {
		g.left[i], g.right[i] = 1, 1
		for j, other := range g.x {
			if j != i {
				g.left[i] *= (0 - other) / (x - other)
				g.right[i] *= (1 - other) / (x - other)
			}
		}
	}
	return g
}()

// A rule is a quadrature of a survival function R: ∫g(t)R(t)dt ≈ Σ area·g(at).
type rule struct{ at, area []float64 }

// newRule covers [from, to] with panels no wider than widest. A panel is halved
// until the polynomial through its nodes also meets R at its ends, which finds a
// fall between an end and the nearest node: that of a very old part, for one.
func newRule(survival func(float64) float64, from, to, widest, tolerance float64) rule {
	var r rule
	var cover func(a, b, atA, atB float64)
	cover = func(a, b, atA, atB float64) {
		width, middle := b-a, (a+b)/2
		if atA*width <= tolerance/1000 {
			return
		}
		if width <= widest {
			var values [gaussOrder]float64
			left, right := 0.0, 0.0
			for i, x := range gauss.x {
				values[i] = survival(a + x*width)
				left, right = left+gauss.left[i]*values[i], right+gauss.right[i]*values[i]
			}
			if miss := math.Abs(left-atA) + math.Abs(right-atB); !(miss*width > tolerance) || miss < 1e-13 || width <= 1e-14*b {
				for i, x := range gauss.x {
					r.at, r.area = append(r.at, a+x*width), append(r.area, gauss.w[i]*width*values[i])
				}
				return
			}
		}
		atMiddle := survival(middle)
		cover(a, middle, atA, atMiddle)
		cover(middle, b, atMiddle, atB)
	}
	cover(from, to, survival(from), survival(to))
	return r
}

// moments returns the mean and the mean square of the life, cut off where the
// rule ends.
func (r rule) moments() (mean, square float64) {
	for i, t := range r.at {
		mean, square = mean+r.area[i], square+2*t*r.area[i]
	}
	return mean, square
}

func integrate(survival func(float64) float64, from, to, tolerance float64) float64 {
	area, _ := newRule(survival, from, to, math.Inf(1), tolerance).moments()
	return area
}
