package counts

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// A Prediction is the distribution of a count: a mixture of negative binomials.
type Prediction []Term

// A Term is one of them, with its weight.
type Term struct {
	Weight float64
	Factor // the mean count, and the squared coefficient of variation of that mean
}

// Foretell predicts the total count of the months that follow a series, given what
// is expected in each. Expected counts need only be in proportion to the work. The
// series may follow a season of its own, or that of a related one of the same length,
// which may be empty. The prediction is nil if no work lies behind it or ahead.
func Foretell(past, related Series, ahead []float64) Prediction {
	work := floats.Sum(ahead)
	if floats.Sum(past.Expected) <= 0 || work <= 0 {
		return nil
	}
	var shares [Year]float64
	for m, expected := range ahead {
		shares[m%Year] += expected / work
	}
	past, related = past.padded(), related.padded()
	// The prior odds of a season are about those that the forecast of spares starts from.
	patterns, priors := []*Pattern{nil, Season(past), Season(related)}, []float64{0.6, 0.2, 0.2}
	var p Prediction
	var logs []float64
	for i, pattern := range patterns {
		if i > 0 && pattern == nil {
			continue
		}
		states, score := Filter(past, pattern, past.vagueLevel(), Prior)
		for _, s := range states {
			f := s.Ahead(float64(len(ahead)), pattern.Ahead(shares))
			p, logs = append(p, Term{Factor: Factor{f.Mean * work, f.Variation}}), append(logs, score+math.Log(priors[i]*s.Weight))
		}
	}
	total := floats.LogSumExp(logs)
	for i := range p {
		p[i].Weight = math.Exp(logs[i] - total)
	}
	// These could not move any tail that is asked for.
	return slices.DeleteFunc(p, func(t Term) bool { return t.Weight < 1e-7 })
}

// vagueLevel is a prior worth half an event, about the series' mean.
func (s Series) vagueLevel() Factor {
	return Factor{(floats.Sum(s.Observed) + 0.5) / floats.Sum(s.Expected), 2}
}

// padded puts months of no work before a series of just over a year. Season then
// takes it, and last year's harvest is not forgotten in the second year.
func (s Series) padded() Series {
	if len(s.Observed) < Year || len(s.Observed) >= Year+3 {
		return s
	}
	none := make([]float64, 3)
	return Series{slices.Concat(none, s.Observed), slices.Concat(none, s.Expected)}
}

// Mean is the count to expect.
func (p Prediction) Mean() (mean float64) {
	for _, t := range p {
		mean += t.Weight * t.Mean
	}
	return mean
}

// AtMost is the probability of n or fewer.
func (p Prediction) AtMost(n int) (chance float64) {
	for _, t := range p {
		chance += t.Weight * mathext.RegIncBeta(1/t.Variation, float64(n+1), 1/(1+t.Mean*t.Variation))
	}
	return chance
}

// AtLeast is the probability of n or more.
func (p Prediction) AtLeast(n int) (chance float64) {
	if n <= 0 {
		return 1
	}
	for _, t := range p {
		chance += t.Weight * mathext.RegIncBeta(float64(n), 1/t.Variation, 1-1/(1+t.Mean*t.Variation))
	}
	return chance
}

// Range gives the least and the greatest count that are not in a tail of so small a
// probability.
func (p Prediction) Range(tail float64) (low, high int) {
	limit := int(min(p.Mean(), 1<<40)) + 1
	for limit < 1<<40 && p.AtLeast(limit) >= tail {
		limit *= 2
	}
	return sort.Search(limit, func(n int) bool { return p.AtMost(n) >= tail }), sort.Search(limit, func(n int) bool { return p.AtLeast(n+1) < tail })
}
