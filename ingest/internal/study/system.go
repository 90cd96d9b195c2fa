package study

import (
	"slices"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

func readSystem(s setting, taken firstLines) record.SystemSpec {
	g, name, times := modelGroup(s, taken, "structure", "crews")
	system := record.SystemSpec{Name: name, Line: s.line, Times: times, Crews: g.get("crews").whole(1, maxSystemParts)}
	if structure := g.need("structure"); structure.node != nil {
		var d diagramReader
		if system.Structure, _ = d.block(structure, 0); system.Structure.Copies > 1 {
			structure.refuse("study_block.copies")
		}
	}
	return system
}

// A diagramReader reads one block diagram, and stops at the first limit passed.
type diagramReader struct {
	beyondLimit bool
	standbys    int // around the block being read
}

func (d *diagramReader) exceed(s setting, key string, limit float64) {
	if !d.beyondLimit {
		s.refuseWith(key, problem.Numbers{"limit": limit})
	}
	d.beyondLimit = true
}

// block reads a block that stands within depth others, and counts its parts.
func (d *diagramReader) block(s setting, depth int) (b record.Block, parts int) {
	b = record.Block{Kind: "component", Copies: 1, Line: s.line}
	switch {
	case d.beyondLimit:
		return b, 0
	case s.is(outline.List):
		s.refuse("study_block.list")
		return b, 1
	case !s.is(outline.Map):
		b.Component = s.name()
		return b, 1
	}
	kinds := []string{"series", "parallel", "standby", "at_least", "network", "shared", "copies"}
	g := s.group(append(kinds, "of", "idle_ageing", "switch", "running")...)
	g.dependent("running", "standby")
	g.dependent("idle_ageing", "standby")
	g.dependent("switch", "standby")
	kinds = slices.DeleteFunc(kinds, func(kind string) bool { return g.get(kind).node == nil })
	switch {
	case len(kinds) == 0:
		if len(g.excused) == 0 {
			s.refuse("study_block")
		}
		return b, 1
	case len(kinds) > 1:
		g.relate("study_block.mixed", kinds[1], kinds[0])
		return b, 1
	case kinds[0] == "copies":
		return d.copies(g, depth)
	case kinds[0] == "shared":
		if g.exclusive("shared", "of"); d.standbys > 0 {
			g.get("shared").refuse("study_block.shared_standby")
		}
		b.Component, b.Shared = g.need("shared").name(), true
		return b, 1
	case depth == maxNesting:
		d.exceed(s, "study_too_large.nesting", maxNesting)
		return b, 0
	}
	switch b.Kind = kinds[0]; b.Kind {
	case "network":
		return d.network(b, g, depth)
	case "standby":
		return d.standby(b, g, depth)
	}
	return d.arrangement(b, g, depth, d.block)
}

// maxSwitched bounds the members of a standby block that has to be solved one
// member at a time.
const maxSwitched = 20

func (d *diagramReader) standby(b record.Block, g settingGroup, depth int) (record.Block, int) {
	b.IdleAgeing, b.SwitchFailure = g.get("idle_ageing").numberOr(0, wholeShare), 1-g.get("switch").numberOr(1, wholeShare)
	b.Running = g.get("running").whole(1, maxSystemParts)
	problemsBefore := len(g.problems.list)
	d.standbys++
	b, parts := d.arrangement(b, g, depth, d.block)
	d.standbys--
	members := 0
	for _, member := range b.Blocks {
		members += member.Copies
	}
	if b.Running > members && len(g.problems.list) == problemsBefore && !d.beyondLimit {
		g.get("running").refuseWith("study_range.running", problem.Numbers{"n": float64(members)})
	}
	if b.IdleAgeing+b.SwitchFailure > 0 && members > maxSwitched {
		d.exceed(g.get("standby"), "study_too_large.standby", maxSwitched)
	}
	return b, parts
}

func (d *diagramReader) copies(g settingGroup, depth int) (record.Block, int) {
	count := g.need("copies")
	if n, _ := count.number(anyNumber); n > maxSystemParts {
		d.exceed(count, "study_too_large.parts", maxSystemParts)
		return record.Block{Copies: 1}, 0
	}
	n := max(count.whole(1, maxSystemParts), 1)
	b, parts := d.block(g.need("of"), depth)
	if parts > maxSystemParts/n {
		d.exceed(count, "study_too_large.parts", maxSystemParts)
		return record.Block{Copies: 1}, 0
	}
	b.Copies *= n
	return b, parts * n
}

func (d *diagramReader) arrangement(b record.Block, g settingGroup, depth int, read func(setting, int) (record.Block, int)) (_ record.Block, parts int) {
	var list setting
	if b.Kind == "at_least" {
		b.AtLeast, list = g.need("at_least").whole(1, maxSystemParts), g.need("of")
	} else {
		list = g.need(b.Kind)
		g.exclusive(b.Kind, "of")
	}
	if list.is(outline.List) && len(list.node.Items) == 0 {
		list.refuse("study_missing.value")
	}
	members, problemsBefore := 0, len(g.problems.list)
	for _, item := range list.items() {
		member, n := read(item, depth+1)
		if parts += n; parts > maxSystemParts {
			d.exceed(item, "study_too_large.parts", maxSystemParts)
		}
		if d.beyondLimit {
			return b, 0
		}
		b.Blocks = append(b.Blocks, member)
		members += member.Copies
	}
	if members > 0 && b.AtLeast > members && len(g.problems.list) == problemsBefore {
		g.get("at_least").refuseWith("study_range.at_least", problem.Numbers{"n": float64(members)})
	}
	return b, max(parts, 1)
}
