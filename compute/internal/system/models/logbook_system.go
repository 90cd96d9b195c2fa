package models

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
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
	alike := []int32{0}
	if slices.ContainsFunc(in.Data.Parts, func(row ingest.Part) bool { return row.Group != 0 }) {
		alike = in.Log.Groups()
	}
	for _, group := range alike {
		copies := make([]int, len(in.Parts))
		for i, p := range in.Parts {
			copies[i] = p.InGroup(group)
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

// mostOwnLaws is how many components enter a derived system each with its own law.
// The others, which fail least, enter together at a constant rate: many sparse
// streams of failures add up to nearly a Poisson one.
const mostOwnLaws = 30

// lesserParts marks the components beyond those.
func lesserParts(parts []*fitting.Part, copies []int) []bool {
	var present []int
	for i, n := range copies {
		if n > 0 {
			present = append(present, i)
		}
	}
	failures := func(i int) int { return parts[i].Renewals + parts[i].Mends }
	slices.SortStableFunc(present, func(a, b int) int { return cmp.Compare(failures(b), failures(a)) })
	lesser := make([]bool, len(parts))
	for _, i := range present[min(mostOwnLaws, len(present)):] {
		// A law from the study says more than the logbook's rate.
		lesser[i] = failures(i) > 0 && parts[i].PartTime > 0 && !parts[i].Named()
	}
	return lesser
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
	var together []string
	lesser, failures, rate := lesserParts(parts, copies), 0, 0.0
	place := func(i int) {
		s.Structure.Blocks = append(s.Structure.Blocks, ingest.Block{Kind: "component", Component: parts[i].Name, Copies: copies[i]})
		s.Parts += copies[i]
	}
	for i, p := range parts {
		if copies[i] == 0 {
			continue
		} else if n := p.Renewals + p.Mends; lesser[i] {
			failures, rate = failures+n, rate+float64(n*copies[i])/p.PartTime
			together, s.ByRate = append(together, p.Name), append(s.ByRate, p.Name)
			place(i)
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
		place(i)
	}
	if len(together) > 3 {
		together = append(together[:3], "…")
	}
	if failures > 0 {
		add(rateLeaf(strings.Join(together, ", "), failures, float64(failures)/rate), 1)
	}
	return d
}
