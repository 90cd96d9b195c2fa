package availability

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// steadyFigure draws the states' probabilities as bars. Where the machine is
// nearly always fit, or the states are many, the down states alone are shown, or
// they would not be seen.
func steadyFigure(w *words.Writer, v variants, title string) document.Figure {
	const most = 16
	states, key := v.states(), "states.bars"
	down := slices.DeleteFunc(slices.Clone(states), func(s result.State) bool { return s.Kind != "down" })
	if len(down) > 1 && (show.ValueOrNaN(v[0].Unavailability) < 0.1 || len(states) > most) {
		states, key = down, "states.bars.down"
	}
	caption := w.Text(key, words.Text("name", title))
	if len(states) > most {
		// The sum of hundreds of repairs would dwarf each of those that are shown.
		states = slices.DeleteFunc(states, func(s result.State) bool { return s.Role == "other_repairs" })
		likelihood := func(s result.State) float64 { return show.ValueOrNaN(v[0].Steady[s.Name]) }
		slices.SortStableFunc(states, func(x, y result.State) int { return cmp.Compare(likelihood(y), likelihood(x)) })
		states, caption = states[:most], caption+" "+w.Text("states.bars.likeliest", words.Count("n", most))
	}
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: w.Text("states.probability"), Min: new(0.0)}}
	for _, s := range states {
		chart.Categories = append(chart.Categories, stateName(w, s))
	}
	for colour, m := range v {
		bars := document.Series{Name: legendName(w, v, m), Shape: document.Bars, Colour: colour}
		for _, s := range states {
			bars.Y = append(bars.Y, show.ValueOrNaN(m.Steady[s.Name]))
		}
		chart.Series = append(chart.Series, bars)
	}
	return document.Figure{Name: v[0].Name + "-states", Caption: caption, Charts: []document.Chart{chart}}
}

// availabilityChart is false if availability never changes.
func availabilityChart(w *words.Writer, v variants) (document.Chart, bool) {
	chart := document.Chart{X: document.Axis{Label: w.Text("states.time"), Min: new(0.0), Max: new(v.horizon())}, Y: document.Axis{Label: w.Text("states.availability_at")}}
	for colour, m := range v {
		curve := m.Up
		if v.nearlyAlwaysUp() {
			curve, chart.Y.Label = m.Down, w.Text("states.unavailability_at")
		}
		chart.Series = append(chart.Series, show.Curve(legendName(w, v, m), document.Line, thinnedTo(curve, v.horizon()), colour))
	}
	return chart, v.horizon() > 0
}

// thinnedTo keeps the points of a settling curve that can be told apart on an
// axis from 0 to end, and carries it to that end.
func thinnedTo(c result.Curve, end float64) result.Curve {
	var kept result.Curve
	next, last := 0.0, math.NaN()
	for i, x := range c.X {
		if last = c.Y[i]; x >= end {
			break
		} else if x >= next {
			kept.X, kept.Y, next = append(kept.X, x), append(kept.Y, last), x+end/200
		}
	}
	return result.Curve{X: append(kept.X, end), Y: append(kept.Y, last)}
}
