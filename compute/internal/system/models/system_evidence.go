package models

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/fit"
)

func (l leaf) uncertain() bool { return l.candidates != nil || l.failures > 0 }

// An ensemble is the laws that a leaf's evidence allows: draws, or else one law
// whose hazard is known to within a count of failures.
type ensemble struct {
	draws []fit.Law
	law   fit.Law
	// factors are those on the cumulative hazard of the draws or the law, at the
	// low, middle and high quantiles.
	factors [3]float64
	count   float64
	order   []int
}

// ensembleOf has the draws of a candidate, or none if it is nil.
//
// A count of failures in a fixed time is discrete, and its confidence distribution
// lies half a failure above that of the time to a fixed count.
func ensembleOf(l leaf, c *service.Candidate, z float64) ensemble {
	e := ensemble{law: l.law, factors: [3]float64{1, 1, 1}}
	if failures := float64(max(l.failures, l.failedLives)); c != nil {
		shift := 1 + l.timeCensored/2/max(failures, 1)
		e.draws, e.factors = c.Draws(), [3]float64{shift, shift, shift}
	} else if failures > 0 {
		e.factors, e.count = gammaFactors(failures+0.5, z, failures), failures
		e.order = rand.New(rand.NewPCG(seed.Of(l.name), 0)).Perm(standbyDraws)
	}
	return e
}

// gammaFactors are a gamma law's quantiles at the scores −z, 0 and z, over a divisor.
func gammaFactors(shape, z, divisor float64) (factors [3]float64) {
	for i := range factors {
		factors[i] = mathext.GammaIncRegInv(shape, distuv.UnitNormal.CDF(float64(i-1)*z)) / divisor
	}
	return factors
}

// of returns the quantiles of a figure that is in proportion to the hazard.
func (e ensemble) of(z float64, figure func(fit.Law) float64) [3]float64 {
	laws := e.draws
	if laws == nil {
		laws = []fit.Law{e.law}
	}
	q := service.Percentiles(laws, z, figure)
	for i := range q {
		q[i] *= e.factors[i]
	}
	return q
}

// draw is the i-th of standbyDraws laws. That of a constant rate is stretched by
// its count's quantiles, in an order of the leaf's own.
func (e ensemble) draw(i int) fit.Law {
	if e.draws != nil {
		return e.draws[i]
	} else if e.count == 0 || e.law.Family() != fit.Exponential {
		return e.law
	}
	p := (float64(e.order[i]) + 1) / (standbyDraws + 1)
	return rateLeaf("", 1, e.law.Mean()*e.count/mathext.GammaIncRegInv(e.count+0.5, p)).law
}
