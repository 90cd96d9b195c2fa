// Package described gives a component to the events that name their part only in
// free text. That waits until all tables are read, since the parts table may come
// after the logbook, and the texts tell their language together.
package described

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/mention"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/record"
)

// Texts holds the distinct texts of the events that have no component. Until
// Resolve, the component of such an event is a number below NoComponent that
// stands for its text, so a text costs an event no memory.
type Texts struct {
	textList
	// notes are those of the events that have one, and noted their texts.
	notes []note
	noted textList
	// further are the parts of each job beyond its first, until Share.
	further map[record.Origin][]use

	// Found are the parts that only the built-in list found, the commonest first.
	Found []FoundPart
}

// Stand returns the component that stands for a text.
func (t *Texts) Stand(text []byte) int32 { return record.NoComponent - 1 - t.add(text) }

// A textList holds each text once.
type textList struct {
	list  []string
	index map[string]int32
}

func (t *textList) add(text []byte) int32 {
	const longest = 1000 // bytes; a work order names its part before that
	text = text[:min(len(text), longest)]
	i, known := t.index[string(text)]
	if !known {
		if t.index == nil {
			t.index = map[string]int32{}
		}
		i = int32(len(t.list))
		t.list = append(t.list, string(text))
		t.index[t.list[i]] = i
	}
	return i
}

func textOf(e *record.Event) (index int, ok bool) {
	return int(record.NoComponent - 1 - e.Component), e.Component < record.NoComponent
}

var listNames = map[mention.Source]string{mention.StudyWords: "words", mention.OwnNames: "names", mention.CommonParts: "common"}

// Resolve gives each event of the lists its component, adds the new components and
// the descriptions to the data, and returns its warnings.
func (t *Texts) Resolve(d *record.Data, lists ...[]record.Event) []problem.Message {
	var components names.List
	for _, name := range d.Components {
		components.Add(name)
	}
	noted := t.readNotes(d, lists)
	var given []int
	if len(t.list) > 0 {
		matches := t.match(d, lists)
		given = t.assign(d, lists, matches, &components)
	}
	warnings := wordsNotFound(d, &components)
	d.Components = components.Names
	return slices.Concat(warnings, noted, t.summary(given))
}

func (t *Texts) match(d *record.Data, lists [][]record.Event) []mention.Match {
	matches := mention.Find(t.list, ownParts(d))
	named, inText := 0, 0
	for e := range eventsOf(lists) {
		if _, ok := textOf(e); ok {
			inText++
		} else if e.Component != record.NoComponent && d.Components[e.Component] != record.WholeMachine {
			named++
		}
	}
	// Where most rows name their part, ours would be a second set of names beside it.
	isOurs := func(m mention.Match) bool { return m.Source == mention.CommonParts }
	inSystems := map[string]bool{}
	for i := range d.Study.Systems {
		listBlocks(&d.Study.Systems[i].Structure, inSystems)
	}
	for i := range matches {
		m := &matches[i]
		if named > inText && isOurs(*m) {
			*m = mention.Match{}
		} else if named > inText {
			m.Others = slices.DeleteFunc(m.Others, isOurs)
		}
		if len(inSystems) == 0 {
			continue
		}
		m.Named = m.Named || inSystems[names.Key(m.Part)]
		for j, o := range m.Others {
			m.Others[j].Named = o.Named || inSystems[names.Key(o.Part)]
		}
	}
	return matches
}

// listBlocks gathers the components of a diagram, which the user has so named too.
func listBlocks(b *record.Block, listed map[string]bool) {
	if b.Component != "" {
		listed[names.Key(b.Component)] = true
	}
	for i := range b.Blocks {
		listBlocks(&b.Blocks[i], listed)
	}
}

// ownParts lists the study's components, and then those of the tables.
func ownParts(d *record.Data) (parts []mention.Part) {
	var listed names.List
	add := func(name string, words []string) {
		if _, isNew := listed.Add(name); isNew && name != record.WholeMachine {
			parts = append(parts, mention.Part{Name: name, Words: words})
		}
	}
	for _, c := range d.Study.Components {
		add(c.Name, c.Words)
	}
	for _, name := range d.Components {
		add(name, nil)
	}
	return parts
}

