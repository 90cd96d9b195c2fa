package spares

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// sparesFigures gives each component its F(t) and its sufficiency side by side.
func sparesFigures(w *words.Writer, results *result.Results) []document.Block {
	var blocks []document.Block
	// A logbook's order follows its forecast, so the curves of its worst parts are enough.
	const inLogbook = 3
	printed := results.Components
	if results.Fleet != nil {
		printed = results.WorstFirst()[:min(len(printed), inLogbook)]
	}
	for _, c := range show.Detailed(results) {
		figure, key := document.Figure{Name: "spares-" + c.Name}, "spares.figure.sufficiency"
		if !slices.Contains(printed, c) {
			figure.Only = document.WorkbookOnly
		}
		if g := c.GammaLife; g != nil && len(g.Failure.X) > 0 {
			figure.Charts, key = append(figure.Charts, gammaChart(w, g)), "spares.figure.gamma"
		}
		if c.Spares != nil && len(c.Spares.Levels) > 1 {
			if figure.Charts = append(figure.Charts, sufficiencyChart(w, c.Spares)); len(figure.Charts) == 2 {
				key = "spares.figure.both"
			}
		}
		if figure.Caption = w.Text(key, words.Text("name", c.Name)); len(figure.Charts) > 0 {
			blocks = append(blocks, figure)
		}
	}
	if len(blocks) > 1 {
		heading := w.Heading("spares.figure.heading")
		if len(printed) < len(results.Components) {
			heading = w.Heading("spares.figure.heading_worst")
		}
		if !slices.ContainsFunc(blocks, func(b document.Block) bool { return b.(document.Figure).Only == document.Everywhere }) {
			heading.Only = document.WorkbookOnly
		}
		blocks = slices.Insert(blocks, 0, document.Block(heading))
	}
	return blocks
}

func gammaChart(w *words.Writer, g *result.GammaLife) document.Chart {
	chart := document.Chart{
		X:      document.Axis{Label: w.Text("axis.time")},
		Y:      document.Axis{Label: w.Text("axis.failed"), Min: new(0.0), Max: new(1.0)},
		Series: []document.Series{show.Curve("", document.Line, g.Failure, 0)},
		Marks:  []document.Mark{{X: *g.Mean.Value, Y: 0.5, Label: w.Text("spares.mark.mean", words.Number("mean", *g.Mean.Value))}},
	}
	if g.Life.Value != nil {
		chart.Marks = append(chart.Marks, document.Mark{
			X: *g.Life.Value, Y: 1 - *g.Gamma.Value,
			Label: w.Text("spares.mark.gamma", words.Number("life", *g.Life.Value), words.Formatted("gamma", *g.Gamma.Value, document.Probability)),
		})
	}
	return chart
}

func sufficiencyChart(w *words.Writer, s *result.Spares) document.Chart {
	steps := document.Series{Shape: document.Steps}
	for _, l := range s.Levels {
		steps.X, steps.Y = append(steps.X, float64(l.Stock)), append(steps.Y, *l.Sufficiency.Value)
	}
	chart := document.Chart{
		X:      document.Axis{Label: w.Text("spares.axis.stock"), Whole: true},
		Y:      document.Axis{Label: w.Text("spares.axis.sufficiency"), Percent: true, Min: new(0.0), Max: new(1.0)},
		Series: []document.Series{steps},
		Marks:  []document.Mark{{X: float64(s.Stock), Y: *s.Sufficiency.Value, Label: w.Text("spares.mark.stock", words.Count("n", s.Stock))}},
	}
	for i, rule := range []struct {
		key   string
		level *result.StockLevel
	}{{"spares.column.by_gamma", s.ByGammaLife}, {"spares.column.by_mean", s.ByMeanLife}} {
		if rule.level != nil {
			chart.Series = append(chart.Series, document.Series{
				Name: w.Text(rule.key), Shape: document.Points, Colour: i + 1,
				X: []float64{float64(rule.level.Stock)}, Y: []float64{*rule.level.Sufficiency.Value},
			})
		}
	}
	return chart
}
