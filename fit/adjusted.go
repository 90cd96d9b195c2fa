package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
)

// An adjustment turns the signed root r of the likelihood ratio into the
// modified root r* = r + ln(u/r)/r, which is much nearer to the standard normal
// law on small samples. It does by formula what calibrate does by simulation.
//
// Φ(r*) is Laplace's approximation to a tail of the posterior law, here under a
// prior chosen so that posterior intervals are confidence intervals. It serves
// models with one or two free parameters.
type adjustment struct {
	model model
	data  *terms
	// censored is 0 for a complete sample or a test stopped at a failure, and near
	// 1 where the number of failures is left to chance.
	censored float64
	// atTop is the logarithm of the prior over √det(information), at the maximum.
	atTop float64
}

func (f *Fit) newAdjustment() *adjustment {
	s, c := f.sample, &f.top.Curvature
	a := &adjustment{model: f.model, data: &s.coarse}
	if !s.stoppedAtFailure() {
		a.censored = s.censoredShare(f.Law)
	}
	determinant := c[0][0]
	if f.model.dim() == 2 {
		determinant = c[0][0]*c[1][1] - c[0][1]*c[1][0]
	}
	a.atTop = a.logPrior(f.top.X) - math.Log(determinant)/2
	return a
}

// censoredShare is the suspended lives' share of the cumulative hazard. Unlike
// their share of the count, it ignores those suspended before any could fail.
func (s *Sample) censoredShare(law Law) float64 {
	all, suspended := s.coarse.cumulativeHazard(law)
	if !(all > 0) {
		return 0
	}
	return min(suspended/all, 1)
}

// cumulativeHazard adds up the hazard that all the lives went through, and that
// which the suspended ones reached.
func (d *terms) cumulativeHazard(law Law) (all, suspended float64) {
	sum := func(masses []mass) (h float64) {
		for _, m := range masses {
			h -= m.count * law.LogReliability(m.at)
		}
		return h
	}
	suspended = sum(d.suspended)
	all = suspended + sum(d.failed)
	for _, s := range d.inspected {
		all -= s.count * law.LogReliability(max(s.from, 0)/2+s.to/2)
	}
	entered := sum(d.entered)
	return all - entered, suspended * (1 - entered/all)
}

// logPrior is flat in the location and in the logarithm of the spread, which is
// exact where the number of failures is fixed. Where that number is a Poisson
// count, the matching prior is Jeffreys's for its mean, and the count takes no
// degree of freedom from the spread. In between, the two are blended.
func (a *adjustment) logPrior(x newton.Vector) float64 {
	invariant, logSteepness := a.model.invariantPrior(x)
	if a.censored == 0 {
		return invariant
	}
	expected, _ := a.data.cumulativeHazard(a.model.law(x))
	if a.model.dim() == 1 {
		logSteepness = 0
	}
	return invariant + a.censored*(logSteepness+math.Log(expected)/2)
}

// modify returns the size of r* at x, a point of the profile of q at which the
// root has the size r.
func (a *adjustment) modify(l likelihood, q quantity, x newton.Vector, r float64) float64 {
	if r < 1e-3 || r > 10 {
		return r
	}
	p := l.at(x)
	u := math.Abs(p.Gradient[0])
	if a.model.dim() == 2 {
		// slope is that of the profile, and the root's argument is the information
		// along the curve on which q is constant.
		c := newton.Differentiate(func(x newton.Vector) float64 { return a.model.value(q, x) }, x, newton.Vector{}.Plus(5, a.model.steps(x)), 2)
		slope := p.Gradient.Dot(c.Gradient) / c.Gradient.Dot(c.Gradient)
		along := newton.Vector{-c.Gradient[1], c.Gradient[0]}
		u = math.Abs(slope) * math.Sqrt(p.Curvature.Form(along)-slope*c.Curvature.Form(along))
	}
	modified := r + (math.Log(u/r)+a.atTop-a.logPrior(x))/r
	if math.IsNaN(modified) {
		return r
	}
	// The formula fails where the profile levels off, and right at the estimate.
	return max(r/2, min(modified, 10*r))
}
