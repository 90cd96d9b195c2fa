package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// layers is the plot.Plotter for all that stands between a chart's axes.
type layers struct {
	chart document.Chart
	lang  document.Language
	x, y  Scale
}

// area is the room between the axes, while it is being drawn on.
type area struct {
	draw.Canvas
	layers
	inked [][]vg.Point // the lines and markers so far, for labels to avoid
}

// Plot draws areas first, then the grid, lines, markers and marks.
func (l layers) Plot(c draw.Canvas, _ *plot.Plot) {
	a := &area{Canvas: c, layers: l}
	if xs, _ := extents(l.chart); !xs.found {
		a.FillText(textStyle(labelFont, text.XCenter, text.YCenter), a.Center(), l.lang.Phrase("layout.no_data", nil))
		return
	}
	looks := Looks(l.chart)
	each := func(shape document.Shape, paint func(int, document.Series, Look)) {
		for i, s := range l.chart.Series {
			if s.Shape == shape {
				paint(i, s, looks[i])
			}
		}
	}
	each(document.Band, a.band)
	a.grid()
	each(document.Histogram, a.histogram)
	each(document.Bars, a.bars)
	each(document.Band, a.bandEdges)
	each(document.Steps, a.line)
	each(document.Line, a.line)
	each(document.Points, a.points)
	a.marks()
}

// at places a data point. One far outside is pulled in, to keep clipping exact.
func (a *area) at(p XY) vg.Point {
	near := func(share float64) float64 { return min(max(share, -1e4), 1e4) }
	x, y := near(a.x.Share(p.X)), near(a.y.Share(p.Y))
	if a.chart.Horizontal {
		x, y = y, 1-x
	}
	return vg.Point{X: a.X(x), Y: a.Y(y)}
}

// trace places a run, less the points that the eye cannot tell from the last.
func (a *area) trace(run []XY) []vg.Point {
	var points []vg.Point
	for i, p := range run {
		q := a.at(p)
		if i == 0 || i == len(run)-1 || distance(q, points[len(points)-1]) > 0.35 {
			points = append(points, q)
		}
	}
	return points
}

func distance(p, q vg.Point) float64 { return math.Hypot((p.X - q.X).Points(), (p.Y - q.Y).Points()) }

// clip keeps a line within the area, though not off its very edge.
func (a *area) clip(line []vg.Point) [][]vg.Point {
	wider := draw.Crop(a.Canvas, -0.05, 0.05, -0.05, 0.05)
	return wider.ClipLinesXY(line)
}

func (a *area) grid() {
	style := hairline(picture.Tint(picture.Muted, 0.2))
	for _, t := range a.y.Ticks {
		if t.Label != "" && a.y.Share(t.At) > 1e-6 {
			a.StrokeLines(style, []vg.Point{a.at(XY{a.x.Min, t.At}), a.at(XY{a.x.Max, t.At})})
		}
	}
	for _, t := range a.x.Ticks {
		if t.Label != "" && a.x.Share(t.At) > 1e-6 && len(a.chart.Categories) == 0 {
			a.StrokeLines(style, []vg.Point{a.at(XY{t.At, a.y.Min}), a.at(XY{t.At, a.y.Max})})
		}
	}
}

func (a *area) line(_ int, s document.Series, look Look) {
	n, style := len(a.chart.Categories), look.line()
	if s.Shape == document.Steps {
		style.Width *= 0.75 // they often stand beside a curve of their own colour
	}
	for _, run := range Runs(a.chart, s) {
		points := a.trace(run)
		a.inked = append(a.inked, points)
		a.StrokeLines(style, a.clip(points)...)
		if len(run) == 1 || s.Shape == document.Line && n > 0 && n <= 48 {
			a.markers(run, look)
		}
	}
}

func (a *area) points(_ int, s document.Series, look Look) {
	a.markers(slices.Concat(Runs(a.chart, s)...), look)
}

// markers draws one marker to each small cell, however many points fall in it.
func (a *area) markers(points []XY, look Look) {
	const cell = 1.5
	taken := map[[2]int]bool{}
	style := look.glyph()
	for _, p := range points {
		q := a.at(p)
		key := [2]int{int(q.X / cell), int(q.Y / cell)}
		if a.x.holds(p.X) && a.y.holds(p.Y) && !taken[key] {
			taken[key] = true
			a.DrawGlyphNoClip(style, q)
			a.inked = append(a.inked, []vg.Point{q, q})
		}
	}
}

