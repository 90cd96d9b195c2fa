package models

import (
	"cmp"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
)

// element names a part or a standby block.
func (d *diagram) element(b blocks.Block) result.Element {
	e := result.Element{Name: figure.NameList(d.namesIn(b, nil)), Standby: b.Kind == blocks.Standby}
	if b.IsPart() {
		e.Mended, e.CommonCause = d.leaves[b.Law].mended, d.leaves[b.Law].split.common
	}
	return e
}

func (d *diagram) namesIn(b blocks.Block, names []string) []string {
	if b.IsPart() && !slices.Contains(names, d.leaves[b.Law].name) {
		return append(names, d.leaves[b.Law].name)
	}
	for _, inner := range b.Blocks {
		names = d.namesIn(inner, names)
	}
	return names
}

// rank names the elements and puts the most important first.
func (d *diagram) rank(list []blocks.Importance) []result.Element {
	elements, kinds := make([]result.Element, len(list)), make([]result.Element, len(list))
	mentions := map[result.Element]int{}
	for i, each := range list {
		e := d.element(each.Block)
		e.Link, e.Shared = each.Link, each.Shared
		kinds[i] = e
		mentions[e]++
		e.Place, e.Copies = mentions[e], each.Copies
		e.Birnbaum, e.Criticality, e.Share = figure.Point(each.Birnbaum), figure.Point(each.Criticality), figure.Point(each.Share)
		elements[i] = e
	}
	for i, kind := range kinds {
		if mentions[kind] == 1 {
			elements[i].Place = 0
		}
	}
	// Where nothing fails in time there are no shares.
	weight := func(e result.Element) float64 { return *cmp.Or(e.Share.Value, e.Criticality.Value, new(0.0)) }
	slices.SortStableFunc(elements, func(a, b result.Element) int { return cmp.Compare(weight(b), weight(a)) })
	return elements
}

func (d *diagram) listCutSets(s *result.System, solved *blocks.System, t float64) {
	sets, all := solved.CutSets(t)
	s.CutSetsAt, s.CutSetCount = &t, figure.Finite(all)
	for _, set := range sets {
		listed := result.CutSet{Probability: figure.Point(set.Probability), Count: figure.Finite(set.Count)}
		for _, b := range set.Elements {
			e := d.element(b)
			if e.Standby {
				listed.Standby = append(listed.Standby, len(listed.Parts))
			} else if e.CommonCause {
				listed.CommonCause = append(listed.CommonCause, len(listed.Parts))
			}
			listed.Parts = append(listed.Parts, e.Name)
		}
		s.CutSets = append(s.CutSets, listed)
	}
}
