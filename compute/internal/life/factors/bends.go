package factors

import (
	"maps"
	"math"
	"slices"

	"fleetlife/fit"
	"fleetlife/fit/aft"
)

const (
	// mostFreed is how many levels each get a life of their own. With more, few lives share
	// one, and a parabola is the better test.
	mostFreed = 12
	// mostForBends failures show any bend that is large enough to matter.
	mostForBends = 5000
)

// testLines warns of each numeric factor whose line the lives leave, and of a given
// coefficient that they contradict.
func (a *analysis) testLines() {
	if !slices.ContainsFunc(a.columns, func(c *column) bool { return !c.isCategory() }) {
		return
	}
	s, options := a.forTests(a.model.Family)
	line, err := aft.Fit(s.Lives, s.factors(), options)
	if err != nil {
		return
	}
	for i, c := range s.columns {
		if c.isCategory() || !s.bends(line, i, options) {
			continue
		}
		key := "factor_bends"
		if c.spec.Coefficient != nil {
			key = "factor_bends.known"
		}
		a.Life.Doubted, a.Warnings = true, append(a.Warnings, a.message(key, a.studyLine(c.spec.Line), c))
	}
}

// forTests returns enough of the lives, and the options that fit one family to them.
func (a *analysis) forTests(family fit.Family) (*sample, aft.Options) {
	s, options := a.sample, a.options()
	if stride := 1 + min(s.failures, len(s.Lives))/mostForBends; stride > 1 {
		s = s.sampled(stride)
	}
	options.Families, options.Clusters = []fit.Family{family}, s.clusters()
	return s, options
}

// sampled keeps one life of each stride. Its place there moves by the golden ratio, so
// that it falls in with no pattern of the rows.
func (s *sample) sampled(stride int) *sample {
	few := &sample{}
	for _, c := range s.columns {
		kept := *c
		kept.Values, few.columns = nil, append(few.columns, &kept)
	}
	for k := range len(s.Lives) / stride {
		_, turn := math.Modf(float64(k) * math.Phi)
		i := k*stride + int(turn*float64(stride))
		few.Lives, few.Sources = append(few.Lives, s.Lives[i]), append(few.Sources, s.Sources[i])
		for j, c := range few.columns {
			c.Values = append(c.Values, s.columns[j].Values[i])
		}
	}
	return few
}

// bends is the test of lack of fit: of one factor's line against a free life at each level.
func (s *sample) bends(line *aft.Model, factor int, options aft.Options) bool {
	c, factors := s.columns[factor], s.factors()
	levels, observations := slices.Compact(slices.Sorted(slices.Values(c.Values))), len(s.Lives)
	if options.Clusters != nil {
		observations = slices.Max(options.Clusters) + 1
	}
	if len(levels) < 2 || len(levels) < 3 && c.spec.Coefficient == nil {
		return false
	}
	options.Known = maps.Clone(options.Known)
	delete(options.Known, factor)
	freed := aft.Factor{Relation: aft.Linear, Values: make([]float64, len(c.Values))}
	if len(levels) <= min(mostFreed, observations/2) {
		for i, v := range c.Values {
			level, _ := slices.BinarySearch(levels, v)
			freed.Values[i] = float64(level)
		}
		freed.Relation = aft.Category
		factors[factor] = freed
	} else {
		middle := c.Relation.X(levels[len(levels)/2])
		for i, v := range c.Values {
			freed.Values[i] = math.Pow(c.Relation.X(v)-middle, 2)
		}
		factors = append(factors, freed)
	}
	fuller, err := aft.Fit(s.Lives, factors, options)
	if err != nil || line.Against(fuller) >= doubtBelow {
		return false
	}
	// Very many lives prove bends that are too slight to matter.
	conditions := make([]float64, len(factors))
	for i := range s.Lives {
		for k, f := range factors {
			conditions[k] = f.Values[i]
		}
		if math.Abs(fuller.Location(conditions)-line.Location(s.conditions(i))) > math.Log(leastRatio)/2 {
			return true
		}
	}
	return false
}
