package workbook

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

// A table is a document's table at its place on a sheet.
type table struct {
	document.Table
	sheet  *sheet
	first  int // the row of its first data
	fields []field
	places []int // the field that holds each column's values
}

// A field is a column on the sheet: a column's values, or one of their bounds.
type field struct {
	column  int
	part    part
	header  string
	form    document.ColumnForm
	numeric bool
}

type part uint8

const (
	valuePart part = iota
	lowerPart
	upperPart
)

// Widths of columns, in characters.
const (
	widestText = 46
	widestList = 62
)

// table puts a table on a page.
func (b *book) table(s *sheet, source document.Table) {
	if len(source.Columns) == 0 {
		return
	}
	s.gap()
	s.text(document.Labelled(source.Label, source.Caption), style{role: captionRole}, true)
	b.place(s, &table{Table: source})
	s.text(source.Note, style{role: noteRole}, false)
	s.gap()
}

// lists gives a table a sheet of its own, or several if it passes Excel's limit
// on rows, and returns the first.
func (b *book) lists(source document.Table, fallback string) (first *sheet) {
	if len(source.Columns) == 0 {
		return nil
	}
	const above = 3 // rows: the caption, the note and the header
	for rest := source.Rows; first == nil || len(rest) > 0; source.ID = "" {
		n := min(len(rest), b.rowLimit-above)
		source.Rows, rest = rest[:n], rest[n:]
		s := b.newSheet(cmp.Or(source.Sheet, source.Caption, fallback), document.Labelled(source.Label, source.Caption))
		s.list = &table{Table: source}
		s.text(s.title, style{role: captionRole}, true)
		s.text(source.Note, style{role: noteRole}, true)
		b.place(s, s.list)
		first = cmp.Or(first, s)
	}
	return first
}

func (b *book) place(s *sheet, t *table) {
	t.sheet = s
	for j := range t.Columns {
		t.places = append(t.places, len(t.fields))
		t.fields = append(t.fields, b.fields(t, j)...)
	}
	for i, f := range t.fields {
		s.widen(i, b.fittingWidth(t, f))
	}
	if s.list != nil || slices.ContainsFunc(t.fields, func(f field) bool { return f.header != "" }) {
		s.add(1, true, t.writeHeader)
	}
	t.first = s.rows
	s.add(len(t.Rows), t.Note != "", t.writeRows)
	if t.ID != "" {
		b.tables[t.ID] = t
	}
	for i, row := range t.Rows {
		for j := range min(len(row), len(t.places)) {
			if row[j].Input {
				s.inputs = append(s.inputs, input{cellName(t.places[j], t.first+i), t.fields[t.places[j]].form.FormatOf(row[j])})
			}
		}
	}
}

func (b *book) fields(t *table, j int) []field {
	f := field{column: j, header: t.Columns[j].Header, form: document.FormOf(t.Columns[j], t.Rows, j)}
	var lower, upper bool
	for _, row := range t.Rows {
		if j < len(row) {
			c := &row[j]
			f.numeric = f.numeric || c.Value != nil || c.Formula != ""
			lower, upper = lower || c.Lower != nil, upper || c.Upper != nil
		}
	}
	f.numeric = f.numeric || lower || upper
	fields := []field{f}
	// In a list, each header must make sense alone, as a filter shows it.
	bound := func(p part, long, short string) {
		header := b.lang.Phrase(short, nil)
		if t.sheet.list != nil {
			header = b.lang.Phrase(long, map[string]string{"header": f.header})
		}
		fields = append(fields, field{j, p, header, f.form, true})
	}
	if lower {
		bound(lowerPart, "layout.lower", "layout.lower_short")
	}
	if upper {
		bound(upperPart, "layout.upper", "layout.upper_short")
	}
	return fields
}

// cell is the part of a row that the field shows, as a cell's plain value.
func (f field) cell(row []document.Cell) document.Cell {
	if f.column >= len(row) {
		return document.Cell{}
	}
	switch c := &row[f.column]; f.part {
	case lowerPart:
		return document.Cell{Value: c.Lower, Format: c.Format}
	case upperPart:
		return document.Cell{Value: c.Upper, Format: c.Format}
	default:
		return *c
	}
}

// runsOn reports whether a row's text in this field may take the rest of the row.
func (t *table) runsOn(f field, row []document.Cell) bool {
	return t.sheet.list == nil && f.column > 0 && f.cell(row).Formula == "" && !slices.ContainsFunc(row[f.column+1:], func(c document.Cell) bool {
		return c != document.Cell{}
	})
}

