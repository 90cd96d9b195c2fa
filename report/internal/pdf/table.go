package pdf

import (
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

const (
	rowPadding = 2.3 // points above and below a row's text
	shortTable = 14  // rows; such a table is not split
	tallestRow = 30  // lines; a taller row may be split between pages
)

func (c composer) table(t document.Table) []strip {
	if len(t.Columns) == 0 {
		return nil
	}
	rows, notes := t.Printed(c.lang)
	strips := c.caption(t.Label, t.Caption, blockGap)
	for i, g := range fit(wordColumns(c.lang, t, rows), c.width) {
		head := strip{Picture: g.header(), gap: blockGap, keep: true}
		if i == 0 && len(strips) > 0 {
			head.gap = 3
		}
		strips = append(append(strips, head), g.body(func() *picture.Picture { return c.continued(t, g) })...)
	}
	for _, note := range notes {
		if lines := c.paragraph(note, document.Note, ""); len(lines) > 0 {
			strips[len(strips)-1].keep, lines[0].gap = true, 3
			strips = append(strips, lines...)
		}
	}
	return strips
}

// continued is the header that a table repeats on a new page.
func (c composer) continued(t document.Table, g grid) *picture.Picture {
	p, header := c.blank(0), g.header()
	if t.Label != "" {
		text := c.lang.Phrase("layout.continued", map[string]string{"label": t.Label})
		p.Height = p.WriteLines(noteFont, 0, 0, leading*noteFont.Size, picture.Left, noteFont.Shorten(text, c.width, 1)) + 2
	}
	p.Place(header, 0, p.Height, 1)
	p.Height += header.Height
	return p
}

func (g grid) width() float64 {
	sum := 0.0
	for _, w := range g.widths {
		sum += w
	}
	return sum
}

func (g grid) lineHeight() float64 { return 1.22 * g.size }

// inner gives the left edge and the width of column j, within its padding.
func (g grid) inner(j int) (x, width float64) {
	for _, w := range g.widths[:j] {
		x += w
	}
	indent := g.columns[j].indent
	return x + (cellPadding+indent)*g.size, g.widths[j] - (2*cellPadding+indent)*g.size
}

// anchor is where column j's text is aligned, and how.
func (g grid) anchor(j int) (float64, picture.Align) {
	x, width := g.inner(j)
	if g.columns[j].right {
		return x + width, picture.Right
	}
	return x, picture.Left
}

func (g grid) header() *picture.Picture {
	font := picture.Font{Size: g.head, Bold: true, Colour: picture.Ink}
	p := &picture.Picture{Width: g.width()}
	lines, most := make([][]string, len(g.columns)), 0
	for j, col := range g.columns {
		if _, width := g.inner(j); col.header != "" {
			lines[j] = font.Shorten(col.header, width, 14)
			most = max(most, len(lines[j]))
		}
	}
	if most > 0 {
		p.Height = float64(most)*g.lineHeight() + 2*rowPadding + 1.5
		p.Fill(picture.Rect{W: p.Width, H: p.Height}.Path(0), picture.Panel)
		p.Rule(0, p.Height, p.Width, picture.Muted, 0.5)
	}
	p.Rule(0, 0, p.Width, picture.Accent, 0.8)
	for j, col := range g.columns {
		x, align := g.anchor(j)
		if g.beside && col.bounds > 0 && col.right { // over the value and its bounds alike
			width := g.size * (col.number + boundsGap + col.bounds)
			for _, line := range lines[j] {
				width = max(width, font.Width(line))
			}
			x, align = x-width/2, picture.Centre
		}
		p.WriteLines(font, x, rowPadding+1+float64(most-len(lines[j]))*g.lineHeight(), g.lineHeight(), align, lines[j])
	}
	return p
}

func (g grid) body(header func() *picture.Picture) []strip {
	var strips []strip
	for i := range g.columns[0].cells {
		for _, p := range g.row(i) {
			strips = append(strips, strip{Picture: p, header: header})
		}
		last := strips[len(strips)-1]
		if i < len(g.columns[0].cells)-1 {
			last.Rule(0, last.Height, last.Width, picture.Rule, 0.4)
		} else {
			last.Rule(0, last.Height, last.Width, picture.Accent, 0.8)
		}
	}
	if len(strips) == 0 {
		return []strip{{Picture: &picture.Picture{}}}
	}
	short := len(strips) <= shortTable && height(strips) < 0.3*textHeight
	for i := range len(strips) - 1 {
		strips[i].keep = short || (i < 2 || i >= len(strips)-3) && strips[i].Height < textHeight/8
	}
	return strips
}

// A run is one line of a cell.
type run struct {
	line  int
	font  picture.Font
	x     float64
	align picture.Align
	text  string
}

// row draws a row, in one piece unless it is very tall.
func (g grid) row(i int) []*picture.Picture {
	pieces := []*picture.Picture{{Width: g.width(), Height: g.lineHeight() + 2*rowPadding}}
	for j := range g.columns {
		for _, r := range g.runs(i, j) {
			if r.line/tallestRow == len(pieces) {
				pieces = append(pieces, &picture.Picture{Width: g.width()})
			}
			p, y := pieces[r.line/tallestRow], rowPadding+float64(r.line%tallestRow)*g.lineHeight()
			p.Write(r.font, r.x, y+picture.Font{Size: g.size}.Baseline(g.lineHeight()), r.align, r.text)
			p.Height = max(p.Height, y+g.lineHeight()+rowPadding)
		}
	}
	return pieces
}

func (g grid) runs(i, j int) []run {
	col := g.columns[j]
	c := col.cells[i]
	font := picture.Font{Size: g.size, Bold: c.strong, Colour: picture.Ink}
	left, width := g.inner(j)
	edge, align := g.anchor(j)
	x := edge
	beside := g.beside && col.bounds > 0 && col.right
	if c.spans {
		x, align, width = left, picture.Left, g.width()-cellPadding*g.size-left
	} else if beside {
		aside := g.size * (col.bounds + boundsGap)
		x, width = x-aside, width-aside
	}
	var runs []run
	for n, line := range font.Wrap(c.text, width) {
		runs = append(runs, run{n, font, x, align, line})
	}
	small := picture.Font{Size: boundsScale * g.size, Colour: picture.Muted}
	switch {
	case c.bounds == "":
	case beside:
		runs = append(runs, run{0, small, x + boundsGap*g.size, picture.Left, c.bounds})
	default:
		runs = append(runs, run{len(runs), small, edge, align, c.bounds})
	}
	return runs
}
