package chart

import (
	"math"
	"slices"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/specimen"
)

// The second point stands beside where the first one's label would go by habit.
func TestALabelIsNearestToItsOwnPoint(t *testing.T) {
	c := document.Chart{
		X: document.Axis{Min: new(0.0), Max: new(100.0)}, Y: document.Axis{Min: new(0.0), Max: new(100.0)},
		Series: []document.Series{{Shape: document.Points, X: []float64{50, 53}, Y: []float64{50, 50.5}}},
		Marks:  []document.Mark{{X: 50, Y: 50, Label: "a long name", Plain: true}, {X: 53, Y: 50.5, Plain: true}},
	}
	p := Figure(document.Figure{Charts: []document.Chart{c}}, specimen.Language("en"), 500, 600)
	label := p.Texts[slices.IndexFunc(p.Texts, func(t picture.Text) bool { return t.Text == "a long name" })].Bounds()
	var gaps []float64 // to the two marks, which are the last circles drawn
	for _, s := range p.Shapes {
		if s.Width == 0 && s.Colour == picture.Accent {
			centre := s.Path[0].To
			centre.X -= 2.6
			gaps = append(gaps, math.Hypot(max(label.X-centre.X, centre.X-label.X-label.W, 0), max(label.Y-centre.Y, centre.Y-label.Y-label.H, 0)))
		}
	}
	if n := len(gaps); n < 2 || gaps[n-2]+3 > gaps[n-1] {
		t.Errorf("the label is so far from the points: %v", gaps)
	}
}
