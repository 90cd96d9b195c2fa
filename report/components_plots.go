package report

import (
	"strconv"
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
		if len(s.Classes) <= classesAcross {
			table = b.classesAcross(table)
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

// classesAcross is how many classes fit across a page.
const classesAcross = 10

// classesAcross turns a table of classes on its side, as a series is printed.
func (b *builder) classesAcross(down document.Table) document.Table {
	across := document.Table{Caption: down.Caption, Columns: []document.Column{b.label("classes.class")}}
	for i := range down.Rows {
		across.Columns = append(across.Columns, document.Column{Header: strconv.Itoa(i + 1)})
	}
	for c, column := range down.Columns {
		row := []document.Cell{textCell(column.Header)}
		for _, class := range down.Rows {
			class[c].Format = column.Format
			row = append(row, class[c])
		}
		across.Rows = append(across.Rows, row)
	}
	return across
}
