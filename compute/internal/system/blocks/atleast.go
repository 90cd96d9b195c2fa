package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/fit/root"
)

// atLeast is the rule of a gate that works while k of its members do.
//
// The number S of sound members is a sum of binomial counts, and k may lie far
// out in its tail. So every member's odds of being sound are multiplied by the
// one factor θ that brings the mean of S to k − ½ (exponential tilting). The
// tilted law Q has its bulk at k, where a narrow window holds it to full
// precision, and P(S = s) = Q(s)·θ⁻ˢ·Π(Fᵢ + θRᵢ).
func atLeast(k int, members []member) float64 {
	logOdds := make([]float64, len(members))
	for i, m := range members {
		logOdds[i] = complement(m.cumulative) - m.cumulative
	}
	logTheta := tilt(float64(k)-0.5, members, logOdds)
	// logScale is ln P(S = k)/Q(k). Its multiples of ln θ are counted apart, since
	// they nearly cancel.
	logScale, thetas := 0.0, -float64(k)
	for i, m := range members {
		if logOdds[i] += logTheta; logOdds[i] > 0 {
			thetas += m.copies
			logScale += m.copies * (math.Log1p(math.Exp(-logOdds[i])) - m.cumulative)
		} else {
			logScale += m.copies * (math.Log1p(math.Exp(logOdds[i])) - complement(m.cumulative))
		}
	}
	logScale += thetas * logTheta

	tree := newTally(members, logOdds)
	var cumulative, perQ float64 // perQ is P(S = k)/Q(k)/R
	if logTheta > 0 {
		tail := tree.tail(k, 1, math.Exp(-logTheta))
		cumulative, perQ = -logScale-math.Log(tail), 1/tail
	} else {
		tail := tree.tail(k-1, -1, math.Exp(logTheta))
		cumulative = complement(-logScale - logTheta - math.Log(tail))
		perQ = math.Exp(logScale + cumulative)
	}
	tree.weigh(window{k, []float64{perQ}}, members, logOdds)
	return cumulative
}

// tilt finds ln θ. It need only be near.
func tilt(mean float64, members []member, logOdds []float64) float64 {
	excess := func(logTheta float64) float64 {
		sum := -mean
		for i, m := range members {
			sum += m.copies * logistic(logOdds[i]+logTheta)
		}
		if math.Abs(sum) < 0.25 {
			return 0
		}
		return sum
	}
	reach := max(slices.Max(logOdds), -slices.Min(logOdds)) + 25
	return max(-reach, min(root.From(excess, 0, 1, reach, 0), reach))
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// A window holds a function of a count, from first on. Elsewhere it is 0.
type window struct {
	first  int
	values []float64
}

func (w window) at(s int) float64 {
	if s < w.first || s >= w.first+len(w.values) {
		return 0
	}
	return w.values[s-w.first]
}

// windowCut is the least probability in a window, but for one at each end.
const windowCut = 1e-20

// binomial is the law of the sound ones among n, built outwards from its mode.
func binomial(n int, logOdds float64) window {
	mode := min(int(float64(n+1)*logistic(logOdds)), n)
	odds := math.Exp(logOdds)
	w := window{mode, []float64{1}}
	for p := 1.0; w.first > 0 && p > windowCut; w.first-- {
		p *= float64(w.first) / float64(n-w.first+1) / odds
		w.values = append(w.values, p)
	}
	slices.Reverse(w.values)
	for s, p := mode, 1.0; s < n && p > windowCut; s++ {
		p *= float64(n-s) / float64(s+1) * odds
		w.values = append(w.values, p)
	}
	floats.Scale(1/floats.Sum(w.values), w.values)
	return w
}

// A tally is the tilted law of the sound ones among some members, with those
// of their two halves.
type tally struct {
	window
	left, right *tally
}

func newTally(members []member, logOdds []float64) *tally {
	if len(members) == 1 {
		return &tally{window: binomial(int(members[0].copies), logOdds[0])}
	}
	half := len(members) / 2
	a, b := newTally(members[:half], logOdds[:half]), newTally(members[half:], logOdds[half:])
	w := window{a.first + b.first, make([]float64, len(a.values)+len(b.values)-1)}
	for i, p := range a.values {
		floats.AddScaled(w.values[i:i+len(b.values)], p, b.values)
	}
	for w.values[1] < windowCut && w.values[0] < windowCut {
		w.first, w.values = w.first+1, w.values[1:]
	}
	for n := len(w.values); w.values[n-2] < windowCut && w.values[n-1] < windowCut; n-- {
		w.values = w.values[:n-1]
	}
	return &tally{w, a, b}
}

// tail sums Q from s on in one direction, each step discounted by the ratio.
func (t *tally) tail(s, direction int, ratio float64) float64 {
	sum := 0.0
	for factor := 1.0; t.at(s) > 0; s, factor = s+direction, factor*ratio {
		sum += factor * t.at(s)
	}
	return sum
}

// weigh sets each member's weight to P(it is sound and S = k)/R. For a count s
// among these members, rest holds Q(the others make up k − s), scaled to that end.
func (t *tally) weigh(rest window, members []member, logOdds []float64) {
	if t.left == nil {
		siblings, sum := binomial(int(members[0].copies)-1, logOdds[0]), 0.0
		for i, p := range siblings.values {
			sum += p * rest.at(siblings.first+i+1)
		}
		members[0].weight = logistic(logOdds[0]) * sum
		return
	}
	restOf := func(own, other *tally) window {
		w := window{own.first, make([]float64, len(own.values))}
		for i := range w.values {
			shift := own.first + i + other.first - rest.first
			if from, to := max(0, -shift), min(len(other.values), len(rest.values)-shift); from < to {
				w.values[i] = floats.Dot(other.values[from:to], rest.values[from+shift:to+shift])
			}
		}
		return w
	}
	half := len(members) / 2
	t.left.weigh(restOf(t.left, t.right), members[:half], logOdds[:half])
	t.right.weigh(restOf(t.right, t.left), members[half:], logOdds[half:])
}
