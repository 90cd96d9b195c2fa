package layout

import (
	"fmt"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
)

func number(cell *sheet.Cell) (float64, bool) {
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

// dateOf reads a date in any order that fits.
func dateOf(cell *sheet.Cell) (value.Date, bool) {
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

// dataCells counts the numbers and the dates in a row, but for months' names.
func dataCells(row sheet.Row) int {
	n := 0
	for i := range row.Cells {
		if isData(&row.Cells[i]) {
			n++
		}
	}
	return n
}

func isData(cell *sheet.Cell) bool {
	if _, ok := number(cell); ok || cell.Kind != sheet.Text {
		return true
	}
	date, ok := dateOf(cell)
	return ok && date.Year != 0
}

func isYear(cell sheet.Cell) bool {
	n, ok := number(&cell)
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
