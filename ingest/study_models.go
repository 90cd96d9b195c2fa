package ingest

import (
	"slices"
	"strconv"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
)

// readModels reads a list of models, whose names must differ.
func readModels[Spec any](list setting, read func(setting, firstLines) Spec) []Spec {
	var specs []Spec
	taken := firstLines{}
	for _, item := range list.items() {
		specs = append(specs, read(item, taken))
	}
	return specs
}

// modelGroup reads what all models have. The times come in rising order.
func modelGroup(s setting, taken firstLines, keys ...string) (g settingGroup, name string, times []float64) {
	g = s.group(append([]string{"name", "times"}, keys...)...)
	if name = g.need("name").name(); name != "" {
		taken.admit(g.get("name"), name)
	}
	for _, item := range g.get("times").items() {
		if t, ok := item.number(zeroOrAbove); ok {
			times = append(times, t)
		}
	}
	slices.Sort(times)
	return g, name, slices.Compact(times)
}

func readSystem(s setting, taken firstLines) SystemSpec {
	g, name, times := modelGroup(s, taken, "structure")
	system := SystemSpec{Name: name, Line: s.line, Times: times}
	if structure := g.need("structure"); structure.node != nil {
		var d diagramReader
		if system.Structure, _ = d.block(structure, 0); system.Structure.Copies > 1 {
			structure.refuse("study_block.copies")
		}
	}
	return system
}

// A diagramReader reads one block diagram, and stops at the first limit passed.
type diagramReader struct{ beyondLimit bool }

func (d *diagramReader) exceed(s setting, key string, limit float64) {
	if !d.beyondLimit {
		s.refuseWith(key, numbers{"limit": limit})
	}
	d.beyondLimit = true
}

// block reads a block that stands within depth others, and counts its parts.
func (d *diagramReader) block(s setting, depth int) (b Block, parts int) {
	b = Block{Kind: "component", Copies: 1, Line: s.line}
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
	kinds := []string{"series", "parallel", "standby", "at_least", "copies"}
	g := s.group(append(kinds, "of")...)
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
	case depth == maxNesting:
		d.exceed(s, "study_too_large.nesting", maxNesting)
		return b, 0
	}
	b.Kind = kinds[0]
	return d.arrangement(b, g, depth)
}

func (d *diagramReader) copies(g settingGroup, depth int) (Block, int) {
	count := g.need("copies")
	if n, _ := count.number(anyNumber); n > maxSystemParts {
		d.exceed(count, "study_too_large.parts", maxSystemParts)
		return Block{Copies: 1}, 0
	}
	n := max(count.whole(1, maxSystemParts), 1)
	b, parts := d.block(g.need("of"), depth)
	if parts > maxSystemParts/n {
		d.exceed(count, "study_too_large.parts", maxSystemParts)
		return Block{Copies: 1}, 0
	}
	b.Copies *= n
	return b, parts * n
}

func (d *diagramReader) arrangement(b Block, g settingGroup, depth int) (_ Block, parts int) {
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
		member, n := d.block(item, depth+1)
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
		g.get("at_least").refuseWith("study_range.at_least", numbers{"n": float64(members)})
	}
	return b, max(parts, 1)
}

func readStateModel(s setting, taken firstLines) StateModelSpec {
	g, name, times := modelGroup(s, taken, "states", "start", "transitions")
	model := StateModelSpec{Name: name, Line: s.line, Times: times}
	listed := g.need("states")
	if listed.is(outline.Map) && len(listed.node.Entries) > maxStates {
		listed.refuseWith("study_too_large.states", numbers{"limit": maxStates, "n": float64(len(listed.node.Entries))})
		return model
	} else if listed.is(outline.Map) && len(listed.node.Entries) == 0 {
		listed.refuse("study_missing.value")
	}
	states := stateIndex{byName: map[string]int{}}
	for i, entry := range listed.entries() {
		states.names, states.byName[names.Key(entry.key)] = append(states.names, entry.key), i
		if !entry.given() || entry.is(outline.Scalar) && entry.text() == "" {
			entry.refuse("study_missing.value")
		}
		model.States = append(model.States, State{entry.key, entry.choice("", "up", "idle", "down")})
	}
	if g.get("start").given() {
		model.Start, _ = states.find(g.get("start"))
	}
	lines := map[[2]int]int{}
	for _, item := range g.need("transitions").items() {
		t, ok := readTransition(item, states)
		if !ok {
			continue
		}
		if first, used := lines[[2]int{t.From, t.To}]; used {
			s.problems.add(Message{Key: "study_duplicate.transition", Texts: texts{
				"from": states.names[t.From], "to": states.names[t.To], "first": strconv.Itoa(first),
			}}, item.line)
			continue
		}
		lines[[2]int{t.From, t.To}] = item.line
		model.Transitions = append(model.Transitions, t)
	}
	return model
}

