package report

import (
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) gammaBlocks() []document.Block {
	components := b.componentsWith(func(c *compute.Component) bool { return c.GammaLife != nil })
	if len(components) == 0 {
		return nil
	}
	blocks := []document.Block{
		b.sparesHeading("spares.gamma.heading"),
		b.paragraph(document.Body, "spares.gamma.intro", level("confidence", b.results.Study.Confidence), word("z", b.Decimal(components[0].GammaLife.Z, 3))),
		b.paragraph(document.Formula, "spares.gamma.formula"), b.table2(), b.gammaTable(components),
	}
	if b.results.Outlook == nil {
		blocks = append(blocks, b.paragraph(document.Note, "spares.gamma.no_horizon"))
	}
	return blocks
}

func (b *builder) table2() document.Table {
	t := document.Table{
		ID: "table2", Caption: b.text("spares.table2.caption"), Note: b.text("spares.table2.note"),
		Columns: []document.Column{
			b.column("spares.column.x", document.Significant), b.column("spares.column.failure_probability", document.Probability),
			b.column("spares.column.gamma_percent", document.Significant),
		},
	}
	for _, r := range b.results.Table2 {
		t.Rows = append(t.Rows, []document.Cell{
			{Value: &r.X, Input: true},
			{Value: &r.FailureProbability, Formula: "1-NORMSDIST({0})"},
			{Value: &r.GammaPercent, Formula: "100*NORMSDIST({0})"},
		})
	}
	return t
}

func (b *builder) gammaTable(components []*compute.Component) document.Table {
	t := document.Table{
		Caption: b.text("spares.gamma.caption"), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.column.n", document.Count),
			b.column("spares.column.mean", document.Significant), b.column("spares.column.cv", document.Significant),
			b.column("spares.column.x", document.Significant), b.column("spares.column.gamma", document.Probability),
			b.column("spares.column.k1", document.Significant), b.column("spares.column.gamma_life", document.Significant),
			b.column("spares.column.quantity", document.Count), b.column("spares.column.law_reliability", document.Probability),
		},
	}
	for _, c := range components {
		g, quantity := c.GammaLife, document.Cell{}
		if g.Quantity != nil {
			quantity = countCell(*g.Quantity)
		}
		t.Rows = append(t.Rows, []document.Cell{
			textCell(c.Name), countCell(g.N), estimateCell(g.Mean), estimateCell(g.CV), numberCell(g.X), estimateCell(g.Gamma),
			estimateCell(g.K1), {Value: g.Life.Value, Strong: g.Life.Value != nil}, quantity, estimateCell(g.LawReliability),
		})
	}
	t.Note = b.text("spares.gamma.note")
	for _, note := range []struct {
		key     string
		applies func(*compute.Component) bool
	}{
		{"spares.gamma.from_fit", func(c *compute.Component) bool { return c.GammaLife.FromFit }},
		{"spares.gamma.no_life", func(c *compute.Component) bool { return c.GammaLife.Life.Value == nil }},
		{"spares.gamma.other_law", func(c *compute.Component) bool { return c.GammaLife.LawReliability.Value != nil }},
	} {
		if slices.ContainsFunc(components, note.applies) {
			t.Note += " " + b.text(note.key)
		}
	}
	return withoutEmptyColumns(t)
}

// sparesFigures gives each component its F(t) and its sufficiency side by side.
func (b *builder) sparesFigures() []document.Block {
	var blocks []document.Block
	for _, c := range b.detailed() {
		figure, key := document.Figure{Name: "spares-" + c.Name}, "spares.figure.sufficiency"
		if g := c.GammaLife; g != nil && len(g.Failure.X) > 0 {
			figure.Charts, key = append(figure.Charts, b.gammaChart(g)), "spares.figure.gamma"
		}
		if c.Spares != nil && len(c.Spares.Levels) > 1 {
			if figure.Charts = append(figure.Charts, b.sufficiencyChart(c.Spares)); len(figure.Charts) == 2 {
				key = "spares.figure.both"
			}
		}
		if figure.Caption = b.text(key, word("name", c.Name)); len(figure.Charts) > 0 {
			blocks = append(blocks, figure)
		}
	}
	if len(blocks) > 1 {
		blocks = slices.Insert(blocks, 0, document.Block(b.sparesHeading("spares.figure.heading")))
	}
	return blocks
}

func (b *builder) gammaChart(g *compute.GammaLife) document.Chart {
	chart := document.Chart{
		X:      document.Axis{Label: b.text("axis.time")},
		Y:      document.Axis{Label: b.text("axis.failed"), Min: new(0.0), Max: new(1.0)},
		Series: []document.Series{curveSeries("", document.Line, g.Failure, 0)},
		Marks:  []document.Mark{{X: *g.Mean.Value, Y: 0.5, Label: b.text("spares.mark.mean", number("mean", *g.Mean.Value))}},
	}
	if g.Life.Value != nil {
		chart.Marks = append(chart.Marks, document.Mark{
			X: *g.Life.Value, Y: 1 - *g.Gamma.Value,
			Label: b.text("spares.mark.gamma", number("life", *g.Life.Value), formatted("gamma", *g.Gamma.Value, document.Probability)),
		})
	}
	return chart
}

func (b *builder) sufficiencyChart(s *compute.Spares) document.Chart {
	steps := document.Series{Shape: document.Steps}
	for _, l := range s.Levels {
		steps.X, steps.Y = append(steps.X, float64(l.Stock)), append(steps.Y, *l.Sufficiency.Value)
	}
	chart := document.Chart{
		X:      document.Axis{Label: b.text("spares.axis.stock"), Whole: true},
		Y:      document.Axis{Label: b.text("spares.axis.sufficiency"), Percent: true, Min: new(0.0), Max: new(1.0)},
		Series: []document.Series{steps},
		Marks:  []document.Mark{{X: float64(s.Stock), Y: *s.Sufficiency.Value, Label: b.text("spares.mark.stock", count("n", s.Stock))}},
	}
	for i, rule := range []struct {
		key   string
		level *compute.StockLevel
	}{{"spares.column.by_gamma", s.ByGammaLife}, {"spares.column.by_mean", s.ByMeanLife}} {
		if rule.level != nil {
			chart.Series = append(chart.Series, document.Series{
				Name: b.text(rule.key), Shape: document.Points, Colour: i + 1,
				X: []float64{float64(rule.level.Stock)}, Y: []float64{*rule.level.Sufficiency.Value},
			})
		}
	}
	return chart
}
