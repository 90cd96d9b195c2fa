package fleet

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// plottedMonths is how many the PDF shows; the workbook has the figures of them all.
const plottedMonths = 60

func monthBlocks(w *words.Writer, results *result.Results) []document.Block {
	months := results.Fleet.Months
	if len(months) < 2 {
		return nil
	}
	var names []string
	var availability, failures []float64
	for _, m := range months[max(0, len(months)-plottedMonths):] {
		names, failures = append(names, w.ShortMonth(m.Start)), append(failures, float64(m.Failures))
		availability = append(availability, *cmp.Or(m.Availability.Value, new(math.NaN())))
	}
	figure := document.Figure{Name: "months", Caption: w.Text("months.failures"), Charts: []document.Chart{{
		Y: document.Axis{Label: w.Text("indicator.failures"), Min: new(0.0), Whole: true}, Categories: names,
		Series: []document.Series{{Shape: document.Bars, Y: failures, Colour: 1}},
	}}}
	if results.Fleet.Availability.Value != nil {
		figure.Caption = w.Text("months.availability")
		figure.Charts = slices.Insert(figure.Charts, 0, document.Chart{
			Y: document.Axis{Label: w.Text("indicator.availability"), Max: new(1.0), Percent: true}, Categories: names,
			Series: []document.Series{{Shape: document.Line, Y: availability}},
		})
	}
	table := document.Table{
		Caption: w.Text("months.table"), Sheet: w.Text("sheet.months"), Only: document.WorkbookOnly,
		Columns: append([]document.Column{w.Label("column.month")}, indicatorColumns(w)...),
	}
	for _, m := range slices.Backward(months) {
		m.MTBF = result.Estimate{Value: m.MTBF.Value} // a month's bounds are too wide to earn their room
		table.Rows = append(table.Rows, append([]document.Cell{{Date: m.Start, MonthOnly: true}}, indicatorCells(m.Indicators)...))
	}
	return []document.Block{w.Heading("months.heading"), figure, show.WithoutEmptyColumns(table)}
}