// assign returns how many failures got a part from each mention.Source.
func (t *Texts) assign(d *record.Data, lists [][]record.Event, matches []mention.Match, components *names.List) []int {
	indexOf := map[string]int32{}
	component := func(name string) int32 {
		index, known := indexOf[name]
		if !known {
			index, _ = components.Add(name)
			indexOf[name] = index
		}
		return index
	}
	// Of each text, the failures and the planned jobs.
	rows := make([][2]int, len(t.list))
	given := make([]int, mention.CommonParts+1)
	for e := range eventsOf(lists) {
		text, ok := textOf(e)
		if !ok {
			continue
		}
		parts := partsOf(matches[text], e.Kind.IsFailure())
		if e.Kind.IsFailure() {
			rows[text][0]++
			given[matches[text].Source]++
		} else {
			rows[text][1]++
		}
		switch {
		case len(parts) > 0:
			t.give(e, parts, component)
		case e.Kind.IsFailure():
			e.Component, e.Position = component(record.WholeMachine), 0
		default:
			e.Component, e.Position = record.NoComponent, 0
		}
	}
	for i, m := range matches {
		d.Descriptions = append(d.Descriptions, describe(t.list[i], m, rows[i], func(part string) string { return components.Names[component(part)] })...)
	}
	t.Found, d.Unnamed = foundParts(matches, rows), map[int32]bool{}
	for _, part := range t.Found {
		d.Unnamed[component(part.Name)] = true
	}
	return given
}

// partsOf lists the parts of a failure, or those that a planned job renews. "Check the
// belts" must not make the belts new.
func partsOf(m mention.Match, failed bool) []mention.Match {
	return slices.DeleteFunc(append([]mention.Match{m}, m.Others...), func(m mention.Match) bool {
		return m.Part == "" || !failed && !(m.Replaced && m.Named)
	})
}

// describe lists a text twice if it gave other parts to failures than to planned jobs.
func describe(text string, m mention.Match, rows [2]int, spelled func(string) string) (list []record.Description) {
	for planned, n := range rows {
		if n == 0 {
			continue
		}
		d := record.Description{Text: strings.ToValidUTF8(text, ""), Rows: n}
		if parts := partsOf(m, planned == 0); len(parts) > 0 {
			var others []string
			for _, other := range parts[1:] {
				others = append(others, spelled(other.Part))
			}
			d.Component, d.Word, d.List, d.Others = spelled(parts[0].Part), parts[0].Term, listNames[parts[0].Source], strings.Join(others, ", ")
		}
		if len(list) > 0 && list[0].Component == d.Component && list[0].Others == d.Others {
			list[0].Rows += n
		} else {
			list = append(list, d)
		}
	}
	return list
}

// wordsNotFound warns of the study's words that no text has. Their component is
// listed all the same: this month's export may simply have none of its failures.
func wordsNotFound(d *record.Data, components *names.List) (warnings []problem.Message) {
	found := map[string]bool{}
	for _, description := range d.Descriptions {
		found[names.Key(description.Component)] = true
	}
	for _, c := range d.Study.Components {
		if len(c.Words) == 0 || found[names.Key(c.Name)] {
			continue
		}
		m := problem.Message{Key: "words_not_found", Place: problem.Place{File: d.Study.File, Line: c.Line}, Texts: problem.Texts{"name": c.Name}}
		if len(d.Descriptions) == 0 {
			m.Key = "words_not_found.no_text"
		}
		components.Add(c.Name)
		warnings = append(warnings, m)
	}
	return warnings
}

// summary warns if the built-in list was used, which is a guess of ours.
func (t *Texts) summary(given []int) []problem.Message {
	if given == nil || given[mention.CommonParts] == 0 {
		return nil
	}
	m := problem.Message{Key: "parts_from_text", Numbers: problem.Numbers{"n": float64(given[mention.CommonParts]), "rest": float64(given[mention.None])}}
	if len(t.Found) > 0 {
		m.Key, m.Texts = "parts_from_text.unnamed", problem.Texts{"name": t.Found[0].Name}
	}
	return []problem.Message{m}
}
