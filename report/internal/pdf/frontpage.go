package pdf

import (
	"math"
	"strings"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

func titleBlock(d *document.Document, logo picture.Logo) strip {
	p := &picture.Picture{Width: textWidth}
	width := textWidth
	if logo.PNG != nil {
		width -= logo.Width + 16
	}
	write := func(f picture.Font, text string, most int) {
		if text != "" {
			p.Height = p.WriteLines(f, 0, p.Height, 1.25*f.Size, picture.Left, f.Shorten(text, width, most)) + 2
		}
	}
	title := titleFont
	for title.Size > 16 && len(title.Wrap(d.Title, width)) > 1 {
		title.Size--
	}
	write(picture.Font{Size: 9.5, Bold: true, Colour: picture.Muted}, d.Organisation, 4)
	write(title, d.Title, 8)
	write(picture.Font{Size: 10, Colour: picture.Muted}, d.Subtitle, 8)
	p.Height = max(p.Height, logo.Height) + 7
	p.Rule(0, p.Height-1, textWidth, picture.Accent, 1.4)
	return strip{Picture: p}
}

// Sizes of a tile, in points.
const (
	tileGap     = 7
	tilePadding = 8
	tilesInRow  = 5
)

func (c composer) tiles(tiles document.Tiles) []strip {
	var strips []strip
	for rows := (len(tiles) + tilesInRow - 1) / tilesInRow; rows > 0; rows-- {
		n := (len(tiles) + rows - 1) / rows
		strips = append(strips, strip{Picture: c.tileRow(tiles[:n]), gap: blockGap})
		tiles = tiles[n:]
	}
	return strips
}

func (c composer) tileRow(tiles []document.Tile) *picture.Picture {
	label := picture.Font{Size: 8.2, Colour: picture.Muted}
	n := max(float64(len(tiles)), 2) // a lone tile does not take the whole row
	width := (c.width - (n-1)*tileGap) / n
	inner := width - 2*tilePadding
	p := c.blank(0)
	labels := 0.0 // so that the figures stand level
	for _, t := range tiles {
		labels = max(labels, 10*float64(len(label.Shorten(t.Label, inner, 4))))
	}
	for i, t := range tiles {
		x := float64(i)*(width+tileGap) + tilePadding
		p.WriteLines(label, x, tilePadding-1, 10, picture.Left, label.Shorten(t.Label, inner, 4))
		p.Height = max(p.Height, c.tileFigure(p, t, x, tilePadding+labels, inner)+tilePadding-2)
	}
	foot := p.Height - 3 // so that the small charts stand level too
	for i, t := range tiles {
		if t.History != nil {
			history := chart.History(*t.History, inner)
			p.Place(history, float64(i)*(width+tileGap)+tilePadding, foot, 1)
			p.Height = max(p.Height, foot+history.Height+4)
		}
	}
	drawn := p.Shapes
	p.Shapes = nil
	for i := range tiles {
		p.Fill(picture.Rect{X: float64(i) * (width + tileGap), W: width, H: p.Height}.Path(3), picture.Panel)
	}
	p.Shapes = append(p.Shapes, drawn...)
	return p
}

// tileFigure writes a tile's value, bounds and change, and returns their foot.
func (c composer) tileFigure(p *picture.Picture, t document.Tile, x, y, width float64) float64 {
	value, bounds := t.Words(c.lang)
	big := picture.Font{Size: 19, Bold: true, Colour: picture.Accent}
	unit := picture.Font{Size: 9, Colour: picture.Muted}
	beside := 0.0
	if t.Unit != "" && unit.Width(t.Unit) < 0.45*width {
		beside = unit.Width(t.Unit) + 3
	}
	big.Size = min(big.Size, math.Floor(big.Size*(width-beside)/max(big.Width(value), 1)))
	if t.Value.Text != "" { // words can take more lines, and a number cannot
		big.Size = max(big.Size, 9)
	}
	lines := big.Shorten(value, width-beside, 5)
	y = p.WriteLines(big, x, y+18-big.Baseline(1.2*big.Size), 1.2*big.Size, picture.Left, lines)
	small := func(f picture.Font, text string) {
		if text != "" {
			y = p.WriteLines(f, x, y, 1.25*f.Size, picture.Left, f.Wrap(text, width))
		}
	}
	if beside > 0 {
		p.Write(unit, x+big.Width(lines[len(lines)-1])+3, y-1.2*big.Size+big.Baseline(1.2*big.Size), picture.Left, t.Unit)
	} else {
		small(unit, strings.Join(unit.Shorten(t.Unit, width, 5), "\n"))
	}
	small(noteFont, bounds)
	change := noteFont
	if t.Trend > 0 {
		change.Colour = picture.Good
	} else if t.Trend < 0 {
		change.Colour, change.Bold = picture.Bad, true
	}
	small(change, t.Change)
	return y
}

// contents lists the anchors, in two columns if they are many.
func (c composer) contents(anchors []*anchor) []strip {
	const between, rowHeight, few = 28, 13.5, 4
	if len(anchors) == 0 {
		return nil
	}
	width, columns := c.width, [][]*anchor{anchors}
	if len(anchors) > few {
		split := columnBreak(anchors)
		width, columns = (c.width-between)/2, [][]*anchor{anchors[:split], anchors[split:]}
	}
	strips := c.paragraph(c.lang.Phrase("layout.contents", nil), document.Lead, "")
	rows := max(len(columns[0]), len(columns[len(columns)-1]))
	for row := range rows {
		s := strip{Picture: c.blank(rowHeight), keep: row < rows-1}
		for i, column := range columns {
			if row < len(column) {
				s.addEntry(column[row], picture.Rect{X: float64(i) * (width + between), W: width, H: rowHeight})
			}
		}
		strips = append(strips, s)
	}
	return strips
}

// columnBreak is the middle of the contents, or the start of a section near it.
func columnBreak(anchors []*anchor) int {
	middle := (len(anchors) + 1) / 2
	for _, i := range []int{middle, middle + 1, middle - 1, middle + 2, middle - 2} {
		if i < len(anchors) && anchors[i].level == 0 {
			return i
		}
	}
	return middle
}

// addEntry writes a title and the dots that lead to its page number.
func (s *strip) addEntry(a *anchor, r picture.Rect) {
	const numberWidth = 22
	font, x := picture.Font{Size: 9, Colour: picture.Ink}, r.X
	if a.level > 0 {
		font, x = picture.Font{Size: 8.3, Colour: picture.Muted}, x+18
	}
	end, y := r.X+r.W-numberWidth, font.Baseline(r.H)
	title := font.Shorten(a.title, end-x, 1)[0]
	s.Write(font, x, y, picture.Left, title)
	if x += font.Width(title); x < end {
		s.Stroke(picture.Polyline(picture.Point{X: end + 4, Y: y}, picture.Point{X: x + 4, Y: y}), picture.Muted, 0.6, 0.6, 2.4)
	}
	s.links = append(s.links, link{r, font, a})
}
