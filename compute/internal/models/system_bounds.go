package models

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/blocks"
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/compute/internal/seed"
	"fleetlife/fit"
)

const (
	// A system is solved again for between so many draws of its laws: the most
	// that drawBudget allows, which counts evaluations of one law on all times.
	fewestDraws, mostDraws = 200, 1000
	drawBudget             = 16_000
	// sumCost is what a standby block's convolution costs, in the same measure.
	sumCost = 400
	// mostSums is the most convolutions that are repeated for each draw.
	mostSums = 12
	// bandStride thins the band, which is smooth, to every so many plotted times.
	bandStride = 4
)

func (l leaf) uncertain() bool { return l.fits != nil || l.failures > 0 }

// draws are n laws that the evidence allows.
func (l leaf) draws(n int) []fit.Law {
	if l.fits != nil {
		return l.fits.Draws(n, seed.Of(l.name))
	} else if l.failures == 0 {
		return []fit.Law{l.law}
	}
	// The likelihood of a rate, over a prior flat in its logarithm, is a gamma law.
	expected := distuv.Gamma{Alpha: float64(l.failures), Beta: float64(l.failures), Src: rand.NewPCG(seed.Of(l.name), uint64(l.failures))}
	laws := make([]fit.Law, n)
	for i := range laws {
		laws[i] = rateLeaf(l.name, l.failures, l.exposure/max(expected.Rand(), 1e-9)).law
	}
	return laws
}

// middleOf picks the law whose early, B10 and median lives all rank nearest to
// the middle among the draws.
func middleOf(draws []fit.Law) fit.Law {
	lives, order, distance := make([]float64, len(draws)), make([]int, len(draws)), make([]int, len(draws))
	for _, p := range []float64{0.01, 0.1, 0.5} {
		for i, law := range draws {
			lives[i], order[i] = law.Quantile(p), i
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(lives[a], lives[b]) })
		for rank, i := range order {
			distance[i] += (rank - len(draws)/2) * (rank - len(draws)/2)
		}
	}
	return draws[slices.Index(distance, slices.Min(distance))]
}

// bound gives R(t) and the mean life the bounds that the fits' uncertainty
// implies, from draws of every law. The copies of a component share its draw.
// It returns false if bounds are due but cannot be had.
func (d *diagram) bound(s *result.System, solved *blocks.System, confidence float64) bool {
	if !slices.ContainsFunc(d.leaves, leaf.uncertain) {
		return true
	} else if solved.Sums() > mostSums {
		return false
	}
	n := min(max(drawBudget/(len(d.leaves)+sumCost*solved.Sums()), fewestDraws), mostDraws)
	draws, middles := make([][]fit.Law, len(d.leaves)), make([]fit.Law, len(d.leaves))
	parallel.Each(len(draws), func(i int) {
		draws[i] = d.leaves[i].draws(n)
		if middles[i] = d.leaves[i].law; d.leaves[i].uncertain() {
			middles[i] = middleOf(draws[i])
		}
	})
	var times []float64
	for _, p := range s.Points {
		times = append(times, p.T)
	}
	for i := 0; i < len(s.Reliability.X); i += bandStride {
		times = append(times, s.Reliability.X[i])
	}
	means, reliabilities := make([]float64, n), make([][]float64, n)
	parallel.Each(n, func(i int) {
		laws := make([]fit.Law, len(draws))
		for j, each := range draws {
			laws[j] = each[i%len(each)]
		}
		means[i], reliabilities[i] = solved.Variant(d.root, laws, times)
	})
	middleMean, middleReliability := solved.Variant(d.root, middles, times)

	if mean := s.MTTF.Value; mean != nil {
		lower, upper := amongDraws(means, middleMean, confidence)
		s.MTTF = around(*mean, lower, upper)
	}
	column := make([]float64, n)
	for k, t := range times {
		for i := range column {
			column[i] = -math.Log(reliabilities[i][k])
		}
		least, most := amongDraws(column, -math.Log(middleReliability[k]), confidence)
		e := around(solved.At(t).Reliability, math.Exp(-most), math.Exp(-least))
		if e.Lower == nil || e.Upper == nil {
			continue
		} else if k < len(s.Points) {
			s.Points[k].Reliability, s.Points[k].Unreliability = e, complementOf(e, s.Points[k].Unreliability)
		} else {
			result.AddPoint(&s.Lower, t, *e.Lower)
			result.AddPoint(&s.Upper, t, *e.Upper)
		}
	}
	return true
}

// complementOf gives 1 − R the bounds of R, unless rounding has swallowed them.
func complementOf(reliability, unreliability result.Estimate) result.Estimate {
	if v := unreliability.Value; v != nil && *v > 1e-9 {
		return result.Bounded(*v, min(1-*reliability.Upper, *v), max(1-*reliability.Lower, *v))
	}
	return unreliability
}

// amongDraws bounds a positive figure by the percentiles of its draws, which it
// sorts. The k-th of n draws has on average k/(n+1) of the law below it.
//
// Percentiles are right for one law, but the errors of several are skewed the
// same way and add up: those of eight in series put R(t) too low in a third of
// all samples. The drift is the ratio of middle, the figure under each law's
// middle draw, to the median of the draws. It enters twice, once as the
// estimates scatter about the truth and once as the draws do about the estimates.
// Only the bound that it moves outwards is moved, which errs on the wide side.
func amongDraws(draws []float64, middle, confidence float64) (lower, upper float64) {
	slices.Sort(draws)
	k := max(int(math.Round((1-confidence)/2*float64(len(draws)+1))), 1)
	lower, upper = draws[k-1], draws[len(draws)-k]
	if drift := middle / draws[len(draws)/2]; drift > 0 && !math.IsInf(drift, 0) {
		lower, upper = lower*min(drift*drift, 1), upper*max(drift*drift, 1)
	}
	return lower, upper
}

// around stretches bounds, if need be, to hold the value.
func around(value, lower, upper float64) result.Estimate {
	return result.Bounded(value, min(lower, value), max(upper, value))
}

func (r *repaired) boundAvailability(into *result.Repairable, confidence float64) {}
