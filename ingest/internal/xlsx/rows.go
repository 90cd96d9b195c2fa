package xlsx

import (
	"bufio"
	"bytes"
	"io"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/sheet"
)

// Read gives visit the rows of sheet i.
func (b *Book) Read(i int, visit func(sheet.Row) error) (merges []sheet.Merge, err error) {
	if err := b.load(); err != nil {
		return nil, err
	}
	if err := b.checkLength(b.parts[i]); err != nil {
		return nil, err
	}
	err = b.archive.Read(b.parts[i], func(content io.Reader) error {
		r := sheetReader{Scanner: markup.NewScanner(content, b.parts[i]), book: b, visit: visit}
		r.readSheet()
		merges = r.merges
		return sheet.InRow(r.Err(), r.row)
	})
	return merges, err
}

// checkLength refuses too many rows before the caller has stored any. Counting
// them costs a second unpacking, so it is kept for a sheet that claims too many,
// or is large enough to hold them and packs too well to be real records.
func (b *Book) checkLength(part string) error {
	const (
		shortestRow = len("<row><c><v>1</v></c></row>")
		usualRatio  = 25
	)
	unpacked, packed := b.archive.Size(part)
	if unpacked < sheet.MaxRows*int64(shortestRow) {
		return nil
	}
	return b.archive.Read(part, func(content io.Reader) error {
		const rowEnd = "</row>"
		chunks := bufio.NewReaderSize(content, 64<<10)
		if head, _ := chunks.Peek(chunks.Size()); unpacked/usualRatio < packed && claimedRows(head) <= sheet.MaxRows {
			return nil
		}
		for rows := 0; ; {
			chunk, err := chunks.Peek(chunks.Size())
			if rows += bytes.Count(chunk, []byte(rowEnd)); rows > sheet.MaxRows {
				return sheet.TooManyRows()
			} else if err != nil {
				return nil // a fault will be met again, in its row
			}
			if _, err := chunks.Discard(len(chunk) - len(rowEnd) + 1); err != nil {
				return err
			}
		}
	})
}

func claimedRows(head []byte) int {
	s := markup.NewScanner(bytes.NewReader(head), "")
	for s.Within(0) && !s.Is("sheetData") {
		if s.Is("dimension") {
			claimed, _ := parseRange([]byte(s.Attribute("ref")))
			return claimed.LastRow
		}
	}
	return 0
}

// A sheetReader is the state of one pass over a sheet. The scanner holds its error.
type sheetReader struct {
	*markup.Scanner
	book   *Book
	visit  func(sheet.Row) error
	merges []sheet.Merge

	row      int
	numbered bool // the row has stated its number
	column   int  // of the last cell
	unsorted bool
	cells    []sheet.Cell
	text     []byte // room for the row's own strings
}

// A storedCell is a c element as it was written.
type storedCell struct {
	column, row int // -1 and 0 if not stated
	style       int
	kind        cellType
	value       []byte
	hasValue    bool
	hasFormula  bool
}

type cellType uint8

const (
	numberType cellType = iota
	sharedType
	stringType
	boolType
	errorType
	dateType
)

func typeNamed(name []byte) cellType {
	switch string(name) {
	case "s":
		return sharedType
	case "str", "inlineStr":
		return stringType
	case "b":
		return boolType
	case "e":
		return errorType
	case "d":
		return dateType
	}
	return numberType
}

func (r *sheetReader) readSheet() {
	if r.Within(0) && !r.Is("worksheet") {
		r.Damaged()
	}
	for r.Within(0) {
		switch {
		case r.Is("sheetData"):
			r.readRows()
		case r.Is("mergeCell"):
			if merge, ok := parseRange([]byte(r.Attribute("ref"))); !ok || len(r.merges) > sheet.MaxRows {
				r.Damaged()
			} else {
				r.merges = append(r.merges, merge)
			}
		}
	}
}

func (r *sheetReader) readRows() {
	lastGiven := 0
	for depth := r.Depth(); r.Within(depth); {
		if r.Is("c") { // outside any row
			r.Damaged()
		} else if !r.Is("row") {
			continue
		}
		r.readRow()
		switch {
		case len(r.cells) == 0 || r.Err() != nil:
		case r.row > sheet.MaxRows:
			r.Fail(sheet.TooManyRows())
		case r.row <= lastGiven, r.unsorted && !sheet.SortCells(r.cells):
			r.Damaged()
		default:
			lastGiven = r.row
			r.Fail(r.visit(sheet.Row{Number: r.row, Cells: r.cells}))
		}
	}
}

func (r *sheetReader) readRow() {
	r.row++
	r.numbered, r.column, r.unsorted, r.cells, r.text = false, -1, false, r.cells[:0], r.text[:0]
	for name, value := range r.Attributes() {
		if string(name) == "r" {
			if n, ok := markup.Whole(value); ok {
				r.row, r.numbered = n, true
			}
			break
		}
	}
	for depth := r.Depth(); ; {
		r.readPlainCells()
		if !r.Within(depth) {
			return
		}
		if r.Is("c") {
			r.readCell()
		} else if r.Is("row") {
			r.Damaged()
		}
	}
}