const bandTint = 0.16

func (a *area) band(_ int, s document.Series, look Look) {
	var lower, upper []XY
	finish := func() {
		slices.Reverse(upper)
		a.FillPolygon(picture.Tint(look.Colour, bandTint), a.ClipPolygonXY(append(a.trace(lower), a.trace(upper)...)))
		lower, upper = nil, nil
	}
	for i := range min(len(s.Y), len(s.Upper)) {
		x := xAt(a.chart, s, i)
		if fits(x, a.chart.X) && fits(s.Y[i], a.chart.Y) && fits(s.Upper[i], a.chart.Y) {
			lower, upper = append(lower, XY{x, s.Y[i]}), append(upper, XY{x, s.Upper[i]})
		} else if len(lower) > 0 {
			finish()
		}
	}
	if len(lower) > 0 {
		finish()
	}
}

// bandEdges keeps a band visible in grey print, and under another band.
func (a *area) bandEdges(_ int, s document.Series, look Look) {
	for _, run := range append(Runs(a.chart, s), Runs(a.chart, UpperEdge(s))...) {
		a.StrokeLines(hairline(picture.Tint(look.Colour, 0.55)), a.clip(a.trace(run))...)
	}
}

func (a *area) histogram(_ int, s document.Series, look Look) {
	for corners := range slices.Chunk(slices.Concat(Runs(a.chart, s)...), 4) {
		paintClass(a.Canvas, a.box(corners[0], corners[2]), look)
	}
}

// box is the part of a rectangle that lies within the area.
func (a *area) box(from, to XY) vg.Rectangle {
	p, q := a.at(from), a.at(to)
	within := func(x, y vg.Length) vg.Point {
		return vg.Point{X: min(max(x, a.Min.X), a.Max.X), Y: min(max(y, a.Min.Y), a.Max.Y)}
	}
	return vg.Rectangle{Min: within(min(p.X, q.X), min(p.Y, q.Y)), Max: within(max(p.X, q.X), max(p.Y, q.Y))}
}

func (a *area) bars(index int, s document.Series, look Look) {
	var before, count float64
	for i, other := range a.chart.Series {
		if other.Shape == document.Bars {
			count++
			if i < index {
				before++
			}
		}
	}
	points := slices.Concat(Runs(a.chart, s)...)
	group := a.groupWidth(points, count)
	floor := 0.0
	if a.y.Log {
		floor = a.y.Min
	}
	for _, p := range points {
		left := p.X + group*(before/count-0.5)
		if right := left + group/count; fits(left, a.chart.X) {
			paintBar(a.Canvas, a.box(XY{left, floor}, XY{right, p.Y}), look)
		}
	}
}

// groupWidth is the width, along X, of the bars that stand at one place.
func (a *area) groupWidth(points []XY, count float64) float64 {
	span := a.x.Max - a.x.Min
	gap := span
	for i := 1; i < len(points); i++ {
		gap = min(gap, math.Abs(points[i].X-points[i-1].X))
	}
	if len(a.chart.Categories) > 0 {
		gap = 1
	}
	const thickest = 36 // points
	length := distance(a.at(XY{a.x.Min, a.y.Min}), a.at(XY{a.x.Max, a.y.Min}))
	return min(0.72*gap, count*thickest*span/length)
}

func paintClass(c draw.Canvas, r vg.Rectangle, look Look) {
	c.SetColor(picture.Tint(look.Colour, 0.3))
	c.Fill(r.Path())
	c.SetLineStyle(hairline(look.Colour))
	c.Stroke(r.Path())
}

// paintBar hatches the third and later series, which grey print would confuse
// with the dark first and the light second.
func paintBar(c draw.Canvas, r vg.Rectangle, look Look) {
	c.SetColor(look.Colour)
	c.Fill(r.Path())
	if look.Pattern < 2 {
		return
	}
	c.Rectangle = r
	rise := r.Size().Y
	for x := r.Min.X - rise; x < r.Max.X; x += vg.Length(2 + look.Pattern/2*2) {
		stroke := []vg.Point{{X: x, Y: r.Min.Y}, {X: x + rise, Y: r.Max.Y}}
		if look.Pattern%2 == 1 {
			stroke[0].Y, stroke[1].Y = r.Max.Y, r.Min.Y
		}
		c.StrokeLines(draw.LineStyle{Color: picture.White, Width: 0.6}, c.ClipLinesX(stroke)...)
	}
}
