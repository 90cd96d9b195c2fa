package chart

import (
	"math"
	"slices"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// History draws a tile's small chart: the values over a band for their usual
// range, with the last one set off. It has no axis, so the range is written out.
func History(h document.History, width float64) *picture.Picture {
	const height, dot = 30, 2.2
	font := picture.Font{Size: 6.6, Colour: picture.Muted}
	p := &picture.Picture{Width: width}
	low, high := historyRange(h)
	slot := width / float64(len(h.Values))
	at := func(i int, v float64) picture.Point {
		return picture.Point{X: (float64(i) + 0.5) * slot, Y: dot + (height-2*dot)*(high-v)/(high-low)}
	}
	if h.Low != nil && h.High != nil {
		top, foot := at(0, *h.High).Y, at(0, *h.Low).Y
		p.Fill(picture.Rect{Y: top, W: width, H: max(foot-top, 0.6)}.Path(0), picture.Tint(picture.Accent, 0.2))
	}
	for i, v := range h.Values {
		if math.IsNaN(v) {
			continue
		}
		q, last, colour := at(i, v), i == len(h.Values)-1, picture.Tint(picture.Accent, 0.75)
		if last {
			colour = picture.Ink
		}
		if h.Counts {
			w := min(0.62*slot, 8)
			p.Fill(picture.Rect{X: q.X - w/2, Y: q.Y, W: w, H: at(i, 0).Y - q.Y + 0.5}.Path(0), colour)
			continue
		}
		radius := 1.0
		if last {
			radius = dot
		} else if next := h.Values[i+1]; !math.IsNaN(next) {
			p.Stroke(picture.Polyline(q, at(i+1, next)), colour, 1.1)
		}
		p.Fill(picture.Rect{X: q.X, Y: q.Y}.Grown(radius).Path(radius), colour)
	}
	p.Height = max(p.WriteLines(font, 0, height, 8.5, picture.Left, font.Wrap(h.From, width/2-2)),
		p.WriteLines(font, width, height, 8.5, picture.Right, font.Wrap(h.To, width/2-2)))
	if font.Size = 7.4; h.Usual != "" {
		p.Height = p.WriteLines(font, 0, p.Height+1, 9, picture.Left, font.Wrap(h.Usual, width))
	}
	return p
}

func historyRange(h document.History) (low, high float64) {
	values := slices.DeleteFunc(slices.Clone(h.Values), math.IsNaN)
	if h.Low != nil && h.High != nil {
		values = append(values, *h.Low, *h.High)
	}
	if h.Counts || len(values) == 0 {
		values = append(values, 0, 1)
	}
	if low, high = slices.Min(values), slices.Max(values); high-low <= 1e-9*math.Abs(high) {
		room := max(math.Abs(high), 1)
		return low - room, high + room
	}
	return low, high
}
