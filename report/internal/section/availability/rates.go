package availability

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func rateModelName(w *words.Writer, m *result.RateModel) words.Arg {
	if m.Derived {
		return words.Text("name", w.Text("states.fleet"))
	}
	return words.Text("name", m.Name)
}

func rateBlocks(w *words.Writer, m *result.RateModel) []document.Block {
	name := rateModelName(w, m)
	blocks := []document.Block{document.Heading{Text: w.Text("rates.heading", name)}, w.Paragraph(document.Body, "rates.about"),
		w.Paragraph(document.Formula, "rates.formula")}
	if hasTwoPhases(m) {
		blocks = append(blocks, w.Paragraph(document.Formula, "rates.formula.drift"))
	}
	flows := flowsTable(w, m)
	if m.Derived && m.Technological.Elements == 0 {
		flows.Only = document.WorkbookOnly
	}
	blocks = append(blocks, flows)
	if d := m.Drift; d != nil && d.PValue != nil {
		key := "rates.drift.chance"
		if d.Significant {
			key = "rates.drift.real"
		}
		blocks = append(blocks, w.Paragraph(document.Body, key,
			words.Number("earlier", show.ValueOrNaN(d.EarlierRate)), words.Number("later", show.ValueOrNaN(d.LaterRate)), words.Formatted("p", *d.PValue, document.PValue)))
	}
	blocks = append(blocks, regimesTable(w, m))
	if len(m.Reliability.X) > 0 && !m.Derived {
		blocks = append(blocks, ratesFigure(w, m))
	}
	if len(m.Points) > 0 {
		blocks = append(blocks, ratePoints(w, m))
	}
	return blocks
}

// hasTwoPhases reports whether the published model of a drift is shown. It
// flatters the machine, so it stands only where a study asks for it.
func hasTwoPhases(m *result.RateModel) bool { return m.Drift != nil && !m.Derived }

func flowsTable(w *words.Writer, m *result.RateModel) document.Table {
	row := func(key string, f result.FailureFlow) []document.Cell {
		return []document.Cell{show.Text(w.Text(key)), show.Count(f.Elements), show.Estimate(f.Rate), show.Estimate(f.Total)}
	}
	return document.Table{
		Caption: w.Text("rates.flows", rateModelName(w, m)),
		Columns: []document.Column{w.Label("rates.kind"), w.Column("rates.elements", document.Count), w.Label("rates.each"), w.Label("rates.total")},
		Rows:    [][]document.Cell{row("rates.technical", m.Technical), row("rates.technological", m.Technological)},
	}
}

// regimesTable has a row for the machine at each rate, and one for the two-phase
// model of the drift.
func regimesTable(w *words.Writer, m *result.RateModel) document.Table {
	table := document.Table{Caption: w.Text("rates.regimes", rateModelName(w, m)), Columns: []document.Column{
		w.Label("rates.regime"), w.Label("rates.rate"), w.Label("indicator.mtbf"), w.Label("indicator.mttr"),
		w.Column("indicator.availability", document.Probability),
	}}
	add := func(key string, rate, mean, repair, availability result.Estimate) {
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(w.Text(key)), show.Estimate(rate), show.Estimate(mean), show.Estimate(repair), show.Estimate(availability),
		})
	}
	add(constantKey(m), m.Rate, m.MTBF, m.RepairHours, m.Availability)
	if d := m.Drift; d != nil {
		if m.Derived {
			add("rates.earlier", d.EarlierRate, d.EarlierMTBF, d.EarlierRepairHours, d.EarlierAvailability)
		}
		add("rates.later", d.LaterRate, d.LaterMTBF, d.LaterRepairHours, d.LaterAvailability)
	}
	if hasTwoPhases(m) {
		add("rates.paper", result.Estimate{}, m.Drift.Mean, result.Estimate{}, m.Drift.Availability)
		table.Note = w.Text("rates.paper.note")
	}
	return show.WithoutEmptyColumns(table)
}

func constantKey(m *result.RateModel) string {
	if m.Derived {
		return "rates.whole"
	}
	return "rates.constant"
}

func ratesFigure(w *words.Writer, m *result.RateModel) document.Figure {
	charts := []document.Chart{
		{X: w.TimeAxis(), Y: document.Axis{Label: w.Text("axis.reliability"), Min: new(0.0), Max: new(1.0)}},
		{X: w.TimeAxis(), Y: document.Axis{Label: w.Text("axis.density"), Min: new(0.0)}},
	}
	add := func(key string, curves ...result.Curve) {
		for i, c := range curves {
			charts[i].Series = append(charts[i].Series, show.Curve(w.Text(key), document.Line, c, len(charts[i].Series)))
		}
	}
	add(constantKey(m), m.Reliability, m.Density)
	if d := m.Drift; d != nil {
		add("rates.later", d.LaterReliability, d.LaterDensity)
		add("rates.paper", d.Reliability, d.Density)
	}
	return document.Figure{Name: m.Name + "-rates", Caption: w.Text("rates.curves", rateModelName(w, m)), Charts: charts}
}

func ratePoints(w *words.Writer, m *result.RateModel) document.Table {
	table := document.Table{Caption: w.Text("rates.points", rateModelName(w, m)), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("axis.time"), w.Column("axis.reliability", document.Probability), w.Label("axis.density"),
		w.Column("rates.paper.reliability", document.Probability), w.Label("rates.paper.density"),
	}}
	if m.Derived {
		table.Only = document.WorkbookOnly
	}
	for i, p := range m.Points {
		var drifting result.RatePoint
		if hasTwoPhases(m) {
			drifting = m.Drift.Points[i]
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Number(p.T), show.Estimate(p.Reliability), show.Estimate(p.Density), show.Estimate(drifting.Reliability), show.Estimate(drifting.Density),
		})
	}
	return show.WithoutEmptyColumns(table)
}
