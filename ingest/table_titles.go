package ingest

import (
	"bytes"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// headingPeriod returns the month or year that a row of one or two cells names.
func (t *tableReader) headingPeriod() value.Period {
	first := &t.row.Cells[0]
	text := layout.Text(first)
	if len(t.row.Cells) > 2 || len(text) > 200 {
		return value.Period{}
	} else if first.Kind == sheet.Date && !first.MonthOnly {
		text = strings.TrimSuffix(text, "-01")
	}
	p := value.FindPeriod(text)
	// A machine may be number 2015, and a sentence may mention a year.
	if gap := p.Year() - t.period.Year; p.Month == 0 && t.period.Year != 0 && (gap < -1 || gap > 1) ||
		p.Year() == 0 && len(strings.Fields(text)) > 3 {
		return value.Period{}
	}
	return p
}

// isPeriodHeading recognises "March 2026" over that month's rows.
func (t *tableReader) isPeriodHeading() bool {
	first := &t.row.Cells[0]
	if len(t.row.Cells) > 1 || len(t.faults) == 0 && !t.hollow {
		return false
	}
	if i := slices.IndexFunc(t.used, func(c *column) bool { return c.cell == first }); i >= 0 {
		// Among numbers, May-26 is what a spreadsheet has made of 5.26.
		c := t.used[i]
		isWords := first.Kind == sheet.Text && (bytes.ContainsRune(first.Text, ' ') || !bytes.ContainsAny(first.Text, "0123456789"))
		if c.isNumeric() && !(c.failed() && isWords) || c.name != nil && c.name.isKnown() {
			return false
		}
	}
	p := t.headingPeriod()
	return p.Month != 0 || p.Year() != 0 && t.layout.Kind != "lives"
}

// A title is a row of text that may belong to a table still to come.
type title struct {
	row sheet.Row
	as  remarkKey
}

// takeTitle sets a row of text aside. If it names a month or a year, that is
// the period of the rows below.
func (t *tableReader) takeTitle(as remarkKey) rowVerdict {
	const mostTitles = 5
	t.dropTitles(mostTitles - 1)
	t.titles = append(t.titles, title{copyRow(t.row), as})
	t.endGroups()
	p := t.headingPeriod()
	if p.Year() != 0 {
		t.period.Year = p.Year()
	} else if p.Month == 1 && t.period.Month == 12 && t.period.Year != 0 {
		t.period.Year++
	}
	if p.Month != 0 {
		t.period.Month = p.Month
	}
	return noRecord
}

// dropTitles counts all but the last few titles as rows left out.
func (t *tableReader) dropTitles(keep int) {
	for ; len(t.titles) > keep; t.titles = t.titles[1:] {
		first := t.titles[0]
		t.tallies.count(first.as, first.row.Number, &first.row.Cells[0])
	}
}

func (t *tableReader) handOverTitles() (rows []sheet.Row) {
	for _, title := range t.titles {
		rows = append(rows, title.row)
	}
	t.titles = nil
	return rows
}

// titled returns the column whose value comes from the table's title, or nil.
func (t *tableReader) titled() *column {
	if i := slices.IndexFunc(t.used, func(c *column) bool { return c.From == layout.FromTitle }); i >= 0 {
		return t.used[i]
	}
	return nil
}

// beginsAnother reports whether a repeated header has a title that may make its
// rows another unit's or component's, or no operating time at all.
func (t *tableReader) beginsAnother() bool {
	return slices.ContainsFunc(t.titles, func(above title) bool {
		return t.titled() != nil || t.layout.Kind == "lives" && t.column("component") == nil && layout.Labelled(above.row, "component") != "" ||
			(t.layout.Across || t.layout.UnitsAcross) && vocab.OtherMeasure.IsIn(layout.Text(&above.row.Cells[0]))
	})
}

// headingName returns the name that a row gives the rows below it, or "".
func (c *column) headingName(row sheet.Row) string {
	if text := layout.Text(&row.Cells[0]); c.Field == "unit" && len(row.Cells) == 1 && !strings.Contains(text, ":") && layout.IsUnitName(text) {
		return text
	}
	return layout.Labelled(row, c.Field)
}

// followHeading takes the name in a heading among the records, where the table's
// own title gave one. It reports whether there was such a heading.
func (t *tableReader) followHeading() (found bool) {
	if c := t.titled(); c != nil {
		for i, above := range t.titles {
			if name := c.headingName(above.row); name != "" {
				c.above.Text, t.titles[i].as, found = []byte(name), headingRow, true
			}
		}
	}
	t.dropTitles(0)
	return found
}

func isWord(cell *sheet.Cell) bool {
	return cell.Kind == sheet.Text && !bytes.ContainsAny(cell.Text, "0123456789") && vocab.TotalLabel(cell.Text) == vocab.NoLabel
}
