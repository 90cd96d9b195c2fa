package report

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

func (b *builder) rateModelName(m *compute.RateModel) arg {
	if m.Derived {
		return word("name", b.text("states.fleet"))
	}
	return word("name", m.Name)
}

func (b *builder) rateBlocks(m *compute.RateModel) []document.Block {
	name := b.rateModelName(m)
	blocks := []document.Block{document.Heading{Text: b.text("rates.heading", name)}, b.paragraph(document.Body, "rates.about"),
		b.paragraph(document.Formula, "rates.formula")}
	if m.Drift != nil {
		blocks = append(blocks, b.paragraph(document.Formula, "rates.formula.drift"))
	}
	blocks = append(blocks, b.flowsTable(m))
	if d := m.Drift; d != nil && d.PValue != nil {
		key := "rates.drift.chance"
		if *d.PValue < 1-b.results.Study.Confidence {
			key = "rates.drift.real"
		}
		blocks = append(blocks, b.paragraph(document.Body, key,
			number("earlier", valueOrNaN(d.EarlierRate)), number("later", valueOrNaN(d.LaterRate)), formatted("p", *d.PValue, document.PValue)))
	}
	blocks = append(blocks, b.regimesTable(m))
	if len(m.Reliability.X) > 0 {
		blocks = append(blocks, b.ratesFigure(m))
	}
	if len(m.Points) > 0 {
		blocks = append(blocks, b.ratePoints(m))
	}
	return blocks
}

func (b *builder) flowsTable(m *compute.RateModel) document.Table {
	row := func(key string, f compute.FailureFlow) []document.Cell {
		return []document.Cell{textCell(b.text(key)), countCell(f.Elements), estimateCell(f.Rate), estimateCell(f.Total)}
	}
	return document.Table{
		Caption: b.text("rates.flows", b.rateModelName(m)),
		Columns: []document.Column{b.label("rates.kind"), b.column("rates.elements", document.Count), b.label("rates.each"), b.label("rates.total")},
		Rows:    [][]document.Cell{row("rates.technical", m.Technical), row("rates.technological", m.Technological)},
	}
}

// regimesTable has a row for the machine at each rate, and one for the paper's
// model of the drift.
func (b *builder) regimesTable(m *compute.RateModel) document.Table {
	table := document.Table{Caption: b.text("rates.regimes", b.rateModelName(m)), Columns: []document.Column{
		b.label("rates.regime"), b.label("rates.rate"), b.label("indicator.mtbf"), b.label("indicator.mttr"),
		b.column("indicator.availability", document.Probability),
	}}
	add := func(key string, rate, mean, repair, availability compute.Estimate) {
		table.Rows = append(table.Rows, []document.Cell{
			textCell(b.text(key)), estimateCell(rate), estimateCell(mean), estimateCell(repair), estimateCell(availability),
		})
	}
	add(constantKey(m), m.Rate, m.MTBF, m.RepairHours, m.Availability)
	if d := m.Drift; d != nil {
		if m.Derived {
			add("rates.earlier", d.EarlierRate, d.EarlierMTBF, d.EarlierRepairHours, d.EarlierAvailability)
		}
		add("rates.later", d.LaterRate, d.LaterMTBF, d.LaterRepairHours, d.LaterAvailability)
		add("rates.paper", compute.Estimate{}, d.Mean, compute.Estimate{}, d.Availability)
		table.Note = b.text("rates.paper.note")
	}
	return withoutEmptyColumns(table)
}

func constantKey(m *compute.RateModel) string {
	if m.Derived {
		return "rates.whole"
	}
	return "rates.constant"
}

func (b *builder) ratesFigure(m *compute.RateModel) document.Figure {
	charts := []document.Chart{
		{X: b.timeAxis(), Y: document.Axis{Label: b.text("axis.reliability"), Min: new(0.0), Max: new(1.0)}},
		{X: b.timeAxis(), Y: document.Axis{Label: b.text("axis.density"), Min: new(0.0)}},
	}
	add := func(key string, curves ...compute.Curve) {
		for i, c := range curves {
			charts[i].Series = append(charts[i].Series, curveSeries(b.text(key), document.Line, c, len(charts[i].Series)))
		}
	}
	add(constantKey(m), m.Reliability, m.Density)
	if d := m.Drift; d != nil {
		add("rates.later", d.LaterReliability, d.LaterDensity)
		add("rates.paper", d.Reliability, d.Density)
	}
	return document.Figure{Name: m.Name + "-rates", Caption: b.text("rates.curves", b.rateModelName(m)), Charts: charts}
}

func (b *builder) ratePoints(m *compute.RateModel) document.Table {
	table := document.Table{Caption: b.text("rates.points", b.rateModelName(m)), PDFRows: mostDetailed, Columns: []document.Column{
		b.label("axis.time"), b.column("axis.reliability", document.Probability), b.label("axis.density"),
		b.column("rates.paper.reliability", document.Probability), b.label("rates.paper.density"),
	}}
	if m.Derived {
		table.Only = document.WorkbookOnly
	}
	for i, p := range m.Points {
		var drifting compute.RatePoint
		if m.Drift != nil {
			drifting = m.Drift.Points[i]
		}
		table.Rows = append(table.Rows, []document.Cell{
			numberCell(p.T), estimateCell(p.Reliability), estimateCell(p.Density), estimateCell(drifting.Reliability), estimateCell(drifting.Density),
		})
	}
	return withoutEmptyColumns(table)
}
