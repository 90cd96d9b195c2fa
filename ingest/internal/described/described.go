// Package described gives a component to the events that name their part only in
// free text. That waits until all tables are read, since the parts table may come
// after the logbook, and the texts tell their language together.
package described

import (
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
	list  []string
	index map[string]int32
}

// Stand returns the component that stands for a text.
func (t *Texts) Stand(text []byte) int32 {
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
	return record.NoComponent - 1 - i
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
	var given []int
	if len(t.list) > 0 {
		matches := t.match(d, lists)
		given = t.assign(d, lists, matches, &components)
	}
	warnings := wordsNotFound(d, &components)
	d.Components = components.Names
	return append(warnings, summary(given)...)
}

func (t *Texts) match(d *record.Data, lists [][]record.Event) []mention.Match {
	matches := mention.Find(t.list, ownParts(d))
	named, inText := 0, 0
	for _, events := range lists {
		for i := range events {
			if _, ok := textOf(&events[i]); ok {
				inText++
			} else if c := events[i].Component; c != record.NoComponent && d.Components[c] != record.WholeMachine {
				named++
			}
		}
	}
	// Where most rows name their part, ours would be a second set of names beside it.
	for i := range matches {
		if named > inText && matches[i].Source == mention.CommonParts {
			matches[i] = mention.Match{}
		}
	}
	return matches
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

// assign returns how many events got a part from each mention.Source.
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
	// A text is listed twice if it gave its part to failures but not to planned jobs.
	rows := make([][2]int, len(t.list))
	given := make([]int, mention.CommonParts+1)
	for _, events := range lists {
		for i := range events {
			e := &events[i]
			text, ok := textOf(e)
			if !ok {
				continue
			}
			m := matches[text]
			// "Check the belts" must not make the belts new.
			if m.Part == "" || e.Kind == record.Preventive && !m.Replaced {
				if rows[text][0]++; e.Kind.IsFailure() {
					e.Component = component(record.WholeMachine)
					given[mention.None]++
				} else {
					e.Component = record.NoComponent
				}
				e.Position = 0
				continue
			}
			// Nobody should order an engine on our own reading of "oil leak on engine".
			if e.Component = component(m.Part); e.Kind == record.Failure && m.Mended && m.Source == mention.CommonParts {
				e.Kind = record.Repair
			}
			if rows[text][1]++; e.Kind.IsFailure() {
				given[m.Source]++
			}
		}
	}
	for i, m := range matches {
		text := strings.ToValidUTF8(t.list[i], "")
		if rows[i][1] > 0 {
			d.Descriptions = append(d.Descriptions, record.Description{
				Text: text, Rows: rows[i][1], Component: components.Names[component(m.Part)], Word: m.Term, List: listNames[m.Source],
			})
		}
		if rows[i][0] > 0 {
			d.Descriptions = append(d.Descriptions, record.Description{Text: text, Rows: rows[i][0]})
		}
	}
	return given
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
func summary(given []int) []problem.Message {
	if given == nil || given[mention.CommonParts] == 0 {
		return nil
	}
	return []problem.Message{{Key: "parts_from_text", Numbers: problem.Numbers{
		"n": float64(given[mention.CommonParts]), "rest": float64(given[mention.None]),
	}}}
}
