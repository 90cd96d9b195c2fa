package ods

import (
	"bytes"
	"regexp"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/numfmt"
	"fleetlife/ingest/internal/sheet"
)

// A tableReader is the state of one pass over sheets. The scanner holds its error.
type tableReader struct {
	*markup.Scanner
	styles *styles
	visit  func(sheet.Row) error // nil to check the limits alone
	merges []sheet.Merge

	row          int // the last one read
	columnStyles []string
	rowStyle     string
	cells        []sheet.Cell
	spans        []sheet.Merge // of the row, with rows counted from 0
	text         []byte

	rows, bytes int64 // of all the sheets, with repeats spelled out
}

// What a cell and a merged range count for against the limit on unpacked bytes.
const (
	cellBytes  = 16
	mergeBytes = 1024
)

func (r *tableReader) readTable() {
	r.row, r.columnStyles = 0, nil
	for depth := r.Depth(); r.Within(depth); {
		switch string(r.Name()) {
		case "table-column":
			style := r.Attribute("default-cell-style-name")
			for range min(r.count("number-columns-repeated"), sheet.MaxColumns-len(r.columnStyles)) {
				r.columnStyles = append(r.columnStyles, style)
			}
		case "table-row":
			repeats := r.count("number-rows-repeated")
			r.readRow()
			r.emit(repeats)
		case "shapes": // a chart holds a table of its own
			r.Skip()
		}
	}
}

// count returns an attribute that is 1 by default.
func (r *tableReader) count(name string) int {
	for key, value := range r.Attributes() {
		if string(key) == name {
			return r.positive(value)
		}
	}
	return 1
}

func (r *tableReader) positive(value []byte) int {
	n, ok := markup.Whole(value)
	if !ok || n == 0 {
		r.Damaged()
	}
	return min(max(n, 1), sheet.MaxRows+1)
}

func (r *tableReader) readRow() {
	r.rowStyle = r.Attribute("default-cell-style-name")
	r.cells, r.spans, r.text = r.cells[:0], r.spans[:0], r.text[:0]
	column := 0
	for depth := r.Depth(); r.Within(depth); {
		if r.Is("table-cell") {
			column += r.readCell(column)
		} else if r.Is("covered-table-cell") { // under a merged cell, and unseen
			column += r.count("number-columns-repeated")
			r.Skip()
		}
		column = min(column, sheet.MaxColumns)
	}
}

func (r *tableReader) emit(repeats int) {
	first := r.row + 1
	if r.Err() != nil {
		return
	}
	if r.row = min(r.row+repeats, sheet.MaxRows+1); len(r.cells) == 0 {
		return
	}
	size := int64(len(r.spans)) * mergeBytes
	for _, c := range r.cells {
		size += cellBytes + int64(len(c.Text))
	}
	r.rows += int64(repeats)
	r.bytes += size * int64(repeats)
	if r.row > sheet.MaxRows || r.rows > sheet.MaxRows {
		r.Fail(sheet.TooManyRows())
	} else if r.bytes > sheet.MaxUnpacked {
		r.Fail(sheet.TooLarge())
	}
	for number := first; number <= r.row && r.visit != nil && r.Err() == nil; number++ {
		for _, span := range r.spans {
			span.FirstRow, span.LastRow = number, number+span.LastRow
			r.merges = append(r.merges, span)
		}
		r.Fail(r.visit(sheet.Row{Number: number, Cells: r.cells}))
	}
}

// A storedCell is a table-cell element as it was written.
type storedCell struct {
	repeats, rows, columns int
	kind                   valueType
	value, shown, style    []byte
	failed                 bool // LibreOffice marks an error beside the standard type
	logical                bool // and stores TRUE from Excel as a formula that gives 1
	hasFormula, hasShown   bool
}

type valueType uint8

const (
	noType valueType = iota
	numberType
	isoType
	boolType
	stringType
)

var valueTypes = map[string]valueType{
	"float": numberType, "percentage": numberType, "currency": numberType,
	"date": isoType, "time": isoType, "boolean": boolType, "string": stringType,
}

// valueNames are the attributes that hold each type's value.
var valueNames = map[string]valueType{
	"value": numberType, "date-value": isoType, "time-value": isoType, "boolean-value": boolType, "string-value": stringType,
}

// readCell adds the cell that has just started, and returns how many columns it fills.
func (r *tableReader) readCell(column int) int {
	c := r.readAttributes()
	r.readParagraphs(&c)
	cell := r.interpret(&c, column)
	if cell.Kind == sheet.Text && sheet.IsBlank(cell.Text) {
		return c.repeats
	}
	if column+c.repeats > sheet.MaxColumns {
		r.Fail(sheet.TooWide(r.row + 1))
		return c.repeats
	}
	for i := column; i < column+c.repeats; i++ {
		cell.Column, cell.Formula = int32(i), c.hasFormula
		r.cells = append(r.cells, cell)
		if c.rows > 1 || c.columns > 1 {
			r.spans = append(r.spans, sheet.Merge{LastRow: c.rows - 1, FirstColumn: cell.Column, LastColumn: int32(min(i+c.columns, sheet.MaxColumns) - 1)})
		}
	}
	return c.repeats
}

