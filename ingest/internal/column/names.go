package column

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A NameList is the names of one sort of thing, and the spellings met so far.
type NameList struct {
	names.List
	spellings map[string]*name
	places    []problem.Place // where each name first stood
}

// A nameState is the name in the row at hand, and the last that was written.
type nameState struct {
	name, lastName *name
	// respelled remembers what the study's other spellings make of each text.
	respelled map[string]*name
}

// A name is one spelling. It joins its list only when a record is kept with it.
type name struct {
	list  *NameList
	text  string // "" for a dash or the like
	index int32  // -1 until it is needed
	label vocab.Label
	ditto bool
}

func (l *NameList) spelled(text []byte) *name {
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

// spelled returns the name that a text stands for: itself, unless the study lists
// it as another spelling.
func (c *Column) spelled(list *NameList, text []byte) *name {
	if c.own.IsEmpty() {
		return list.spelled(text)
	}
	if n, ok := c.respelled[string(text)]; ok {
		return n
	}
	if c.respelled == nil || len(c.respelled) == mostRemembered {
		c.respelled = map[string]*name{}
	}
	n, meant := list.spelled(text), c.own.Name(text)
	if meant == "" && n.text != "" && !n.ditto && n.label == vocab.NoLabel {
		meant = c.own.Listed(study.AnyOther)
	}
	if meant != "" {
		n = list.spelled([]byte(meant))
	}
	c.respelled[string(text)] = n
	return n
}

func (l *NameList) has(text string) bool {
	_, found := l.Find(text)
	return found
}

// IsKnown, IsRecorded and Label make a name a layout.Name.
func (n *name) IsKnown() bool      { return n.list.has(n.text) }
func (n *name) IsRecorded() bool   { return n.index >= 0 }
func (n *name) Label() vocab.Label { return n.label }

// longestName is in bytes. More is a description that has strayed.
const longestName = 1000

// ReadName reads the cell at hand as a name from a list, and reports whether
// there is one.
func (c *Column) ReadName(list *NameList) bool {
	if c == nil {
		return false
	}
	c.name = nil
	cell := c.content()
	switch {
	case cell == nil:
		return false
	case cell.Kind == sheet.Date && c.Field != schema.Group || cell.Kind == sheet.Duration:
		c.Fail(problem.Message{Key: "not_a_name"})
		return false
	case len(cell.Text) > longestName:
		c.Fail(problem.Message{Key: "not_a_name.long"})
		return false
	case isErrorText(cell.Text):
		c.Fail(problem.Message{Key: "error_cell"})
		return false
	}
	n := c.spelled(list, c.set.TextOf(cell))
	if n.ditto {
		c.Remark(dittoMark)
		n = c.lastName
	}
	if n == nil || n.text == "" {
		return false
	}
	c.name, c.lastName = n, n
	c.set.HasTotalLabel = c.set.HasTotalLabel || n.label != vocab.NoLabel
	return true
}

// PeekName returns the name in the cell at hand, or "", of a row that is not read. It
// finds no fault, and leaves a ditto mark below to mean what it did.
func (c *Column) PeekName(list *NameList) string {
	if text := c.Text(); text != nil && len(text) <= longestName {
		if n := c.spelled(list, text); !n.ditto && n.label != vocab.SureLabel {
			return n.text
		}
	}
	return ""
}

// HasName reports whether ReadName found a name in the row at hand.
func (c *Column) HasName() bool { return c != nil && c.name != nil }

// NameText returns the name at hand, which there must be, without listing it.
func (c *Column) NameText() string { return c.name.text }

// NameIsKnown reports whether the name at hand is in its list already.
func (c *Column) NameIsKnown() bool { return c.HasName() && c.name.IsKnown() }

// HeadingIndex returns the index of the name that heads the column.
func (c *Column) HeadingIndex(list *NameList) int32 {
	if c.respelled == nil {
		c.own, c.respelled = c.set.table.Input.Codes(schema.Unit), map[string]*name{}
	}
	c.name = c.spelled(list, []byte(c.Of))
	index := c.NameIndex()
	c.name = nil
	return index
}

// NameIndex returns the index of the name at hand, or 0 for none.
func (c *Column) NameIndex() int32 {
	if c == nil || c.name == nil {
		return 0
	}
	if n := c.name; n.index < 0 {
		n.index = n.list.AddAt(n.text, c.Place(c.set.Row.Number))
	}
	return c.name.index
}

// AddAt returns the index of a name, and if it is new remembers where it stood.
func (l *NameList) AddAt(text string, place problem.Place) int32 {
	index, added := l.Add(text)
	if added {
		l.places = append(append(l.places, make([]problem.Place, int(index)-len(l.places))...), place)
	}
	return index
}

// Alike returns a warning for each pair of names that may be one, spelled in two ways.
func (l *NameList) Alike() (warnings []problem.Message) {
	for _, pair := range l.List.Alike() {
		m := problem.Message{Key: "similar_names", Place: l.places[pair.Second], Texts: problem.Texts{"value": l.Names[pair.Second], "other": l.Names[pair.First]}}
		if pair.Alphabets {
			m.Key = "similar_names.alphabets"
		}
		warnings = append(warnings, m)
	}
	return warnings
}

// Joined returns a warning for each name such as "pump, belt", which is two that
// are known: the lives of both would run on through that row.
func (l *NameList) Joined() (warnings []problem.Message) {
	for i, name := range l.Names {
		parts := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(",;+&/", r) })
		if len(parts) > 1 && !slices.ContainsFunc(parts, func(part string) bool { return !l.has(part) }) {
			warnings = append(warnings, problem.Message{Key: "similar_names.joined", Place: l.places[i], Texts: problem.Texts{"value": name}})
		}
	}
	return warnings
}
