package spares

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

var adviceKeys = map[string]string{
	"saves": "spares.replacement.at_age", "no_saving": "spares.replacement.run_to_failure",
	"unproven": "spares.replacement.unproven", "too_few_failures": "spares.replacement.too_few",
}

func replacementBlocks(w *words.Writer, results *result.Results) []document.Block {
	t := document.Table{
		Caption: w.Text("spares.replacement.caption"), Note: w.Text("spares.replacement.method", w.Confidence()), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.advice", document.Significant),
			w.Column("spares.column.planned_cost", document.Money), w.Column("spares.column.failure_cost", document.Money),
			w.Column("spares.column.age", document.Significant), w.Column("spares.column.cost_rate", document.Significant),
			w.Column("spares.column.run_to_failure", document.Significant), w.Column("spares.column.saving", document.Percent),
		},
	}
	for _, c := range componentsWith(results, func(c *result.Component) bool { return c.Replacement != nil }) {
		r := c.Replacement
		t.Rows = append(t.Rows, []document.Cell{
			show.Text(c.Name), show.Text(w.Text(adviceKeys[r.Reason])), show.Number(r.PlannedCost), show.Number(r.FailureCost),
			show.Estimate(r.Age), show.Estimate(r.CostRate), show.Estimate(r.RunToFailure), show.Estimate(r.Saving),
		})
	}
	if len(t.Rows) == 0 {
		return nil
	}
	return []document.Block{w.Heading("spares.replacement.heading"), show.WithoutEmptyColumns(t)}
}
