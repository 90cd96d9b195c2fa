package sheet

import (
	"cmp"
	"slices"
)

// MaxRowText bounds the text of all of a workbook row's cells together.
const MaxRowText = 16 * MaxCell

// IsBlank reports whether text holds nothing but ASCII spaces and line ends.
func IsBlank(text []byte) bool {
	for _, c := range text {
		if c > ' ' {
			return false
		}
	}
	return true
}

// SortCells puts a row's cells in order, and reports whether each has a column
// to itself.
func SortCells(cells []Cell) bool {
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
	for i := 1; i < len(cells); i++ {
		if cells[i].Column == cells[i-1].Column {
			return false
		}
	}
	return true
}

// Copy returns the row in memory of its own.
func (r Row) Copy() Row {
	r.Cells = slices.Clone(r.Cells)
	text := make([]byte, 0, r.Size()-perCell*len(r.Cells))
	for i := range r.Cells {
		if cell := &r.Cells[i]; cell.Text != nil {
			from := len(text)
			text = append(text, cell.Text...)
			cell.Text = text[from:len(text):len(text)]
		}
	}
	return r
}

const perCell = 56 // bytes

// Size is about how many bytes a copy of the row takes.
func (r Row) Size() (size int) {
	for i := range r.Cells {
		size += perCell + len(r.Cells[i].Text)
	}
	return size
}
