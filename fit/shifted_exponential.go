package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit/internal/tail"
)

// With its shape held at 1, the three-parameter Weibull law is the shifted
// exponential. Its likelihood rises all the way to the first failure and ends
// there, so it has a maximum but no peak, and no bounds from the likelihood ratio.
//
// It has exact pivots instead. With r failures, the time at risk T after the
// first, and n parts at risk just before it, T/scale follows the gamma law of
// shape r − 1 and n·(first − shift)/scale the exponential. The laws that a grid of
// pivots implies are equally likely, and a figure's percentiles among them are
// its bounds: exact ones for a complete sample or a test stopped at a failure.

// pivotGrid is the number of points, and pivotStride the generator of their
// Fibonacci lattice.
const pivotGrid, pivotStride = 2584, 1597

func (f *Fit) isShiftedExponential() bool {
	d := &f.sample.terms
	return f.definition.family == Weibull3 && f.held[0] == 1 && isFree(f.held[shiftIndex]) &&
		len(d.inspected) == 0 && len(d.failed) > 0 && d.failed[0].at > 0
}

// maximiseAtFirstFailure holds the shift at the first failure, and fits the rest.
func (f *Fit) maximiseAtFirstFailure() error {
	s, freeScale := f.sample, isFree(f.held[1])
	if freeScale && len(s.terms.failed) < 2 {
		return NoMaximum
	}
	first := s.terms.failed[0].at
	held := slices.Clone(f.held)
	held[shiftIndex] = math.Nextafter(first, 0) // the failure itself must stay possible
	f.model = newModel(f.definition, held, s)
	if err := f.maximiseAtPeak(); err != nil {
		return err
	}
	f.AIC += 2

	line := s.timeline()
	atRisk := line.working
	for _, m := range line.moments[:line.index(first)] {
		atRisk += m.change
	}
	r, estimate := float64(s.failures), f.Law.Params()[1].Value
	f.pivotal = make([]Law, pivotGrid)
	for i := range f.pivotal {
		scale := estimate
		if freeScale {
			scale *= r / tail.GammaQuantile(r-1, (float64(i)+0.5)/pivotGrid)
		}
		lead := -math.Log((float64(i*pivotStride%pivotGrid)+0.5)/pivotGrid) * scale / max(atRisk, 1)
		f.pivotal[i] = weibull3{weibull{1, scale}, max(first-lead, 0)}
	}
	return nil
}

// amongPivotal bounds a figure by its percentiles, stretched to hold the estimate.
func (f *Fit) amongPivotal(figure func(Law) float64) Interval {
	values := make([]float64, len(f.pivotal))
	for i, law := range f.pivotal {
		values[i] = figure(law)
	}
	slices.Sort(values)
	value, k := figure(f.Law), int(distuv.UnitNormal.CDF(-f.z)*pivotGrid)
	return Interval{finite(value), finite(min(values[k], value)), finite(max(values[pivotGrid-1-k], value))}
}
