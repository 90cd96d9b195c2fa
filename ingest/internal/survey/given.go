package survey

import (
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// OwnName is the sheet's name, or the file's if nobody named the sheet.
func (s Sample) OwnName() string {
	bare := strings.TrimRightFunc(s.SheetName, func(r rune) bool { return unicode.IsDigit(r) || r == ' ' })
	if s.SheetName == "" || vocab.DefaultSheet.Has([]byte(bare)) {
		return s.FileName
	}
	return s.SheetName
}

// giving returns the study's mapping of a field that is to have no column.
func (s Settings) giving(field schema.Field) (schema.Mapping, bool) {
	if i := slices.IndexFunc(s.Mappings, func(m schema.Mapping) bool { return m.Field == field && m.From != "" }); i >= 0 {
		return s.Mappings[i], true
	}
	return schema.Mapping{}, false
}

// givenColumn stands in for a column that has one value on every row. Its title
// is that value, or "" if the source has none.
func (f *Frame) givenColumn(s Sample, m schema.Mapping) *Column {
	c := &Column{Column: layout.Column{Index: -1, From: m.From, Field: m.Field, Meaning: m.Field, Guessed: m.Guessed}, Match: vocab.Exact}
	switch m.From {
	case schema.FromSheet:
		c.Title = s.OwnName()
	case schema.FromFile:
		c.Title = s.FileName
	case schema.FromTitle:
		if c.Title = f.labelled(m.Field); c.Title == "" {
			c.Title = f.blockTitle()
		}
	case schema.FromStudy, schema.FromHeaders:
		c.Title = m.Value
	}
	return c
}

// isOwn is false for a column that is not in the sheet. It is true of nil.
func (c *Column) isOwn() bool { return c == nil || c.From == "" }

// give adds the column of a field that the sheet does not plainly have.
func (t *Table) give(c *Column) {
	if holder := t.Column(c.Field); holder != nil && holder.Match > vocab.Weak {
		return
	} else if holder != nil {
		holder.Field = ""
	}
	if t.Columns = append(t.Columns, c); c.Title == "" {
		t.Doubt = &Doubt{Key: "no_title", Texts: map[string]string{"field": string(c.Field)}, Level: Records}
	}
}

func (f *Frame) labels(field schema.Field) (found []string) {
	for _, row := range f.above {
		found = append(found, layout.LabelledIn(row, field)...)
	}
	return found
}

func (f *Frame) labelled(field schema.Field) string { return layout.Only(f.labels(field)) }

// blockTitle is the lone cell in the last row above the header, or "".
func (f *Frame) blockTitle() string {
	if len(f.above) == 0 || len(f.above[len(f.above)-1].Cells) != 1 {
		return ""
	}
	return strings.TrimSuffix(names.Tidy(layout.Text(&f.above[len(f.above)-1].Cells[0])), ":")
}

// isBlock reports whether the sheet has other tables like this, so that its
// title may be what tells them apart.
func isBlock(t *Table, s Sample) bool {
	if s.Beside || s.Before != nil && s.Before.Kind == t.Kind {
		return true
	}
	i := slices.IndexFunc(t.Body, func(row sheet.Row) bool { return layout.SameTexts(row, t.Header[0]) })
	return i > 0 && len(t.Body[i-1].Cells) == 1 && layout.DataCells(t.Body[i-1]) == 0 && !layout.SameTexts(t.Body[i-1], t.above[len(t.above)-1])
}

// namedUnit returns the unit that a title or the sheet's name gives the whole
// table, or nil if none does or they disagree.
func namedUnit(t *Table, s Sample) *Column {
	from := func(source schema.Source) *Column {
		return t.givenColumn(s, schema.Mapping{Field: schema.Unit, From: source, Guessed: true})
	}
	bySheet := layout.IsUnitName(s.SheetName) && slices.ContainsFunc(s.Sheets, func(name string) bool { return name != s.SheetName && layout.IsUnitName(name) })
	agrees := func(title string) bool {
		return !slices.ContainsFunc(vocab.Words(s.SheetName), func(word string) bool { return !slices.Contains(vocab.Words(title), word) })
	}
	var before *Column
	if s.Before != nil {
		before = s.Before.Column(schema.Unit)
	}
	switch labels, title := t.labels(schema.Unit), t.blockTitle(); {
	case bySheet && slices.ContainsFunc(append(labels, title), agrees):
		return from(schema.FromSheet)
	case len(labels) > 0 && (bySheet || layout.Only(labels) == ""):
		return nil // a sheet may have been copied, and its title left as it was
	case len(labels) > 0 || layout.IsUnitName(title) && isBlock(t, s):
		return from(schema.FromTitle)
	case before != nil && before.From == schema.FromTitle:
		if s.Before.Kind != t.Kind {
			return new(*before)
		}
	case bySheet && !slices.ContainsFunc(t.Columns, t.mayNameUnits):
		return from(schema.FromSheet)
	case isOfOneMachine(t, s):
		return from(schema.FromSheet)
	}
	return nil
}

// isOfOneMachine recognises a file that is nothing but a log of stops, with no
// column of names in it and a name that could be a machine's.
func isOfOneMachine(t *Table, s Sample) bool {
	return t.Kind == schema.Events && len(s.Sheets) <= 1 && s.Before == nil && len(t.records) >= enoughRows && layout.IsName(s.OwnName()) &&
		!slices.ContainsFunc(t.Columns, func(c *Column) bool {
			return c.Meanings[schema.Unit] > 0 || len(c.Meanings) == 0 && (c.isText() && !c.isPhrases() || c.mostly(c.wholes) && c.repeats())
		})
}

// mayNameUnits reports whether a column that was not understood looks like that
// of the units: it has names with digits, or opens the table and repeats itself.
func (t *Table) mayNameUnits(c *Column) bool {
	return c.Filled > 0 && len(c.Meanings) == 0 && !c.mostly(c.Dates) &&
		(c == t.Columns[0] && len(c.distinct) < c.Filled || !c.mostly(c.Numbers) && c.all(func(text []byte) bool { return layout.IsUnitName(string(text)) }))
}

// withUnit reads the header again as that of a table whose unit has no column.
// It returns t itself if the table has a unit or needs none.
func withUnit(t *Table, s Sample, i int, settings Settings) *Table {
	m, stated := settings.giving(schema.Unit)
	unit := t.Column(schema.Unit)
	switch {
	case t.Kind == schema.Returns, settings.Closed && !stated, t.Doubt != nil && (t.Doubt.Level == NoRecords || unit != nil && unit.Match > vocab.Weak):
		return t
	case t.Kind == schema.Issues:
		if !mayBeOfOneUnit(t, s, settings) {
			return t
		}
	case t.Doubt == nil && t.Kind == schema.Lives && (settings.Table != "" && settings.Table != schema.Events || t.plainly(schema.Life) || t.has(schema.Installed, schema.LastSound) || t.has(schema.Status) || !t.has(schema.Component)):
		return t
	case t.Doubt == nil && t.Kind != schema.Lives && (t.Kind == schema.Units || t.Kind == schema.Parts || unit.Match > vocab.Weak || !stated && unit.Match == vocab.Weak && unit.Meanings[schema.Component] == 0):
		return t
	}
	again := headerAt(s, i, settings)
	if !stated || m.From == schema.FromHeaders {
		if grid := asUnitsAcross(again, s, settings, stated); grid != nil {
			return grid
		} else if stated {
			return t
		}
	}
	if again.Kind = t.Kind; t.Kind == schema.Issues && layout.IsUnitName(s.OwnName()) {
		again.Kind = schema.Events
	}
	if stated {
		again.unit = again.givenColumn(s, m)
	} else if again.unit = namedUnit(again, s); again.unit == nil {
		return t
	}
	classify(again, s, settings)
	switch {
	case again.Kind != schema.Hours && again.Kind != schema.Events || again.Doubt != nil && again.Doubt.Level != Records:
		return t
	case again.unit.Title == "":
		again.Doubt = &Doubt{Key: "no_title", Texts: map[string]string{"field": "unit"}, Level: Records}
	case t.Doubt == nil && t.Kind == schema.Lives && !stated && settings.Table == "":
		again.Doubt = either(schema.Lives, schema.Events, schema.Events)
	}
	return again
}

// giveTheRest fills the other fields that the study, a title or the sheet's name
// gives for all rows.
func giveTheRest(t *Table, s Sample, settings Settings) {
	for _, field := range t.Kind.Fields() {
		if m, ok := settings.giving(field); ok && field != schema.Unit && (m.From != schema.FromHeaders || m.Value != "") {
			t.give(t.givenColumn(s, m))
		}
	}
	open := func(field schema.Field) bool { return !t.has(field) && !settings.settles(field) && !settings.Closed }
	if t.Kind == schema.Lives && open(schema.Component) && (t.labelled(schema.Component) != "" || layout.IsName(t.blockTitle()) && isBlock(t, s) && t.Column(schema.Status).isOwn()) ||
		t.Kind == schema.Events && open(schema.Component) && t.labelled(schema.Component) != "" {
		t.give(t.givenColumn(s, schema.Mapping{Field: schema.Component, From: schema.FromTitle, Guessed: true}))
	}
	if t.Kind == schema.Events && open(schema.Kind) && !t.plainly(schema.FailureDate) {
		kindByName(t, s)
	}
	if t.Kind == schema.Lives && open(schema.Status) {
		for _, text := range []string{t.blockTitle(), s.OwnName()} {
			if len(text) > len("right") && vocab.Status([]byte(text)) == "suspended" {
				t.Doubt = &Doubt{Key: "missing_column.status", Texts: map[string]string{"name": text}, Level: Records,
					Likeliest: answerWith(schema.Mapping{Field: schema.Status, From: schema.FromStudy, Value: "suspended"})}
			}
		}
	}
}

// kindByName keeps a sheet of planned work, which has no need to say so on each
// row, from being counted as failures.
func kindByName(t *Table, s Sample) {
	for _, text := range append(t.titles(s)[:len(t.above)], s.OwnName()) {
		words := slices.DeleteFunc(vocab.Words(text), func(w string) bool {
			return vocab.Portion.Has([]byte(w)) || w[0] <= '9' || vocab.Month([]byte(w)) != 0
		})
		phrase := []byte(strings.Join(words, " "))
		switch kind := vocab.Kind(phrase); {
		case kind == "preventive" && !vocab.AnyWork.Has(phrase):
			t.give(&Column{Column: layout.Column{Index: -1, From: schema.FromSheet, Field: schema.Kind, Meaning: schema.Kind, Title: kind, Guessed: true}})
			return
		case kind == "idle" || kind == "preventive" || slices.ContainsFunc(words, func(w string) bool { return vocab.Kind([]byte(w)) == "preventive" }):
			t.WorkTitle = text
			return
		case kind != "":
			return
		}
	}
}