func (b *book) fittingWidth(t *table, f field) float64 {
	// The margin leaves room for a filter's button.
	header := roleFonts[headerRole]
	points := 12 + min(max(typeface.WidestWord(f.header, header.Size, true), header.Width(f.header)/2.5), 150)
	largest, smallest, longest := 0.0, math.Inf(1), 0
	measure := func(c document.Cell) {
		points = max(points, typeface.Width(f.form.Write(b.lang, c, *c.Value), fontSize, true))
	}
	for _, row := range t.Rows {
		switch c := f.cell(row); {
		case c.Value != nil:
			// Only the extremes can be the widest.
			if v := math.Abs(*c.Value); v > largest || v < smallest && v > 0 || v < 1 && v > 0.99 {
				largest, smallest = max(largest, v), min(smallest, cmp.Or(v, smallest))
				measure(c)
			}
		case 2*len(c.Text) > longest && !t.runsOn(f, row):
			longest = max(longest, len(c.Text))
			points = max(points, typeface.Width(c.Text, fontSize, c.Strong))
		case !c.Date.IsZero():
			points = max(points, 9*fontSize) // with a time of day
		}
	}
	limit := float64(widestText)
	if t.sheet.list != nil {
		limit = widestList
	}
	return min(math.Ceil(points/pointsPerCharacter)+2, limit)
}

func (t *table) writeHeader(w *writer) {
	cells, lines := make([]cell, len(t.fields)), 1
	for i, f := range t.fields {
		// A filter's button stands at the right, where it would hide a word.
		st := style{role: headerRole, right: f.numeric, indent: f.numeric == (t.sheet.list != nil) && i > 0}
		cells[i] = textCell(f.header, w.styles.id(st))
		lines = max(lines, lineCount(f.header, roleFonts[headerRole], t.sheet.widths[i]*pointsPerCharacter-9))
	}
	w.row(rowHeight(lines, roleFonts[headerRole])+3, cells)
}

func (t *table) writeRows(w *writer) {
	cells := make([]cell, len(t.fields))
	// A cell mostly has the style of the one above, which saves looking it up.
	above := make([]style, len(t.fields))
	for _, row := range t.Rows {
		lines := 1
		for i, f := range t.fields {
			c := f.cell(row)
			value, st := w.content(c, f)
			width := t.sheet.widths[i] * pointsPerCharacter
			st.indent = !st.right && i > 0
			if font := roleFonts[cellRole]; c.Value == nil && float64(len(c.Text))*font.Size > width {
				font.Bold = c.Strong
				if font.Width(c.Text) > width-16 && t.runsOn(f, row) {
					w.mergeRight(i)
					width, st.right, st.indent = t.sheet.span(i), false, true
				}
				lines = max(lines, lineCount(c.Text, font, width))
			}
			if value.style, value.formula = cells[i].style, w.formula(t, c.Formula); st != above[i] {
				value.style, above[i] = w.styles.id(st), st
			}
			cells[i] = value
		}
		if lines == 1 && t.sheet.list != nil {
			w.row(0, cells)
		} else {
			w.row(rowHeight(lines, roleFonts[cellRole]), cells)
		}
	}
}

// content is a cell's value and its style.
func (w *writer) content(c document.Cell, f field) (cell, style) {
	st := style{role: cellRole, right: f.numeric, strong: c.Strong}
	if f.part != valuePart {
		st.role = boundRole
	} else if c.Input {
		st.role = inputRole
	}
	switch {
	case c.Value != nil && (math.IsNaN(*c.Value) || math.IsInf(*c.Value, 0)):
		return textCell(f.form.Write(w.lang, c, *c.Value), 0), st
	case c.Value != nil:
		// An input shows whatever digits the reader gives it, unless it starts with many.
		if !c.Input || f.form.FormatOf(c) != document.Significant || len(strconv.FormatFloat(*c.Value, 'f', -1, 64)) > 8 {
			st.format = numberFormat(f.form.Notation(c, *c.Value))
		}
		return numberCell(*c.Value), st
	case c.Formula != "":
		st.format = numberFormat(f.form.Notation(c, 0.125))
		return textCell(c.Text, 0), st
	case c.Text != "":
		return textCell(c.Text, 0), st
	case c.Date.IsZero():
		return cell{}, st
	}
	return w.date(c, st)
}

// date gives a date as Excel's count of days, by the clock where it was written.
func (w *writer) date(c document.Cell, st style) (cell, style) {
	const unixDay, firstOfMarch1900 = 25569, 61
	_, offset := c.Date.Zone()
	days := unixDay + float64(c.Date.Unix()+int64(offset))/(24*time.Hour).Seconds()
	switch {
	case days < firstOfMarch1900 || c.Date.Year() > 9999: // beyond Excel's calendar
		return textCell(w.lang.Date(c.Date), 0), st
	case c.MonthOnly:
		st.format = w.lang.Phrase("layout.month_format", nil)
	case days != math.Floor(days):
		st.format = w.lang.Phrase("layout.date_format", nil) + " hh:mm"
	default:
		st.format = w.lang.Phrase("layout.date_format", nil)
	}
	return numberCell(days), st
}
