package blocks

import "math"

// degree is that of the polynomials behind both the tables and the quadrature.
// Their nodes include the ends of an interval, so that a step or a peak close
// to an end cannot hide between two intervals.
const degree = 16

// samples are a function's values at the nodes of an interval, or the
// coefficients of its Chebyshev series there.
type samples [degree + 1]float64

// cosines[k][j] is cos(kjπ/degree): the polynomial Tₖ at the node j.
var cosines = func() (c [degree + 1]samples) {
	for k := range c {
		for j := range c[k] {
			c[k][j] = math.Cos(float64(k*j) * math.Pi / degree)
		}
	}
	return c
}()

// node j runs from b, at 0, to a, at degree.
func node(j int, a, b float64) float64 { return (a+b)/2 + (b-a)/2*cosines[1][j] }

// coefficient k of the Chebyshev series through the samples.
func (s *samples) coefficient(k int) float64 {
	sum := (s[0] + s[degree]*cosines[k][degree]) / 2
	for j := 1; j < degree; j++ {
		sum += s[j] * cosines[k][j]
	}
	if k == 0 || k == degree {
		return sum / degree
	}
	return 2 * sum / degree
}

func (s *samples) series() (c samples) {
	for k := range c {
		c[k] = s.coefficient(k)
	}
	return c
}

// roughness estimates how far the polynomial strays from the function.
func (s *samples) roughness() float64 {
	return math.Abs(s.coefficient(degree)) + math.Abs(s.coefficient(degree-1)) + math.Abs(s.coefficient(degree-2))
}

// weights are those of Clenshaw and Curtis (1960) on an interval of length 1.
var weights = func() (w samples) {
	for j := range w {
		var unit samples
		unit[j] = 1
		for k := 0; k <= degree; k += 2 {
			w[j] += unit.coefficient(k) / float64(1-k*k)
		}
	}
	return w
}()

// average is the polynomial's mean over its interval.
func (s *samples) average() (sum float64) {
	for j, w := range weights {
		sum += w * s[j]
	}
	return sum
}

// clenshaw sums two Chebyshev series at x, from −1 to 1.
func clenshaw(c, d *samples, x float64) (float64, float64) {
	var c1, c2, d1, d2 float64
	for k := degree; k > 0; k-- {
		c1, c2 = c[k]-c2+2*x*c1, c1
		d1, d2 = d[k]-d2+2*x*d1, d1
	}
	return c[0] - c2 + x*c1, d[0] - d2 + x*d1
}
