package layout

import (
	"fmt"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
)

// Number reads a cell as a number, with either decimal mark.
func Number(cell *sheet.Cell) (float64, bool) {
	if cell.Kind != sheet.Text {
		return cell.Value, cell.Kind == sheet.Number || cell.Kind == sheet.Duration
	}
	text, _ := value.CutExcess(cell.Text)
	n, ok := value.ParseNumber(text)
	if n.Marks == value.Comma {
		return n.With(value.Comma), ok
	}
	return n.With(value.Point), ok
}

// DateOf reads a date in any order that fits.
func DateOf(cell *sheet.Cell) (value.Date, bool) {
	if cell.Kind == sheet.Date {
		return value.FromSerial(cell.Value)
	} else if cell.Kind != sheet.Text {
		return value.Date{}, false
	}
	w, ok := value.ParseDate(cell.Text)
	if !ok {
		return value.Date{}, false
	}
	return w.In(w.Orders & -w.Orders)
}

// DataCells counts the numbers and the dates in a row, but for months' names.
func DataCells(row sheet.Row) int {
	n := 0
	for i := range row.Cells {
		if IsData(&row.Cells[i]) {
			n++
		}
	}
	return n
}

// IsData reports whether a cell is a number, or a date with its year.
func IsData(cell *sheet.Cell) bool {
	if _, ok := Number(cell); ok || cell.Kind != sheet.Text {
		return true
	}
	date, ok := DateOf(cell)
	return ok && date.Year != 0
}

// IsYear reports whether a cell could be the year of a record.
func IsYear(cell sheet.Cell) bool {
	n, ok := Number(&cell)
	return ok && n == float64(int(n)) && 1950 <= n && n < 2100
}

// AppendText appends a cell as its user sees it, near enough to find it by.
func AppendText(text []byte, cell *sheet.Cell) []byte {
	switch {
	case len(cell.Text) > 0:
		return append(text, value.Trim(cell.Text)...)
	case cell.Kind == sheet.Number:
		return strconv.AppendFloat(text, cell.Value, 'f', -1, 64)
	case cell.Kind == sheet.Bool && cell.Value != 0:
		return append(text, "TRUE"...)
	case cell.Kind == sheet.Bool:
		return append(text, "FALSE"...)
	case cell.Kind == sheet.Duration:
		minutes := int(cell.Value*24*60 + 0.5)
		return fmt.Appendf(text, "%d:%02d", minutes/60, max(minutes%60, -minutes%60))
	case cell.Kind == sheet.Date:
		d, _ := value.FromSerial(cell.Value)
		if text = fmt.Appendf(text, "%d-%02d", d.Year, d.Month); !cell.MonthOnly {
			text = fmt.Appendf(text, "-%02d", d.Day)
		}
	}
	return text
}

// Text returns a cell as its user sees it.
func Text(cell *sheet.Cell) string { return string(AppendText(nil, cell)) }

// CellAt returns the row's cell in a column, or nil.
func CellAt(row sheet.Row, column int32) *sheet.Cell {
	if i, ok := slices.BinarySearchFunc(row.Cells, column, func(c sheet.Cell, column int32) int { return int(c.Column - column) }); ok {
		return &row.Cells[i]
	}
	return nil
}

// Letter names a column as a spreadsheet program does.
func Letter(index int32) string {
	if index < 26 {
		return string('A' + index)
	}
	return Letter(index/26-1) + Letter(index%26)
}

// IsSerial reports whether a number could be a date that lost its format: one
// from 1954 to 2118.
func IsSerial(n float64) bool { return 20_000 <= n && n < 80_000 }

// IsZero reports whether a cell is the number 0.
func IsZero(cell *sheet.Cell) bool {
	n, ok := Number(cell)
	return ok && n == 0
}
