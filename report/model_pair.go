package report

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) pairBlocks(pair *compute.StandbyPair) []document.Block {
	v, name := variants{&pair.StateModel}, word("name", pair.Name)
	indicators := document.Table{
		Caption: b.text("states.indicators", name), Note: b.text("pair.note"),
		Columns: []document.Column{b.label("column.indicator"), b.label("models.value")},
	}
	addIndicator(&indicators, b.text("pair.availability"), document.Probability, pair.Availability)
	addIndicator(&indicators, b.text("states.unavailability"), document.Probability, pair.Unavailability)
	addIndicator(&indicators, b.text("pair.approximation"), document.Probability, pair.Approximation)
	addIndicator(&indicators, b.text("pair.error"), document.Significant, pair.ApproximationError)
	indicators.Rows = append(indicators.Rows, b.firstFailureRow(v))
	if pair.Approximation.Value == nil {
		indicators.Note = b.text("pair.no_approximation")
	}
	rates := b.ratesTable(v, pair.Name)
	rates.Only = document.WorkbookOnly

	blocks := []document.Block{document.Heading{Text: b.text("pair.heading", name)}, b.paragraph(document.Body, "pair.about")}
	blocks = append(append(blocks, b.graphFigure(&pair.StateModel)...), rates, indicators)
	if chart, ok := b.availabilityChart(v); ok {
		if len(pair.Paper.X) > 0 {
			chart.Series[0].Name = b.text("pair.exact")
			chart.Series = append(chart.Series, b.paperSeries(pair))
		}
		blocks = append(blocks, document.Figure{Name: pair.Name + "-availability", Caption: b.text("states.curve", name), Charts: []document.Chart{chart}})
	}
	if points := b.statePoints(v, pair.Name); len(points.Rows) > 0 {
		points.Columns = append(points.Columns, b.column("pair.paper", document.Probability))
		for i, p := range pair.Points {
			points.Rows[i] = append(points.Rows[i], estimateCell(p.Approximation))
		}
		blocks = append(blocks, withoutEmptyColumns(points))
	}
	return append(blocks, b.steadyTable(v, pair.Name))
}

// paperSeries is the paper's curve, the same way up as the exact one.
func (b *builder) paperSeries(pair *compute.StandbyPair) document.Series {
	v := variants{&pair.StateModel}
	curve := thinnedTo(pair.Paper, v.horizon())
	if !v.nearlyAlwaysUp() {
		for i, down := range curve.Y {
			curve.Y[i] = 1 - down
		}
	}
	return curveSeries(b.text("pair.paper"), document.Line, curve, 1)
}
