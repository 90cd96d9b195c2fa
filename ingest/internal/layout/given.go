package layout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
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
func (l *Layout) givenColumn(s Sample, m schema.Mapping) *Column {
	c := &Column{Index: -1, From: m.From, Field: m.Field, Meaning: m.Field, Match: vocab.Exact, Guessed: m.Guessed}
	switch m.From {
	case schema.FromSheet:
		c.Title = s.OwnName()
	case schema.FromFile:
		c.Title = s.FileName
	case schema.FromTitle:
		if c.Title = l.labelled(m.Field); c.Title == "" {
			c.Title = l.blockTitle()
		}
	case schema.FromStudy, schema.FromHeaders:
		c.Title = m.Value
	}
	return c
}

// isOwn is false for a column that is not in the sheet. It is true of nil.
func (c *Column) isOwn() bool { return c == nil || c.From == "" }

// give adds the column of a field that the sheet does not plainly have.
func (l *Layout) give(c *Column) {
	if holder := l.Column(c.Field); holder != nil && holder.Match > vocab.Weak {
		return
	} else if holder != nil {
		holder.Field = ""
	}
	if l.Columns = append(l.Columns, c); c.Title == "" {
		l.Doubt = &Doubt{Key: "no_title", Texts: map[string]string{"field": string(c.Field)}, Level: Records}
	}
}

// Labelled returns the value in a title such as "Machine: T1", or "" if the row
// gives the field none, or several.
func Labelled(row sheet.Row, field schema.Field) string {
	return only(labelledIn(row, field))
}

func labelledIn(row sheet.Row, field schema.Field) (found []string) {
	for i := range row.Cells {
		label, name, hasColon := strings.Cut(Text(&row.Cells[i]), ":")
		if name = names.Tidy(name); name == "" && i+1 < len(row.Cells) && (hasColon || len(row.Cells) == 2) {
			name = names.Tidy(Text(&row.Cells[i+1]))
		}
		if !vocab.IsNothing([]byte(name)) && vocab.ReadHeader(label).Meanings[field] > vocab.Weak && !vocab.Every.IsIn(name) {
			found = append(found, name)
		}
	}
	return found
}

func only(texts []string) string {
	if texts = slices.Compact(texts); len(texts) != 1 {
		return ""
	}
	return texts[0]
}

func (l *Layout) labels(field schema.Field) (found []string) {
	for _, row := range l.above {
		found = append(found, labelledIn(row, field)...)
	}
	return found
}

func (l *Layout) labelled(field schema.Field) string { return only(l.labels(field)) }

// blockTitle is the lone cell in the last row above the header, or "".
func (l *Layout) blockTitle() string {
	if len(l.above) == 0 || len(l.above[len(l.above)-1].Cells) != 1 {
		return ""
	}
	return strings.TrimSuffix(names.Tidy(Text(&l.above[len(l.above)-1].Cells[0])), ":")
}

// isBlock reports whether the sheet has other tables like this, so that its
// title may be what tells them apart.
func (l *Layout) isBlock(s Sample) bool {
	if s.Beside || s.Before != nil && s.Before.Kind == l.Kind {
		return true
	}
	i := slices.IndexFunc(l.Body, func(row sheet.Row) bool { return SameTexts(row, l.Header[0]) })
	return i > 0 && len(l.Body[i-1].Cells) == 1 && dataCells(l.Body[i-1]) == 0 && !SameTexts(l.Body[i-1], l.above[len(l.above)-1])
}

// IsName reports whether a title or a sheet's name could be that of a thing, and
// not of a period, a page or a sort of record.
func IsName(text string) bool {
	p := value.FindPeriod(text)
	_, isDate := value.ParseDate([]byte(text))
	letters := strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return ' '
		}
		return r
	}, text)
	h := vocab.ReadHeader(letters)
	return text != "" && len(strings.Fields(strings.ReplaceAll(text, " - ", " "))) <= 4 && p.Month == 0 && p.Years == nil && !isDate &&
		!vocab.DefaultSheet.IsIn(letters) && !vocab.Portion.IsIn(letters) && vocab.TotalLabel([]byte(text)) == vocab.NoLabel &&
		(len(vocab.Fold(letters)) < 3 || vocab.Kind([]byte(letters)) == "" && (len(h.Meanings) == 0 || h.Meanings[schema.Unit] > 0))
}

