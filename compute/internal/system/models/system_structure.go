package models

import (
	"maps"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

var blockKinds = map[string]blocks.Kind{
	"series": blocks.Series, "parallel": blocks.Parallel, "at_least": blocks.AtLeast, "standby": blocks.Standby, "network": blocks.Network,
}

// A converter turns the study's blocks into the solver's, and counts their parts.
type converter struct {
	components []ingest.Block // the first mention of each
	index      map[string]int
	copies     []int
	shared     []string
	// deadEnds are the junctions that only one link touches.
	deadEnds []ingest.Block
}

// convert takes a block of which the diagram has so many copies.
func (c *converter) convert(b ingest.Block, copies int) blocks.Block {
	converted := blocks.Block{
		Kind: blockKinds[b.Kind], K: max(b.AtLeast, b.Running), Copies: b.Copies, Line: b.Line,
		Shared: b.Shared, Reliability: b.Reliability, IdleAgeing: b.IdleAgeing, SwitchFailure: b.SwitchFailure,
	}
	if b.Running > 1 && b.IdleAgeing == 1 && b.SwitchFailure == 0 {
		converted.Kind, converted.IdleAgeing = blocks.AtLeast, 0 // waiting is then no different from work
	}
	for _, inner := range b.Blocks {
		converted.Blocks = append(converted.Blocks, c.convert(inner, copies*max(inner.Copies, 1)))
	}
	if converted.Kind == blocks.Network {
		c.connect(converted.Blocks, b.Blocks)
	} else if converted.Kind == blocks.Part {
		if converted.Law = c.count(b, copies); b.Reliability > 0 {
			converted.Kind = blocks.Fixed
		}
	}
	return converted
}

// count returns the index of a part's component.
func (c *converter) count(b ingest.Block, copies int) int {
	at, ok := c.index[b.Component]
	if !ok {
		at = len(c.components)
		c.index[b.Component], c.components, c.copies = at, append(c.components, b), append(c.copies, 0)
	}
	if !b.Shared {
		c.copies[at] += copies
	} else if !slices.Contains(c.shared, b.Component) {
		c.copies[at], c.shared = c.copies[at]+1, append(c.shared, b.Component)
	}
	return at
}

// connect numbers a network's junctions.
func (c *converter) connect(converted []blocks.Block, links []ingest.Block) {
	junctions, touched := map[string]int{"in": blocks.In, "out": blocks.Out}, map[string]int{"in": 2, "out": 2}
	for i, l := range links {
		for end, name := range []string{l.From, l.To} {
			if touched[name]++; touched[name] == 1 {
				junctions[name] = len(junctions)
			}
			converted[i].Ends[end] = junctions[name]
		}
		converted[i].Link = l.From + "–" + l.To
	}
	for _, l := range links {
		for _, name := range []string{l.From, l.To} {
			if touched[name] == 1 {
				c.deadEnds = append(c.deadEnds, ingest.Block{From: name, Line: l.Line})
			}
		}
	}
}

// reduce sets the diagram's root, and returns the written diagram with its common
// causes, or else the reason why it cannot be solved.
func (d *diagram) reduce(study *ingest.Study, s *result.System, written blocks.Block) (blocks.Block, *result.Message) {
	refusal := func(key string, line int) *result.Message { return new(aboutModel(study, key, s.Name, line)) }
	written, line := d.addCauses(s, written)
	if line > 0 {
		return written, refusal("common_cause_standby", line)
	}
	var fault *blocks.Fault
	d.root, fault = blocks.Reduce(written, d.laws())
	switch {
	case fault != nil && fault.Endless:
		return written, refusal("standby_never_fails", fault.Line)
	case fault != nil && fault.Long:
		m := refusal("standby_too_long", fault.Line)
		m.Numbers = figure.Numbers{"limit": blocks.MostSums}
		return written, m
	case fault != nil:
		return written, refusal("system_too_tangled", fault.Line)
	}
	if b, found := d.unsolvable(d.root); found {
		return written, refusal("running_unsolved", b.Line)
	}
	return written, nil
}

// unsolvable finds a standby block with several running for which there is no method.
func (d *diagram) unsolvable(b blocks.Block) (_ blocks.Block, found bool) {
	ages := func(inner blocks.Block) bool { return !inner.InSeries() || !d.exponential(inner) }
	if b.Kind == blocks.Standby && b.K > 1 && !b.LikeColdSpares() && slices.ContainsFunc(b.Blocks, ages) {
		return b, true
	}
	for _, inner := range b.Blocks {
		if within, found := d.unsolvable(inner); found {
			return within, true
		}
	}
	return b, false
}

// exponential reports whether the study names that law for all of a block's parts.
// One that the data chose would not do, since the bounds try the others.
func (d *diagram) exponential(b blocks.Block) bool {
	if b.IsPart() {
		spec := d.leaves[b.Law].spec
		return spec != nil && spec.Law == string(fit.Exponential)
	}
	return !slices.ContainsFunc(b.Blocks, func(inner blocks.Block) bool { return !d.exponential(inner) })
}

// repeats finds the bare names that stand in several branches of a redundant
// block. Each mention is a separate part, which is badly wrong if one was meant.
type repeats struct {
	names map[string]bool
	// doubtful are those that are not plainly a set of like parts, with a line.
	doubtful map[string]int
}

func findRepeats(structure ingest.Block) repeats {
	r := repeats{map[string]bool{}, map[string]int{}}
	r.namesIn(structure)
	return r
}

func (r repeats) namesIn(b ingest.Block) map[string]int {
	if len(b.Blocks) == 0 && !b.Shared {
		return map[string]int{b.Component: b.Line}
	}
	lines, branches, alone := map[string]int{}, map[string]int{}, map[string]int{}
	for _, inner := range b.Blocks {
		if !inner.Shared {
			alone[inner.Component]++
		}
		for name, line := range r.namesIn(inner) {
			lines[name], branches[name] = line, branches[name]+1
		}
	}
	for name, n := range branches {
		if n < 2 || b.Kind == "series" || b.Kind == "standby" {
			continue
		}
		// One part beside itself would be pointless, so pump and pump in parallel are two.
		if r.names[name] = true; alone[name] < n || b.Kind == "network" && n < len(b.Blocks) {
			r.doubtful[name] = lines[name]
		}
	}
	return lines
}

// structureWarnings point out what is more often a slip than meant. A study that
// marks some parts as shared has evidently thought about the others.
func structureWarnings(study *ingest.Study, spec ingest.SystemSpec, c *converter, r repeats) (warnings []result.Message) {
	if doubtful := slices.Sorted(maps.Keys(r.doubtful)); len(doubtful) > 0 && len(c.shared) == 0 {
		m := aboutModel(study, "separate_parts", spec.Name, r.doubtful[doubtful[0]])
		m.Texts["components"] = figure.NameList(doubtful)
		warnings = append(warnings, m)
	}
	if len(c.deadEnds) > 0 {
		var names []string
		for _, end := range c.deadEnds {
			names = append(names, end.From)
		}
		m := aboutModel(study, "network_dead_end", spec.Name, c.deadEnds[0].Line)
		m.Texts["junctions"] = figure.NameList(names)
		warnings = append(warnings, m)
	}
	return warnings
}
