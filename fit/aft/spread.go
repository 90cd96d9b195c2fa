package aft

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// leastForSpread is the fewest failures from which a level gets a σ of its own.
const leastForSpread = 3

// mostForSpread failures, drawn at random, show any change of σ that could matter.
const mostForSpread = 20_000

// spreadTest returns the likelihood-ratio statistic of a b that changes with the
// factors, and its degrees of freedom, which are 0 if there is no test.
//
// It works on the residuals, z = b(x)·(y − fitted) − Σ a·x, which keeps the
// likelihood concave. For one category that is a separate distribution for each level.
func (r *regression) spreadTest() (statistic float64, degrees int) {
	if !r.spreadIsFree() {
		return 0, 0
	}
	l := r.likelihood
	if share := mostForSpread / min(r.design.failures, float64(len(l.data.rows))); share < 1 {
		random := rand.New(rand.NewPCG(1, 3))
		l.data = l.data.filtered(func(int) float64 { return math.Floor(random.Float64() + share) })
	}
	l.slopes, l.fitted = make([]int, r.columns), floats.ScaleTo(make([]float64, r.columns), 1/r.b(), r.top.x[:r.columns])
	// on counts the failures in each column.
	on, parts, failures := make([]float64, r.columns), 0.0, 0.0
	for row, o := range l.data.rows {
		if parts += o.count; o.suspended() {
			continue
		}
		failures += o.count
		for _, c := range l.data.cellsOf(row) {
			if c.x != 0 {
				on[c.column] += o.count
			}
		}
	}
	free := slices.Clone(r.free)
	for column, n := range on {
		if n >= leastForSpread {
			degrees++
			l.slopes[column] = r.columns + degrees
			free = append(free, l.slopes[column])
		}
	}
	coefficients := float64(len(r.free) - 1)
	if degrees == 0 || failures-coefficients < 2*float64(degrees+1) {
		return 0, 0
	}
	start := make([]float64, r.columns+1+degrees)
	start[r.columns] = r.b()
	s := search{likelihood: &l, free: free, tolerance: 1e-6}
	if failures >= mergeBelow {
		s.tolerance = math.MaxFloat64 // one step, which makes it the score test
	}
	top, ok := s.climb(start)
	s.free = r.free
	common, peaked := s.climb(start)
	if !ok || !peaked || floats.Max(top.x[r.columns:]) > 1/leastScatter {
		return 0, 0
	}
	// Bartlett's correction for complete normal samples. Censoring lessens the
	// need for it, which the count of all the parts reflects.
	spare := parts - coefficients
	correction := spare / parts / (1 + float64(degrees+2)/(3*spare))
	return 2 * max(0, top.value-common.value) * correction, degrees
}
