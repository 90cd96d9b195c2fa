package ingest

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A rowVerdict says what a row that made no whole record is.
type rowVerdict uint8

const (
	aRecord rowVerdict = iota
	noRecord
	otherHeader
)

// examine tells headers, totals and lines of text from records with a fault.
// The row has that many cells in used columns.
func (t *tableReader) examine(own int) rowVerdict {
	suspect := own == 0 || len(t.faults) > 0 || t.layout.Kind == "units" || t.layout.Kind == "parts"
	if suspect && slices.ContainsFunc(t.layout.Header, func(h sheet.Row) bool { return layout.SameTexts(h, t.row) }) &&
		!(t.layout.Across && t.period != t.layout.Period) {
		if t.beginsAnother() {
			return otherHeader
		}
		return t.leaveOut(repeatedHeader)
	}
	if len(t.faults) > 0 || own == 0 {
		if c := t.titled(); c != nil && (c.headingName(t.row) != "" || len(t.row.Cells) == 1 && isWord(&t.row.Cells[0])) {
			return t.takeTitle(textRow)
		}
	}
	if suspect && !t.showsRecord() && layout.IsHeader(t.row) {
		return otherHeader
	}
	label := t.findLabel()
	switch {
	case label.grade != vocab.NoLabel && (own == 0 || t.records.isTotal(label)):
		if label.grade == vocab.MaybeLabel && len(t.faults) == 0 && own > 0 {
			return t.leaveOut(likelyTotal)
		}
		return t.leaveOut(totalRow)
	case own > 0 && t.isSum():
		return t.leaveOut(likelyTotal)
	case own == 0 || t.isBlank():
		return t.takeTitle(unusedRow)
	case t.isPeriodHeading():
		return t.takeTitle(headingRow)
	case len(t.row.Cells) == 1 && slices.ContainsFunc(t.used, func(c *column) bool { return c.grouped && c.Field == "unit" && c.aboveRow == t.row.Number }):
		t.tallies.count(headingRow, t.row.Number, &t.row.Cells[0])
		return noRecord
	case t.isText() || t.hollow && len(t.row.Cells) == 1 && vocab.OtherMeasure.IsIn(layout.Text(&t.row.Cells[0])):
		return t.takeTitle(textRow)
	}
	return aRecord
}

// showsRecord reports whether the row has a name that earlier records have, or
// is a sound line of a list with a date in it.
func (t *tableReader) showsRecord() bool {
	return slices.ContainsFunc(t.used, func(c *column) bool {
		return c.cell != nil && c.cell != &c.above &&
			(c.name != nil && c.name.index >= 0 || len(t.faults) == 0 && (c.Field == "in_service" || c.Field == "retired"))
	})
}

// siftsOut leaves out a work order that was cancelled, or a row of a grid that
// holds something else than operating time, and reports whether the row is one.
func (t *tableReader) siftsOut() bool {
	cell := layout.CellAt(t.row, t.layout.Sieve.Index)
	switch {
	case cell == nil:
		return false
	case t.layout.Across && vocab.OtherMeasure.IsIn(string(cell.Text)):
		t.tallies.count(otherMeasure, t.row.Number, cell)
	case !t.layout.Across && cmp.Or(t.ownKinds.meaning(t.textOf(cell)), vocab.Kind(cell.Text)) == "ignore":
		t.tallies.count(cancelled, t.row.Number, cell)
	default:
		return false
	}
	t.Tables[t.index].Rows++
	t.Tables[t.index].Ignored++
	return true
}

func (t *tableReader) leaveOut(as remarkKey) rowVerdict {
	t.tallies.count(as, t.row.Number, &t.row.Cells[0])
	t.endGroups()
	return noRecord
}

// endGroups keeps "Total", or a title, from being the unit of the rows below it.
func (t *tableReader) endGroups() {
	for _, c := range t.used {
		if c.grouped && c.aboveRow == t.row.Number {
			c.aboveRow = 0
		}
	}
}

// A totalLabel is a cell such as "Total".
type totalLabel struct {
	grade vocab.Label
	// field is that of its column, or "" if the column is not used.
	field string
}

