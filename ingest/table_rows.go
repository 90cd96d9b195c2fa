package ingest

import (
	"math"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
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
		return t.leaveOut(repeatedHeader)
	}
	if suspect && layout.IsHeader(t.row) {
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
		t.takeTitle()
		return t.leaveOut(unusedRow)
	case t.isText():
		if t.takeTitle() {
			return t.leaveOut(headingRow)
		}
		return t.leaveOut(textRow)
	}
	return aRecord
}

func (t *tableReader) leaveOut(as remarkKey) rowVerdict {
	t.tallies.count(as, t.row.Number, &t.row.Cells[0])
	for _, c := range t.used {
		if c.grouped && c.aboveRow == t.row.Number {
			c.aboveRow = 0 // "Total" is not the unit of the rows below it
		}
	}
	return noRecord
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
		if unused := int(cell.Column) >= len(t.byIndex) || t.byIndex[cell.Column] == nil; unused && (i == 0 || len(t.faults) > 0) {
			consider(cell, "")
		}
	}
	return label
}

// isSum recognises a total that has no label: a row of nothing but the sums of
// the columns above it, with a cell left blank that records fill.
func (t *tableReader) isSum() bool {
	if t.kept < 2 || len(t.faults) == 0 && t.kept < 3 {
		return false
	}
	sums, blanks := 0, 0
	for _, c := range t.used {
		switch {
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
	if len(t.row.Cells) > 3 {
		return false
	}
	first := &t.row.Cells[0]
	text := layout.Text(first)
	words := strings.Fields(text)
	isList := t.layout.Kind == "units" || t.layout.Kind == "parts"
	if len(t.faults) == 0 && !isList {
		return false
	}
	if len(t.row.Cells) == 1 && !isList && namesPeriod(text) && (first.Kind != sheet.Number || t.layout.Across) {
		return true
	}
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
	case isList:
		return len(t.row.Cells) == 1 && len(words) >= 6
	}
	// "about 300" is a life that cannot be read, and not a sentence.
	return len(t.row.Cells) == 1 && (len(words) >= 4 || len(words) >= 2 && (t.layout.Kind != "lives" || !strings.ContainsAny(text, "0123456789")))
}

// namesPeriod reports whether text is a month or a year, and little else.
func namesPeriod(text string) bool {
	p := value.FindPeriod(text)
	return (p.Month != 0 || p.Year() != 0) && len(strings.Fields(text)) <= 3
}

// takeTitle keeps a row of text in case a table follows it, and reports whether
// it names a month or a year. That is then the period of the rows below.
func (t *tableReader) takeTitle() bool {
	const mostTitles = 5
	if len(t.titles) == mostTitles {
		t.titles = t.titles[1:]
	}
	t.titles = append(t.titles, copyRow(t.row))
	if len(t.row.Cells) > 2 {
		return false
	}
	text := layout.Text(&t.row.Cells[0])
	if first := t.row.Cells[0]; first.Kind == sheet.Date && strings.HasSuffix(text, "-01") && !first.MonthOnly {
		text = strings.TrimSuffix(text, "-01")
	}
	p := value.FindPeriod(text)
	if p.Month == 0 && p.Year() == 0 || !namesPeriod(text) && (p.Month == 0 || p.Year() == 0) && !t.layout.Across {
		return false
	}
	if p.Year() != 0 {
		t.period.Year = p.Year()
	} else if p.Month < t.period.Month {
		t.period.Year++
	}
	if p.Month != 0 {
		t.period.Month = p.Month
	}
	return namesPeriod(text)
}