// A stateIndex finds a model's states by name.
type stateIndex struct {
	names  []string
	byName map[string]int
}

func (x stateIndex) find(s setting) (int, bool) {
	name := s.name()
	i, found := x.byName[names.Key(name)]
	if !found && name != "" && len(x.names) > 0 {
		s.problems.unknown("study_unknown_state.near", "study_unknown_state", s.line, s.key, name, x.names)
	}
	return i, found
}

func readTransition(s setting, states stateIndex) (Transition, bool) {
	g := s.group("from", "to", "rate", "mean_hours")
	from, fromFound := states.find(g.need("from"))
	to, toFound := states.find(g.need("to"))
	g.exclusive("rate", "mean_hours")
	rate := g.get("rate").numberOr(0, zeroOrAbove)
	if mean, ok := g.get("mean_hours").number(aboveZero); ok {
		rate = 1 / mean
	}
	if !g.get("rate").given() && !g.get("mean_hours").given() && len(g.excused) == 0 {
		g.relate("study_missing.either", "rate", "mean_hours")
	}
	if fromFound && toFound && from == to {
		g.get("to").refuse("study_conflict.loop")
	}
	return Transition{from, to, rate}, fromFound && toFound && from != to
}

func readStandbyPair(s setting, taken firstLines) StandbyPairSpec {
	g, name, times := modelGroup(s, taken, "main", "spare", "repair", "restores")
	rates := func(key, first, second string) (float64, float64) {
		pair := g.need(key).group(first, second)
		return pair.need(first).numberOr(0, zeroOrAbove), pair.need(second).numberOr(0, zeroOrAbove)
	}
	p := StandbyPairSpec{Name: name, Line: s.line, Times: times}
	p.MainAgeing, p.MainFailure = rates("main", "ageing", "failure")
	p.SpareAgeing, p.SpareFailure = rates("spare", "ageing", "failure")
	p.RepairOne, p.RepairBoth = rates("repair", "one_failed", "both_failed")
	p.RestoresBoth = g.get("restores").choice("one", "one", "both") == "both"
	return p
}

func readRateModel(s setting, taken firstLines) RateModelSpec {
	g, name, times := modelGroup(s, taken, "technical", "technological", "mean_repair_hours", "later_rate", "later_repair_hours")
	problemsBefore := len(s.problems.list)
	elements := func(key string) (int, float64) {
		if !g.get(key).given() {
			return 0, 0
		}
		kind := g.get(key).group("elements", "rate")
		return kind.need("elements").whole(0, maxSystemParts), kind.need("rate").numberOr(0, zeroOrAbove)
	}
	m := RateModelSpec{Name: name, Line: s.line, Times: times}
	m.TechnicalElements, m.TechnicalRate = elements("technical")
	m.TechnologicalElements, m.TechnologicalRate = elements("technological")
	total := float64(m.TechnicalElements)*m.TechnicalRate + float64(m.TechnologicalElements)*m.TechnologicalRate
	if total == 0 && len(s.problems.list) == problemsBefore && len(g.excused) == 0 {
		s.refuse("study_range.no_rate")
	}
	m.MeanRepairHours = g.get("mean_repair_hours").optionalNumber(zeroOrAbove)
	m.LaterRate = g.get("later_rate").optionalNumber(aboveZero)
	m.LaterRepairHours = g.get("later_repair_hours").optionalNumber(zeroOrAbove)
	g.dependent("later_repair_hours", "later_rate")
	g.dependent("later_repair_hours", "mean_repair_hours")
	return m
}
