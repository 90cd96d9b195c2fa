package components

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func lifeFigures(w *words.Writer, c *result.Component) []document.Block {
	plots := c.Plots
	if plots == nil || c.Law == "" {
		return nil
	}
	name, law := words.Text("name", c.Name), w.LawName(c.Law)
	var blocks []document.Block
	figure := func(file, caption string, charts ...document.Chart) {
		blocks = append(blocks, document.Figure{Name: c.Name + "-" + file, Caption: caption, Charts: charts})
	}
	reliability := ReliabilityChart(w)
	if len(plots.Observed.X) > 0 {
		observed := w.Text("series.kaplan_meier")
		if plots.Turnbull {
			observed = w.Text("series.turnbull")
		}
		reliability.Series = append(reliability.Series, show.Curve(observed, document.Steps, plots.Observed, 1))
	}
	reliability.Series = append(reliability.Series, show.Curve(law, document.Line, plots.Reliability, 0))
	hazard := document.Chart{
		X: w.TimeAxis(), Y: document.Axis{Label: w.Text("axis.hazard"), Min: new(0.0)},
		Series: []document.Series{show.Curve("", document.Line, plots.Hazard, 0)},
	}
	if plots.Paper == nil {
		figure("reliability", w.Text("figure.law", name), reliability, hazard)
		return blocks
	}
	figure("probability", w.Text("figure.probability", name), PaperChart(w, plots.Paper, law), reliability)
	if len(plots.Histogram.Y) == 0 {
		figure("hazard", w.Text("figure.hazard", name), hazard)
		return blocks
	}
	caption := w.Text("figure.histogram", name)
	if c.Suspensions > 0 {
		caption = w.Text("figure.histogram_censored", name)
	}
	figure("histogram", caption, document.Chart{
		X: w.TimeAxis(), Y: document.Axis{Label: w.Text("axis.density"), Min: new(0.0)},
		Series: []document.Series{
			show.Curve(w.Text("series.observed"), document.Histogram, plots.Histogram, 1), show.Curve(law, document.Line, plots.Density, 0),
		},
	}, hazard)
	return blocks
}

// ReliabilityChart has the axes for R(t), and no series yet.
func ReliabilityChart(w *words.Writer) document.Chart {
	return document.Chart{X: w.TimeAxis(), Y: document.Axis{Label: w.Text("axis.reliability"), Min: new(0.0), Max: new(1.0)}}
}

// PaperChart is a probability plot.
func PaperChart(w *words.Writer, paper *result.Paper, law string) document.Chart {
	ticks := paper.Ticks
	y := document.Axis{Label: w.Text("axis.failed"), Min: &ticks.Y[0], Max: &ticks.Y[len(ticks.Y)-1]}
	for i, p := range ticks.X {
		y.Ticks = append(y.Ticks, document.Tick{At: ticks.Y[i], Label: w.Format(p, document.Percent)})
	}
	chart := document.Chart{X: document.Axis{Label: w.Text("axis.time"), Log: paper.LogTime}, Y: y}
	if len(paper.Lower.X) > 0 {
		band := show.Curve(w.Text("series.bounds", w.Confidence()), document.Band, paper.Lower, 0)
		band.Upper = paper.Upper.Y
		chart.Series = append(chart.Series, band)
	}
	chart.Series = append(chart.Series,
		show.Curve(law, document.Line, paper.Line, 0), show.Curve(w.Text("series.failures"), document.Points, paper.Points, 1))
	return chart
}
