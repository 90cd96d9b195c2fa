package report

import (
	"math"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) systemsSection() document.Section {
	s, systems := b.section("systems"), b.results.Systems
	if len(systems) == 0 {
		return s
	}
	s.Blocks = append(s.Blocks, b.systemsTable(systems),
		b.paragraph(document.Formula, "systems.formula.series"), b.paragraph(document.Formula, "systems.formula.life"))
	for i, system := range systems {
		s.Blocks = append(s.Blocks, detailedIf(i < mostDetailed, b.systemBlocks(system))...)
	}
	return s
}

// detailedIf keeps, of a model that the PDF has no room for, the heading and the
// tables for the workbook.
func detailedIf(detailed bool, blocks []document.Block) []document.Block {
	if detailed {
		return blocks
	}
	var kept []document.Block
	for _, block := range blocks {
		switch block := block.(type) {
		case document.Heading:
			block.Only = document.WorkbookOnly
			kept = append(kept, block)
		case document.Table:
			block.Only = document.WorkbookOnly
			kept = append(kept, block)
		}
	}
	return kept
}

// valueOrNaN is for a chart, which leaves NaN out.
func valueOrNaN(e compute.Estimate) float64 {
	if e.Value == nil {
		return math.NaN()
	}
	return *e.Value
}

// shortList joins names, and no more than a sentence can carry.
func shortList(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(slices.Clone(names[:most]), "…")
	}
	return strings.Join(names, ", ")
}

func (b *builder) systemName(s *compute.System) string {
	if len(s.Groups) > 0 {
		return b.text("system.derived.groups", word("groups", shortList(s.Groups)))
	} else if s.Derived {
		return b.text("system.derived")
	}
	return s.Name
}

func (b *builder) systemsTable(systems []*compute.System) document.Table {
	table := document.Table{
		Caption: b.text("systems.caption"), Note: b.text("systems.note"), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.label("systems.system"), b.column("systems.parts", document.Count),
			b.label("column.mean_life"), b.label("column.b10"), b.label("systems.median"),
		},
	}
	for _, s := range systems {
		mean := estimateCell(s.MTTF)
		if s.InfiniteMean {
			mean = textCell(b.text("systems.infinite"))
		}
		table.Rows = append(table.Rows, []document.Cell{textCell(b.systemName(s)), countCell(s.Parts), mean, estimateCell(s.B10), estimateCell(s.Median)})
	}
	if slices.ContainsFunc(systems, func(s *compute.System) bool { return len(s.Lower.X) > 0 }) {
		table.Note += " " + b.text("systems.bounds", level("confidence", b.results.Study.Confidence))
	}
	return table
}

func (b *builder) systemBlocks(s *compute.System) []document.Block {
	name := word("name", b.systemName(s))
	blocks := []document.Block{document.Heading{Text: b.systemName(s)}}
	if s.Derived {
		blocks = append(blocks, b.paragraph(document.Body, "system.derived.about"))
	}
	if lacking := word("components", shortList(s.WithoutLaw)); len(s.WithoutLaw) > 0 && s.Derived {
		blocks = append(blocks, b.paragraph(document.Note, "system.left_out", lacking))
	} else if len(s.WithoutLaw) > 0 {
		blocks = append(blocks, b.paragraph(document.Warning, "system.unsolved", lacking))
	}
	if len(s.ByRate) > 0 {
		blocks = append(blocks, b.paragraph(document.Note, "system.by_rate", word("components", shortList(s.ByRate))))
	}
	if s.InfiniteMean {
		blocks = append(blocks, b.paragraph(document.Body, "system.infinite_mean"))
	}
	blocks = append(blocks, b.blockDiagram(s)...)
	if len(s.Reliability.X) > 0 {
		blocks = append(blocks, b.systemFigures(s)...)
	}
	if len(s.Points) > 0 {
		blocks = append(blocks, b.systemPoints(s, b.text("system.points", name)))
	}
	if hasCauses(s) {
		blocks = append(blocks, b.importanceTable(s.Importance, name))
	}
	return blocks
}

// hasCauses reports whether a system has elements to set against each other.
func hasCauses(s *compute.System) bool {
	return len(s.Importance) > 0 && len(s.Importance[0].Elements) > 1
}

