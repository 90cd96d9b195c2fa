// Package recurrence describes the repeated failures of machines that are
// repaired: how many come on average, whether they come ever faster, and which
// machines have more than their share.
package recurrence

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// A History is the meters at which one unit failed while it was observed.
type History struct {
	From, To float64
	Failures []float64
}

// A Step is the mean cumulative count at one meter of failure.
type Step struct{ T, Mean, Lower, Upper float64 }

type mark struct {
	at   float64
	unit int
}

func sortMarks(marks []mark) {
	slices.SortFunc(marks, func(a, b mark) int {
		if a.at < b.at {
			return -1
		} else if a.at > b.at {
			return 1
		}
		return cmp.Compare(a.unit, b.unit)
	})
}

// sortedFailures first deals them into buckets of equal width, which leaves the
// comparison sort a few at a time.
func sortedFailures(histories []History) []mark {
	const perBucket = 32
	n, least, most := 0, math.Inf(1), math.Inf(-1)
	for _, h := range histories {
		for _, t := range h.Failures {
			n, least, most = n+1, min(least, t), max(most, t)
		}
	}
	last := n / perBucket
	scale := float64(last) / (most - least)
	bucket := func(t float64) int {
		if place := (t - least) * scale; place < float64(last) {
			return int(place)
		}
		return last // also where all are at one meter
	}
	next := make([]int, last+2)
	for _, h := range histories {
		for _, t := range h.Failures {
			next[bucket(t)+1]++
		}
	}
	for b := range last {
		next[b+1] += next[b]
	}
	failures := make([]mark, n)
	for unit, h := range histories {
		for _, t := range h.Failures {
			b := bucket(t)
			failures[next[b]] = mark{t, unit}
			next[b]++
		}
	}
	start := 0
	for _, end := range next[:last+1] {
		sortMarks(failures[start:end])
		start = end
	}
	return failures
}

// MeanCumulative is Nelson's estimate: at each meter it adds the failures there
// divided by the units then observed.
//
// The bounds are normal in the logarithm. The variance is Lawless and Nadeau's,
// which allows for units that differ, but never less than that of a Poisson
// process, because theirs is far too small with few units and 0 with one.
func MeanCumulative(histories []History, confidence float64) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		entries, exits, failures := marks(histories)
		z := distuv.UnitNormal.Quantile((1 + confidence) / 2)
		// A unit's residual is own[unit] − poisson while it is observed. The sums
		// of own and its square give all their squares at once.
		own := make([]float64, len(histories))
		var mean, poisson, observed, sum, squares, finished float64
		for i, f := range failures {
			for ; len(entries) > 0 && entries[0].at <= f.at; entries = entries[1:] {
				own[entries[0].unit] = poisson
				observed, sum, squares = observed+1, sum+poisson, squares+poisson*poisson
			}
			for ; len(exits) > 0 && exits[0].at < f.at; exits = exits[1:] {
				b := own[exits[0].unit]
				observed, sum, squares = observed-1, sum-b, squares-b*b
				finished += (b - poisson) * (b - poisson)
			}
			step := 1 / observed
			mean, poisson = mean+step, poisson+step*step
			sum, squares = sum+step, squares+step*(2*own[f.unit]+step)
			own[f.unit] += step
			if i+1 < len(failures) && failures[i+1].at == f.at {
				continue
			}
			robust := finished + squares - 2*poisson*sum + observed*poisson*poisson
			spread := math.Exp(z * math.Sqrt(max(robust, poisson)) / mean)
			if !yield(Step{f.at, mean, mean / spread, mean * spread}) {
				return
			}
		}
	}
}

func marks(histories []History) (entries, exits, failures []mark) {
	for unit, h := range histories {
		entries, exits = append(entries, mark{h.From, unit}), append(exits, mark{h.To, unit})
	}
	sortMarks(entries)
	sortMarks(exits)
	return entries, exits, sortedFailures(histories)
}
