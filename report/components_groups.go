package report

import (
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// mostGroupsPlotted is how many curves can be told apart in one chart.
const mostGroupsPlotted = 6

func (b *builder) groupBlocks(c *compute.Component) []document.Block {
	if len(c.Groups) == 0 {
		return nil
	}
	name := word("name", c.Name)
	table := document.Table{Caption: b.text("groups.caption", name), PDFRows: mostDetailed, Note: b.boundsNote(c.Groups...), Columns: []document.Column{
		b.label("column.group"), b.column("column.failed", document.Count), b.column("column.suspended", document.Count),
		b.label("column.law"), b.label("column.mean_life"), b.label("column.b10"), b.label("groups.ratio"),
	}}
	chart := b.reliabilityChart()
	ratios := map[string]compute.Estimate{}
	if c.Comparison != nil {
		for _, ratio := range c.Comparison.Ratios {
			ratios[ratio.Group] = ratio.Ratio
			table.Columns[6].Header = b.text("groups.ratio_to", word("group", ratio.To))
		}
	}
	for i, g := range c.Groups {
		// The groups are shown under the law by which they are compared.
		law := g.Law
		if c.Comparison != nil && g.Fits[c.Comparison.Law] != nil && g.Fits[c.Comparison.Law].Problem == nil {
			law = c.Comparison.Law
		}
		row := []document.Cell{textCell(g.Name), countCell(g.Failures), countCell(g.Suspensions), {}, {}, {}, estimateCell(ratios[g.Name])}
		if f := g.Fits[law]; f != nil {
			row[3], row[4], row[5] = textCell(b.lawName(law)), estimateCell(f.Mean), estimateCell(f.B10)
		}
		table.Rows = append(table.Rows, row)
		if g.Plots != nil && i < mostGroupsPlotted {
			chart.Series = append(chart.Series, curveSeries(g.Name, document.Line, g.Plots.Reliability, i+1))
			if len(c.Groups) <= 3 {
				chart.Series = append(chart.Series, curveSeries("", document.Steps, g.Plots.Observed, i+1))
			}
		}
	}
	blocks := []document.Block{b.paragraph(document.Lead, "groups.lead"), document.Paragraph{Text: b.comparisonSentence(c)}, withoutEmptyColumns(table)}
	if len(chart.Series) > 0 && c.Plots != nil {
		chart.Series = append(chart.Series, curveSeries(b.text("groups.pooled"), document.Line, c.Plots.Reliability, 0))
		blocks = append(blocks, document.Figure{Name: c.Name + "-groups", Caption: b.text("figure.groups", name), Charts: []document.Chart{chart}})
	}
	return blocks
}

func (b *builder) comparisonSentence(c *compute.Component) string {
	test := c.Comparison
	if test == nil {
		return b.text("groups.too_few")
	}
	args := []arg{word("name", c.Name), number("statistic", test.Statistic), word("p", b.pValue(test.PValue))}
	sentence := b.text("groups.alike", args...)
	if test.Differ {
		sentence = b.text("groups.differ", args...)
	}
	return strings.TrimSpace(sentence + " " + b.ratioSentence(test))
}

// ratioSentence compares the mean lives of two groups. It is empty for more.
func (b *builder) ratioSentence(test *compute.Comparison) string {
	if len(test.Groups) != 2 || len(test.Ratios) != 1 {
		return ""
	}
	r := test.Ratios[0]
	if r.Ratio.Value == nil || r.Ratio.Lower == nil || r.Ratio.Upper == nil {
		return ""
	}
	return b.text("groups.ratio_sentence", word("group", r.Group), word("other", r.To), word("ratio", b.wholePercent(*r.Ratio.Value)),
		word("lower", b.wholePercent(*r.Ratio.Lower)), word("upper", b.wholePercent(*r.Ratio.Upper)))
}

// pValue is "p = 0.012" or "p < 0.001".
func (b *builder) pValue(p float64) string {
	text := document.FormatNumber(b.language, p, document.PValue)
	if !strings.HasPrefix(text, "<") {
		text = "=\u00a0" + text
	}
	return "p\u00a0" + text
}
