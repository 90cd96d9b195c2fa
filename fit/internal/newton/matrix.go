package newton

import "math"

// MaxDim is the most variables that a function can have. Fixed arrays keep the
// solver, which simulations call millions of times, free of allocation.
const MaxDim = 5

// A Vector holds one value for each variable, and zeros beyond them.
type Vector [MaxDim]float64

// A Matrix is symmetric, with zeros beyond the variables in use.
type Matrix [MaxDim]Vector

// Plus is v + scale·step.
func (v Vector) Plus(scale float64, step Vector) Vector {
	for i := range v {
		v[i] += scale * step[i]
	}
	return v
}

// Dot is the scalar product.
func (v Vector) Dot(w Vector) float64 {
	return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] + v[3]*w[3] + v[4]*w[4]
}

// Form is the quadratic form v′Mv.
func (m *Matrix) Form(v Vector) float64 {
	sum := 0.0
	for i, vi := range v {
		if vi != 0 {
			sum += vi * m[i].Dot(v)
		}
	}
	return sum
}

// A Factor is Cholesky's lower triangle L of a matrix M = LL′.
type Factor struct {
	lower Matrix
	dim   int
}

// Factorise sets f from the first dim rows of m. It reports whether m is
// positive definite, by a margin above rounding error.
func (f *Factor) Factorise(m *Matrix, dim int) bool {
	f.dim = dim
	for i := range dim {
		for j := range i + 1 {
			rest := m[i][j]
			for k := range j {
				rest -= f.lower[i][k] * f.lower[j][k]
			}
			switch {
			case j < i:
				f.lower[i][j] = rest / f.lower[j][j]
			case rest > 1e-13*math.Abs(m[i][i]):
				f.lower[i][i] = math.Sqrt(rest)
			default:
				return false
			}
		}
	}
	return true
}

// Solve is M⁻¹v.
func (f *Factor) Solve(v Vector) Vector {
	for i := range f.dim {
		for k := range i {
			v[i] -= f.lower[i][k] * v[k]
		}
		v[i] /= f.lower[i][i]
	}
	return f.Colour(v)
}

// Colour is L′⁻¹v. It gives independent standard noise the covariance M⁻¹.
func (f *Factor) Colour(v Vector) Vector {
	var out Vector
	for i := f.dim - 1; i >= 0; i-- {
		for k := i + 1; k < f.dim; k++ {
			v[i] -= f.lower[k][i] * out[k]
		}
		out[i] = v[i] / f.lower[i][i]
	}
	return out
}
