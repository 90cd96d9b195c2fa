// Package chart lays out the report's figures: charts, with gonum/plot, and
// drawings. It also settles the ranges, ticks and colours that the workbook's
// native charts share with them.
package chart

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// Sizes in points.
const (
	gutter     = 16  // between two charts
	axisRoom   = 50  // about what an upright axis takes
	wideHeight = 180 // of a chart that stands alone, with its axes
	pairHeight = 152
)

// Figure lays out a figure, without its caption, in the given width and at most
// the given height.
func Figure(f document.Figure, lang document.Language, width, tallest float64) *picture.Picture {
	if f.Drawing != nil {
		return drawing(f.Drawing, width, tallest)
	}
	p := &picture.Picture{Width: width}
	rows := float64((len(f.Charts) + 1) / 2)
	for row := range slices.Chunk(f.Charts, 2) {
		if p.Height > 0 {
			p.Height += gutter / 2
		}
		addRow(p, row, lang, (tallest-(rows-1)*gutter/2)/rows)
	}
	return p
}

// addRow draws one or two charts at the foot of p, with their plots level.
func addRow(p *picture.Picture, charts []document.Chart, lang document.Language, tallest float64) {
	n := float64(len(charts))
	width := (p.Width - (n-1)*gutter) / n
	var head, body, foot float64
	charts = slices.Clone(charts)
	legends := make([]legend, len(charts))
	for i := range charts {
		charts[i] = Oriented(charts[i], width)
		legends[i] = newLegend(charts[i], lang, width)
		if charts[i].Title != "" {
			head = max(head, float64(len(titleFont.Shorten(charts[i].Title, width, 2)))*leading*titleFont.Size+4)
		}
		body, foot = max(body, plotHeight(charts[i], width, n > 1)), max(foot, legends[i].height)
	}
	body = max(min(body, tallest-head-foot), 80)
	for i, c := range charts {
		x := float64(i) * (width + gutter)
		p.WriteLines(titleFont, x+width/2, p.Height, leading*titleFont.Size, picture.Centre, titleFont.Shorten(c.Title, width, 2))
		drawChart(p.Canvas(picture.Rect{X: x, Y: p.Height + head, W: width, H: body}), c, lang)
		legends[i].draw(p, x, p.Height+head+body)
	}
	p.Height += head + body + foot
}

func plotHeight(c document.Chart, width float64, paired bool) float64 {
	switch {
	case c.Horizontal:
		return float64(len(c.Categories))*rowHeight(c, width) + 34
	case paired:
		return pairHeight
	}
	return wideHeight
}

// drawChart draws the axes and the data.
func drawChart(canvas draw.Canvas, c document.Chart, lang document.Language) {
	canvas = draw.Crop(canvas, 0, -2.5, 0, -2.5) // for markers on the edge
	size := canvas.Rectangle.Size()
	width, height := size.X.Points(), size.Y.Points()
	// The ticks depend on the room left for the data, and that on their labels.
	// Start from all the room, and settle for less until the two agree.
	across, up := width, height
	var p *plot.Plot
	for range 5 {
		p = newPlot(c, lang, width, across, up)
		canvas.Min.X += max(0, -leftmostLabel(p, p.DataCanvas(canvas)))
		area := p.DataCanvas(canvas).Rectangle.Size()
		if area.X.Points() >= across && area.Y.Points() >= up {
			break
		}
		across, up = max(20, min(across, area.X.Points()-0.1)), max(10, min(up, area.Y.Points()-0.1))
	}
	p.Draw(canvas)
}

// leftmostLabel is where the labels along the bottom begin. gonum/plot makes
// room for one that overhangs on the right, but not on the left.
func leftmostLabel(p *plot.Plot, area draw.Canvas) vg.Length {
	left := area.Min.X
	for _, t := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		left = min(left, area.X(p.X.Norm(t.Value))-p.X.Tick.Label.Width(t.Label)/2)
	}
	return left
}

func newPlot(c document.Chart, lang document.Language, width, across, up float64) *plot.Plot {
	x, y := Scales(c, lang, across, up)
	p := plot.New()
	p.BackgroundColor = nil
	if c.Horizontal {
		x.Ticks = ticksBeside(c.Categories, sideWidth(c, width), up)
		setAxis(&p.X, y, c.Y.Label, across)
		setAxis(&p.Y, x, c.X.Label, up)
		p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	} else {
		if len(c.Categories) > 0 {
			x.Ticks = ticksUnder(c.Categories, across)
		}
		setAxis(&p.X, x, c.X.Label, across)
		setAxis(&p.Y, y, c.Y.Label, up)
	}
	p.X.Tick.Label = textStyle(tickFont, text.XCenter, text.YTop)
	p.Y.Tick.Label = textStyle(tickFont, text.XRight, text.YCenter)
	p.Add(layers{c, lang, x, y})
	return p
}

// logScale is plot.LogScale, but for the one value by which gonum/plot finds room
// for an axis's label. It takes the mean of the two ends for the middle, which on
// a log scale is near the top, and so leaves a gap above the plot.
type logScale struct{}

func (logScale) Normalize(from, to, x float64) float64 {
	if x == (from+to)/2 {
		return 0.5
	}
	return plot.LogScale{}.Normalize(from, to, x)
}

func setAxis(a *plot.Axis, s Scale, label string, length float64) {
	a.Min, a.Max, a.Padding = s.Min, s.Max, 0
	if s.Log {
		a.Scale = logScale{}
		if slices.ContainsFunc(s.Ticks, func(t document.Tick) bool { return t.At == (s.Min+s.Max)/2 }) {
			a.Scale = plot.LogScale{}
		}
	}
	a.Label.Text = strings.Join(labelFont.Shorten(label, math.Max(length, 40), 3), "\n")
	a.Label.TextStyle, a.Label.Padding = textStyle(labelFont, text.XCenter, text.YBottom), 2.5
	a.LineStyle = draw.LineStyle{Color: picture.Muted, Width: 0.6}
	a.Tick.LineStyle, a.Tick.Length = hairline(picture.Muted), 3
	ticks := make(plot.ConstantTicks, len(s.Ticks))
	for i, t := range s.Ticks {
		ticks[i] = plot.Tick{Value: t.At, Label: t.Label}
	}
	a.Tick.Marker = ticks
}