// findLabel looks in the used columns and in the row's first cell. Further on,
// "total" is more likely to be part of a remark.
func (t *tableReader) findLabel() (label totalLabel) {
	consider := func(cell *sheet.Cell, field string) {
		if cell != nil && cell.Kind == sheet.Text && len(cell.Text) > 2 && cell.Text[0] > '9' {
			if grade := vocab.TotalLabel(cell.Text); grade > label.grade {
				label = totalLabel{grade, field}
			}
		}
	}
	for _, c := range t.used {
		if c.failed() || c.name != nil && c.name.label != vocab.NoLabel {
			consider(c.cell, c.Field)
		}
	}
	for i := range t.row.Cells {
		cell := &t.row.Cells[i]
		if unused := int(cell.Column) >= len(t.byIndex) || t.byIndex[cell.Column] == nil; unused && (i == 0 || len(t.faults) > 0 && i < len(t.row.Cells)-1) {
			consider(cell, "")
		}
	}
	return label
}

// isSum recognises a total by its numbers, each the sum of the column above it.
// It must also leave a cell blank that records fill.
func (t *tableReader) isSum() bool {
	if t.kept < 2 || len(t.faults) == 0 && t.kept < 3 && !t.layout.Across {
		return false
	}
	sums, blanks := 0, 0
	for _, c := range t.used {
		switch {
		case c.From != "":
		case c.cell == nil || c.cell == &c.above:
			if c.mostlyFilled() && !c.isNumeric() {
				blanks++
			}
		case c.lastRow != t.row.Number || !(math.Abs(c.sum-c.last) <= 1e-9*math.Abs(c.sum)):
			return false
		case c.sum != 0:
			sums++
		}
	}
	return sums > 0 && blanks > 0
}

// mostlyFilled reports whether records are expected to fill the column.
func (c *column) mostlyFilled() bool {
	return 3*c.Filled >= 2*min(len(c.table.layout.Body), c.table.used[0].Filled) || c.Field == "unit"
}

// isBlank reports whether the used cells hold only dashes, as in a form that was
// not filled in, or the line under a header.
func (t *tableReader) isBlank() bool {
	return !slices.ContainsFunc(t.used, func(c *column) bool {
		return c.cell != nil && c.cell != &c.above && c.cell != &zeroCell && (c.cell.Kind != sheet.Text || !vocab.IsNothing(c.cell.Text))
	})
}

// isText recognises a heading or a signature: words, where a record would have
// at least one number, date or code.
func (t *tableReader) isText() bool {
	isList := t.layout.Kind == "units" || t.layout.Kind == "parts"
	if len(t.row.Cells) > 3 || len(t.faults) == 0 && !isList && !t.hollow {
		return false
	}
	first := &t.row.Cells[0]
	text := layout.Text(first)
	words := strings.Fields(text)
	for _, c := range t.used {
		if c.cell == nil || c.cell == &c.above || c.cell == &zeroCell {
			continue
		}
		isKnownName := c.name != nil && c.name.isKnown()
		if c.cell.Kind != sheet.Text || isKnownName || !c.failed() && c.name == nil && !strings.HasSuffix(text, ":") {
			return false
		}
	}
	switch {
	case first.Kind != sheet.Text:
		return false
	case strings.HasSuffix(text, ":") || strings.Contains(text, ": ") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "# ") || strings.Contains(text, "___"):
		return true
	case isList || t.hollow:
		return len(t.row.Cells) == 1 && len(words) >= 6
	}
	// "about 300" is a life that cannot be read, and not a sentence.
	return len(t.row.Cells) == 1 && (len(words) >= 4 || len(words) >= 2 && (t.layout.Kind != "lives" || !strings.ContainsAny(text, "0123456789")))
}

// checkSplitNumbers is for a row with more cells than there are headers, where
// commas part the cells: 1,5 without quotation marks has become 1 and 5.
func (t *tableReader) checkSplitNumbers() {
	for _, c := range t.used {
		next := layout.CellAt(t.row, c.Index+1)
		if c.isNumeric() && c.cell != nil && next != nil && isDigits(c.cell.Text) && isDigits(next.Text[:min(1, len(next.Text))]) {
			if _, isNumber := value.ParseNumber(next.Text); isNumber {
				c.fail(Message{Key: "split_number", Texts: texts{"next": names.Shorten(string(next.Text))}})
				return
			}
		}
	}
}

func isDigits(text []byte) bool {
	return len(text) > 0 && len(bytes.TrimLeft(text, "-0123456789")) == 0
}
