package components

import (
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Card is a component in the brief: its plot, and beside it the distribution,
// the life, the precision and the verdict.
func Card(w *words.Writer, c *compute.Component) []document.Block {
	facts := []document.Block{document.Paragraph{Text: cardText(w, c)}, cardTable(w, c)}
	if c.NoLawFits {
		facts = append(facts, w.Paragraph(document.Warning, "component.no_law_fits"))
	}
	if c.Plots == nil || c.Plots.Paper == nil {
		return facts
	}
	return []document.Block{document.Figure{
		Name: c.Name + "-life", Charts: []document.Chart{PaperChart(w, c.Plots.Paper, w.LawName(c.Law))}, Beside: facts,
	}}
}

func cardText(w *words.Writer, c *compute.Component) string {
	basis := "card.basis"
	if c.Suspensions == 0 {
		basis = "card.basis.complete"
	}
	sentences := []string{w.Text(basis, words.Text("law", w.LawName(c.Law)), words.Count("failures", c.Failures), words.Count("suspensions", c.Suspensions))}
	if c.Pattern != "" {
		sentences = append(sentences, w.Text("card."+c.Pattern))
	}
	return strings.Join(sentences, " ")
}

func cardTable(w *words.Writer, c *compute.Component) document.Table {
	table := document.Table{Columns: []document.Column{{}, {Mixed: true}}}
	add := func(label string, e compute.Estimate, f document.Format) {
		if cell := show.Estimate(e); cell != (document.Cell{}) {
			cell.Format = f
			table.Rows = append(table.Rows, []document.Cell{show.Text(label), cell})
		}
	}
	if h := c.Headline; h != nil {
		add(w.Text("column.mean_life"), h.Mean, document.Significant)
		add(w.Text("card.median"), h.Median, document.Significant)
		add(w.Text("card.b10"), h.B10, document.Significant)
	}
	if g := c.GammaLife; g != nil && g.Gamma.Value != nil {
		add(w.Text("card.gamma_life", words.Percent("gamma", *g.Gamma.Value)), compute.Estimate{Value: g.Life.Value}, document.Significant)
	}
	if f := c.Fits["weibull"]; f != nil && c.Pattern != "" {
		add(w.Text("card.shape"), f.Params["shape"], document.Significant)
	}
	return table
}
