package compute

import (
	"hash/fnv"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/blocks"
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

func (l leaf) uncertain() bool { return l.fit != nil || l.failures > 0 }

// draws are n laws that the evidence allows, from a stream that is the leaf's own:
// two components with equal data must not rise and fall together.
func (l leaf) draws(n int) []fit.Law {
	seed := fnv.New64a()
	seed.Write([]byte(l.name))
	if l.fit != nil {
		return l.fit.Draws(n, seed.Sum64())
	} else if l.failures == 0 {
		return []fit.Law{l.law}
	}
	// The likelihood of a rate, over a prior flat in its logarithm, is a gamma law.
	expected := distuv.Gamma{Alpha: float64(l.failures), Beta: float64(l.failures), Src: rand.NewPCG(seed.Sum64(), uint64(l.failures))}
	laws := make([]fit.Law, n)
	for i := range laws {
		laws[i] = rateLeaf(l.name, l.failures, l.exposure/max(expected.Rand(), 1e-9)).law
	}
	return laws
}

// bound gives R(t) and the mean life the bounds that the fits' uncertainty
// implies: percentiles over draws of every law. The copies of a component share
// its draw. It returns false if bounds are due but cannot be had.
func (d *diagram) bound(s *System, solved *blocks.System, confidence float64) bool {
	if !slices.ContainsFunc(d.leaves, leaf.uncertain) {
		return true
	} else if solved.Sums() > mostSums {
		return false
	}
	n := min(max(drawBudget/(len(d.leaves)+sumCost*solved.Sums()), fewestDraws), mostDraws)
	draws := make([][]fit.Law, len(d.leaves))
	inParallel(len(draws), func(i int) { draws[i] = d.leaves[i].draws(n) })
	var times []float64
	for _, p := range s.Points {
		times = append(times, p.T)
	}
	for i := 0; i < len(s.Reliability.X); i += bandStride {
		times = append(times, s.Reliability.X[i])
	}
	means, reliabilities := make([]float64, n), make([][]float64, n)
	inParallel(n, func(i int) {
		laws := make([]fit.Law, len(draws))
		for j, each := range draws {
			laws[j] = each[i%len(each)]
		}
		means[i], reliabilities[i] = solved.Variant(d.root, laws, times)
	})

	if !s.InfiniteMean {
		s.MTTF = amongDraws(*s.MTTF.Value, means, confidence)
	}
	column := make([]float64, n)
	for k, t := range times {
		for i := range column {
			column[i] = reliabilities[i][k]
		}
		e := amongDraws(solved.At(t).Reliability, column, confidence)
		if e.Lower == nil || e.Upper == nil {
			continue
		} else if k < len(s.Points) {
			s.Points[k].Reliability, s.Points[k].Unreliability = e, complementOf(e, s.Points[k].Unreliability)
		} else {
			s.Lower.add(t, *e.Lower)
			s.Upper.add(t, *e.Upper)
		}
	}
	return true
}

// complementOf gives 1 − R the bounds of R, unless rounding has swallowed them.
func complementOf(reliability, unreliability Estimate) Estimate {
	if v := unreliability.Value; v != nil && *v > 1e-9 {
		return bounded(*v, min(1-*reliability.Upper, *v), max(1-*reliability.Lower, *v))
	}
	return unreliability
}

// amongDraws bounds a value by the percentiles of its draws, which it sorts. The
// k-th of n draws has on average k/(n+1) of the law below it. The bounds are
// stretched, if need be, to hold the value.
func amongDraws(value float64, draws []float64, confidence float64) Estimate {
	slices.Sort(draws)
	k := max(int(math.Round((1-confidence)/2*float64(len(draws)+1))), 1)
	return bounded(value, min(draws[k-1], value), max(draws[len(draws)-k], value))
}
