// Package column decodes cells. A Set holds the used columns of one table and
// steps through its rows; each Column reads its cell as a name, a code, a number
// or a date, and learns the decimal mark and date order on the way.
package column

import (
	"bytes"
	"slices"
	"strings"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/value"
)

// A Table is what the columns must know of the table that they stand in.
type Table struct {
	Layout *layout.Plan
	Input  *study.Input
	// Sheet identifies the sheet from one reading of the files to the next, and
	// Place names it to the user.
	Sheet SheetID
	Place problem.Place
	// Format is the file's, with the separator if it is text.
	Format      string
	Merges      []sheet.Merge
	TimeUnit    *TimeUnit
	Conventions Conventions
	Reporter    Reporter
}

// A SheetID is a file's location and the index of a sheet in it.
type SheetID struct {
	File  string
	Index int
}

// A Reporter takes what is true of a column as a whole.
type Reporter interface {
	// NoteColumn is given the column's index in the layout.
	NoteColumn(index int, m problem.Message)
	Refuse(m problem.Message)
}

// A Set is the used columns of one table, at one of its rows.
type Set struct {
	// Used runs from left to right, and ends with those that are not in the sheet.
	Used []*Column
	Row  sheet.Row
	// Faults are those that decoding the row has found.
	Faults []problem.Message
	// HasTotalLabel is true if a name in the row looks like the label of a total.
	HasTotalLabel bool

	table   Table
	byIndex []*Column
	remarks []remark
	text    []byte // for a cell that is not text
	// width is the number of columns up to the last with a header or a use.
	width          int32
	partedByCommas bool
	formulas       formulas
}

// NewSet prepares the columns that have a field, and notes how they will be read.
func NewSet(t Table) *Set {
	s := &Set{table: t, partedByCommas: strings.HasSuffix(t.Format, `",")`)}
	for i, found := range t.Layout.Columns {
		c := &Column{Column: found, set: s, position: i}
		if found.From != "" {
			c.above = sheet.Cell{Text: []byte(found.Title)}
			s.Used = append(s.Used, c)
			continue
		}
		if found.Field != "" || found.Title != "" {
			s.width = found.Index + 1
		}
		if found.Field != "" {
			s.Used = append(s.Used, c)
			s.byIndex = append(append(s.byIndex, make([]*Column, int(found.Index)-len(s.byIndex))...), c)
		}
	}
	for _, c := range s.Used {
		c.findMerges()
		c.startNumbers()
		c.startDates()
		c.startCodes()
		c.grouped = c.merges == nil && t.Layout.IsGrouped(c.Column)
	}
	return s
}

// Of returns the column of one of the fields, or nil. A nil column reads as empty.
func (s *Set) Of(fields ...schema.Field) *Column {
	if i := slices.IndexFunc(s.Used, func(c *Column) bool { return slices.Contains(fields, c.Field) && !c.IsBackup }); i >= 0 {
		return s.Used[i]
	}
	return nil
}

// IsUsed reports whether a cell stands in a column whose value a record keeps.
func (s *Set) IsUsed(cell *sheet.Cell) bool {
	return int(cell.Column) < len(s.byIndex) && s.byIndex[cell.Column] != nil && s.byIndex[cell.Column].Field != schema.Description
}

// MoveTo gives each column its cell, and returns how many the row itself has.
func (s *Set) MoveTo(row sheet.Row) (own int) {
	s.Row, s.Faults, s.remarks, s.HasTotalLabel = row, s.Faults[:0], s.remarks[:0], false
	for _, c := range s.Used {
		c.cell = nil
	}
	for i := range row.Cells {
		cell := &row.Cells[i]
		if int(cell.Column) >= len(s.byIndex) {
			break
		} else if c := s.byIndex[cell.Column]; c != nil {
			c.cell = cell
			own++
		}
	}
	for _, c := range s.Used {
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

// Accept counts the row as a record, and reports whether it is a sound one.
func (s *Set) Accept() bool {
	if s.partedByCommas && s.Row.Cells[len(s.Row.Cells)-1].Column >= s.width {
		s.checkSplitNumbers()
	}
	if len(s.Faults) > 0 {
		s.excuseDispensable()
	}
	for _, r := range s.remarks {
		if len(s.Faults) == 0 || r.key == ambiguous {
			r.column.tallies.Count(r.key, s.Row.Number, r.column.cell)
		}
	}
	if len(s.Faults) > 0 {
		return false
	}
	s.watchFormulas()
	for _, c := range s.Used {
		if c.lastRow == s.Row.Number {
			c.sum += c.last
		}
	}
	return true
}

// NewFaults returns the row's faults, but for an unknown code that was met
// before. That has one cure, so it is reported once with the number of its rows.
func (s *Set) NewFaults() []problem.Message {
	return slices.DeleteFunc(s.Faults, func(m problem.Message) bool {
		if m.Code() != "unknown_value" {
			return false
		}
		unknown := s.Of(schema.Field(m.Texts["field"])).unknown
		first, again := unknown[m.Texts["value"]]
		if again {
			first["n"]++
		} else if len(unknown) < problem.InFull {
			unknown[m.Texts["value"]] = m.Numbers
		}
		return again
	})
}

// Close notes what was remarked of each column on the way.
func (s *Set) Close() {
	s.reviewFormulas()
	for _, c := range s.Used {
		for _, t := range c.tallies {
			if t.key != ambiguous {
				c.Note(t.message(c.Place(t.row)))
			}
		}
		c.noteGuessedKinds()
	}
}

// TextOf returns a cell's text, which is valid until the next call.
func (s *Set) TextOf(cell *sheet.Cell) []byte {
	if cell.Kind == sheet.Text {
		return cell.Text
	}
	s.text = layout.AppendText(s.text[:0], cell)
	return s.text
}

// checkSplitNumbers is for a row with more cells than there are headers, where
// commas part the cells: 1,5 without quotation marks has become 1 and 5.
func (s *Set) checkSplitNumbers() {
	for _, c := range s.Used {
		next := layout.CellAt(s.Row, c.Index+1)
		if c.Field.IsNumeric() && c.cell != nil && next != nil && isDigits(c.cell.Text) && isDigits(next.Text[:min(1, len(next.Text))]) {
			if _, isNumber := value.ParseNumber(next.Text); isNumber {
				c.Fail(problem.Message{Key: "split_number", Texts: problem.Texts{"next": names.Shorten(string(next.Text))}})
				return
			}
		}
	}
}

func isDigits(text []byte) bool {
	return len(text) > 0 && len(bytes.TrimLeft(text, "-0123456789")) == 0
}
