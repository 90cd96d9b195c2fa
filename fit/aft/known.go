package aft

import (
	"math"
	"slices"

	"fleetlife/fit"
)

// An offset is the part of ln life that factors with known coefficients give. Taking it
// out of the lives leaves a regression on the other factors.
type offset struct {
	terms []knownTerm
	// free are the indices of the other factors.
	free []int
	// jacobian takes the log-likelihood back to the lives as they were.
	jacobian float64
}

// A knownTerm is measured from the first life's value, which keeps it small.
type knownTerm struct {
	factor              int
	relation            Relation
	coefficient, origin float64
}

func (o *offset) under(conditions []float64) (sum float64) {
	for _, t := range o.terms {
		sum += t.coefficient * (t.relation.X(conditions[t.factor]) - t.origin)
	}
	return sum
}

// takeOut returns the offset, with the lives and the factors that it leaves.
func takeOut(known map[int]float64, lives []fit.Life, factors []Factor) (o offset, _ []fit.Life, free []Factor) {
	for i, f := range factors {
		// A category, or values that do not match the lives, are left to the design to judge.
		if coefficient, ok := known[i]; ok && f.Relation != Category && len(f.Values) == len(lives) && len(lives) > 0 {
			o.terms = append(o.terms, knownTerm{i, f.Relation, coefficient, f.Relation.X(f.Values[0])})
		} else {
			o.free, free = append(o.free, i), append(free, f)
		}
	}
	if o.terms == nil {
		return o, lives, free
	}
	lives, conditions := slices.Clone(lives), make([]float64, len(factors))
	for i := range lives {
		for _, t := range o.terms {
			conditions[t.factor] = factors[t.factor].Values[i]
		}
		l, shift := &lives[i], o.under(conditions)
		if endingOf(l) == failed && l.To <= l.Time {
			o.jacobian -= float64(max(l.Count, 1)) * shift
		}
		scale := math.Exp(-shift)
		l.Time, l.To, l.Entry = scale*l.Time, scale*l.To, scale*l.Entry
	}
	return o, lives, free
}

// renumber turns indices among the free factors into those among all.
func (o *offset) renumber(indices []int) {
	for i, k := range indices {
		indices[i] = o.free[k]
	}
}
