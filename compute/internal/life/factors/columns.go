package factors

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/fit"
	"fleetlife/fit/aft"
	"fleetlife/ingest"
)

// A column is one factor's values for a component's lives.
type column struct {
	aft.Factor
	source *ingest.Factor
	spec   ingest.FactorSpec
	// least and most are the extremes of the values, and tried the levels that
	// have lives, with the failures of each level.
	least, most, mean float64
	tried             []int
	failures          []int
}

func (c *column) isCategory() bool { return c.Relation == aft.Category }

// lookUp returns a life's value of a factor, or NaN, and the row that has it or
// should.
func lookUp(data *ingest.Data, f *ingest.Factor, from lives.Provenance) (float64, ingest.Origin, bool) {
	if from.Stay != nil {
		if of, ok := f.OfUnits[from.Stay.Unit]; ok {
			return of.Value, of.Origin, true
		}
		return math.NaN(), ingest.Origin{}, false
	}
	value := math.NaN()
	if int(from.Row) < len(f.OfLives) {
		value = f.OfLives[from.Row]
	}
	return value, data.Lives[from.Row].Origin, true
}

func newColumn(data *ingest.Data, f *ingest.Factor, spec ingest.FactorSpec, sources []lives.Provenance) *column {
	c := &column{Factor: aft.Factor{Relation: aft.Relation(spec.Relation)}, source: f, spec: spec}
	// A table of one component has the values in order already. They are only read.
	if n := len(sources); n <= len(f.OfLives) && inRowOrder(sources) {
		c.Values = f.OfLives[:n:n]
		return c
	}
	c.Values = make([]float64, len(sources))
	for i, from := range sources {
		c.Values[i], _, _ = lookUp(data, f, from)
	}
	return c
}

func inRowOrder(sources []lives.Provenance) bool {
	for i, from := range sources {
		if int(from.Row) != i {
			return false
		}
	}
	return true
}

// A sample is the lives that have a value of every factor.
type sample struct {
	lives.Observed
	columns               []*column
	failures, suspensions int
}

// complete drops the lives that lack a value, and sums the rest up.
func complete(observed lives.Observed, columns []*column) *sample {
	s := &sample{Observed: observed}
	lacks := func(i int) bool {
		return slices.ContainsFunc(columns, func(c *column) bool { return math.IsNaN(c.Values[i]) })
	}
	for _, c := range columns {
		s.columns = append(s.columns, new(*c))
	}
	if slices.ContainsFunc(columns, func(c *column) bool { return slices.ContainsFunc(c.Values, math.IsNaN) }) {
		s.Lives, s.Sources = without(s.Lives, lacks), without(s.Sources, lacks)
		for _, c := range s.columns {
			c.Values = without(c.Values, lacks)
		}
	}
	for i := range s.Lives {
		if l := &s.Lives[i]; failed(l) {
			s.failures += count(l)
		} else {
			s.suspensions += count(l)
		}
	}
	for _, c := range s.columns {
		c.summarise(s.Lives, s.failures+s.suspensions)
	}
	return s
}

func without[T any](all []T, drop func(i int) bool) (kept []T) {
	for i, v := range all {
		if !drop(i) {
			kept = append(kept, v)
		}
	}
	return kept
}

func failed(l *fit.Life) bool { return l.Failed || l.To > l.Time }
func count(l *fit.Life) int   { return max(l.Count, 1) }

func (c *column) summarise(all []fit.Life, parts int) {
	c.least, c.most, c.mean, c.tried = math.Inf(1), math.Inf(-1), 0, nil
	seen := make([]bool, len(c.source.Levels))
	c.failures = make([]int, len(seen))
	for i, v := range c.Values {
		if !c.isCategory() {
			c.least, c.most, c.mean = min(c.least, v), max(c.most, v), c.mean+v*float64(count(&all[i]))/float64(parts)
			continue
		}
		if level := int(v); !seen[level] {
			seen[level], c.tried = true, append(c.tried, level)
		}
		if failed(&all[i]) {
			c.failures[int(v)] += count(&all[i])
		}
	}
}

func (s *sample) factors() []aft.Factor {
	factors := make([]aft.Factor, len(s.columns))
	for i, c := range s.columns {
		factors[i] = c.Factor
	}
	return factors
}

func (s *sample) conditions(life int) []float64 {
	values := make([]float64, len(s.columns))
	for i, c := range s.columns {
		values[i] = c.Values[life]
	}
	return values
}

func (s *sample) names(indices []int) string {
	var names []string
	for _, i := range indices {
		names = append(names, s.columns[i].spec.Name)
	}
	return figure.NameList(names)
}

// placeOf is the cell with a life's value of a factor, or the factor's line in the study.
func placeOf(data *ingest.Data, c *column, from lives.Provenance) ingest.Place {
	_, origin, ok := lookUp(data, c.source, from)
	if !ok {
		return ingest.Place{File: data.Study.File, Line: c.spec.Line}
	}
	place := data.Place(origin)
	place.Column = c.source.Name
	return place
}

// clusters numbers the unit of each life, and gives −1 to a row of a life table. It is
// nil unless some unit has several lives.
func (s *sample) clusters() []int {
	if !slices.ContainsFunc(s.Sources, func(from lives.Provenance) bool { return from.Stay != nil }) {
		return nil
	}
	numbers, clusters, repeated := map[string]int{}, make([]int, len(s.Sources)), false
	for i, from := range s.Sources {
		if clusters[i] = -1; from.Stay == nil {
			continue
		}
		number, seen := numbers[from.Stay.Unit]
		if !seen {
			number = len(numbers)
			numbers[from.Stay.Unit] = number
		}
		clusters[i], repeated = number, repeated || seen
	}
	if !repeated {
		return nil
	}
	return clusters
}
