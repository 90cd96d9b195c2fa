package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// Sizes in a legend, in points.
const (
	keyWidth    = 18
	keyGap      = 4
	entryGap    = 11
	legendLine  = 10
	legendLines = 14 // then the rest are only counted
)

// A legend stands under its chart, so that it never covers the data. Its
// entries flow in centred rows.
type legend struct {
	rows          [][]entry
	width, height float64
}

type entry struct {
	lines []string
	width float64
	keys  []key // one name may stand for, say, a line and its band
}

type key struct {
	shape document.Shape
	look  Look
}

func newLegend(c document.Chart, lang document.Language, width float64) legend {
	l := legend{width: width}
	entries := legendEntries(c, width)
	used := width
	for i, e := range entries {
		if used += entryGap + e.width; used <= width {
			l.rows[len(l.rows)-1] = append(l.rows[len(l.rows)-1], e)
			continue
		}
		if l.height >= legendLines*legendLine {
			rest := document.FormatNumber(lang, float64(len(entries)-i), document.Count)
			l.rows = append(l.rows, []entry{newEntry(lang.Phrase("layout.more_series", map[string]string{"count": rest}), width)})
			l.height += legendLine
			break
		}
		l.rows, used = append(l.rows, []entry{e}), e.width
		l.height += float64(len(e.lines)) * legendLine
	}
	if l.height > 0 {
		l.height += 3
	}
	return l
}

func legendEntries(c document.Chart, width float64) []entry {
	var entries []entry
	var names []string
	for i, look := range Looks(c) {
		s := c.Series[i]
		if s.Name == "" || len(Runs(c, s)) == 0 {
			continue
		}
		at := slices.Index(names, s.Name)
		if at < 0 || entries[at].keys[0].look.Colour != look.Colour {
			at, names, entries = len(names), append(names, s.Name), append(entries, newEntry(s.Name, width))
		}
		if k := (key{s.Shape, look}); s.Shape == document.Band {
			entries[at].keys = slices.Insert(entries[at].keys, 0, k)
		} else {
			entries[at].keys = append(entries[at].keys, k)
		}
	}
	return entries
}

func newEntry(name string, width float64) entry {
	lines := tickFont.Shorten(name, width-keyWidth-keyGap, 3)
	if len(lines) > 1 {
		return entry{lines: lines, width: width}
	}
	return entry{lines: lines, width: keyWidth + keyGap + tickFont.Width(lines[0])}
}

func (l legend) draw(p *picture.Picture, left, top float64) {
	top += 3
	for _, row := range l.rows {
		x := left + (l.width+entryGap)/2
		for _, e := range row {
			x -= (e.width + entryGap) / 2
		}
		for _, e := range row {
			for _, k := range e.keys {
				k.draw(p.Canvas(picture.Rect{X: x, Y: top + 2, W: keyWidth, H: legendLine - 4}))
			}
			p.WriteLines(tickFont, x+keyWidth+keyGap, top, legendLine, picture.Left, e.lines)
			x += e.width + entryGap
		}
		top += float64(len(row[0].lines)) * legendLine
	}
}

func (k key) draw(c draw.Canvas) {
	switch middle := c.Center(); k.shape {
	case document.Points:
		middle.X += keyWidth / 4
		c.DrawGlyphNoClip(k.look.glyph(), middle)
	case document.Bars:
		paintBar(c, c.Rectangle, k.look)
	case document.Histogram:
		paintClass(c, c.Rectangle, k.look)
	case document.Band:
		paintClass(c, c.Rectangle, Look{Colour: picture.Tint(k.look.Colour, 0.55)})
	case document.Steps:
		high, low := middle.Y+2, middle.Y-2
		c.StrokeLines(k.look.line(), []vg.Point{{X: c.Min.X, Y: high}, {X: middle.X, Y: high}, {X: middle.X, Y: low}, {X: c.Max.X, Y: low}})
	default:
		c.StrokeLine2(k.look.line(), c.Min.X, middle.Y, c.Max.X, middle.Y)
	}
}