// readCell reads any form of the c element that has just started.
func (r *sheetReader) readCell() {
	c := storedCell{column: -1}
	for name, value := range r.Attributes() {
		switch string(name) {
		case "r":
			var n int
			if c.column, c.row, n = parseReference(value); n != len(value) {
				r.Damaged()
			}
		case "s":
			c.style, _ = markup.Whole(value)
		case "t":
			c.kind = typeNamed(value)
		}
	}
	for depth := r.Depth(); r.Within(depth); {
		switch from := len(r.text); {
		case r.Is("f"):
			c.hasFormula = true
		case r.Is("v") && len(c.value) == 0:
			r.text = unescape(r.AppendContent(r.text), from)
			c.value, c.hasValue = r.text[from:], true
		case r.Is("is"):
			if r.text = appendRichText(r.Scanner, r.text); len(r.text) > from || len(c.value) == 0 {
				c.value, c.hasValue, c.kind = r.text[from:], true, stringType
			}
		}
		if len(r.text) > sheet.MaxRowText {
			r.Fail(sheet.TooLong(0))
		}
	}
	if c.kind != stringType {
		c.value = bytes.TrimSpace(c.value)
	}
	r.add(&c)
}

// add puts a cell in the row, unless it is empty.
func (r *sheetReader) add(c *storedCell) {
	if c.column < 0 {
		c.column = r.column + 1
	}
	r.unsorted = r.unsorted || c.column <= r.column
	r.column = c.column
	if !r.numbered && c.row > 0 {
		r.row, r.numbered = c.row, true
	}
	cell := r.interpret(c)
	switch {
	case cell.Kind == sheet.Text && sheet.IsBlank(cell.Text):
	case c.column >= sheet.MaxColumns, len(r.cells) == sheet.MaxColumns:
		r.Fail(sheet.TooWide(r.row))
	case c.row > 0 && c.row != r.row:
		r.Damaged()
	default:
		cell.Column, cell.Formula = int32(c.column), c.hasFormula
		r.cells = append(r.cells, cell)
	}
}

func (r *sheetReader) interpret(c *storedCell) sheet.Cell {
	if len(c.value) == 0 {
		if c.hasFormula && !(c.hasValue && c.kind == stringType) { // "" is a result
			return sheet.Cell{Kind: sheet.Unsolved}
		}
		return sheet.Cell{}
	}
	switch c.kind {
	case numberType:
		value, ok := decimal.Parse(c.value, '.')
		if !ok {
			break
		}
		if c.hasFormula && r.book.uncalculated && value == 0 {
			return sheet.Cell{Kind: sheet.Unsolved}
		}
		cell := sheet.Cell{Kind: sheet.Number, Value: value, From1904: bool(r.book.epoch)}
		if formats := r.book.formats; c.style < len(formats) && !formats[c.style].IsPlain() {
			r.text = formats[c.style].Apply(&cell, r.book.epoch, r.text)
		}
		return cell
	case sharedType:
		i, isIndex := markup.Whole(c.value)
		text, found := r.book.strings.at(i)
		if !isIndex || !found {
			r.Fail(&sheet.Fault{Key: "damaged_file", Row: r.row, Detail: r.book.stringsPart})
		}
		return sheet.Cell{Text: text}
	case boolType:
		if v := string(c.value); v == "1" || v == "true" {
			return sheet.Cell{Kind: sheet.Bool, Value: 1}
		} else if v == "0" || v == "false" {
			return sheet.Cell{Kind: sheet.Bool}
		}
	case errorType:
		return sheet.Cell{Kind: sheet.Error, Text: r.keep(c.value)}
	case dateType:
		return r.isoCell(c)
	}
	return sheet.Cell{Text: r.keep(c.value)}
}

// isoCell reads a date stored as text. Strict OOXML writes times and durations
// so too, as dates near the epoch, which the cell's format gives away.
func (r *sheetReader) isoCell(c *storedCell) sheet.Cell {
	cell := numfmt.ISO(r.keep(c.value))
	if cell.Kind != sheet.Date || c.style >= len(r.book.formats) {
		return cell
	}
	return r.book.formats[c.style].ApplyToDate(cell, r.book.epoch)
}

// keep copies text to where it lasts as long as the row.
func (r *sheetReader) keep(text []byte) []byte {
	from := len(r.text)
	if r.text = append(r.text, text...); len(r.text) > 2*sheet.MaxRowText {
		r.Fail(sheet.TooLong(0))
	}
	return r.text[from:len(r.text):len(r.text)]
}

// parseReference reads a reference such as AB12 from the first n bytes of b.
// The column is from 0; it is -1, or the row 0, if that half is missing.
func parseReference(b []byte) (column, row, n int) {
	for ; n < len(b) && (b[n]|0x20)-'a' < 26; n++ {
		column = min(column, sheet.MaxColumns)*26 + int((b[n]|0x20)-'a') + 1
	}
	for ; n < len(b) && b[n]-'0' <= 9; n++ {
		row = min(row, 200_000_000)*10 + int(b[n]-'0')
	}
	return column - 1, row, n
}

func parseRange(ref []byte) (sheet.Merge, bool) {
	first, last, isRange := bytes.Cut(bytes.ReplaceAll(ref, []byte("$"), nil), []byte(":"))
	if !isRange {
		last = first
	}
	left, top, n := parseReference(first)
	right, bottom, m := parseReference(last)
	return sheet.Merge{
		FirstRow: min(top, bottom), LastRow: max(top, bottom),
		FirstColumn: int32(min(left, right)), LastColumn: int32(min(max(left, right), sheet.MaxColumns-1)),
	}, n == len(first) && m == len(last) && min(left, right) >= 0 && min(left, right) < sheet.MaxColumns && min(top, bottom) > 0
}
