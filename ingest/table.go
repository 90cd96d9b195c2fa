package ingest

import (
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
)

// A tableReader turns the rows under one header into records.
type tableReader struct {
	*sheetReader
	index   int32 // in Data.Tables
	layout  *layout.Layout
	records recordReader
	used    []*column // from left to right, then those that are not in the sheet
	byIndex []*column
	period  value.Date
	// width is the number of columns up to the last with a header or a use.
	width          int32
	partedByCommas bool

	row sheet.Row
	// What decoding the row has found. A thin row makes a record, but lacks
	// something that a total row lacks too; a hollow one has no value to keep.
	faults       []Message
	remarks      []remark
	thin, hollow bool

	ownKinds ownWords
	kept     int
	titles   []title // the rows of text since the last record
	tallies  tallies // of remarks on whole rows
	text     []byte  // for a cell that is not text
}

// A recordReader reads the rows of one kind of table. A row is decoded first,
// and kept only if it proves to be a sound record.
type recordReader interface {
	decode()
	keep()
	// isTotal reports whether the decoded row, which has such a label, is a total.
	isTotal(label totalLabel) bool
}

// A column is one that is used, and what has been learned of it.
type column struct {
	*layout.Column
	table *tableReader
	shown int // index in Table.Columns; -1 if it is not in the sheet

	cell      *sheet.Cell // in the row at hand; nil if empty
	failedRow int         // the last in which it had a fault

	merges   []sheet.Merge // those still to come, from the top
	above    sheet.Cell    // the last value written
	aboveRow int
	grouped  bool // a blank stands for the value above

	numberColumn
	dateColumn
	wordColumn
	tallies tallies
}

func (s *sheetReader) openTable(found *layout.Layout) *tableReader {
	t := &tableReader{sheetReader: s, index: int32(len(s.Tables)), layout: found, period: found.Period}
	t.ownKinds = s.spec.ownWords("kind")
	t.partedByCommas = strings.HasSuffix(s.format, `",")`)
	shown := Table{File: s.source.path, Sheet: s.name, Kind: found.Kind, HeaderRow: found.HeaderRow}
	for i, c := range found.Columns {
		if c.From != "" { // these come last
			t.used = append(t.used, &column{Column: c, table: t, shown: -1, above: sheet.Cell{Text: []byte(c.Title)}})
			continue
		}
		shown.Columns = append(shown.Columns, Column{Header: c.Name(), Field: c.Field})
		if c.Field == "month" && !found.Across && found.Column("day") == nil {
			shown.Columns[i].Field = "date"
		}
		if c.Field != "" || c.Title != "" {
			t.width = c.Index + 1
		}
		if c.Field != "" {
			used := &column{Column: c, table: t, shown: i}
			t.used = append(t.used, used)
			t.byIndex = append(append(t.byIndex, make([]*column, int(c.Index)-len(t.byIndex))...), used)
		}
	}
	s.Tables = append(s.Tables, shown)
	return t
}

// start prepares the columns, and says what was decided about them.
func (t *tableReader) start() {
	for _, c := range t.used {
		c.findMerges(t.lessons.merges[t.key])
		c.startNumbers()
		c.startDates()
		c.startWords()
		// A list of units or parts may leave any cell blank.
		repeats := slices.Contains([]string{"unit", "month", "year"}, c.Field) && t.layout.Kind != "units" ||
			c.Field == "date" && t.layout.Kind == "hours" || t.layout.Kind == "lives" && (c.Field == "component" || c.Field == "group")
		c.grouped = repeats && c.From == "" && c.merges == nil && t.layout.IsGrouped(c.Column)
	}
	t.columns = append(t.columns, t.used...)
	switch t.layout.Kind {
	case "lives":
		t.records = newLifeReader(t)
	case "hours":
		t.records = newHoursReader(t)
	case "events":
		t.records = newEventReader(t)
	case "units":
		t.records = newUnitReader(t)
	case "parts":
		t.records = newPartReader(t)
	}
	t.explainLayout()
}

// dependsOnName reports whether a copy's own name, or its own entry in the study,
// is part of what its rows say.
func (t *tableReader) dependsOnName() bool {
	if slices.ContainsFunc(t.used, func(c *column) bool {
		return c.From == layout.FromFile || c.From == layout.FromSheet && t.ownName() == t.fileName() || c.From == layout.FromStudy && t.spec != t.source.original.specs[0]
	}) {
		return true
	} else if t.layout.Kind == "lives" {
		return t.column("component") == nil && t.ownName() == t.fileName()
	}
	named := value.FindPeriod(t.fileName())
	return t.layout.Kind == "hours" && t.column("date") == nil && (named.Month != 0 || named.Year() != 0)
}

// column returns the column of one of the fields, or nil.
func (t *tableReader) column(fields ...string) *column {
	if i := slices.IndexFunc(t.used, func(c *column) bool { return slices.Contains(fields, c.Field) }); i >= 0 {
		return t.used[i]
	}
	return nil
}

