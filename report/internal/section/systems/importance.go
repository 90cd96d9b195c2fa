package systems

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// hasCauses reports whether a system has elements to set against each other.
func hasCauses(s *result.System) bool {
	return len(s.Importance) > 0 && len(s.Importance[0].Elements) > 1
}

// causesChart shows the elements that lead at any of the times.
func causesChart(w *words.Writer, times []result.Importance) document.Chart {
	const most = 8
	chart := document.Chart{Horizontal: true, Y: document.Axis{Label: w.Text("importance.share"), Percent: true, Min: new(0.0)}}
	for rank := 0; rank < len(times[0].Elements) && len(chart.Categories) < most; rank++ {
		for _, at := range slices.Backward(times) {
			if name := w.ElementName(at.Elements[rank]); !slices.Contains(chart.Categories, name) {
				chart.Categories = append(chart.Categories, name)
			}
		}
	}
	for colour, at := range times {
		bars := document.Series{Name: w.Text("importance.at", words.Duration("t", at.T)), Shape: document.Bars, Colour: colour, Y: make([]float64, len(chart.Categories))}
		for _, e := range at.Elements {
			if i := slices.Index(chart.Categories, w.ElementName(e)); i >= 0 {
				bars.Y[i] = show.ValueOrNaN(e.Share)
			}
		}
		chart.Series = append(chart.Series, bars)
	}
	return chart
}

// importanceTable has a row for each element, and three columns for each time.
func importanceTable(w *words.Writer, times []result.Importance, name words.Arg) document.Table {
	table := document.Table{
		Caption: w.Text("importance.caption", name), Note: w.Text("importance.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{w.Label("column.component"), w.Column("importance.copies", document.Count)},
	}
	if len(times) == 1 {
		table.Caption = w.Text("importance.caption.once", name)
	}
	rowOf := map[string]int{}
	for _, e := range times[len(times)-1].Elements {
		rowOf[w.ElementName(e)] = len(table.Rows)
		table.Rows = append(table.Rows, append([]document.Cell{show.Text(w.ElementName(e)), show.Count(e.Copies)}, make([]document.Cell, 3*len(times))...))
	}
	for i, at := range times {
		t := words.Duration("t", at.T)
		table.Columns = append(table.Columns, w.Column("importance.birnbaum_at", document.Probability, t),
			w.Column("importance.criticality_at", document.Probability, t), w.Column("importance.share_at", document.Chance, t))
		for _, e := range at.Elements {
			copy(table.Rows[rowOf[w.ElementName(e)]][2+3*i:], []document.Cell{show.Estimate(e.Birnbaum), show.Estimate(e.Criticality), show.Estimate(e.Share)})
		}
	}
	return table
}
