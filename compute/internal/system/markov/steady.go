package markov

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Steady returns the probability of each state in the long run. Where the chain
// can end in one of several closed sets, each has the weight of ending there.
func (c Chain) Steady() []float64 {
	closed := c.Closed()
	weights := []float64{1}
	if len(closed) > 1 {
		_, weights = c.restarted(closed)
		floats.Scale(1/floats.Sum(weights), weights)
	}
	out := c.outgoing()
	p := make([]float64, len(out))
	node := make([]int, len(out))
	for k, class := range closed {
		for i, s := range class {
			node[s] = i
		}
		for i, v := range stationary(rateMatrix(out, class, node, len(class))) {
			p[class[i]] = weights[k] * v
		}
	}
	return p
}

// MeanTimeToFailure returns the mean time to the first failed state, and
// whether the chain is sure to get there. If it is not, the mean is infinite.
func (c Chain) MeanTimeToFailure() (mean float64, sure bool) {
	if c.Down[c.Start] {
		return 0, true
	}
	c.Arcs = slices.DeleteFunc(slices.Clone(c.Arcs), func(a Arc) bool { return c.Down[a.From] })
	var failed []int
	for _, class := range c.Closed() {
		if !c.Down[class[0]] {
			return math.Inf(1), false
		}
		failed = append(failed, class[0])
	}
	before, ends := c.restarted([][]int{failed})
	return before / ends[0], true
}

// restarted merges each of the ends into one state that leads back to the start
// at rate 1, and returns the long-run shares of time before the ends and in each.
// By the renewal-reward theorem they stand as the mean time to reach an end
// does to the probability that it is that one.
func (c Chain) restarted(ends [][]int) (before float64, in []float64) {
	isEnd := make([]bool, len(c.Down))
	for _, s := range slices.Concat(ends...) {
		isEnd[s] = true
	}
	passing := slices.DeleteFunc(c.Reachable(), func(s int) bool { return isEnd[s] })
	node := make([]int, len(c.Down))
	for i, s := range passing {
		node[s] = i
	}
	for k, end := range ends {
		for _, s := range end {
			node[s] = len(passing) + k
		}
	}
	q := rateMatrix(c.outgoing(), passing, node, len(passing)+len(ends))
	for _, row := range q[len(passing):] {
		row[node[c.Start]] = 1
	}
	p := stationary(q)
	return floats.Sum(p[:len(passing)]), p[len(passing):]
}

// rateMatrix is the n × n matrix of the arcs out of some states, renumbered by node.
func rateMatrix(out [][]Arc, states, node []int, n int) [][]float64 {
	q := make([][]float64, n)
	for i := range q {
		q[i] = make([]float64, n)
	}
	for _, s := range states {
		for _, a := range out[s] {
			q[node[s]][node[a.To]] += a.Rate
		}
	}
	return q
}

// stationary solves an irreducible chain by the elimination of Grassmann,
// Taksar and Heyman (1985). It ignores the diagonal of q and overwrites the rest.
func stationary(q [][]float64) []float64 {
	exit := make([]float64, len(q))
	for k := len(q) - 1; k > 0; k-- {
		row := q[k][:k]
		exit[k] = floats.Sum(row)
		if exit[k] == 0 {
			continue // underflow: beside state k, those before it have no weight
		}
		for j := range row {
			row[j] /= exit[k]
		}
		for _, from := range q[:k] {
			if from[k] > 0 {
				floats.AddScaled(from[:k], from[k], row)
			}
		}
	}
	p := make([]float64, len(q))
	p[0] = 1
	for k := 1; k < len(q); k++ {
		inflow := 0.0
		for i := range k {
			inflow += p[i] * q[i][k]
		}
		// The largest weight is kept at 1, so that a long chain cannot overflow.
		if inflow > exit[k] {
			floats.Scale(exit[k]/inflow, p[:k])
			p[k] = 1
		} else if inflow > 0 {
			p[k] = inflow / exit[k]
		}
	}
	floats.Scale(1/floats.Sum(p), p)
	return p
}
