package fleet

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Steps of the mean cumulative count that are shown; report.json has them all.
const plottedSteps, listedSteps = 300, 2000

func recurrenceBlocks(w *words.Writer, results *result.Results) []document.Block {
	fleet := results.Fleet
	if len(fleet.MCF) == 0 {
		return nil
	}
	confidence, heading, axis, inTime := w.Confidence(), "mcf.heading", "axis.meter", ""
	if fleet.AgesUnknown { // times then run from the start of the records
		heading, axis, inTime = "mcf.heading_in_time", "mcf.since_start", "_in_time"
	}
	mean := document.Series{Name: w.Text("mcf.mean"), Shape: document.Steps}
	band := document.Series{Name: w.Text("series.bounds", confidence), Shape: document.Band}
	for _, step := range evenly(fleet.MCF, plottedSteps) {
		mean.X, mean.Y = append(mean.X, step.T), append(mean.Y, step.Mean)
		band.Y, band.Upper = append(band.Y, step.Lower), append(band.Upper, step.Upper)
	}
	band.X = mean.X
	chart := document.Chart{
		X: document.Axis{Label: w.Text(axis), Min: new(0.0)}, Y: document.Axis{Label: w.Text("mcf.axis"), Min: new(0.0)},
		Series: []document.Series{band, mean},
	}
	blocks := []document.Block{w.Heading(heading)}
	if trend := fleet.Trend; trend != nil {
		chart.Series = append(chart.Series, show.Curve(w.Text("mcf.power_law"), document.Line, trend.Curve, 1))
		verdict := w.Paragraph(document.Body, "trend."+trend.Direction+inTime)
		if signal := fleet.Signals.Trend; trend.Direction != "unclear" && (signal == nil || signal.Rising != (trend.Direction == "rising")) {
			verdict.Text += " " + w.Text("trend.no_signal")
		}
		blocks = append(blocks, verdict, trendTable(w, trend))
	}
	table := document.Table{
		Caption: w.Text("mcf.caption"), Sheet: w.Text("sheet.mcf"), Only: document.WorkbookOnly,
		Columns: []document.Column{w.Label(axis), w.Label("mcf.axis")},
	}
	if len(fleet.MCF) > listedSteps {
		table.Note = w.Text("mcf.thinned", words.Count("n", listedSteps), words.Count("all", len(fleet.MCF)))
	}
	for _, step := range evenly(fleet.MCF, listedSteps) {
		table.Rows = append(table.Rows, []document.Cell{show.Number(step.T), {Value: &step.Mean, Lower: &step.Lower, Upper: &step.Upper}})
	}
	return append(blocks, document.Figure{Name: "mean-cumulative-count", Caption: w.Text("mcf.caption"), Charts: []document.Chart{chart}}, table)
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

func trendTable(w *words.Writer, trend *result.Trend) document.Table {
	return show.WithoutEmptyColumns(document.Table{
		Caption: w.Text("trend.caption"), Note: w.Text("trend.note"),
		Columns: []document.Column{w.Label("trend.shape"), w.Label("trend.scale"), w.Label("trend.laplace"), w.Column("column.p_value", document.PValue)},
		Rows:    [][]document.Cell{{show.Estimate(trend.Shape), show.Estimate(trend.Scale), show.Optional(trend.Laplace), show.Optional(trend.PValue)}},
	})
}
