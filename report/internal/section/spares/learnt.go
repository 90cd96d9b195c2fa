package spares

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// learntBlocks show what the forecast found in a logbook: the weight of each effect,
// and the parts whose failures have changed.
func learntBlocks(w *words.Writer, results *result.Results) (blocks []document.Block) {
	for _, t := range []document.Table{weightsTable(w, results), changesTable(w, results)} {
		if len(t.Rows) > 0 {
			blocks = append(blocks, show.WithoutEmptyColumns(t))
		}
	}
	return blocks
}

func weightsTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		Caption: w.Text("spares.weights.caption"), Note: w.Text("spares.weights.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.replacements", document.Count),
			w.Column("spares.column.wear_out", document.Hundredths), w.Column("spares.column.season", document.Hundredths),
			w.Column("spares.column.drift", document.Hundredths), w.Column("spares.column.bursts", document.Hundredths),
		},
	}
	for _, c := range forecasted(results) {
		if p := c.Spares.Weights; p != nil && p.Replacements > 0 {
			t.Rows = append(t.Rows, []document.Cell{
				show.Text(c.Name), show.Count(p.Replacements), show.Number(p.WearOut), show.Number(p.Season), show.Number(p.Drift), show.Number(p.Bursts),
			})
		}
	}
	return t
}

func changesTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{
		Caption: w.Text("spares.changes.caption"), Note: w.Text("spares.changes.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.change", document.Significant),
			w.Column("spares.column.since", document.Significant), w.Column("spares.column.ratio", document.Hundredths),
			w.Column("spares.column.failures_since", document.Count), w.Column("spares.column.usual", document.Hundredths),
		},
	}
	kinds := map[string]string{"rate": "spares.changes.rate", "new_parts": "spares.changes.new_parts"}
	for _, c := range forecasted(results) {
		if change := c.Spares.Change; change != nil {
			t.Rows = append(t.Rows, []document.Cell{
				show.Text(c.Name), show.Text(w.Text(kinds[change.Kind])), show.Text(w.ShortMonth(change.Day)),
				show.Optional(change.Ratio), show.Count(change.Failures), show.Number(change.Usual),
			})
		}
	}
	return t
}

func atRiskBlocks(w *words.Writer, results *result.Results) []document.Block {
	if results.Order == nil || len(results.Order.AtRisk) == 0 {
		return nil
	}
	t := document.Table{
		Caption: w.Text("spares.at_risk.caption"), Note: w.Text("spares.at_risk.note"), Sheet: w.Text("sheet.at_risk"),
		Columns: []document.Column{
			w.Column("spares.column.unit", document.Significant), w.Column("column.component", document.Significant),
			w.Column("spares.column.position", document.Significant), w.Column("brief.at_risk.age", document.Significant),
			w.Column("spares.column.fails", document.Chance), w.Column("spares.column.judged_by", document.Significant),
		},
	}
	if results.Outlook == nil {
		t.Note = w.Text("wear.at_risk_note")
	}
	for _, r := range results.Order.AtRisk {
		row := []document.Cell{show.Text(r.Unit), show.Text(r.Component), show.Text(r.Position), show.Optional(r.Age), show.Estimate(r.Chance), {}}
		if r.Basis == "wear" {
			row[5] = show.Text(w.Text("spares.at_risk.wear"))
		}
		t.Rows = append(t.Rows, row)
	}
	return []document.Block{w.Heading("spares.at_risk.heading"), show.WithoutEmptyColumns(t)}
}
