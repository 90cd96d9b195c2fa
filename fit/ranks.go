package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
)

// A Position is a point of a probability plot: an age of failure, and the share
// of parts estimated to have failed by then, strictly between 0 and 1.
type Position struct{ Time, Unreliability float64 }

// ranked reports whether the lives can be put in order, as ranks need.
func (s *Sample) ranked() bool { return len(s.terms.entered)+len(s.terms.inspected) == 0 }

// Positions returns one point for each age of failure. It uses median ranks,
// with tied failures at their middle rank. With late entry it uses the middle of
// each Kaplan-Meier step, and with inspections Turnbull's estimate at each one.
func (s *Sample) Positions() []Position {
	positions := make([]Position, 0, len(s.terms.failed))
	if s.ranked() {
		s.medianRanks(func(m moment, first, step float64) {
			positions = append(positions, Position{m.at, first + step*(m.failed-1)/2})
		})
		return positions
	}
	before := 1.0
	for _, step := range s.Steps() {
		p := Position{Time: step.Time, Unreliability: 1 - step.Reliability}
		if step.From == step.Time || step.Reliability < 1e-6 {
			p.Time, p.Unreliability = (step.From+step.Time)/2, 1-(before+step.Reliability)/2
		}
		if before = step.Reliability; p.Unreliability > 0 && p.Unreliability < 1 {
			positions = append(positions, p)
		}
	}
	return positions
}

// medianRanks visits each age of failure with the median rank of the first
// failure there, and the step to each further one. Ranks are adjusted for
// suspensions by Johnson's rule, and become shares by Benard's (i − 0.3)/(n + 0.4).
func (s *Sample) medianRanks(visit func(m moment, first, step float64)) {
	line := s.timeline()
	n, working, rank := line.working, line.working, 0.0
	for _, m := range line.moments {
		if m.failed > 0 {
			step := (n + 1 - rank) / (working + 1)
			visit(m, (rank+step-0.3)/(n+0.4), step/(n+0.4))
			rank += step * m.failed
		}
		working += m.change
	}
}

// A Regression is a Weibull law fitted as a line on probability paper.
type Regression struct{ Shape, Scale float64 }

// RankRegression fits a Weibull law by least squares of ln t on the median
// ranks, as many other tools do by default. It reports false with late entry,
// inspections, a failure at 0, or fewer than two ages of failure.
func (s *Sample) RankRegression() (Regression, bool) {
	if !s.ranked() || len(s.terms.failed) < 2 || s.terms.failed[0].at == 0 {
		return Regression{}, false
	}
	var n, x, y, xx, xy float64
	s.medianRanks(func(m moment, first, step float64) {
		// Each tied failure has its own rank; of a huge tie, 10,000 stand for all.
		points := min(m.failed, 10_000)
		weight, logAge := m.failed/points, math.Log(m.at/s.typical)
		for i := 0.5; i < points; i++ {
			z := standard.Extreme.AtHazard(-math.Log1p(-first - step*(i*weight-0.5)))
			n, x, y = n+weight, x+weight*z, y+weight*logAge
			xx, xy = xx+weight*z*z, xy+weight*z*logAge
		}
	})
	xx, xy = xx-x*x/n, xy-x*y/n
	r := Regression{xx / xy, s.typical * math.Exp((y-x*xy/xx)/n)}
	return r, r.Shape > 0 && r.Shape < 1/leastScatter && r.Scale < farthest*s.longest
}

// CorrectedShape is the shape of a Weibull fit less most of its upward bias on
// small samples: the estimate times C₄⁶, Abernethy's adjustment for the mean,
// where C₄ is the bias of the standard deviation of that many normal values. It
// reports false for other laws, held parameters, or a single failure.
func (f *Fit) CorrectedShape() (float64, bool) {
	w, ok := f.Law.(weibull)
	if !ok || f.model.dim() < 2 || f.sample.failures < 2 {
		return 0, false
	}
	r := float64(f.sample.failures)
	upper, _ := math.Lgamma(r / 2)
	lower, _ := math.Lgamma((r - 1) / 2)
	c4 := min(1, math.Sqrt(2/(r-1))*math.Exp(upper-lower))
	return w.shape * math.Pow(c4, 6), true
}
