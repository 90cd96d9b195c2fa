package quadrature

import "math"

// Degree is that of the polynomials behind both interpolation and quadrature.
// Their nodes include the ends of an interval, so that a step or a peak close
// to an end cannot hide between two intervals.
const Degree = 16

// Samples are a function's values at the nodes of an interval, or the
// coefficients of its Chebyshev series there.
type Samples [Degree + 1]float64

// cosines[k][j] is cos(kjπ/Degree): the polynomial Tₖ at the node j.
var cosines = func() (c [Degree + 1]Samples) {
	for k := range c {
		for j := range c[k] {
			c[k][j] = math.Cos(float64(k*j) * math.Pi / Degree)
		}
	}
	return c
}()

// Node j runs from b, at 0, to a, at Degree. Both ends are exact.
func Node(j int, a, b float64) float64 { return a*(1-cosines[1][j])/2 + b*(1+cosines[1][j])/2 }

// coefficient k of the Chebyshev series through the samples.
func (s *Samples) coefficient(k int) float64 {
	sum := (s[0] + s[Degree]*cosines[k][Degree]) / 2
	for j := 1; j < Degree; j++ {
		sum += s[j] * cosines[k][j]
	}
	if k == 0 || k == Degree {
		return sum / Degree
	}
	return 2 * sum / Degree
}

// Series is the Chebyshev series through the samples.
func (s *Samples) Series() (c Samples) {
	for k := range c {
		c[k] = s.coefficient(k)
	}
	return c
}

// Roughness estimates how far the polynomial strays from the function.
func (s *Samples) Roughness() float64 {
	return math.Abs(s.coefficient(Degree)) + math.Abs(s.coefficient(Degree-1)) + math.Abs(s.coefficient(Degree-2))
}

// clenshawCurtis are the weights of Clenshaw and Curtis (1960) on an interval of length 1.
var clenshawCurtis = func() (w Samples) {
	for j := range w {
		var unit Samples
		unit[j] = 1
		for k := 0; k <= Degree; k += 2 {
			w[j] += unit.coefficient(k) / float64(1-k*k)
		}
	}
	return w
}()

// Average is the polynomial's mean over its interval.
func (s *Samples) Average() (sum float64) {
	for j, w := range clenshawCurtis {
		sum += w * s[j]
	}
	return sum
}

// Clenshaw sums two Chebyshev series at x, from −1 to 1.
func Clenshaw(c, d *Samples, x float64) (float64, float64) {
	var c1, c2, d1, d2 float64
	for k := Degree; k > 0; k-- {
		c1, c2 = c[k]-c2+2*x*c1, c1
		d1, d2 = d[k]-d2+2*x*d1, d1
	}
	return c[0] - c2 + x*c1, d[0] - d2 + x*d1
}
