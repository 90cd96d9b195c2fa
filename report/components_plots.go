package report

import (
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) lifeFigures(c *compute.Component) []document.Block {
	plots := c.Plots
	if plots == nil || c.Law == "" {
		return nil
	}
	name, law := word("name", c.Name), b.lawName(c.Law)
	var blocks []document.Block
	figure := func(file, caption string, charts ...document.Chart) {
		blocks = append(blocks, document.Figure{Name: c.Name + "-" + file, Caption: caption, Charts: charts})
	}
	reliability := b.reliabilityChart()
	if len(plots.Observed.X) > 0 {
		observed := b.text("series.kaplan_meier")
		if plots.Turnbull {
			observed = b.text("series.turnbull")
		}
		reliability.Series = append(reliability.Series, curveSeries(observed, document.Steps, plots.Observed, 1))
	}
	reliability.Series = append(reliability.Series, curveSeries(law, document.Line, plots.Reliability, 0))
	hazard := document.Chart{
		X: b.timeAxis(), Y: document.Axis{Label: b.text("axis.hazard"), Min: new(0.0)},
		Series: []document.Series{curveSeries("", document.Line, plots.Hazard, 0)},
	}
	if plots.Paper == nil {
		figure("reliability", b.text("figure.law", name), reliability, hazard)
		return blocks
	}
	figure("probability", b.text("figure.probability", name), b.paperChart(plots.Paper, law), reliability)
	if len(plots.Histogram.Y) == 0 {
		figure("hazard", b.text("figure.hazard", name), hazard)
		return blocks
	}
	caption := b.text("figure.histogram", name)
	if c.Suspensions > 0 {
		caption = b.text("figure.histogram_censored", name)
	}
	figure("histogram", caption, document.Chart{
		X: b.timeAxis(), Y: document.Axis{Label: b.text("axis.density"), Min: new(0.0)},
		Series: []document.Series{
			curveSeries(b.text("series.observed"), document.Histogram, plots.Histogram, 1), curveSeries(law, document.Line, plots.Density, 0),
		},
	}, hazard)
	return blocks
}

func (b *builder) reliabilityChart() document.Chart {
	return document.Chart{X: b.timeAxis(), Y: document.Axis{Label: b.text("axis.reliability"), Min: new(0.0), Max: new(1.0)}}
}

func (b *builder) paperChart(paper *compute.Paper, law string) document.Chart {
	ticks := paper.Ticks
	y := document.Axis{Label: b.text("axis.failed"), Min: &ticks.Y[0], Max: &ticks.Y[len(ticks.Y)-1]}
	for i, p := range ticks.X {
		y.Ticks = append(y.Ticks, document.Tick{At: ticks.Y[i], Label: document.FormatNumber(b.language, p, document.Percent)})
	}
	chart := document.Chart{X: document.Axis{Label: b.text("axis.time"), Log: paper.LogTime}, Y: y}
	if len(paper.Lower.X) > 0 {
		band := curveSeries(b.text("series.bounds", level("confidence", b.results.Study.Confidence)), document.Band, paper.Lower, 0)
		band.Upper = paper.Upper.Y
		chart.Series = append(chart.Series, band)
	}
	chart.Series = append(chart.Series,
		curveSeries(law, document.Line, paper.Line, 0), curveSeries(b.text("series.failures"), document.Points, paper.Points, 1))
	return chart
}

func (b *builder) seriesBlocks(c *compute.Component) []document.Block {
	var blocks []document.Block
	if s := c.Series; s != nil {
		table := document.Table{Caption: b.text("classes.caption", word("name", c.Name)), Columns: []document.Column{
			b.label("classes.from"), b.label("classes.to"), b.column("indicator.failures", document.Count), b.column("classes.frequency", document.Probability),
		}}
		for _, class := range s.Classes {
			table.Rows = append(table.Rows, []document.Cell{numberCell(class.From), numberCell(class.To), countCell(class.Count), numberCell(class.Frequency)})
		}
		if s.Mean.Value != nil && s.SD.Value != nil && s.CV.Value != nil && s.Shift.Value != nil {
			table.Note = b.text("classes.moments", duration("mean", *s.Mean.Value), duration("sd", *s.SD.Value),
				number("cv", *s.CV.Value), duration("shift", *s.Shift.Value))
		}
		if c.Suspensions > 0 {
			table.Note = strings.TrimSpace(table.Note + " " + b.text("classes.censored"))
		}
		blocks = append(blocks, table)
	}
	if n := len(c.Outliers); n > 0 {
		var lives []string
		for _, t := range c.Outliers[:min(n, 10)] {
			lives = append(lives, document.FormatNumber(b.language, t, document.Significant))
		}
		blocks = append(blocks, b.paragraph(document.Warning, "component.outliers", count("n", n), word("lives", strings.Join(lives, "; "))))
	}
	return blocks
}

// mostGroupsPlotted is how many curves can be told apart in one chart.
const mostGroupsPlotted = 6

func (b *builder) groupBlocks(c *compute.Component) []document.Block {
	if len(c.Groups) == 0 {
		return nil
	}
	name := word("name", c.Name)
	table := document.Table{Caption: b.text("groups.caption", name), PDFRows: mostDetailed, Note: b.boundsNote(), Columns: []document.Column{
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
	if len(test.Ratios) == 1 {
		if r := test.Ratios[0]; r.Ratio.Value != nil && r.Ratio.Lower != nil && r.Ratio.Upper != nil {
			sentence += " " + b.text("groups.ratio_sentence", word("group", r.Group), word("other", r.To),
				number("ratio", *r.Ratio.Value), number("lower", *r.Ratio.Lower), number("upper", *r.Ratio.Upper))
		}
	}
	return sentence
}

// pValue is "p = 0.012" or "p < 0.001".
func (b *builder) pValue(p float64) string {
	text := document.FormatNumber(b.language, p, document.PValue)
	if !strings.HasPrefix(text, "<") {
		text = "=\u00a0" + text
	}
	return "p\u00a0" + text
}
