package factors

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/aft"
	"fleetlife/ingest"
)

const (
	// leastForHint is the fewest failures from which a hint is looked for.
	leastForHint = 8
	mostForHint  = 20_000 // lives
	// plainly is the chance, for all of a report's tests together, of a hint that
	// points at nothing.
	plainly = 0.002
	// mostHintLevels keeps names and remarks from passing for a category.
	mostHintLevels = 12
	// leastRatio is the least spread of lives, across a column, that is worth a hint.
	leastRatio = 1.1
)

// EnoughForHint reports whether so many lives have failed that a hint is looked for.
func EnoughForHint(all []fit.Life) bool {
	failures := 0
	for i := 0; i < len(all) && failures < leastForHint; i++ {
		if failed(&all[i]) {
			failures += count(&all[i])
		}
	}
	return failures >= leastForHint
}

// Hints names the unused columns that plainly go with a part's life, beside the
// factors that the study names already. tests is how many the whole report makes.
func Hints(data *ingest.Data, p *lives.Part, observed lives.Observed, tests int) (hints []result.Message) {
	if len(observed.Lives) > mostForHint {
		// Life tables keep their unused columns for the first rows only, and a
		// logbook's lives are many enough at that size.
		observed = lives.Observed{Lives: observed.Lives[:mostForHint], Sources: observed.Sources[:mostForHint]}
	}
	named := namedColumns(data, p, observed)
	for i := range data.Factors {
		f := &data.Factors[i]
		if !f.Unused {
			continue
		}
		spec := ingest.FactorSpec{Name: f.Name, Relation: string(aft.Linear)}
		if f.Category {
			spec.Relation = string(aft.Category)
		}
		s := complete(observed, append(slices.Clone(named), newColumn(data, f, spec, observed.Sources)))
		c := s.columns[len(named)]
		if s.failures >= leastForHint && len(c.tried) <= mostHintLevels && !s.restatesLife(c) && s.pValue() < plainly/float64(tests) {
			place := placeOf(data, c, s.Sources[0])
			place.Row = 0
			hints = append(hints, result.Message{Key: "factor_hint", Place: place, Texts: figure.Texts{"component": p.Name, "factor": f.Name, "relation": spec.Relation}})
		}
	}
	return hints
}

// restatesLife reports whether a column follows from the life, as the life in
// another unit or the row's number in a sorted table does, or from the status.
func (s *sample) restatesLife(c *column) bool {
	failing, surviving := map[float64]bool{}, map[float64]bool{}
	ages := make([]float64, len(s.Lives))
	for i := range s.Lives {
		if ages[i] = max(s.Lives[i].Time, s.Lives[i].To); failed(&s.Lives[i]) {
			failing[c.Values[i]] = true
		} else {
			surviving[c.Values[i]] = true
		}
	}
	apart := len(surviving) > 0
	for value := range surviving {
		apart = apart && !failing[value]
	}
	if few := len(failing)+len(surviving) <= mostHintLevels; c.isCategory() || few {
		return apart && (c.isCategory() || len(failing) == 1)
	}
	return math.Abs(stat.Correlation(ranks(ages), ranks(c.Values), nil)) > 0.95 || isNumbering(c.Values)
}

func ranks(values []float64) []float64 {
	sorted, ranked := slices.Sorted(slices.Values(values)), make([]float64, len(values))
	for i, v := range values {
		rank, _ := slices.BinarySearch(sorted, v)
		ranked[i] = float64(rank)
	}
	return ranked
}

// isNumbering reports whether each row's value is above the last one's.
func isNumbering(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] <= values[i-1] {
			return false
		}
	}
	return true
}

// pValue is that of the likelihood-ratio test of the sample's last column. It is
// the larger of those under the Weibull and the lognormal distribution, so that
// neither's misfit makes a hint. It is 1 if the effect is too small to matter.
func (s *sample) pValue() (p float64) {
	factors := s.factors()
	for _, family := range []fit.Family{fit.Weibull, fit.Lognormal} {
		options := aft.Options{Families: []fit.Family{family}, Clusters: s.clusters(), Known: s.known()}
		with, err := aft.Fit(s.Lives, factors, options)
		if err != nil {
			return 1
		}
		plain, err := aft.Fit(s.Lives, factors[:len(factors)-1], options)
		if err != nil || s.spread(with) < math.Log(leastRatio) {
			return 1
		}
		if p = max(p, plain.Against(with)); p > plainly {
			return p
		}
	}
	return p
}

// spread is how far the last column moves ln life.
func (s *sample) spread(m *aft.Model) float64 {
	c, conditions := s.columns[len(s.columns)-1], s.conditions(0)
	values := []float64{c.least, c.most}
	if c.isCategory() {
		values = nil
		for _, level := range c.tried {
			values = append(values, float64(level))
		}
	}
	var locations []float64
	for _, v := range values {
		conditions[len(conditions)-1] = v
		locations = append(locations, m.Location(conditions))
	}
	return slices.Max(locations) - slices.Min(locations)
}
