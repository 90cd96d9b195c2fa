package pdf

import (
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/readback"
	"fleetlife/report/internal/specimen"
)

func TestBetterIsGreenAndWorseIsRed(t *testing.T) {
	d := specimen.Report("en", specimen.Plain[:1])
	d.Sections = d.Sections[:1]
	var got []string
	for _, run := range readback.Runs(t, render(t, d)) {
		switch {
		case !strings.HasSuffix(run.Text, "on 2024"):
		case run.G > run.R+0.2 && run.G > run.B:
			got = append(got, run.Text+" green")
		case run.R > run.G+0.2:
			got = append(got, run.Text+" red")
		}
	}
	if want := []string{"up 0.4 points on 2024 green", "down 12% on 2024 red"}; !slices.Equal(got, want) {
		t.Errorf("the changes are %q, want %q", got, want)
	}
}

func TestAGoodStateIsGreenerThanABadOne(t *testing.T) {
	greenness := func(fill document.Fill) int {
		drawing := &document.Drawing{Width: 50, Height: 50, Boxes: []document.Box{{Width: 50, Height: 50, Fill: fill}}}
		tint := chart.Figure(document.Figure{Drawing: drawing}, specimen.Language("en"), 100, 100).Shapes[0].Colour
		return int(tint.G) - int(tint.R)
	}
	if good, bad := greenness(document.Good), greenness(document.Bad); good <= 0 || bad >= 0 {
		t.Errorf("green exceeds red by %d in a good state, and by %d in a bad one", good, bad)
	}
}
