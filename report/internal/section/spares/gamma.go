package spares

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func gammaBlocks(w *words.Writer, results *result.Results) []document.Block {
	components := componentsWith(results, func(c *result.Component) bool { return c.GammaLife != nil })
	if len(components) == 0 {
		return nil
	}
	blocks := []document.Block{
		w.Heading("spares.gamma.heading"),
		w.Paragraph(document.Body, "spares.gamma.intro", w.Confidence(), words.Text("z", w.Decimal(components[0].GammaLife.Z, 3))),
		w.Paragraph(document.Formula, "spares.gamma.formula"), table2(w, results), gammaTable(w, components),
	}
	if results.Outlook == nil {
		blocks = append(blocks, w.Paragraph(document.Note, "spares.gamma.no_horizon"))
	}
	return blocks
}

func table2(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		ID: "table2", Caption: w.Text("spares.table2.caption"), Note: w.Text("spares.table2.note"),
		Columns: []document.Column{
			w.Column("spares.column.x", document.Significant), w.Column("spares.column.failure_probability", document.Probability),
			w.Column("spares.column.gamma_percent", document.Significant),
		},
	}
	for _, r := range results.Table2 {
		t.Rows = append(t.Rows, []document.Cell{
			{Value: &r.X, Input: true},
			{Value: &r.FailureProbability, Formula: "1-NORMSDIST({0})"},
			{Value: &r.GammaPercent, Formula: "100*NORMSDIST({0})"},
		})
	}
	return t
}

func gammaTable(w *words.Writer, components []*result.Component) document.Table {
	t := document.Table{
		Caption: w.Text("spares.gamma.caption"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.n", document.Count),
			w.Column("spares.column.mean", document.Significant), w.Column("spares.column.cv", document.Significant),
			w.Column("spares.column.x", document.Significant), w.Column("spares.column.gamma", document.Probability),
			w.Column("spares.column.k1", document.Significant), w.Column("spares.column.gamma_life", document.Significant),
			w.Column("spares.column.quantity", document.Count), w.Column("spares.column.law_reliability", document.Probability),
		},
	}
	for _, c := range components {
		g, quantity := c.GammaLife, document.Cell{}
		if g.Quantity != nil {
			quantity = show.Count(*g.Quantity)
		}
		t.Rows = append(t.Rows, []document.Cell{
			show.Text(c.Name), show.Count(g.N), show.Estimate(g.Mean), show.Estimate(g.CV), show.Number(g.X), show.Estimate(g.Gamma),
			show.Estimate(g.K1), {Value: g.Life.Value, Strong: g.Life.Value != nil}, quantity, show.Estimate(g.LawReliability),
		})
	}
	t.Note = w.Text("spares.gamma.note")
	for _, note := range []struct {
		key     string
		applies func(*result.Component) bool
	}{
		{"spares.gamma.from_fit", func(c *result.Component) bool { return c.GammaLife.FromFit }},
		{"spares.gamma.no_life", func(c *result.Component) bool { return c.GammaLife.Life.Value == nil }},
		{"spares.gamma.other_law", func(c *result.Component) bool { return c.GammaLife.LawReliability.Value != nil }},
	} {
		if slices.ContainsFunc(components, note.applies) {
			t.Note += " " + w.Text(note.key)
		}
	}
	return show.WithoutEmptyColumns(t)
}