func (r *tableReader) readAttributes() storedCell {
	c := storedCell{repeats: 1, rows: 1, columns: 1}
	var values [stringType + 1][]byte
	for name, value := range r.Attributes() {
		switch string(name) {
		case "number-columns-repeated":
			c.repeats = r.positive(value)
		case "number-rows-spanned":
			c.rows = r.positive(value)
		case "number-columns-spanned":
			c.columns = r.positive(value)
		case "formula":
			c.hasFormula = true
			c.logical = string(value) == "of:=TRUE()" || string(value) == "of:=FALSE()"
		case "style-name":
			c.style = value
		case "value-type":
			c.kind, c.failed = max(c.kind, valueTypes[string(value)]), c.failed || string(value) == "error"
		default:
			values[valueNames[string(name)]] = value
		}
	}
	if c.kind != noType {
		c.value = r.keep(values[c.kind])
	}
	c.style = r.keep(c.style)
	return c
}

// keep decodes an attribute to where it lasts as long as the row.
func (r *tableReader) keep(raw []byte) []byte {
	from := len(r.text)
	r.text = r.AppendDecoded(r.text, raw)
	return r.textFrom(from)
}

func (r *tableReader) textFrom(from int) []byte {
	if len(r.text)-from > sheet.MaxCell || len(r.text) > sheet.MaxRowText {
		r.Fail(sheet.TooLong(0))
	}
	return r.text[from:len(r.text):len(r.text)]
}

// readParagraphs reads the text that the cell shows, less comments and drawings.
func (r *tableReader) readParagraphs(c *storedCell) {
	from := len(r.text)
	for depth := r.Depth(); r.Depth() >= depth; c.shown = r.textFrom(from) {
		switch kind := r.Next(); {
		case kind == markup.Stop:
			return
		case kind == markup.Text && r.Depth() > depth:
			r.text = r.AppendText(r.text)
		case kind != markup.Start:
		case r.Is("p"), r.Is("h"):
			if c.hasShown {
				r.text = append(r.text, '\n')
			}
			c.hasShown = true
		case r.Depth() == depth+1, r.Is("annotation"), r.Is("ruby-text"), r.Is("frame"):
			r.Skip()
		case r.Is("s"):
			r.text = append(r.text, bytes.Repeat([]byte(" "), min(r.count("c"), sheet.MaxCell+1))...)
		case r.Is("tab"):
			r.text = append(r.text, '\t')
		case r.Is("line-break"):
			r.text = append(r.text, '\n')
		}
	}
}

func (r *tableReader) interpret(c *storedCell, column int) sheet.Cell {
	switch {
	case c.failed, c.hasFormula && isErrorText(c.shown):
		return sheet.Cell{Kind: sheet.Error, Text: c.shown}
	case len(c.value) == 0 && c.hasFormula && !c.hasShown && c.kind != stringType:
		return sheet.Cell{Kind: sheet.Unsolved}
	case len(c.value) == 0:
		return sheet.Cell{Text: c.shown}
	case c.kind == isoType:
		cell := numfmt.ISO(c.value)
		if cell.Kind == sheet.Date {
			return r.styles.dateFormat(r.styleOf(c, column)).ApplyToDate(cell, r.styles.epoch)
		}
		return cell
	case (c.kind == boolType || c.logical) && (string(c.value) == "true" || string(c.value) == "1"):
		return sheet.Cell{Kind: sheet.Bool, Value: 1}
	case c.kind == boolType, c.logical:
		return sheet.Cell{Kind: sheet.Bool}
	}
	value, ok := decimal.Parse(c.value, '.')
	if c.kind != numberType || !ok {
		return sheet.Cell{Text: c.value}
	}
	return r.number(value, c.shown)
}

var (
	clockFormat = numfmt.Parse("h:mm")
	showsClock  = regexp.MustCompile(`\d:\d\d`)
)

// number learns a number's format from what the cell shows. Under a format with
// conditions, a time is stored as a plain number too.
func (r *tableReader) number(value float64, shown []byte) sheet.Cell {
	cell := sheet.Cell{Kind: sheet.Number, Value: value}
	afterDigits := shown[bytes.LastIndexAny(shown, "0123456789")+1:]
	switch n, whole := markup.Whole(shown); {
	case whole && len(shown) > 1 && shown[0] == '0' && float64(n) == value:
		cell.Text = shown
	case bytes.IndexByte(shown, ':') > 0 && showsClock.Match(shown):
		clockFormat.Apply(&cell, r.styles.epoch, nil)
	case len(afterDigits) > 0 && len(afterDigits) < len(shown):
		cell.Unit = numfmt.UnitIn(string(afterDigits))
	}
	return cell
}

// isErrorText knows the errors of files that do not mark them, and store a 0.
func isErrorText(shown []byte) bool {
	switch string(shown) {
	case "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!":
		return true
	}
	return bytes.HasPrefix(shown, []byte("Err:"))
}

func (r *tableReader) styleOf(c *storedCell, column int) string {
	if len(c.style) > 0 {
		return string(c.style)
	} else if r.rowStyle != "" || column >= len(r.columnStyles) {
		return r.rowStyle
	}
	return r.columnStyles[column]
}