// read takes one row. It returns false if the row is another table's header.
func (t *tableReader) read(row sheet.Row) bool {
	t.row, t.faults, t.remarks, t.thin, t.hollow = row, t.faults[:0], t.remarks[:0], false, false
	own := t.gather()
	if t.layout.Sieve != nil && t.siftsOut() {
		return true
	}
	if own > 0 {
		t.records.decode()
	}
	if own == 0 || t.thin || t.hollow || len(t.faults) > 0 {
		switch t.examine(own) {
		case otherHeader:
			return false
		case noRecord:
			return true
		}
	}
	if len(t.titles) > 0 && t.followHeading() {
		return t.read(row) // under its new name
	}
	if row.Cells[len(row.Cells)-1].Column >= t.width && t.partedByCommas {
		t.checkSplitNumbers()
	}
	t.Tables[t.index].Rows++
	for _, r := range t.remarks {
		if len(t.faults) == 0 || r.key == ambiguous {
			r.column.tallies.count(r.key, t.row.Number, r.column.cell)
		}
	}
	if len(t.faults) > 0 {
		t.reject()
		return true
	}
	t.kept++
	for _, c := range t.used {
		if c.lastRow == row.Number {
			c.sum += c.last
		}
	}
	t.records.keep()
	return true
}

// gather gives each column its cell, and returns how many the row itself has.
func (t *tableReader) gather() (own int) {
	for _, c := range t.used {
		c.cell = nil
	}
	for i := range t.row.Cells {
		cell := &t.row.Cells[i]
		if int(cell.Column) >= len(t.byIndex) {
			break
		} else if c := t.byIndex[cell.Column]; c != nil {
			c.cell = cell
			own++
		}
	}
	for _, c := range t.used {
		if c.From != "" {
			c.cell = &c.above
		} else if len(c.merges) > 0 {
			c.fillMerged()
		} else if c.grouped {
			c.fillGrouped()
		}
	}
	return own
}

// appendRecord makes room in a long list for as many records as the bytes still
// unread suggest, so that it is copied once or twice and not twenty times.
func appendRecord[T any](t *tableReader, records []T, record T) []T {
	const enoughToJudge, mostGrowth = 20_000, 64
	if src := t.source; len(records) == cap(records) && t.kept >= enoughToJudge && src.at > 0 {
		estimate := int(1.25 * float64(t.kept) * float64(src.size-src.at) / float64(src.at))
		// Unlike slices.Grow, make does not touch the pages that stay unused.
		roomy := make([]T, len(records), len(records)+max(min(estimate, mostGrowth*t.kept), len(records)/4, 1))
		records = roomy[:copy(roomy, records)]
	}
	return append(records, record)
}

func (t *tableReader) origin() Origin { return Origin{t.index, int32(t.row.Number)} }

func (t *tableReader) place(row int) Place {
	return Place{File: t.source.path, Sheet: t.name, Row: row}
}

func (c *column) place(row int) Place {
	place := c.table.place(row)
	if c.From == "" {
		place.Column = names.Shorten(c.Name())
	}
	return place
}

// fail records a fault of the row at hand, with the cell's text as its value.
// One fault of a cell is enough.
func (c *column) fail(m Message) {
	t := c.table
	if m.Place = c.place(t.row.Number); c.failed() {
		return
	}
	if m.Texts == nil {
		m.Texts = texts{}
	}
	if m.Texts["field"] = c.Field; c.cell != nil {
		m.Texts["value"] = names.Shorten(layout.Text(c.cell))
	}
	c.failedRow, t.faults = t.row.Number, append(t.faults, m)
}

func (c *column) failed() bool { return c != nil && c.failedRow == c.table.row.Number }

// reject reports the faults of the row at hand. A code that is not known is
// reported once, with the number of its rows: it has one cure.
func (t *tableReader) reject() {
	if t.skip {
		t.badRow(t.origin(), t.faults[0])
		return
	}
	for _, m := range t.faults {
		if m.Code() == "unknown_value" {
			words := t.column(m.Texts["field"])
			if first, again := words.unknown[m.Texts["value"]]; again {
				first["n"]++
				continue
			} else if len(words.unknown) < problemsInFull {
				words.unknown[m.Texts["value"]] = m.Numbers
			}
		}
		t.badRow(t.origin(), m)
	}
}

// content returns the cell at hand, or nil if there is none or it holds an
// error in place of a value.
func (c *column) content() *sheet.Cell {
	if c == nil || c.cell == nil {
		return nil
	}
	switch c.cell.Kind {
	case sheet.Error:
		c.fail(Message{Key: "error_cell"})
	case sheet.Unsolved:
		c.fail(Message{Key: "error_cell.formula"})
	default:
		return c.cell
	}
	return nil
}

// textOf returns a cell's text, which is valid until the next call.
func (t *tableReader) textOf(cell *sheet.Cell) []byte {
	if cell.Kind == sheet.Text {
		return cell.Text
	}
	t.text = layout.AppendText(t.text[:0], cell)
	return t.text
}

// failText records that a text is not what its column holds.
func (c *column) failText(key string) {
	if isErrorText(c.cell.Text) {
		key = "error_cell"
	}
	c.fail(Message{Key: key})
}

// require records a fault if a column that must be filled was not.
func (c *column) require(filled bool) {
	if !filled {
		c.fail(Message{Key: "empty_cell"})
	}
}
