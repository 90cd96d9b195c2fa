package chart

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// fills differ in lightness as well as in hue, for grey print.
var fills = map[document.Fill]color.RGBA{
	document.Neutral: picture.Panel,
	document.Good:    picture.RGB(0xe3f3ec),
	document.Caution: picture.RGB(0xfbe3ae),
	document.Bad:     picture.RGB(0xf0b9a0),
}

// drawing centres a diagram in the width, scaled down if it does not fit.
func drawing(d *document.Drawing, width, tallest float64) *picture.Picture {
	const margin = 1 // for the lines on its very edge
	k := min(1, (width-2*margin)/max(d.Width, 1), (tallest-2*margin)/max(d.Height, 1))
	p := &picture.Picture{Width: width, Height: k*d.Height + 2*margin}
	at := func(q document.Point) picture.Point {
		return picture.Point{X: (width-k*d.Width)/2 + k*q.X, Y: margin + k*q.Y}
	}
	stroke := func(path []picture.Segment, dashed bool) {
		if dashed {
			p.Stroke(path, picture.Muted, 0.8*k, 3*k, 2*k)
		} else {
			p.Stroke(path, picture.Ink, 0.8*k)
		}
	}
	for _, path := range d.Paths {
		var points []picture.Point
		for _, q := range path.Points {
			points = append(points, at(q))
		}
		if points = slices.Compact(points); len(points) < 2 {
			continue
		}
		if path.Arrow {
			points = arrowhead(p, points, 6*k)
		}
		stroke(picture.Polyline(points...), path.Dashed)
	}
	for _, b := range d.Boxes {
		corner := at(b.At)
		r := picture.Rect{X: corner.X, Y: corner.Y, W: k * b.Width, H: k * b.Height}
		if fill, ok := fills[b.Fill]; ok {
			p.Fill(r.Path(k*b.Radius), fill)
		}
		stroke(r.Path(k*b.Radius), b.Dashed)
	}
	for _, l := range d.Labels {
		size := l.Size
		if size <= 0 {
			size = labelFont.Size
		}
		label(p, l, at(l.At), picture.Font{Size: k * size, Bold: l.Bold, Colour: picture.Ink})
	}
	return p
}

// arrowhead draws a head at the end of a line, and returns the line cut back so
// that it does not blunt the tip.
func arrowhead(p *picture.Picture, line []picture.Point, length float64) []picture.Point {
	tip, from := line[len(line)-1], len(line)-2
	away := func() float64 { return math.Hypot(line[from].X-tip.X, line[from].Y-tip.Y) }
	for from > 0 && away() < length {
		from--
	}
	if away() == 0 {
		return line
	}
	dx, dy := (line[from].X-tip.X)*length/away(), (line[from].Y-tip.Y)*length/away()
	back := func(along, aside float64) picture.Point {
		return picture.Point{X: tip.X + along*dx - aside*dy, Y: tip.Y + along*dy + aside*dx}
	}
	p.Fill(picture.Polyline(tip, back(1, 0.36), back(1, -0.36)), picture.Ink)
	return append(line[:from+1], back(0.8, 0))
}

func label(p *picture.Picture, l document.Label, centre picture.Point, f picture.Font) {
	lines := strings.Split(l.Text, "\n")
	height := float64(len(lines)) * leading * f.Size
	if l.Opaque {
		width := 0.0
		for _, line := range lines {
			width = max(width, f.Width(line)+f.Size/2)
		}
		p.Fill(picture.Rect{X: centre.X - width/2, Y: centre.Y - height/2, W: width, H: height}.Path(0), picture.White)
	}
	p.WriteLines(f, centre.X, centre.Y-height/2, leading*f.Size, picture.Centre, lines)
}
