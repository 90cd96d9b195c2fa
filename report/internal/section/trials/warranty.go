package trials

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func warrantyBlocks(w *words.Writer, c *result.Component, months int) []document.Block {
	if c.Warranty == nil {
		return nil
	}
	term := w.Text("warranty.no_end")
	if months > 0 {
		term = w.Text("warranty.term", words.Count("months", months))
	}
	table := document.Table{
		Caption: w.Text("warranty.caption", named(c)), Note: w.Text("warranty.note", w.Confidence()) + " " + term,
		Columns: []document.Column{w.Label("column.month"), w.Column("warranty.returns", document.Count)},
	}
	for _, m := range c.Warranty.Months {
		table.Rows = append(table.Rows, []document.Cell{{Date: m.Start, MonthOnly: true}, show.Estimate(m.Returns)})
	}
	table.Rows = append(table.Rows, []document.Cell{{Text: w.Text("warranty.total"), Strong: true}, show.Estimate(c.Warranty.Total)})
	return []document.Block{w.Heading("warranty.caption", named(c)), table}
}
