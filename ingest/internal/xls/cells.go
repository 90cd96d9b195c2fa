package xls

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/ingest/internal/sheet"
)

// A sheetReader gathers the cells of a sheet, which may come in any order.
type sheetReader struct {
	cursor
	book   *Book
	cells  []placedCell
	merges []sheet.Merge
	// awaited counts the cells up to a formula whose String record is to come.
	awaited int
}

type placedCell struct {
	sheet.Cell
	row int
}

// Read gives visit the rows of sheet i.
func (b *Book) Read(i int, visit func(sheet.Row) error) ([]sheet.Merge, error) {
	r := sheetReader{cursor: cursor{stream: b.stream[b.offsets[i]:]}, book: b}
	if r.readRecords(); r.broken {
		return nil, sheet.Damaged(streamPart)
	}
	if !b.calculated {
		r.markUnsolved()
	}
	slices.SortStableFunc(r.cells, func(a, b placedCell) int {
		return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.Column, b.Column))
	})
	var row []sheet.Cell
	for i, c := range r.cells {
		endsRow := i+1 == len(r.cells) || r.cells[i+1].row != c.row
		overwritten := !endsRow && r.cells[i+1].Column == c.Column // Excel shows the later one
		if !overwritten && !(c.Kind == sheet.Text && sheet.IsBlank(c.Text)) {
			row = append(row, c.Cell)
		}
		if endsRow && len(row) > 0 {
			if err := visit(sheet.Row{Number: c.row + 1, Cells: row}); err != nil {
				return nil, err
			}
			row = row[:0]
		}
	}
	return r.merges, nil
}

// markUnsolved is for a workbook that no spreadsheet program has signed. Libraries
// that write formulas without working them out store "" for each, so that is what
// has happened if none has another result.
func (r *sheetReader) markUnsolved() {
	if slices.ContainsFunc(r.cells, func(c placedCell) bool { return c.Formula && (c.Kind != sheet.Text || len(c.Text) > 0) }) {
		return
	}
	for i := range r.cells {
		if r.cells[i].Formula {
			r.cells[i].Kind = sheet.Unsolved
		}
	}
}

func (r *sheetReader) readRecords() {
	if !r.next() || r.kind != recBOF {
		r.broken = true
	}
	for depth := 1; depth > 0 && r.next(); {
		switch {
		case r.kind == recBOF: // a chart, with cell records of its own
			depth++
		case r.kind == recEOF:
			depth--
		case depth == 1:
			r.readRecord()
		}
	}
}

func (r *sheetReader) readRecord() {
	switch r.kind {
	case recNumber, recRK, recLabelSST, recLabel, recRString, recBoolErr, recFormula:
		row, column, style := r.uint16(), r.uint16(), r.uint16()
		r.awaited = 0
		r.add(row, column, r.value(style))
	case recMulRK:
		const entrySize, lastColumnSize = 6, 2
		row, column := r.uint16(), r.uint16()
		for ; len(r.body) >= entrySize+lastColumnSize; column++ {
			style := r.uint16()
			r.add(row, column, r.number(rk(r.uint32()), style))
		}
		r.broken = r.broken || len(r.body) != lastColumnSize
	case recString:
		if r.awaited > 0 {
			cell := &r.cells[r.awaited-1]
			cell.Kind, cell.Text, r.awaited = sheet.Text, r.text(r.uint16()), 0
		}
	case recMergeCells:
		for n := r.uint16(); n > 0 && !r.broken; n-- {
			top, bottom, left, right := r.uint16(), r.uint16(), int32(r.uint16()), int32(r.uint16())
			if right = min(right, sheet.MaxColumns-1); top <= bottom && left <= right {
				r.merges = append(r.merges, sheet.Merge{FirstRow: top + 1, LastRow: bottom + 1, FirstColumn: left, LastColumn: right})
			}
		}
	}
}

func (r *sheetReader) add(row, column int, c sheet.Cell) {
	c.Column = int32(column)
	r.cells = append(r.cells, placedCell{c, row})
	r.broken = r.broken || column >= sheet.MaxColumns
}

func (r *sheetReader) value(style int) sheet.Cell {
	switch r.kind {
	case recNumber:
		return r.number(math.Float64frombits(r.uint64()), style)
	case recRK:
		return r.number(rk(r.uint32()), style)
	case recLabelSST:
		if i := r.uint32(); int64(i) < int64(len(r.book.strings)) {
			return sheet.Cell{Text: r.book.strings[i]}
		}
		r.broken = true
		return sheet.Cell{}
	case recBoolErr:
		value, isError := r.byte(), r.byte()
		return boolOrError(value, isError != 0)
	case recFormula:
		result := r.formulaResult(r.uint64(), style)
		result.Formula = true
		return result
	}
	return sheet.Cell{Text: r.text(r.uint16())}
}

// formulaResult reads a float64, or what is hidden in the bits of a NaN
// ([MS-XLS] 2.5.133).
func (r *sheetReader) formulaResult(bits uint64, style int) sheet.Cell {
	const text, boolean, failure, blank = 0, 1, 2, 3
	if bits>>48 != 0xFFFF {
		return r.number(math.Float64frombits(bits), style)
	}
	switch kind := byte(bits); {
	case kind == text:
		r.awaited = len(r.cells) + 1
	case kind == boolean, kind == failure:
		return boolOrError(byte(bits>>16), kind == failure)
	case kind == blank:
		return sheet.Cell{}
	}
	return sheet.Cell{Kind: sheet.Unsolved}
}

func (r *sheetReader) number(value float64, style int) sheet.Cell {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return boolOrError(numberError, true)
	}
	cell := sheet.Cell{Kind: sheet.Number, Value: value, From1904: bool(r.book.epoch)}
	if style < len(r.book.formats) {
		r.book.formats[style].Apply(&cell, r.book.epoch, nil)
	}
	return cell
}

const numberError = 0x24

var errorNames = map[byte]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", numberError: "#NUM!",
}

func boolOrError(value byte, isError bool) sheet.Cell {
	if isError {
		return sheet.Cell{Kind: sheet.Error, Text: []byte(cmp.Or(errorNames[value], "#N/A"))}
	}
	return sheet.Cell{Kind: sheet.Bool, Value: float64(min(value, 1))}
}
