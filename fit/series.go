package fit

import (
	"cmp"
	"math"
	"slices"
)

// A Series is the statistical series of a sample: its failures in classes of
// equal width. A failure found by inspection counts at the middle of its
// interval. The figures describe the failures alone, so with suspensions Mean
// falls short of the mean life.
type Series struct {
	Classes []Class
	// Mean and SD are those of the ages themselves, with the divisor N − 1, and
	// CV is SD/Mean.
	Mean, SD, CV float64
	// Shift is where the scatter starts: t₁ − (t₃ − t₁)/2 for up to 25 failures,
	// else half a class before the first, and not below 0.
	Shift float64
}

// A Class holds the ages above From, up to and including To. The first class
// includes its From.
type Class struct {
	From, To float64
	Failures int
	// Frequency is the class's share of the failures.
	Frequency float64
	// Probability is the share of all parts estimated to fail in the class, by
	// [Sample.Steps]. Over the width it is comparable with a law's density, which
	// Frequency is only if nothing is suspended.
	Probability float64
}

// Series groups the N failures into √N classes, rounded up and at most 20. It
// reports false unless there are three failures and two distinct ages.
func (s *Sample) Series() (Series, bool) {
	ages := failureAges(&s.terms)
	if s.failures < 3 || len(ages) < 2 {
		return Series{}, false
	}
	series := Series{Classes: s.classes(ages)}
	n, first, last := float64(s.failures), ages[0].at, ages[len(ages)-1].at
	third, seen, variance := 0.0, 0.0, 0.0
	for _, m := range ages {
		series.Mean += m.at * (m.count / n)
		if seen < 3 {
			third, seen = m.at, seen+m.count
		}
	}
	for _, m := range ages {
		deviation := (m.at - series.Mean) / last // scaled, lest the square overflow
		variance += m.count * deviation * deviation / (n - 1)
	}
	series.SD = last * math.Sqrt(variance)
	lead := third - first
	if n > 25 {
		lead = series.Classes[0].To - first
	}
	series.Shift = max(0, first-lead/2)
	series.CV = series.SD / series.Mean
	return series, true
}

func (s *Sample) classes(ages []mass) []Class {
	n, first, last := float64(s.failures), ages[0].at, ages[len(ages)-1].at
	classes := make([]Class, int(min(math.Ceil(math.Sqrt(n)), 20)))
	width := (last - first) / float64(len(classes))
	// The margin keeps an age on an edge in one class, whatever the unit of time.
	classOf := func(t float64) *Class {
		return &classes[max(0, min(int(math.Ceil((t-first)/width-1e-9))-1, len(classes)-1))]
	}
	for _, m := range ages {
		classOf(m.at).Failures += int(m.count)
	}
	before := 1.0
	for _, step := range s.Steps() {
		classOf(max(first, min(step.From/2+step.Time/2, last))).Probability += before - step.Reliability
		before = step.Reliability
	}
	for i := range classes {
		c := &classes[i]
		c.From, c.To = first+float64(i)*width, first+float64(i+1)*width
		c.Frequency = float64(c.Failures) / n
	}
	classes[len(classes)-1].To = last
	return classes
}

// failureAges lists the failures in order, those of a span at its middle.
func failureAges(data *terms) []mass {
	if len(data.inspected) == 0 {
		return data.failed
	}
	ages := slices.Clone(data.failed)
	for _, s := range data.inspected {
		ages = append(ages, mass{max(s.from, 0)/2 + s.to/2, s.count})
	}
	slices.SortFunc(ages, func(a, b mass) int { return cmp.Compare(a.at, b.at) })
	return merged(ages)
}
