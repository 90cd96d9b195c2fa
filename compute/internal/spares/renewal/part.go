// Package renewal gives the distribution of the number of parts that a fleet
// uses up over a horizon, when each part is replaced by a new one as it fails,
// and the replacement age of least cost.
//
// A part fails more than k times if the rest of its present life, and k whole
// lives, end within its horizon. That convolution is done on a lattice for
// horizons of a few lives, and through the Laplace transform for longer ones.
// The fleet's demand is the convolution of its parts' counts. That is exact, and is
// for a law that is known. For the many laws that a fit leaves possible there is a
// [Process], which gives two moments, and a [Mixture] of those.
package renewal

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit"
)

// A Part stands for one or more like parts in service.
type Part struct {
	Age float64
	// Steady is true if the age is unknown. The part is then met at a random
	// moment of a long run of renewals.
	Steady  bool
	Horizon float64 // the operating time ahead of it
	Count   int
}

// A life is a law as a replacement meets it: given a life above 0.
type life struct {
	law fit.Law
	// spread is half the width of the middle 68% of lives: the standard deviation
	// of a normal law, and unlike that, no larger for a long tail.
	spread float64
	mean   float64
}

func newLife(law fit.Law) life {
	below := law.Unreliability(0)
	quantile := func(p float64) float64 { return law.Quantile(min(below+p*(1-below), 1-1e-16)) }
	l := life{law: law, spread: (quantile(0.84) - quantile(0.16)) / 2, mean: law.Mean()}
	if below > 1-1e-9 {
		// So far out, the tail of a normal or Gumbel law is close to an exponential one.
		l.spread = -law.Quantile(0.5)
		for l.survival(0)(l.spread) < 0.3 && l.spread > 0 {
			l.spread /= 2
		}
	}
	if below > 0 {
		l.mean = quadrature.Integral(l.survival(0), 0, max(0, l.mean)+100*l.spread, 1e-9*l.spread)
	}
	return l
}

// survival returns the probability that a part of some age lasts a further
// time. The ratio is taken in logarithms, since R underflows at great ages.
func (l life) survival(age float64) Survival {
	now := l.law.LogReliability(age)
	return func(u float64) float64 {
		if u <= 0 {
			return 1
		} else if math.IsInf(now, -1) {
			return 0
		}
		return math.Exp(min(0, l.law.LogReliability(age+u)-now))
	}
}

// How closely a demand is computed.
const (
	// tolerance is for integrals of a survival function, relative to a life.
	tolerance = 1e-8
	// negligible is the probability of a further failure at which counting stops.
	negligible = 1e-11
	// manyRenewals is how many a part must have for the central limit theorem to
	// stand in for the convolution, and wideVariance is the same for the fleet.
	manyRenewals, wideVariance = 1e6, 3e4
	// mostTerms and termsPerLife bound the series of the transform.
	mostTerms, termsPerLife = 1e4, 100
	// firstRefinement multiplies the cells of the first lattice that is tried.
	firstRefinement = 4
)

// longHorizon, in spreads of the life, is where the transform becomes cheaper
// than the lattice.
const longHorizon = 24

// counts returns the distribution of one part's failures, for each of parts.
func (l life) counts(parts []Part, refinement int) []count {
	longest := 0.0
	for _, p := range parts {
		if p.Horizon <= longHorizon*l.spread {
			longest = max(longest, p.Horizon)
		}
	}
	counts := make([]count, len(parts))
	grids := map[int]*grid{}
	var long *transform
	for i, p := range parts {
		if p.Horizon <= longest {
			// Horizons within a factor of two share a lattice.
			octave := math.Ilogb(longest / p.Horizon)
			if grids[octave] == nil {
				grids[octave] = newGrid(l, math.Ldexp(longest, -octave), refinement)
			}
			counts[i] = grids[octave].count(p)
			continue
		}
		if long == nil || long.horizon != p.Horizon {
			long = newTransform(l, p.Horizon)
		}
		counts[i] = long.count(p)
	}
	return counts
}
