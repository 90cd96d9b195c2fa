package pdf

import (
	"slices"
	"strings"
	"unicode/utf8"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/typeface"
)

// A cell is a table's cell in words.
type cell struct {
	text, bounds string
	number       bool // it must not wrap
	strong       bool
	spans        bool // a remark that runs on over the empty cells after it
}

// A column is a table's column in words, with the widths that it needs at a font
// size of 1.
type column struct {
	header string
	cells  []cell
	right  bool
	indent float64 // keeps text off the figures to its left
	// Of its widest number, bounds, word, whole text, header's word and header.
	number, bounds, word, text, headerWord, headerText float64
}

func wordColumns(lang document.Language, t document.Table, rows [][]document.Cell) []column {
	columns := make([]column, len(t.Columns))
	for j, source := range t.Columns {
		col := column{header: withUnit(source.Header), cells: make([]cell, len(rows))}
		form := document.FormOf(source, rows, j)
		for i, row := range rows {
			if j >= len(row) {
				continue
			}
			from, to := row[j], &col.cells[i]
			to.text, to.bounds = form.Words(lang, from)
			to.number, to.strong = from.Text == "" && to.text != "", from.Strong
			col.right = col.right || to.number && from.Date.IsZero()
		}
		columns[j] = col
	}
	for j := range columns {
		markRemarks(columns, j)
		columns[j].measure()
		if j > 0 && columns[j-1].right && !columns[j].right {
			columns[j].indent = boundsGap
		}
	}
	return columns
}

// withUnit binds a short unit to the word before it, as in "Mean life, h".
func withUnit(header string) string {
	if i := strings.LastIndex(header, ", "); i > 0 && utf8.RuneCountInString(header[i+2:]) <= 2 {
		return header[:i] + ",\u00a0" + header[i+2:]
	}
	return header
}

// markRemarks finds long texts that stand in place of a row's numbers.
func markRemarks(columns []column, j int) {
	const long = 9
	if j == 0 || j == len(columns)-1 || !columns[j].right {
		return
	}
	for i := range columns[j].cells {
		c := &columns[j].cells[i]
		c.spans = !c.number && typeface.Width(c.text, 1, c.strong) > long &&
			!slices.ContainsFunc(columns[j+1:], func(later column) bool { return later.cells[i].text != "" })
	}
}

func (col *column) measure() {
	const longestWord = 15 // one beyond this is split, and does not widen the column
	col.headerWord = min(typeface.WidestWord(col.header, 1, true), longestWord)
	col.headerText = typeface.Width(col.header, 1, true)
	for _, c := range col.cells {
		col.bounds = max(col.bounds, boundsScale*typeface.Width(c.bounds, 1, false))
		switch {
		case c.number:
			col.number = max(col.number, typeface.Width(c.text, 1, c.strong))
		case !c.spans:
			col.text = max(col.text, typeface.Width(c.text, 1, c.strong))
			col.word = max(col.word, min(typeface.WidestWord(c.text, 1, c.strong), longestWord))
		}
	}
}

// Sizes in a table, in font sizes.
const (
	boundsScale = 0.86
	boundsGap   = 0.7
	cellPadding = 0.55
)

// A grid is a way to fit columns into the page's width.
type grid struct {
	columns []column
	widths  []float64
	size    float64
	head    float64 // the header's size, which gives way first
	beside  bool    // bounds stand beside their values, and not under them
}

// least is the narrowest that a column may be, with text given up to so much.
func (g grid) least(col column, text float64) float64 {
	figures := max(col.number, col.bounds)
	if g.beside && col.bounds > 0 {
		figures = max(col.number, col.text) + 2*boundsGap + col.bounds
	}
	// A header may take about four lines.
	header := max(col.headerWord, min(col.headerText/3.4, 12))
	return max(g.size*max(figures, col.word, min(col.text, text)), g.head*header) + g.margins(col)
}

func (g grid) margins(col column) float64 {
	return g.size*(2*cellPadding+col.indent) + 0.1 // the last keeps rounding from breaking a line
}

func (g grid) total(text float64) float64 {
	sum := 0.0
	for _, col := range g.columns {
		sum += g.least(col, text)
	}
	return sum
}

// fit finds the roomiest grid that fits. If even small print does not, it cuts
// the table into several, each starting with the first column.
func fit(columns []column, width float64) []grid {
	for _, try := range []struct {
		size, head float64
		beside     bool
		text       float64
	}{{8.2, 8.2, true, 20}, {8.2, 7.4, true, 20}, {8.2, 7.8, false, 12}, {7.8, 7, false, 11}, {7.4, 6.5, false, 9}, {6.6, 6.4, false, 0}} {
		if g := (grid{columns: columns, size: try.size, head: try.head, beside: try.beside}); g.total(try.text) <= width {
			return []grid{g.spread(width)}
		}
	}
	var grids []grid
	for rest := columns[1:]; len(rest) > 0; {
		g := grid{columns: []column{columns[0], rest[0]}, size: 7.6, head: 7.2}
		for rest = rest[1:]; len(rest) > 0 && g.total(11)+g.least(rest[0], 11) <= width; rest = rest[1:] {
			g.columns = append(g.columns, rest[0])
		}
		grids = append(grids, g.spread(width))
	}
	return grids
}

// spread shares out the width: first to texts that would wrap, then to headers
// that would, then to all alike. A small table does not take it all.
func (g grid) spread(width float64) grid {
	low, high := 0.0, width/g.size
	for range 20 {
		if middle := (low + high) / 2; g.total(middle) <= width {
			low = middle
		} else {
			high = middle
		}
	}
	spare := width - g.total(low)
	for _, col := range g.columns {
		g.widths = append(g.widths, g.least(col, low))
	}
	for _, lines := range []float64{2.6, 1.7, 1} {
		for j, col := range g.columns {
			more := g.head*col.headerText/lines + g.margins(col) - g.widths[j]
			if more > 0 && more <= spare {
				g.widths[j], spare = g.widths[j]+more, spare-more
			}
		}
	}
	n := float64(len(g.columns))
	if spare > 0.4*width && spare/n > 60 {
		spare = 30 * n
	}
	for j := range g.widths {
		g.widths[j] += spare / n
	}
	return g
}
