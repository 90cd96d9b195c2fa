package components

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/finding"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostGroupsPlotted is how many curves can be told apart in one chart.
const mostGroupsPlotted = 6

func groupBlocks(w *words.Writer, c *compute.Component) []document.Block {
	if len(c.Groups) == 0 {
		return nil
	}
	name := words.Text("name", c.Name)
	table := document.Table{Caption: w.Text("groups.caption", name), PDFRows: show.MostDetailed, Note: boundsNote(w, c.Groups...), Columns: []document.Column{
		w.Label("column.group"), w.Column("column.failed", document.Count), w.Column("column.suspended", document.Count),
		w.Label("column.law"), w.Label("column.mean_life"), w.Label("column.b10"), w.Label("groups.ratio"),
	}}
	chart := reliabilityChart(w)
	ratios := map[string]compute.Estimate{}
	if c.Comparison != nil {
		for _, ratio := range c.Comparison.Ratios {
			ratios[ratio.Group] = ratio.Ratio
			table.Columns[6].Header = w.Text("groups.ratio_to", words.Text("group", ratio.To))
		}
	}
	for i, g := range c.Groups {
		// The groups are shown under the law by which they are compared.
		law := g.Law
		if c.Comparison != nil && g.Fits[c.Comparison.Law] != nil && g.Fits[c.Comparison.Law].Problem == nil {
			law = c.Comparison.Law
		}
		row := []document.Cell{show.Text(g.Name), show.Count(g.Failures), show.Count(g.Suspensions), {}, {}, {}, show.Estimate(ratios[g.Name])}
		if f := g.Fits[law]; f != nil {
			row[3], row[4], row[5] = show.Text(w.LawName(law)), show.Estimate(f.Mean), show.Estimate(f.B10)
		}
		table.Rows = append(table.Rows, row)
		if g.Plots != nil && i < mostGroupsPlotted {
			chart.Series = append(chart.Series, show.Curve(g.Name, document.Line, g.Plots.Reliability, i+1))
			if len(c.Groups) <= 3 {
				chart.Series = append(chart.Series, show.Curve("", document.Steps, g.Plots.Observed, i+1))
			}
		}
	}
	blocks := []document.Block{w.Paragraph(document.Lead, "groups.lead"), document.Paragraph{Text: ComparisonSentence(w, c)}, show.WithoutEmptyColumns(table)}
	if len(chart.Series) > 0 && c.Plots != nil {
		chart.Series = append(chart.Series, show.Curve(w.Text("groups.pooled"), document.Line, c.Plots.Reliability, 0))
		blocks = append(blocks, document.Figure{Name: c.Name + "-groups", Caption: w.Text("figure.groups", name), Charts: []document.Chart{chart}})
	}
	return blocks
}

// ComparisonSentence gives the outcome of the test that the groups share one
// distribution.
func ComparisonSentence(w *words.Writer, c *compute.Component) string {
	test := c.Comparison
	if test == nil {
		return w.Text("groups.too_few")
	}
	args := []words.Arg{words.Text("name", c.Name), words.Number("statistic", test.Statistic), words.Text("p", w.PValue(test.PValue))}
	sentence := w.Text("groups.alike", args...)
	if test.Differ {
		sentence = w.Text("groups.differ", args...)
	}
	if test.Ratio != nil {
		sentence += " " + finding.Sentence(w, nil, *test.Ratio)
	}
	return sentence
}
