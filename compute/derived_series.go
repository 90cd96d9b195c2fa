package compute

import (
	"fmt"
	"strings"

	"fleetlife/compute/internal/blocks"
	"fleetlife/ingest"
)

// seriesSystems put a unit's components in series: one system for the fleet or,
// where groups differ in their parts, one for each make-up.
func (r *run) seriesSystems() []*System {
	var makeUps [][]int
	var groups [][]string
	place := map[string]int{}
	for _, group := range r.log.groups() {
		// A unit with no events of its own has just what is usual in its group.
		usual, copies := &unit{ingest.Unit{Group: group}}, make([]int, len(r.parts))
		for i, p := range r.parts {
			copies[i] = p.perUnit(usual)
		}
		key := fmt.Sprint(copies)
		if _, ok := place[key]; !ok {
			place[key], makeUps, groups = len(makeUps), append(makeUps, copies), append(groups, nil)
		}
		if group != 0 {
			groups[place[key]] = append(groups[place[key]], r.data.Groups[group])
		}
	}
	var systems []*System
	for i, copies := range makeUps {
		s := &System{Name: "machine", Derived: true}
		if len(makeUps) > 1 && len(groups[i]) > 0 {
			s.Name, s.Groups = "machine: "+strings.Join(groups[i], ", "), groups[i]
		}
		if d := r.seriesOf(s, copies); len(d.leaves) > 0 {
			r.solveSystem(s, d, nil, 0)
			systems = append(systems, s)
		}
	}
	return systems
}

// seriesOf draws up a derived system from the copies of each part. Failures that
// are mended in place stop the machine too, so their rate stands in the series.
func (r *run) seriesOf(s *System, copies []int) diagram {
	d := diagram{root: blocks.Block{Kind: blocks.Series}}
	add := func(l leaf, n int) bool {
		if l.law != nil {
			d.root.Blocks = append(d.root.Blocks, blocks.Block{Law: len(d.leaves), Copies: n})
			d.leaves = append(d.leaves, l)
		}
		return l.law != nil
	}
	s.Structure = Block{Kind: "series", Copies: 1}
	for i, p := range r.parts {
		if copies[i] == 0 {
			continue
		}
		life, mends := p.lifeLeaf(), rateLeaf(p.name, p.mends, p.partTime)
		wears := p.source != onlyMended && add(life, copies[i])
		mends.mended = wears
		if !add(mends, copies[i]) && !wears {
			s.WithoutLaw = append(s.WithoutLaw, p.name)
			continue
		}
		if !wears || life.failures > 0 {
			s.ByRate = append(s.ByRate, p.name)
		}
		s.Structure.Blocks = append(s.Structure.Blocks, Block{Kind: "component", Component: p.name, Copies: copies[i]})
		s.Parts += copies[i]
	}
	return d
}