// copiedSheet matches the name that a spreadsheet gives to a copy.
var copiedSheet = regexp.MustCompile(` \(\d\)$`)

// IsUnitName reports whether a text looks like a machine's number. Up to 31, a
// bare number is as likely a month or a day.
func IsUnitName(text string) bool {
	return strings.ContainsFunc(text, unicode.IsDigit) && (strings.ContainsFunc(text, unicode.IsLetter) || len(text) > 2) &&
		IsName(text) && !copiedSheet.MatchString(text)
}

// namedUnit returns the unit that a title or the sheet's name gives the whole
// table, or nil if none does or they disagree.
func (l *Layout) namedUnit(s Sample) *Column {
	from := func(source schema.Source) *Column {
		return l.givenColumn(s, schema.Mapping{Field: schema.Unit, From: source, Guessed: true})
	}
	bySheet := IsUnitName(s.SheetName) && slices.ContainsFunc(s.Sheets, func(name string) bool { return name != s.SheetName && IsUnitName(name) })
	agrees := func(title string) bool {
		return !slices.ContainsFunc(vocab.Words(s.SheetName), func(word string) bool { return !slices.Contains(vocab.Words(title), word) })
	}
	var before *Column
	if s.Before != nil {
		before = s.Before.Column(schema.Unit)
	}
	switch labels, title := l.labels(schema.Unit), l.blockTitle(); {
	case bySheet && slices.ContainsFunc(append(labels, title), agrees):
		return from(schema.FromSheet)
	case len(labels) > 0 && (bySheet || only(labels) == ""):
		return nil // a sheet may have been copied, and its title left as it was
	case len(labels) > 0 || IsUnitName(title) && l.isBlock(s):
		return from(schema.FromTitle)
	case before != nil && before.From == schema.FromTitle:
		if s.Before.Kind != l.Kind {
			return new(*before)
		}
	case bySheet && !slices.ContainsFunc(l.Columns, l.mayNameUnits):
		return from(schema.FromSheet)
	case l.isOfOneMachine(s):
		return from(schema.FromSheet)
	}
	return nil
}

// isOfOneMachine recognises a file that is nothing but a log of stops, with no
// column of names in it and a name that could be a machine's.
func (l *Layout) isOfOneMachine(s Sample) bool {
	return l.Kind == schema.Events && len(s.Sheets) <= 1 && s.Before == nil && len(l.records) >= enoughRows && IsName(s.OwnName()) &&
		!slices.ContainsFunc(l.Columns, func(c *Column) bool {
			return c.Meanings[schema.Unit] > 0 || len(c.Meanings) == 0 && (c.isText() && !c.isPhrases() || c.mostly(c.wholes) && c.repeats())
		})
}

// mayNameUnits reports whether a column that was not understood looks like that
// of the units: it has names with digits, or opens the table and repeats itself.
func (l *Layout) mayNameUnits(c *Column) bool {
	return c.Filled > 0 && len(c.Meanings) == 0 && !c.mostly(c.Dates) &&
		(c == l.Columns[0] && len(c.distinct) < c.Filled || !c.mostly(c.Numbers) && c.all(func(text []byte) bool { return IsUnitName(string(text)) }))
}

