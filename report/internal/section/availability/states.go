package availability

import (
	"maps"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func modelName(w *words.Writer, m *result.StateModel) string {
	if m.Group != "" {
		return m.Group
	} else if m.Derived {
		return w.Text("states.fleet")
	}
	return m.Name
}

var roleKeys = map[string]string{
	"working": "state.working", "idle": "state.idle", "diagnosis": "state.diagnosis", "repair": "state.repair",
	"other_repairs": "state.other_repairs", "sound": "state.sound", "main_aged": "state.main_aged",
	"main_failed": "state.main_failed", "spare_aged": "state.spare_aged", "both_failed": "state.both_failed",
}

var stateKindKeys = map[string]string{"up": "states.kind.up", "idle": "states.kind.idle", "down": "states.kind.down"}

func stateName(w *words.Writer, s result.State) string {
	if s.Role == "" {
		return s.Name
	}
	return w.Text(roleKeys[s.Role], words.Text("component", s.Component))
}

func stateBlocks(w *words.Writer, v variants) []document.Block {
	var names []string
	for _, m := range v {
		names = append(names, modelName(w, m))
	}
	title := words.ShortList(names)
	blocks := []document.Block{document.Heading{Text: w.Text("states.heading", words.Text("name", title))}}
	if v[0].Derived {
		blocks = append(blocks, w.Paragraph(document.Body, "states.derived"))
	}
	blocks = append(blocks, stateIndicators(w, v, title))
	drawn := true
	for _, m := range v {
		if m.Group == "" {
			figure := graphFigure(w, m)
			blocks, drawn = append(blocks, figure...), drawn && len(figure) > 0
		}
	}
	rates := ratesTable(w, v, title)
	if drawn {
		rates.Only = document.WorkbookOnly
	} else {
		rates.Note = w.Text("states.not_drawn")
	}
	steady := steadyTable(w, v, title)
	if v[0].Derived { // the bars have its figures, and a fleet in service has no start
		steady.Only = document.WorkbookOnly
	}
	blocks = append(blocks, rates, steadyFigure(w, v, title), steady)
	if chart, ok := availabilityChart(w, v); ok && !v[0].Derived {
		blocks = append(blocks, document.Figure{Name: v[0].Name + "-availability", Caption: w.Text("states.curve", words.Text("name", title)), Charts: []document.Chart{chart}})
	}
	if points := statePoints(w, v, title); len(points.Rows) > 0 {
		if v[0].Derived {
			points.Only = document.WorkbookOnly
		}
		blocks = append(blocks, points)
	}
	return blocks
}

// addIndicator adds a row of figures to a table, unless none of them exists.
func addIndicator(table *document.Table, label string, f document.Format, figures ...result.Estimate) {
	if !slices.ContainsFunc(figures, func(e result.Estimate) bool { return e.Value != nil }) {
		return
	}
	row := []document.Cell{show.Text(label)}
	for _, e := range figures {
		cell := show.Estimate(e)
		cell.Format = f
		row = append(row, cell)
	}
	table.Rows = append(table.Rows, row)
}

func stateIndicators(w *words.Writer, v variants, title string) document.Table {
	table := document.Table{
		Caption: w.Text("states.indicators", words.Text("name", title)),
		Columns: append([]document.Column{w.Label("column.indicator")}, variantColumns(w, v, "models.value", document.Significant)...),
		Note:    w.Text("states.indicators.note"),
	}
	add := func(key string, f document.Format, of func(*result.StateModel) result.Estimate) {
		var figures []result.Estimate
		for _, m := range v {
			figures = append(figures, of(m))
		}
		addIndicator(&table, w.Text(key), f, figures...)
	}
	add("states.availability", document.Probability, func(m *result.StateModel) result.Estimate { return m.Availability })
	add("states.unavailability", document.Probability, func(m *result.StateModel) result.Estimate { return m.Unavailability })
	add("states.without_idle", document.Probability, func(m *result.StateModel) result.Estimate { return m.WithoutIdle })
	if !v[0].Derived {
		add("states.technical_use_paper", document.Probability, func(m *result.StateModel) result.Estimate { return m.TechnicalUsePaper })
		table.Note += " " + w.Text("states.technical_use_paper.note")
	}
	table.Rows = append(table.Rows, firstFailureRow(w, v))
	return table
}

func firstFailureRow(w *words.Writer, v variants) []document.Cell {
	row := []document.Cell{show.Text(w.Text("states.mttf"))}
	for _, m := range v {
		if m.MayNeverFail {
			row = append(row, show.Text(w.Text("states.may_never_fail")))
		} else {
			row = append(row, show.Estimate(m.MTTF))
		}
	}
	return row
}

func ratesTable(w *words.Writer, v variants, title string) document.Table {
	table := document.Table{
		Caption: w.Text("states.rates", words.Text("name", title)), PDFRows: 2 * show.MostDetailed,
		Columns: append([]document.Column{w.Label("states.from"), w.Label("states.to")}, variantColumns(w, v, "states.rate", document.Significant)...),
	}
	rowOf := map[[2]string]int{}
	for column, m := range v {
		for _, t := range m.Transitions {
			from, to := m.States[t.From], m.States[t.To]
			key := [2]string{from.Name, to.Name}
			if _, ok := rowOf[key]; !ok {
				rowOf[key] = len(table.Rows)
				table.Rows = append(table.Rows, append([]document.Cell{show.Text(stateName(w, from)), show.Text(stateName(w, to))}, make([]document.Cell, len(v))...))
			}
			table.Rows[rowOf[key]][2+column] = show.Number(t.Rate)
		}
	}
	return table
}

func steadyTable(w *words.Writer, v variants, title string) document.Table {
	table := document.Table{
		Caption: w.Text("states.steady", words.Text("name", title)), PDFRows: 2 * show.MostDetailed,
		Columns: append([]document.Column{w.Label("states.state"), w.Label("states.kind")}, variantColumns(w, v, "states.probability", document.Probability)...),
	}
	for _, s := range v.states() {
		row := []document.Cell{show.Text(stateName(w, s)), show.Text(w.Text(stateKindKeys[s.Kind]))}
		for _, m := range v {
			row = append(row, show.Estimate(m.Steady[s.Name]))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func statePoints(w *words.Writer, v variants, title string) document.Table {
	table := document.Table{
		Caption: w.Text("states.points", words.Text("name", title)), PDFRows: show.MostDetailed,
		Columns: append([]document.Column{w.Label("states.time")}, variantColumns(w, v, "states.availability_at", document.Probability)...),
	}
	if len(v) == 1 {
		table.Columns = append(table.Columns, w.Column("states.unavailability_at", document.Probability))
	}
	rows := map[float64][]document.Cell{}
	for column, m := range v {
		for _, p := range m.Points {
			if rows[p.T] == nil {
				rows[p.T] = append([]document.Cell{show.Number(p.T)}, make([]document.Cell, len(table.Columns)-1)...)
			}
			if rows[p.T][1+column] = show.Estimate(p.Availability); len(v) == 1 {
				rows[p.T][2] = show.Estimate(p.Unavailability)
			}
		}
	}
	for _, t := range slices.Sorted(maps.Keys(rows)) {
		table.Rows = append(table.Rows, rows[t])
	}
	return table
}
