package study

import (
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// ResolveNames ties the study's components to those of the tables, once these
// are read, and adds those whose law needs no data.
func ResolveNames(d *record.Data) []problem.Message {
	var list names.List
	for _, name := range d.Components {
		list.Add(name)
	}
	index := func(name string, add bool) (int32, bool) {
		at, found := list.Find(name)
		if !found && add {
			at, _ = list.Add(name)
			d.Components = append(d.Components, list.Names[at])
		}
		return at, found
	}
	problems := &faults{file: d.Study.File}
	recorded := slices.Clone(d.Components)
	lines := firstLines{}
	refused := map[string]bool{}
	fixed := takeFixed(&d.Study, &list)
	for i := range d.Study.Components {
		c := &d.Study.Components[i]
		known := len(d.Components)
		at, found := index(c.Name, c.Given)
		switch {
		case found || len(d.Components) > known:
			c.Name = d.Components[at]
			lines.admit(setting{line: c.Line, problems: problems}, c.Name)
		case len(recorded) == 0:
			refused[names.Key(c.Name)] = true
			problems.add(problem.Message{Key: "study_no_data.none", Texts: problem.Texts{"value": names.Shorten(c.Name)}}, c.Line)
		default:
			refused[names.Key(c.Name)] = true
			problems.unknown("study_no_data.near", "study_no_data", c.Line, "", c.Name, recorded)
		}
	}
	var resolve func(b *record.Block)
	resolve = func(b *record.Block) {
		for i := range b.Blocks {
			resolve(&b.Blocks[i])
		}
		if c, ok := fixed[names.Key(b.Component)]; ok {
			b.Component, b.Reliability = c.Name, c.Reliability
			return
		}
		if b.Component == "" || refused[names.Key(b.Component)] {
			return
		}
		if at, found := index(b.Component, false); found {
			b.Component = d.Components[at]
		} else if len(d.Components) == 0 {
			problems.add(problem.Message{Key: "study_unknown_component.none", Texts: problem.Texts{"value": names.Shorten(b.Component)}}, b.Line)
		} else {
			problems.unknown("study_unknown_component.near", "study_unknown_component", b.Line, "", b.Component, d.Components)
		}
	}
	for i := range d.Study.Systems {
		resolve(&d.Study.Systems[i].Structure)
	}
	resolveTrials(d, problems)
	resolveServiceGroups(d, problems)
	return problems.byLine()
}
