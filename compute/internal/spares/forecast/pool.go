package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// borrowing is the number of parts that a default prior is worth, when the parts of
// a logbook learn their prior from one another.
const borrowing = 3

// A pool is what a logbook's parts have shown of some hypotheses: the parts of one
// fleet tend to share their kind of wear, their seasons and their bad months. It is
// an empirical Bayes estimate under a Dirichlet prior.
type pool struct {
	tally []float64
	// own is each part's contribution to the tally, or nil.
	own [][]float64
}

// newPool takes each part's likelihood of each hypothesis. A part may have none.
func newPool(prior []float64, likelihoods [][]float64) *pool {
	p := &pool{tally: slices.Clone(prior), own: make([][]float64, len(likelihoods))}
	floats.Scale(borrowing, p.tally)
	for range 6 {
		for i, likelihood := range likelihoods {
			if likelihood == nil {
				continue
			} else if p.own[i] == nil {
				p.own[i] = make([]float64, len(prior))
			}
			floats.Sub(p.tally, p.own[i])
			floats.Add(p.tally, normalised(floats.MulTo(p.own[i], p.tally, likelihood)))
		}
	}
	return p
}

// prior leaves out the part's own evidence, which would otherwise count twice.
func (p *pool) prior(part int) []float64 {
	prior := slices.Clone(p.tally)
	if p.own[part] != nil {
		floats.Sub(prior, p.own[part])
	}
	return normalised(prior)
}

// normalised scales weights to a sum of 1, in place.
func normalised(weights []float64) []float64 {
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}

// fromLogs turns the logarithms of weights into weights with a sum of 1, in place.
func fromLogs(logs []float64) []float64 {
	top := floats.Max(logs)
	for i := range logs {
		logs[i] = math.Exp(logs[i] - top)
	}
	return normalised(logs)
}
