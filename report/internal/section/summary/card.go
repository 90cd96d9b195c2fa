package summary

import (
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/section/trials"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// card is a component of a field trial: its plot, and beside it the distribution,
// the life, the precision and the verdict.
func card(w *words.Writer, c *result.Component) []document.Block {
	facts := []document.Block{document.Paragraph{Text: cardText(w, c)}}
	if table := cardTable(w, c); len(table.Rows) > 0 {
		facts = append(facts, table)
	}
	if c.NoLawFits && c.Regression == nil {
		facts = append(facts, w.Paragraph(document.Warning, "component.no_law_fits"))
	}
	chart, ok := trials.LeadingChart(w, c)
	if !ok && c.Plots != nil && c.Plots.Paper != nil {
		chart, ok = components.PaperChart(w, c.Plots.Paper, w.LawName(c.Law)), true
	}
	if !ok {
		return facts
	}
	return []document.Block{document.Figure{Name: c.Name + "-life", Charts: []document.Chart{chart}, Beside: facts}}
}

// cardText takes a regression first: the pooled lives mix the test conditions.
func cardText(w *words.Writer, c *result.Component) string {
	basis := func(law string, failures, suspensions int) string {
		key := "card.basis"
		if suspensions == 0 {
			key = "card.basis.complete"
		}
		return w.Text(key, words.Text("law", w.LawName(law)), words.Count("failures", failures), words.Count("suspensions", suspensions))
	}
	if r := c.Regression; r != nil {
		return basis(r.Law, r.Failures, r.Suspensions) + " " + w.Text("card.service", words.Text("conditions", w.Conditions(r.At)))
	}
	var sentences []string
	if c.Wear != nil {
		sentences = append(sentences, w.Text("card.wear", words.Count("n", len(c.Wear.Parts)), words.Text("limit", w.Plain(c.Wear.Limit))))
	}
	if c.Law != "" {
		sentences = append(sentences, basis(c.Law, c.Failures-c.DeadOnArrivalParts, c.Suspensions))
	}
	if c.Pattern != "" {
		sentences = append(sentences, w.Text("card."+c.Pattern))
	}
	return strings.Join(sentences, " ")
}

func cardTable(w *words.Writer, c *result.Component) document.Table {
	table := document.Table{Columns: []document.Column{{}, {Mixed: true}}}
	add := func(label string, cell document.Cell) {
		if cell.Value != nil || cell.Lower != nil || cell.Text != "" {
			table.Rows = append(table.Rows, []document.Cell{show.Text(label), cell})
		}
	}
	percent := func(e result.Estimate) document.Cell {
		cell := show.Estimate(e)
		cell.Format = document.Percent
		return cell
	}
	life := c.Headline
	if r := c.Regression; r != nil {
		life = &result.Headline{Mean: r.Mean, Median: r.Median, B10: r.B10}
	}
	if life != nil {
		add(w.Text("column.mean_life"), show.Estimate(life.Mean))
		add(w.Text("card.median"), show.Estimate(life.Median))
		add(w.Text("card.b10"), show.Estimate(life.B10))
	}
	add(w.Text("card.dead_on_arrival"), percent(c.DeadOnArrival))
	if c.Regression == nil {
		// It is a share of the mean life, so it is no better known than that.
		if g := c.GammaLife; g != nil && g.Gamma.Value != nil && life != nil && life.Mean.Value != nil {
			add(w.Text("card.gamma_life", words.Percent("gamma", *g.Gamma.Value)), show.Optional(g.Life.Value))
		}
		if f := c.Fits["weibull"]; f != nil && c.Pattern != "" {
			add(w.Text("card.shape"), show.Estimate(f.Params["shape"]))
		}
		if p := c.Precision; p != nil {
			add(w.Text("card.precision"), percent(result.Estimate{Value: &p.Error}))
		}
	}
	if r := c.Requirement; r != nil {
		add(w.Text("card.required", words.Text("figure", w.RequiredFigure(r)), words.Duration("required", r.Required)), document.Cell{Text: w.Text("verdict." + r.Verdict), Strong: true})
	}
	return table
}
