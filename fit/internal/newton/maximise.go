// Package newton maximises smooth functions of up to five variables. It is written for
// log-likelihoods: its tolerances are in units of the function's value, so they
// do not depend on the scale of the variables.
package newton

import (
	"cmp"
	"math"
)

// A Point is a function's value and derivatives at X. The value is −Inf or NaN
// outside the function's domain.
type Point struct {
	X         Vector
	Value     float64
	Gradient  Vector
	Curvature Matrix // the Hessian with its sign changed
}

// Finite reports whether the point lies in the function's domain.
func (p *Point) Finite() bool {
	sum := p.Value
	for i := range MaxDim {
		sum += p.Gradient[i] + p.Curvature[i][i]
	}
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// A Search says how to maximise.
type Search struct {
	Dim int
	// Tolerance ends the search once a full step promises a smaller gain. That
	// step is still taken, so the value's error is about Tolerance^1.5.
	Tolerance float64
	// Reach, unless 0, limits each variable's move in one step.
	Reach float64
	// Steps, unless 0, replaces the limit of 150 steps.
	Steps int
}

// Maximise climbs f from start, which is a point of f. It returns the best
// point reached, and whether that is a converged maximum with a positive
// definite curvature.
func (s Search) Maximise(f func(Vector) Point, start Point) (Point, bool) {
	p := start
	for i := 0; i < cmp.Or(s.Steps, 150) && p.Finite(); i++ {
		step, concave := s.direction(&p)
		gain := step.Dot(p.Gradient) / 2
		if concave && gain <= s.Tolerance {
			p.X = p.X.Plus(1, step)
			p.Value += gain
			p.Gradient = Vector{}
			return p, true
		}
		if !(gain > 1e-3*s.Tolerance) || !s.advance(f, &p, step) {
			break
		}
	}
	return p, false
}

// direction is Newton's step where the function is concave. Elsewhere it is
// Marquardt's: the curvature's diagonal grows until the step leads uphill.
func (s Search) direction(p *Point) (step Vector, concave bool) {
	if s.Dim == 1 && p.Curvature[0][0] > 0 {
		return Vector{p.Gradient[0] / p.Curvature[0][0]}, true
	}
	var factor Factor
	if factor.Factorise(&p.Curvature, s.Dim) {
		return factor.Solve(p.Gradient), true
	}
	for damping := 1e-4; damping < 1e12; damping *= 3 {
		damped := p.Curvature
		for i := range s.Dim {
			damped[i][i] += damping * (math.Abs(damped[i][i]) + 1e-9)
		}
		if factor.Factorise(&damped, s.Dim) {
			return factor.Solve(p.Gradient), false
		}
	}
	return Vector{}, false
}

// advance moves p along step, less far if the value would fall and further if
// it rises more than promised, as it does on the wall of an exponential.
func (s Search) advance(f func(Vector) Point, p *Point, step Vector) bool {
	longest := math.Inf(1)
	if s.Reach > 0 {
		for _, move := range step {
			longest = min(longest, s.Reach/math.Abs(move))
		}
	}
	slope := step.Dot(p.Gradient)
	rounding := 1e-13 * (1 + math.Abs(p.Value))
	for length, tries := min(1, longest), 0; tries < 80; length, tries = length*0.4, tries+1 {
		next := f(p.X.Plus(length, step))
		if !next.Finite() || next.Value < p.Value+1e-3*length*slope-rounding {
			continue
		}
		if tries == 0 && slope > 2 && next.Value-p.Value > 0.6*slope {
			for length *= 2; length <= min(longest, 1e6); length *= 2 {
				further := f(p.X.Plus(length, step))
				if !further.Finite() || further.Value <= next.Value {
					break
				}
				next = further
			}
		}
		moved := tries == 0 || next.Value > p.Value
		*p = next
		return moved
	}
	return false
}

// Differentiate makes a Point of f at x by central differences, with the given
// step in each of the first dim variables.
func Differentiate(f func(Vector) float64, x, steps Vector, dim int) Point {
	p := Point{X: x, Value: f(x)}
	if !p.Finite() {
		return p
	}
	var bend Vector
	for i := range dim {
		var move Vector
		move[i] = steps[i]
		up, down := f(x.Plus(1, move)), f(x.Plus(-1, move))
		bend[i] = 2*p.Value - up - down
		p.Gradient[i] = (up - down) / (2 * steps[i])
		p.Curvature[i][i] = bend[i] / (steps[i] * steps[i])
		for j := range i {
			both := move
			both[j] = steps[j]
			diagonal := 2*p.Value - f(x.Plus(1, both)) - f(x.Plus(-1, both))
			p.Curvature[i][j] = (diagonal - bend[i] - bend[j]) / (2 * steps[i] * steps[j])
			p.Curvature[j][i] = p.Curvature[i][j]
		}
	}
	return p
}
