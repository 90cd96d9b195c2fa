package forecast

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/fit"
)

// A Posterior is the life distributions that a fit leaves possible.
type Posterior struct {
	// Draws are equally likely under the prior of [fit.Fit.Draws], 1/shape.
	Draws []fit.Law
	// Tilt is the power of the shape by which that prior is multiplied.
	Tilt float64
}

// TiltFor is 1, a prior flat in the shape, while most parts are still running: their
// wear-out is yet to come, and under 1/shape the 95% stock of a young fleet suffices
// in only 92% of futures. Once most lives have ended that prior makes them seem too
// regular, and 1/shape is exact. The ramp from 40% to 70% failed lies between the
// young and the old fleets of docs/validation.md.
func TiltFor(failures, suspensions int) float64 {
	failed := float64(failures) / float64(max(1, failures+suspensions))
	return max(0, min((0.7-failed)/0.3, 1))
}

// thin picks n equally likely draws in the order of a key, by systematic resampling.
// A figure that follows the key keeps nearly the precision of all the draws.
func (p Posterior) thin(n int, key func(draw int) float64) []int {
	type keyed struct {
		index       int
		key, weight float64
	}
	draws, total := make([]keyed, len(p.Draws)), 0.0
	for i, law := range p.Draws {
		draws[i] = keyed{i, key(i), math.Pow(weibullShape(law), p.Tilt)}
		total += draws[i].weight
	}
	slices.SortStableFunc(draws, func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	n = min(n, len(draws))
	picked, passed := make([]int, 0, n), 0.0
	for _, d := range draws {
		passed += d.weight / total
		for float64(len(picked))+0.5 < passed*float64(n) {
			picked = append(picked, d.index)
		}
	}
	return picked
}

// weibullShape is that of the Weibull distribution with the same median and 90% point.
// It is kept between 0.1 and 10, a scatter of 12%, so that no one draw takes all the
// weight.
func weibullShape(law fit.Law) float64 {
	shape := math.Log(math.Ln10/math.Ln2) / math.Log(law.Quantile(0.9)/law.Quantile(0.5))
	if !(shape > 0.1) {
		return 0.1
	}
	return min(shape, 10)
}
