package aft

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A search maximises a likelihood over some of its parameters by Newton's
// method. The rest stay as they start, but for one that may be tied to the others.
type search struct {
	*likelihood
	free []int
	tie  *tie
	// tolerance ends the search once a full step promises a smaller gain. That
	// step is still taken.
	tolerance float64
}

// A peak is the end of a search.
type peak struct {
	*point
	// information is the curvature in the free parameters.
	information mat.Cholesky
}

func (p *peak) logDeterminant() float64 {
	if p.information.IsEmpty() {
		return 0
	}
	return p.information.LogDet()
}

func (s *search) evaluate(x []float64) *point {
	if s.tie != nil {
		s.tie.settle(x)
	}
	return s.at(x)
}

// climb reports false if it reached no maximum. The point is then the best seen.
func (s *search) climb(start []float64) (*peak, bool) {
	top := &peak{point: s.evaluate(slices.Clone(start))}
	if len(s.free) == 0 {
		return top, top.finite()
	}
	var step mat.VecDense
	for i := 0; i < 150 && top.finite(); i++ {
		gradient, curvature := s.reduce(top.point)
		concave := top.information.Factorize(curvature)
		if !concave && !damp(&top.information, curvature) {
			break
		}
		// An ill-conditioned matrix still gives a step, which advance will test.
		_ = top.information.SolveVecTo(&step, gradient)
		gain := mat.Dot(&step, gradient) / 2
		if concave && gain <= s.tolerance {
			s.finish(top.point, &step, gain)
			return top, true
		}
		next := s.advance(top.point, &step, gain)
		if next == nil {
			break
		}
		top.point = next
	}
	return top, false
}

// reduce returns the derivatives by the free parameters, by the chain rule
// through the tied one.
func (s *search) reduce(p *point) (*mat.VecDense, *mat.SymDense) {
	gradient, curvature := mat.NewVecDense(len(s.free), nil), mat.NewSymDense(len(s.free), nil)
	tied, slopes, bend := 0, make([]float64, len(p.x)), 0.0
	if s.tie != nil {
		tied, bend = s.tie.column, s.tie.derivatives(p.x, slopes)
	}
	for m, i := range s.free {
		gradient.SetVec(m, p.gradient[i]+slopes[i]*p.gradient[tied])
		for n, j := range s.free[:m+1] {
			c := p.bend(i, j) + slopes[i]*p.bend(tied, j) + slopes[j]*p.bend(tied, i) + slopes[i]*slopes[j]*p.bend(tied, tied)
			if i == s.columns && j == s.columns {
				c -= bend * p.gradient[tied]
			}
			curvature.SetSym(m, n, c)
		}
	}
	return gradient, curvature
}

// damp is Marquardt's remedy where late entry spoils concavity: the diagonal
// grows until the step leads uphill.
func damp(factor *mat.Cholesky, curvature *mat.SymDense) bool {
	for damping := 1e-4; damping < 1e12; damping *= 3 {
		for i := range curvature.SymmetricDim() {
			c := curvature.At(i, i)
			curvature.SetSym(i, i, c+damping*(math.Abs(c)+1e-9))
		}
		if factor.Factorize(curvature) {
			return true
		}
	}
	return false
}

func (s *search) moved(x []float64, step *mat.VecDense, length float64) []float64 {
	x = slices.Clone(x)
	for m, i := range s.free {
		x[i] += length * step.AtVec(m)
	}
	return x
}

// advance shortens the step until the value rises. It returns nil if it never does.
func (s *search) advance(p *point, step *mat.VecDense, gain float64) *point {
	rounding := 1e-13 * (1 + math.Abs(p.value))
	for length := 1.0; length > 1e-20; length *= 0.4 {
		if next := s.evaluate(s.moved(p.x, step, length)); next.finite() && next.value >= p.value+2e-3*length*gain-rounding {
			return next
		}
	}
	return nil
}

// finish takes the last step on the quadratic model, which saves a pass over the rows.
func (s *search) finish(p *point, step *mat.VecDense, gain float64) {
	x := s.moved(p.x, step, 1)
	if s.tie != nil {
		s.tie.settle(x)
	}
	for i := range x {
		for j := range x {
			p.gradient[i] -= p.bend(i, j) * (x[j] - p.x[j])
		}
	}
	p.x, p.value = x, p.value+gain
}
