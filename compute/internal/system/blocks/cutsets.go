package blocks

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/system/bdd"
	"fleetlife/compute/internal/system/cutset"
)

// A CutSet is a least set of elements whose failure fails the system. As for
// Importance, an element is a part or a whole standby block.
type CutSet struct {
	Elements []Block
	// Probability is that all have failed, and Count how many sets are made of the
	// same components.
	Probability, Count float64
}

const (
	// cutSteps bounds the work on cut sets to about half a second.
	cutSteps = 4_000_000
	// largestCutSet is the most elements that are worth listing.
	largestCutSet = 1000
)

// CutSets returns the minimal cut sets that are likeliest at a time, in that
// order, and the number of all, which may be +Inf. Where they are too many to
// rank it returns none, and NaN.
func (s *System) CutSets(t float64) (likeliest []CutSet, all float64) {
	c := cutter{Algebra: cutset.Algebra{Steps: cutSteps}, t: t, known: map[life]cutset.Family{}}
	family := c.of(s.root)
	if c.Steps < 0 {
		return nil, math.NaN()
	}
	// Of sets that are equally likely, the smaller and then the earlier comes first.
	type ranked struct {
		kinds []int
		CutSet
	}
	var list []ranked
	for _, term := range family.Terms() {
		if term.Size > largestCutSet {
			break
		}
		r := ranked{term.Elements(), CutSet{Probability: 1, Count: term.Count}}
		for _, kind := range r.kinds {
			r.Elements, r.Probability = append(r.Elements, s.blockOf[c.elements[kind]]), r.Probability*c.failed[kind]
		}
		list = append(list, r)
	}
	slices.SortStableFunc(list, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(b.Probability, a.Probability), cmp.Compare(len(a.kinds), len(b.kinds)), slices.Compare(a.kinds, b.kinds))
	})
	for _, r := range list {
		likeliest = append(likeliest, r.CutSet)
	}
	return likeliest, family.Count
}

type cutter struct {
	cutset.Algebra
	t        float64
	known    map[life]cutset.Family
	elements []life
	failed   []float64
}

func (c *cutter) of(l life) cutset.Family {
	family, ok := c.known[l]
	if ok {
		return family
	}
	if g, ok := l.(*gate); ok {
		family = c.ofGate(g)
	} else {
		cumulative, _ := l.at(c.t)
		failed := -math.Expm1(-flushed(cumulative))
		family = cutset.Element(len(c.elements), failed)
		c.elements, c.failed = append(c.elements, l), append(c.failed, failed)
	}
	c.known[l] = family
	return family
}

func (c *cutter) ofGate(g *gate) cutset.Family {
	groups := make([]cutset.Group, len(g.members))
	for i, m := range g.members {
		groups[i] = cutset.Group{Family: c.of(m.life), Copies: int(m.copies)}
	}
	if g.decision == nil {
		return c.Any(g.fatal, groups)
	}
	cuts, ok := g.decision.function.MinimalCuts(min(c.Steps, mostSteps))
	if !ok {
		c.Steps = -1
		return cutset.Family{}
	}
	return bdd.Fold(cuts, cutset.Family{}, cutset.Failed(), func(variable int, with, without cutset.Family) cutset.Family {
		return c.Either(c.Both(groups[g.decision.placeOf[variable]].Family, with), without)
	})
}