// withUnit reads the header again as that of a table whose unit has no column.
// It returns l itself if the table has a unit or needs none.
func (l *Layout) withUnit(s Sample, i int, settings Settings) *Layout {
	m, stated := settings.giving(schema.Unit)
	unit := l.Column(schema.Unit)
	switch {
	case l.Doubt != nil && (l.Doubt.Level == NoRecords || unit != nil && unit.Match > vocab.Weak):
		return l
	case l.Doubt == nil && l.Kind == schema.Lives && (settings.Table != "" && settings.Table != schema.Events || l.plainly(schema.Life) || l.has(schema.Installed, schema.LastSound) || l.has(schema.Status) || !l.has(schema.Component)):
		return l
	case l.Doubt == nil && l.Kind != schema.Lives && (l.Kind == schema.Units || l.Kind == schema.Parts || unit.Match > vocab.Weak || !stated && unit.Match == vocab.Weak && unit.Meanings[schema.Component] == 0):
		return l
	}
	again := headerAt(s, i, settings)
	if !stated || m.From == schema.FromHeaders {
		if grid := again.asUnitsAcross(s, settings, stated); grid != nil {
			return grid
		} else if stated {
			return l
		}
	}
	if again.Kind = l.Kind; stated {
		again.unit = again.givenColumn(s, m)
	} else if again.unit = again.namedUnit(s); again.unit == nil {
		return l
	}
	again.classify(s, settings)
	switch {
	case again.Kind != schema.Hours && again.Kind != schema.Events || again.Doubt != nil && again.Doubt.Level != Records:
		return l
	case again.unit.Title == "":
		again.Doubt = &Doubt{Key: "no_title", Texts: map[string]string{"field": "unit"}, Level: Records}
	case l.Doubt == nil && l.Kind == schema.Lives && !stated && settings.Table == "":
		again.Doubt = either(schema.Lives, schema.Events, schema.Events)
	}
	return again
}

// giveTheRest fills the other fields that the study, a title or the sheet's name
// gives for all rows.
func (l *Layout) giveTheRest(s Sample, settings Settings) {
	for _, field := range l.Kind.Fields() {
		if m, ok := settings.giving(field); ok && field != schema.Unit && (m.From != schema.FromHeaders || m.Value != "") {
			l.give(l.givenColumn(s, m))
		}
	}
	open := func(field schema.Field) bool { return !l.has(field) && !settings.settles(field) }
	if l.Kind == schema.Lives && open(schema.Component) && (l.labelled(schema.Component) != "" || IsName(l.blockTitle()) && l.isBlock(s) && l.Column(schema.Status).isOwn()) ||
		l.Kind == schema.Events && open(schema.Component) && l.labelled(schema.Component) != "" {
		l.give(l.givenColumn(s, schema.Mapping{Field: schema.Component, From: schema.FromTitle, Guessed: true}))
	}
	if l.Kind == schema.Events && open(schema.Kind) && !l.plainly(schema.FailureDate) {
		l.kindByName(s)
	}
	if l.Kind == schema.Lives && open(schema.Status) {
		for _, text := range []string{l.blockTitle(), s.OwnName()} {
			if len(text) > len("right") && vocab.Status([]byte(text)) == "suspended" {
				l.Doubt = &Doubt{Key: "missing_column.status", Texts: map[string]string{"name": text}, Level: Records,
					Cure: cureBy(schema.Mapping{Field: schema.Status, From: schema.FromStudy, Value: "suspended"})}
			}
		}
	}
}

// kindByName keeps a sheet of planned work, which has no need to say so on each
// row, from being counted as failures.
func (l *Layout) kindByName(s Sample) {
	for _, text := range append(l.titles(s)[:len(l.above)], s.OwnName()) {
		words := slices.DeleteFunc(vocab.Words(text), func(w string) bool {
			return vocab.Portion.Has([]byte(w)) || w[0] <= '9' || vocab.Month([]byte(w)) != 0
		})
		phrase := []byte(strings.Join(words, " "))
		switch kind := vocab.Kind(phrase); {
		case kind == "preventive" && !vocab.AnyWork.Has(phrase):
			l.give(&Column{Index: -1, From: schema.FromSheet, Field: schema.Kind, Meaning: schema.Kind, Title: kind, Guessed: true})
			return
		case kind == "idle" || kind == "preventive" || slices.ContainsFunc(words, func(w string) bool { return vocab.Kind([]byte(w)) == "preventive" }):
			l.WorkTitle = text
			return
		case kind != "":
			return
		}
	}
}
