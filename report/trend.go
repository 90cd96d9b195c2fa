package report

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// Steps of the mean cumulative count that are shown; report.json has them all.
const plottedSteps, listedSteps = 300, 2000

func (b *builder) recurrenceBlocks() []document.Block {
	fleet := b.results.Fleet
	if len(fleet.MCF) == 0 {
		return nil
	}
	confidence := level("confidence", b.results.Study.Confidence)
	mean := document.Series{Name: b.text("mcf.mean"), Shape: document.Steps}
	band := document.Series{Name: b.text("series.bounds", confidence), Shape: document.Band}
	for _, step := range evenly(fleet.MCF, plottedSteps) {
		mean.X, mean.Y = append(mean.X, step.T), append(mean.Y, step.Mean)
		band.Y, band.Upper = append(band.Y, step.Lower), append(band.Upper, step.Upper)
	}
	band.X = mean.X
	chart := document.Chart{
		X: document.Axis{Label: b.text("axis.meter"), Min: new(0.0)}, Y: document.Axis{Label: b.text("mcf.axis"), Min: new(0.0)},
		Series: []document.Series{band, mean},
	}
	blocks := []document.Block{document.Heading{Text: b.text("mcf.heading")}}
	if trend := fleet.Trend; trend != nil {
		chart.Series = append(chart.Series, curveSeries(b.text("mcf.power_law"), document.Line, trend.Curve, 1))
		blocks = append(blocks, document.Paragraph{Text: b.trendSentence(trend)}, b.trendTable(trend))
	}
	table := document.Table{
		Caption: b.text("mcf.caption"), Sheet: b.text("sheet.mcf"), Only: document.WorkbookOnly,
		Columns: []document.Column{b.label("axis.meter"), b.label("mcf.axis")},
	}
	if len(fleet.MCF) > listedSteps {
		table.Note = b.text("mcf.thinned", count("n", listedSteps), count("all", len(fleet.MCF)))
	}
	for _, step := range evenly(fleet.MCF, listedSteps) {
		table.Rows = append(table.Rows, []document.Cell{numberCell(step.T), {Value: &step.Mean, Lower: &step.Lower, Upper: &step.Upper}})
	}
	return append(blocks, document.Figure{Name: "mean-cumulative-count", Caption: b.text("mcf.caption"), Charts: []document.Chart{chart}}, table)
}

// evenly picks at most n items, the first and the last among them.
func evenly[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	picked := make([]T, n)
	for i := range picked {
		picked[i] = items[i*(len(items)-1)/(n-1)]
	}
	return picked
}

func (b *builder) trendSentence(trend *compute.Trend) string {
	switch trend.Direction {
	case "rising":
		return b.text("trend.rising")
	case "falling":
		return b.text("trend.falling")
	}
	return b.text("trend.unclear")
}

func (b *builder) trendTable(trend *compute.Trend) document.Table {
	return withoutEmptyColumns(document.Table{
		Caption: b.text("trend.caption"), Note: b.text("trend.note"),
		Columns: []document.Column{b.label("trend.shape"), b.label("trend.scale"), b.label("trend.laplace"), b.column("column.p_value", document.PValue)},
		Rows:    [][]document.Cell{{estimateCell(trend.Shape), estimateCell(trend.Scale), optionalCell(trend.Laplace), optionalCell(trend.PValue)}},
	})
}
