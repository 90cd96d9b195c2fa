package data

import (
	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/livescsv"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func livesBlocks(w *words.Writer, results *result.Results) []document.Block {
	if n := results.LifeCount; n == 0 {
		return nil
	} else if livescsv.Needed(results) {
		return []document.Block{w.Paragraph(document.Note, "lives.in_csv", words.Count("n", n))}
	}
	table := document.Table{
		Caption: w.Text("lives.caption"), Sheet: w.Text("sheet.lives"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			w.Label("column.component"), w.Label("column.unit"), w.Label("column.position"),
			w.Label("lives.start"), w.Label("lives.end"), w.Label("lives.life"), w.Label("lives.entry"),
			w.Label("lives.status"), w.Label("lives.opened"), w.Label("lives.closed"),
		},
	}
	status := map[string]string{
		"failed": w.Text("lives.failed"), "suspended": w.Text("lives.suspended"), "unknown_age": w.Text("lives.unknown_age"),
	}
	first, last := w.Text("lives.records_start"), w.Text("lives.records_end")
	row := func(p compute.Place, otherwise string) document.Cell {
		if p.File == "" {
			return show.Text(otherwise)
		}
		return show.Text(w.Place(p))
	}
	for l := range results.Lives {
		cells := []document.Cell{
			show.Text(l.Component), show.Text(l.Unit), show.Text(l.Position), show.Number(l.Start), show.Number(l.End), {}, {},
			show.Text(status[l.Status]), row(l.Opened, first), row(l.Closed, last),
		}
		if l.Status != "unknown_age" {
			cells[5] = show.Number(l.Age)
		}
		if l.Entry > 0 {
			cells[6] = show.Number(l.Entry)
		}
		table.Rows = append(table.Rows, cells)
	}
	return []document.Block{show.WithoutEmptyColumns(table)}
}
