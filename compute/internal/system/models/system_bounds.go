package models

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
)

const (
	// standbyDraws of a candidate's draws go through a standby block.
	standbyDraws = 99
	// mostDrawn is how many components get draws. Those that matter less are given
	// the uncertainty of their count of failures.
	mostDrawn = 20
	// mostSums is the most convolutions that are repeated for each draw, and
	// mostNodes the largest decision diagram that is searched for bounds.
	mostSums, mostNodes = 12, 50_000
	// bandStride thins the band, which is smooth, to every so many plotted times.
	bandStride = 4
)

// An uncertainty is a diagram's evidence under one scenario.
type uncertainty struct {
	service.Scenario
	*diagram
	ensembles []ensemble // by leaf
	// quantileZ is the score at which the ensembles' quantiles are read.
	quantileZ float64
}

// uncertainties returns one for each scenario. The leaves with the greatest
// weights get draws.
func (d *diagram) uncertainties(weights []float64, confidence float64, extrapolated bool) []*uncertainty {
	z, candidates := service.Deviate(confidence), make([][]*service.Candidate, len(d.leaves))
	var fitted []int
	for i, l := range d.leaves {
		if l.candidates != nil {
			fitted = append(fitted, i)
		}
	}
	slices.SortStableFunc(fitted, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	for _, i := range fitted[:min(len(fitted), mostDrawn)] {
		candidates[i] = d.leaves[i].candidates
	}
	var all []*uncertainty
	for _, s := range service.Scenarios(candidates, z, extrapolated) {
		all = append(all, &uncertainty{s, d, make([]ensemble, len(d.leaves)), min(max(z, 1), 2.3)})
	}
	parallel.Each(len(d.leaves), func(i int) {
		for _, u := range all {
			u.ensembles[i] = ensembleOf(d.leaves[i], u.Candidates[i], u.quantileZ)
		}
	})
	for i, l := range d.leaves {
		for _, u := range all {
			if l.split.common {
				u.ensembles[i] = u.ensembles[l.split.of]
			}
		}
	}
	return all
}

// bound gives R(t), the mean life, B10 and the median the bounds that the evidence
// implies: the envelope of the scenarios', and of the estimate itself. It returns
// false if bounds are due but would take too long.
func (d *diagram) bound(s *result.System, solved *blocks.System, confidence float64) bool {
	if !slices.ContainsFunc(d.leaves, leaf.uncertain) {
		return true
	} else if solved.Sums() > mostSums || solved.Nodes() > mostNodes {
		return false
	}
	var times []float64
	for _, p := range s.Points {
		times = append(times, p.T)
	}
	for i := 0; i < len(s.Reliability.X); i += bandStride {
		times = append(times, s.Reliability.X[i])
	}
	all := d.uncertainties(d.weights(solved, s), confidence, false)
	all = all[:min(len(all), mostSums/max(solved.Sums(), 1))]
	lives := []*result.Estimate{&s.MTTF, &s.B10, &s.Median}
	found := make([][]interval, len(all))
	parallel.Each(len(all), func(i int) {
		b := newBand(all[i])
		for k, e := range lives {
			if found[i] = append(found[i], interval{}); e.Value != nil && k == 0 {
				found[i][k] = interval{b.meanLife(*e.Value, 1), b.meanLife(*e.Value, -1)}
			} else if e.Value != nil {
				cumulative := -math.Log([]float64{1: 0.9, 2: 0.5}[k])
				found[i][k] = interval{b.age(cumulative, *e.Value, 1), b.age(cumulative, *e.Value, -1)}
			}
		}
		for _, t := range times {
			found[i] = append(found[i], interval{b.at(t, -1), b.at(t, 1)})
		}
	})
	for k, e := range lives {
		if e.Value != nil {
			bounds := envelope(*e.Value, found, k)
			e.Lower, e.Upper = existing(bounds.lower).Value, figure.Finite(bounds.upper)
		}
	}
	for k, t := range times {
		p := solved.At(t)
		h := envelope(math.Log1p(p.Unreliability/p.Reliability), found, len(lives)+k)
		reliability := around(p.Reliability, math.Exp(-h.upper), math.Exp(-h.lower))
		if reliability.Lower == nil || reliability.Upper == nil {
			continue
		} else if k < len(s.Points) {
			s.Points[k].Reliability, s.Points[k].Unreliability = reliability, around(p.Unreliability, -math.Expm1(-h.lower), -math.Expm1(-h.upper))
		} else {
			figure.AddPoint(&s.Lower, t, *reliability.Lower)
			figure.AddPoint(&s.Upper, t, *reliability.Upper)
		}
	}
	return true
}

// weights are the leaves' shares of the failures at the last time of importance.
func (d *diagram) weights(solved *blocks.System, s *result.System) []float64 {
	weights := make([]float64, len(d.leaves))
	if len(s.Importance) > 0 {
		for _, e := range solved.Importance(s.Importance[len(s.Importance)-1].T) {
			weights[firstLeaf(e.Block)] += e.Share
		}
	}
	return weights
}

func envelope(value float64, found [][]interval, k int) interval {
	whole := interval{value, value}
	for _, each := range found {
		whole = interval{min(whole.lower, each[k].lower), max(whole.upper, each[k].upper)}
	}
	return whole
}

// around stretches bounds, if need be, to hold the value.
func around(value, lower, upper float64) result.Estimate {
	return figure.Bounded(value, min(lower, value), max(upper, value))
}