func (b *builder) systemFigures(s *compute.System) []document.Block {
	name := word("name", b.systemName(s))
	over := func(axis string, c compute.Curve) document.Chart {
		return document.Chart{X: b.timeAxis(), Y: document.Axis{Label: b.text(axis), Min: new(0.0)},
			Series: []document.Series{curveSeries("", document.Line, c, 0)}}
	}
	reliability := over("axis.reliability", s.Reliability)
	reliability.Y.Max = new(1.0)
	if len(s.Lower.X) > 0 {
		band := curveSeries(b.text("system.band", level("confidence", b.results.Study.Confidence)), document.Band, s.Lower, 0)
		band.Upper = s.Upper.Y
		reliability.Series = slices.Insert(reliability.Series, 0, band)
	}
	first := document.Figure{Name: s.Name + "-reliability", Caption: b.text("system.reliability", name),
		Charts: []document.Chart{reliability, over("axis.density", s.Density)}}
	second := document.Figure{Name: s.Name + "-hazard", Caption: b.text("system.hazard", name),
		Charts: []document.Chart{over("axis.hazard", s.Hazard)}}
	if hasCauses(s) {
		second.Caption, second.Charts = b.text("system.hazard_and_causes", name), append(second.Charts, b.causesChart(s.Importance))
	}
	return []document.Block{first, second}
}

// causesChart shows the elements that lead at any of the times.
func (b *builder) causesChart(times []compute.Importance) document.Chart {
	const most = 8
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: b.text("importance.share"), Percent: true, Min: new(0.0)}}
	for rank := 0; rank < len(times[0].Elements) && len(chart.Categories) < most; rank++ {
		for _, at := range slices.Backward(times) {
			if name := b.elementName(at.Elements[rank]); !slices.Contains(chart.Categories, name) {
				chart.Categories = append(chart.Categories, name)
			}
		}
	}
	for colour, at := range times {
		bars := document.Series{Name: b.text("importance.at", duration("t", at.T)), Shape: document.Bars, Colour: colour, Y: make([]float64, len(chart.Categories))}
		for _, e := range at.Elements {
			if i := slices.Index(chart.Categories, b.elementName(e)); i >= 0 {
				bars.Y[i] = valueOrNaN(e.Share)
			}
		}
		chart.Series = append(chart.Series, bars)
	}
	return chart
}

func (b *builder) elementName(e compute.Element) string {
	name := e.Name
	if e.Standby {
		name = b.text("importance.standby", word("name", name))
	} else if e.Mended {
		name = b.text("importance.mended", word("name", name))
	}
	if e.Place > 0 {
		name = b.text("importance.place", word("name", name), count("n", e.Place))
	}
	return name
}

func (b *builder) systemPoints(s *compute.System, caption string) document.Table {
	table := document.Table{Caption: caption, PDFRows: mostDetailed, Columns: []document.Column{
		b.label("axis.time"), b.column("axis.reliability", document.Probability), b.column("axis.failed", document.Probability),
		b.label("axis.density"), b.label("axis.hazard"),
	}}
	for _, p := range s.Points {
		table.Rows = append(table.Rows, []document.Cell{
			numberCell(p.T), estimateCell(p.Reliability), optionalCell(p.Unreliability.Value), estimateCell(p.Density), estimateCell(p.Hazard),
		})
	}
	return table
}

// importanceTable has a row for each element, and three columns for each time.
func (b *builder) importanceTable(times []compute.Importance, name arg) document.Table {
	table := document.Table{
		Caption: b.text("importance.caption", name), Note: b.text("importance.note"), PDFRows: mostDetailed,
		Columns: []document.Column{b.label("column.component"), b.column("importance.copies", document.Count)},
	}
	rowOf := map[string]int{}
	for _, e := range times[len(times)-1].Elements {
		rowOf[b.elementName(e)] = len(table.Rows)
		table.Rows = append(table.Rows, append([]document.Cell{textCell(b.elementName(e)), countCell(e.Copies)}, make([]document.Cell, 3*len(times))...))
	}
	for i, at := range times {
		t := duration("t", at.T)
		table.Columns = append(table.Columns, b.column("importance.birnbaum_at", document.Probability, t),
			b.column("importance.criticality_at", document.Probability, t), b.column("importance.share_at", document.Chance, t))
		for _, e := range at.Elements {
			copy(table.Rows[rowOf[b.elementName(e)]][2+3*i:], []document.Cell{estimateCell(e.Birnbaum), estimateCell(e.Criticality), estimateCell(e.Share)})
		}
	}
	return table
}
