// Package lattice is the solver of the renewal equation. It puts a duration's
// probability on the multiples of a step, and adds durations by convolution.
//
// The probability within a cell is shared between the cell's two ends so that its
// mean is kept. The error is then of the order of the step squared, stays small
// where a shape below 1 makes the density infinite, and vanishes in the long run.
package lattice

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/quadrature"
)

// CellMeans fills means with those of a distribution function over successive steps,
// and returns it. The first starts at from; below 0 the function is taken as 0.
//
// Simpson's rule needs two new values a cell, which the forecast's inner loop depends
// on. A cell whose rise is crowded into a part of it is integrated to the tolerance.
func CellMeans(means []float64, cdf func(float64) float64, from, step, tolerance float64) []float64 {
	atStart := cdf(max(0, from))
	for j := range means {
		start, end := max(0, from+float64(j)*step), from+float64(j+1)*step
		if atStart == 1 {
			means[j] = min(1, (end-start)/step)
			continue
		}
		atMiddle, atEnd := cdf((start+end)/2), cdf(end)
		area := (end - start) * (atStart + 4*atMiddle + atEnd) / 6
		// On an exponential tail, a bend of a fifth of the rise costs Simpson's rule 0.02%.
		bend, rise := math.Abs(atStart-2*atMiddle+atEnd), atEnd-atStart
		if bend > 0.2*rise && bend > 100*tolerance || rise > 0.5 {
			area = quadrature.Integral(cdf, start, end, tolerance*step)
		}
		means[j], atStart = area/step, atEnd
	}
	return means
}

// Masses are the probabilities of a duration at the first n points, from 0.
func Masses(cdf func(float64) float64, step float64, n int, tolerance float64) []float64 {
	masses, before := CellMeans(make([]float64, n), cdf, 0, step, tolerance), 0.0
	for j, mean := range masses {
		masses[j], before = max(0, mean-before), mean
	}
	return masses
}

// Convolve returns the masses of a sum, at no more than its first n points.
func Convolve(a, b []float64, n int) []float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	sum := make([]float64, min(n, len(a)+len(b)-1))
	for i, mass := range a[:min(len(a), len(sum))] {
		reach := min(len(b), len(sum)-i)
		floats.AddScaled(sum[i:i+reach], mass, b[:reach])
	}
	return sum
}

// Renewals solves m = first + cycle∗m: the expected events at each point, when the
// first comes after one duration and each later one after a further cycle.
func Renewals(first, cycle []float64) []float64 {
	m := append([]float64(nil), first...)
	for j := range m {
		m[j] /= 1 - cycle[0]
		reach := min(len(cycle), len(m)-j)
		floats.AddScaled(m[j+1:j+reach], m[j], cycle[1:reach])
	}
	return m
}

// Trim drops the masses below tiny from both ends, but leaves one. It also returns how
// many it dropped from the front.
func Trim(masses []float64, tiny float64) (kept []float64, dropped int) {
	last := len(masses) - 1
	for dropped < last && masses[dropped] < tiny {
		dropped++
	}
	for last > dropped && masses[last] < tiny {
		last--
	}
	return masses[dropped : last+1], dropped
}

// Sums are those of 0, 1, 2, … cycles: the terms that [Renewals] adds up, kept apart
// for the whole distribution of a count. They are worked out on demand.
type Sums struct {
	cycle  []float64
	points int
	sums   []shifted
}

// A shifted sum has its first mass at the point from.
type shifted struct {
	from   int
	masses []float64
}

// NewSums follows the sums over the first so many points.
func NewSums(cycle []float64, points int) *Sums {
	return &Sums{cycle, points, []shifted{{0, []float64{1}}}}
}

// Expect is the expectation of g[j], where j is the point on which k cycles end. Beyond
// its length g is 0.
func (s *Sums) Expect(k int, g []float64) float64 {
	for len(s.sums) <= k {
		last := s.sums[len(s.sums)-1]
		masses, dropped := Trim(Convolve(last.masses, s.cycle, s.points-last.from), 1e-18)
		s.sums = append(s.sums, shifted{last.from + dropped, masses})
	}
	sum := s.sums[k]
	n := min(len(sum.masses), len(g)-sum.from)
	if n <= 0 {
		return 0
	}
	return floats.Dot(sum.masses[:n], g[sum.from:sum.from+n])
}

// Limit is the mean and variance of the renewals in a time of many cycles, which have
// a mean and a squared coefficient of variation. The first renewal comes after the mean
// time first (Cox, Renewal Theory, chapters 4 and 5).
func Limit(time, first, mean, variation float64) (renewals, variance float64) {
	return max(0, (time-first)/mean+(1+variation)/2), time/mean*variation + max(0, 1-variation)/12
}
