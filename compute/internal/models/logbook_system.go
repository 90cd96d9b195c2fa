package models

import (
	"fmt"
	"strings"

	"fleetlife/compute/internal/blocks"
	"fleetlife/compute/internal/fitting"
	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// logbookSystems put a unit's components in series: one system for the fleet or,
// where groups differ in their parts, one for each make-up. A study's own systems
// take their place.
func logbookSystems(in Inputs) (systems []*result.System, warnings []result.Message) {
	if in.Log == nil || len(in.Data.Study.Systems) > 0 {
		return nil, nil
	}
	var makeUps [][]int
	var groups [][]string
	place := map[string]int{}
	for _, group := range in.Log.Groups() {
		// A unit with no events of its own has just what is usual in its group.
		usual, copies := &history.Unit{Unit: ingest.Unit{Group: group}}, make([]int, len(in.Parts))
		for i, p := range in.Parts {
			copies[i] = p.PerUnit(usual)
		}
		key := fmt.Sprint(copies)
		if _, ok := place[key]; !ok {
			place[key], makeUps, groups = len(makeUps), append(makeUps, copies), append(groups, nil)
		}
		if group != 0 {
			groups[place[key]] = append(groups[place[key]], in.Data.Groups[group])
		}
	}
	for i, copies := range makeUps {
		s := &result.System{Name: "machine", Derived: true}
		if len(makeUps) > 1 && len(groups[i]) > 0 {
			s.Name, s.Groups = "machine: "+strings.Join(groups[i], ", "), groups[i]
		}
		if d := seriesOf(in.Parts, s, copies); len(d.leaves) > 0 {
			warnings = append(warnings, solveSystem(&in.Data.Study, s, d, nil, 0)...)
			systems = append(systems, s)
		}
	}
	return systems, warnings
}

// seriesOf draws up a derived system from the copies of each part. Failures that
// are mended in place stop the machine too, so their rate stands in the series.
func seriesOf(parts []*fitting.Part, s *result.System, copies []int) diagram {
	d := diagram{root: blocks.Block{Kind: blocks.Series}}
	add := func(l leaf, n int) bool {
		if l.law != nil {
			d.root.Blocks = append(d.root.Blocks, blocks.Block{Law: len(d.leaves), Copies: n})
			d.leaves = append(d.leaves, l)
		}
		return l.law != nil
	}
	s.Structure = ingest.Block{Kind: "series", Copies: 1}
	for i, p := range parts {
		if copies[i] == 0 {
			continue
		}
		life, mends := lifeLeaf(p), rateLeaf(p.Name, p.Mends, p.PartTime)
		wears := p.Source != lives.OnlyMended && add(life, copies[i])
		mends.mended = wears
		if !add(mends, copies[i]) && !wears {
			s.WithoutLaw = append(s.WithoutLaw, p.Name)
			continue
		}
		if !wears || life.failures > 0 {
			s.ByRate = append(s.ByRate, p.Name)
		}
		s.Structure.Blocks = append(s.Structure.Blocks, ingest.Block{Kind: "component", Component: p.Name, Copies: copies[i]})
		s.Parts += copies[i]
	}
	return d
}
