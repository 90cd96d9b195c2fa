package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
	"fleetlife/report/internal/specimen"
)

func TestOddChartsStayTidy(t *testing.T) {
	lang := specimen.Language("uk")
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 1))
		f := document.Figure{Charts: []document.Chart{specimen.OddChart(r), specimen.OddChart(r)}[:1+seed%2]}
		p := Figure(f, lang, 500, 600)
		if faults := specimen.Faults(p, picture.Rect{W: 500, H: min(p.Height, 600)}); len(faults) > 0 {
			t.Errorf("seed %d: %s", seed, faults[0])
		}
		for _, text := range p.Texts {
			if strings.Contains(text.Text, "NaN") || strings.Contains(text.Text, "∞") {
				t.Errorf("seed %d shows %q", seed, text.Text)
			}
		}
	}
}

func labels(s Scale) string {
	var all []string
	for _, t := range s.Ticks {
		if t.Label != "" {
			all = append(all, t.Label)
		}
	}
	return strings.Join(all, " ")
}

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		axis document.Axis
		y    []float64
		want string
	}{
		{document.Axis{}, []float64{0.03, 0.97}, "0 0,2 0,4 0,6 0,8 1,0"},
		{document.Axis{Percent: true}, []float64{0.9991, 0.9999}, "99,90% 99,92% 99,94% 99,96% 99,98% 100,00%"},
		{document.Axis{Percent: true}, []float64{1, 1}, "90% 92% 94% 96% 98% 100%"},
		{document.Axis{Min: new(0.0)}, []float64{4, 4}, "0 1 2 3 4 5"},
		{document.Axis{Whole: true}, []float64{0, 2}, "0 1 2"},
		{document.Axis{}, []float64{0, 3e-6}, "0 1×10⁻⁶ 2×10⁻⁶ 3×10⁻⁶"},
		{document.Axis{Log: true}, []float64{0, 0.1, 100}, "0,1 1 10 100"},
	} {
		chart := document.Chart{Y: c.axis, Series: []document.Series{{X: []float64{1, 2, 3}, Y: c.y}}}
		if _, y := Scales(chart, specimen.Language("uk"), 200, 100); labels(y) != c.want {
			t.Errorf("%v has ticks %q, want %q", c.y, labels(y), c.want)
		}
	}
}

func TestStepsHoldUntilTheNextPoint(t *testing.T) {
	got := Runs(document.Chart{}, document.Series{Shape: document.Steps, X: []float64{0, 2, 5}, Y: []float64{1, 0.5, 0}})
	if want := []XY{{0, 1}, {2, 1}, {2, 0.5}, {5, 0.5}, {5, 0}}; len(got) != 1 || !slices.Equal(got[0], want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// A reader takes values off the axes, so a point must stand level with its ticks.
func TestPointStandsAtItsTicks(t *testing.T) {
	c := document.Chart{X: document.Axis{Log: true, Min: new(1.0), Max: new(1e4)}, Y: document.Axis{Min: new(0.0), Max: new(8.0)},
		Series: []document.Series{{Shape: document.Points, X: []float64{100}, Y: []float64{6}}}}
	p := Figure(document.Figure{Charts: []document.Chart{c}}, specimen.Language("en"), 500, 600)
	marker := p.Shapes[len(p.Shapes)-1].Path[0].To // the right end of its circle
	marker.X -= Look{}.glyph().Radius.Points()
	bounds := func(label string) picture.Rect {
		return p.Texts[slices.IndexFunc(p.Texts, func(t picture.Text) bool { return t.Text == label })].Bounds()
	}
	if x, y := bounds("100"), bounds("6"); math.Abs(x.X+x.W/2-marker.X) > 0.1 || math.Abs(y.Y+y.H/2-marker.Y) > 1 {
		t.Errorf("the point is at %v, and its ticks' labels at %v and %v", marker, x, y)
	}
}

func TestLargeScatterIsThinned(t *testing.T) {
	s := document.Series{Shape: document.Points}
	for i := range 200000 {
		s.X, s.Y = append(s.X, float64(i)), append(s.Y, math.Sqrt(float64(i)))
	}
	p := Figure(document.Figure{Charts: []document.Chart{{Series: []document.Series{s}}}}, specimen.Language("en"), 500, 600)
	if n := len(p.Shapes); n < 200 || n > 1000 {
		t.Errorf("%d shapes", n)
	}
}
