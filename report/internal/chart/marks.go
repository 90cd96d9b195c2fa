package chart

import (
	"math"
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// marks draws each mark with its guide lines, and then finds room for its label.
func (a *area) marks() {
	marks := Marks(a.chart, a.x, a.y)
	guide := draw.LineStyle{Color: picture.Muted, Width: 0.5, Dashes: []vg.Length{2, 2}}
	taken := a.corners()
	for _, m := range marks {
		at := a.at(XY{m.X, m.Y})
		lines := []vg.Point{{X: a.Min.X, Y: at.Y}, at, {X: at.X, Y: a.Min.Y}}
		room := 2.5
		if m.Plain {
			room = 3.4
			a.DrawGlyphNoClip(draw.GlyphStyle{Color: picture.Accent, Radius: 2.6, Shape: draw.CircleGlyph{}}, at)
		} else {
			a.StrokeLines(guide, lines)
			a.inked = append(a.inked, lines)
			a.DrawGlyphNoClip(draw.GlyphStyle{Color: picture.Ink, Radius: 2.2, Shape: draw.CircleGlyph{}}, at)
		}
		taken = append(taken, picture.Rect{X: at.X.Points(), Y: at.Y.Points()}.Grown(room))
	}
	style := textStyle(tickFont, text.XLeft, text.YBottom)
	for _, m := range marks {
		if m.Label == "" {
			continue
		}
		at := a.at(XY{m.X, m.Y})
		label := strings.Join(tickFont.Shorten(m.Label, 0.6*a.Rectangle.Size().X.Points(), 3), "\n")
		r := a.roomFor(at, style.Width(label).Points(), style.Height(label).Points(), taken)
		taken = append(taken, r.Grown(1))
		box := vg.Rectangle{Min: point(r.X, r.Y), Max: point(r.X+r.W, r.Y+r.H)}
		if end := nearest(r, at); distance(at, end) > 9 || a.misleads(r, at) {
			a.StrokeLines(hairline(picture.Ink), []vg.Point{at, end})
		}
		a.SetColor(picture.White)
		a.Fill(box.Path())
		a.FillText(style, box.Min, label)
	}
}

// corners names the quadrants, and returns the room that takes.
func (a *area) corners() []picture.Rect {
	font := picture.Font{Size: tickFont.Size, Colour: picture.Muted}
	var taken []picture.Rect
	for i, name := range a.chart.Corners {
		if name == "" {
			continue
		}
		name = font.Shorten(name, 0.48*a.Rectangle.Size().X.Points(), 1)[0]
		r := picture.Rect{X: a.Min.X.Points() + 3, Y: a.Min.Y.Points() + 2, W: font.Width(name), H: leading * font.Size}
		if i%2 == 1 {
			r.X = a.Max.X.Points() - r.W - 2
		}
		if i < 2 {
			r.Y = a.Max.Y.Points() - r.H - 1
		}
		a.FillText(textStyle(font, text.XLeft, text.YBottom), point(r.X, r.Y), name)
		taken = append(taken, r.Grown(1))
	}
	return taken
}

func point(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

// nearest is the point of r that is nearest to p.
func nearest(r picture.Rect, p vg.Point) vg.Point {
	return point(min(max(p.X.Points(), r.X), r.X+r.W), min(max(p.Y.Points(), r.Y), r.Y+r.H))
}

// roomFor picks the place for a label that is near its mark, clear of other
// labels and marks, and over the fewest lines.
func (a *area) roomFor(at vg.Point, w, h float64, taken []picture.Rect) picture.Rect {
	var best picture.Rect
	least := math.Inf(1)
	for gap := 3.6; gap < 120 && gap < least; gap += 6 {
		for _, side := range [][2]float64{{1, -1}, {-1, 1}, {1, 1}, {-1, -1}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			r := picture.Rect{W: w, H: h}
			r.X = max(min(at.X.Points()+side[0]*(gap+w/2)-w/2, a.Max.X.Points()-w), a.Min.X.Points()+2)
			r.Y = max(min(at.Y.Points()+side[1]*(gap+h/2)-h/2, a.Max.Y.Points()-h), a.Min.Y.Points()+1)
			cost := gap + 30*float64(a.crossings(r))
			if a.misleads(r, at) {
				cost += 45
			}
			for _, other := range taken {
				if r.Overlaps(other) {
					cost += 1e6
				}
			}
			if cost < least {
				best, least = r, cost
			}
		}
	}
	return best
}

// misleads reports whether a label at r could be taken for that of another point.
func (a *area) misleads(r picture.Rect, own vg.Point) bool {
	const clearlyFurther = 4 // points
	reach := distance(own, nearest(r, own)) + clearlyFurther
	for _, s := range a.chart.Series {
		for i := 0; s.Shape == document.Points && i < min(len(s.X), len(s.Y)); i++ {
			if p := a.at(XY{s.X[i], s.Y[i]}); p != own && distance(p, nearest(r, p)) < reach {
				return true
			}
		}
	}
	return false
}

// crossings counts the lines and markers that r would cover.
func (a *area) crossings(r picture.Rect) int {
	n := 0
	for _, line := range a.inked {
		for i := 1; i < len(line); i++ {
			p, q := line[i-1], line[i]
			piece := picture.Rect{X: min(p.X, q.X).Points(), Y: min(p.Y, q.Y).Points(),
				W: math.Abs((p.X - q.X).Points()), H: math.Abs((p.Y - q.Y).Points())}
			if r.Overlaps(piece.Grown(1)) {
				n++
				break
			}
		}
	}
	return n
}
