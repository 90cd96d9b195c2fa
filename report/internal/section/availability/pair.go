package availability

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func pairBlocks(w *words.Writer, pair *result.StandbyPair) []document.Block {
	v, name := variants{&pair.StateModel}, words.Text("name", pair.Name)
	indicators := document.Table{
		Caption: w.Text("states.indicators", name), Note: w.Text("pair.note"),
		Columns: []document.Column{w.Label("column.indicator"), w.Label("models.value")},
	}
	addIndicator(&indicators, w.Text("pair.availability"), document.Probability, pair.Availability)
	addIndicator(&indicators, w.Text("states.unavailability"), document.Probability, pair.Unavailability)
	addIndicator(&indicators, w.Text("pair.approximation"), document.Probability, pair.Approximation)
	addIndicator(&indicators, w.Text("pair.error"), document.Significant, pair.ApproximationError)
	indicators.Rows = append(indicators.Rows, firstFailureRow(w, v))
	if pair.Approximation.Value == nil {
		indicators.Note = w.Text("pair.no_approximation")
	}
	rates := ratesTable(w, v, pair.Name)
	rates.Only = document.WorkbookOnly

	blocks := []document.Block{document.Heading{Text: w.Text("pair.heading", name)}, w.Paragraph(document.Body, "pair.about")}
	blocks = append(append(blocks, graphFigure(w, &pair.StateModel)...), rates, indicators)
	if chart, ok := availabilityChart(w, v); ok {
		if len(pair.Paper.X) > 0 {
			chart.Series[0].Name = w.Text("pair.exact")
			chart.Series = append(chart.Series, paperSeries(w, pair))
		}
		blocks = append(blocks, document.Figure{Name: pair.Name + "-availability", Caption: w.Text("states.curve", name), Charts: []document.Chart{chart}})
	}
	if points := statePoints(w, v, pair.Name); len(points.Rows) > 0 {
		points.Columns = append(points.Columns, w.Column("pair.paper", document.Probability))
		for i, p := range pair.Points {
			points.Rows[i] = append(points.Rows[i], show.Estimate(p.Approximation))
		}
		blocks = append(blocks, show.WithoutEmptyColumns(points))
	}
	return append(blocks, steadyTable(w, v, pair.Name))
}

// paperSeries is the paper's curve, the same way up as the exact one.
func paperSeries(w *words.Writer, pair *result.StandbyPair) document.Series {
	v := variants{&pair.StateModel}
	curve := thinnedTo(pair.Paper, v.horizon())
	if !v.nearlyAlwaysUp() {
		for i, down := range curve.Y {
			curve.Y[i] = 1 - down
		}
	}
	return show.Curve(w.Text("pair.paper"), document.Line, curve, 1)
}
