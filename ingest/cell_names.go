package ingest

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A nameList is the names of one sort of thing, and the spellings met so far.
type nameList struct {
	names.List
	spellings map[string]*name
	places    []Place // where each name first stood
}

// A name is one spelling. It joins its list only when a record is kept with it.
type name struct {
	list  *nameList
	text  string // "" for a dash or the like
	index int32  // -1 until it is needed
	label vocab.Label
	ditto bool
}

func (l *nameList) spelled(text []byte) *name {
	if n, ok := l.spellings[string(text)]; ok {
		return n
	}
	if l.spellings == nil || len(l.spellings) == mostRemembered {
		l.spellings = map[string]*name{}
	}
	n := &name{list: l, index: -1, label: vocab.TotalLabel(text), ditto: vocab.IsDitto(text)}
	if bare := value.Trim(text); !vocab.IsNothing(bare) {
		n.text = string(bare)
	}
	l.spellings[string(text)] = n
	return n
}

func (l *nameList) has(text string) bool {
	_, found := l.Find(text)
	return found
}

func (n *name) isKnown() bool { return n.list.has(n.text) }

// longestName is in bytes. More is a description that has strayed.
const longestName = 1000

// readName reads the cell at hand as a name from a list, and returns nil if it
// is empty.
func (c *column) readName(list *nameList) *name {
	if c == nil {
		return nil
	}
	c.name = nil
	cell := c.content()
	switch {
	case cell == nil:
		return nil
	case cell.Kind == sheet.Date && c.Field != "group" || cell.Kind == sheet.Duration:
		c.fail(Message{Key: "not_a_name"})
		return nil
	case len(cell.Text) > longestName:
		c.fail(Message{Key: "not_a_name.long"})
		return nil
	case isErrorText(cell.Text):
		c.fail(Message{Key: "error_cell"})
		return nil
	}
	n := list.spelled(c.table.textOf(cell))
	if n.ditto {
		c.remark(dittoMark)
		n = c.lastName
	}
	if n == nil || n.text == "" {
		return nil
	}
	c.name, c.lastName = n, n
	c.table.thin = c.table.thin || n.label != vocab.NoLabel
	return n
}

// nameIndex returns the index of the name at hand, or 0 for none.
func (c *column) nameIndex() int32 {
	if c == nil || c.name == nil {
		return 0
	}
	if n := c.name; n.index < 0 {
		n.index = n.list.add(n.text, c.place(c.table.row.Number))
	}
	return c.name.index
}

func (l *nameList) add(text string, place Place) int32 {
	index, added := l.Add(text)
	if added {
		l.places = append(append(l.places, make([]Place, int(index)-len(l.places))...), place)
	}
	return index
}

// unitIndex returns the index of the unit at hand in Data.Units.
func (c *column) unitIndex() int32 {
	index, l := c.nameIndex(), c.table.loader
	if int(index) == len(l.Units) {
		l.Units = append(l.Units, Unit{Name: l.units.Names[index]})
		l.log.events, l.log.fingerprints = append(l.log.events, nil), append(l.log.fingerprints, nil)
	}
	return index
}

// warnOfAlikeNames points out the names that may be one, spelled in two ways.
func (l *loader) warnOfAlikeNames() {
	for _, list := range []*nameList{&l.units, &l.components, &l.groups} {
		for _, pair := range list.Alike() {
			m := Message{Key: "similar_names", Place: list.places[pair.Second], Texts: texts{"value": list.Names[pair.Second], "other": list.Names[pair.First]}}
			if pair.Alphabets {
				m.Key = "similar_names.alphabets"
			}
			l.warn(m)
		}
	}
}

// warnOfJoinedNames points out a component such as "pump, belt", which is two
// that are known: the lives of both would run on through that row.
func (l *loader) warnOfJoinedNames() {
	for i, name := range l.components.Names {
		parts := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(",;+&/", r) })
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !l.components.has(part) }) {
			l.warn(Message{Key: "similar_names.joined", Place: l.components.places[i], Texts: texts{"value": name}})
		}
	}
}
