package fit

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"
)

// Longest is the greatest age on record.
func (s *Sample) Longest() float64 { return s.longest }

// Reliability is R(t) under no law, as in [Sample.Steps], with two-sided bounds.
// It is NaN beyond the longest life, unless all the parts had failed by then.
//
// Each Kaplan-Meier factor gets its beta law, and their product the beta law of
// the same mean and variance. Without censoring this is Jeffreys's interval.
func (s *Sample) Reliability(t, confidence float64) Interval {
	return s.reliability(s.midpoints(), t, confidence)
}

func (s *Sample) reliability(midpoints *timeline, t, confidence float64) Interval {
	value, a, b := midpoints.productLimit(t)
	if len(s.terms.inspected) > 0 {
		// Turnbull's estimate, with the precision that the midpoints suggest.
		value = 1
		for _, step := range s.turnbull() {
			if step.Time <= t {
				value = step.Reliability
			}
		}
		parts := max(a+b-1, 0)
		a, b = parts*value+0.5, parts*(1-value)+0.5
	}
	if t > s.longest && value > 0 || !(a > 0 && b > 0) {
		return unbounded(math.NaN())
	}
	outside := (1 - confidence) / 2
	return Interval{value, min(value, mathext.InvRegIncBeta(a, b, outside)), max(value, mathext.InvRegIncBeta(a, b, 1-outside))}
}

// Quantile is the age by which the share p has failed, under no law: the first
// at which [Sample.Reliability], or either of its bounds, falls to 1 − p. It is
// NaN if the records end before that, but for the lower bound.
func (s *Sample) Quantile(p, confidence float64) Interval {
	moments, midpoints := s.timeline().moments, s.midpoints()
	first := func(figure func(Interval) float64) (i int, age float64) {
		i = sort.Search(len(moments), func(i int) bool { return figure(s.reliability(midpoints, moments[i].at, confidence)) <= 1-p })
		if i == len(moments) {
			return i, math.NaN()
		}
		return i, moments[i].at
	}
	_, value := first(func(r Interval) float64 { return r.Value })
	last, upper := first(func(r Interval) float64 { return r.Upper })
	i, lower := first(func(r Interval) float64 { return r.Lower })
	// The bound falls between two records where parts were inspected, or where the
	// earlier one left too few at risk.
	if i == len(moments) || len(s.terms.inspected) > 0 || s.reliability(midpoints, math.Nextafter(lower, 0), confidence).Lower <= 1-p {
		if lower = 0; i > 0 {
			lower = moments[i-1].at
		}
	}
	if lower == upper {
		// Such a tie means rounded ages, and the truth may be up to a step away.
		lower, upper = moments[max(last-1, 0)].at, moments[min(last+1, len(moments)-1)].at
	}
	return Interval{value, lower, upper}
}

// productLimit returns the Kaplan-Meier estimate of R(t), and the parameters of
// the beta law that stands for its uncertainty.
func (l *timeline) productLimit(t float64) (value, a, b float64) {
	value = 1
	mean, excess := 1.0, 0.0 // excess is the variance over the squared mean
	multiply := func(a, b float64) {
		mean *= a / (a + b)
		excess += (1 + excess) * b / (a * (a + b + 1))
	}
	working := l.working
	for _, m := range l.moments {
		if m.at > t {
			break
		}
		if atRisk := max(working, m.failed); m.failed > 0 {
			value *= 1 - m.failed/atRisk
			multiply(atRisk-m.failed+1, m.failed)
		}
		if m.at < t {
			working += m.change
		} else {
			working -= m.failed // those suspended at t have lasted until it
		}
	}
	multiply(max(working, 0)+0.5, 0.5)
	size := (1-mean)/(mean*excess) - 1
	return value, mean * size, (1 - mean) * size
}
