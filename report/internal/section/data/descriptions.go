package data

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostTexts keeps the workbook of a very long logbook quick to open.
const mostTexts = 50_000

// descriptionBlocks show each free text with the part that it was given, so that
// the reader can check the reading and correct it with the study's words.
func descriptionBlocks(w *words.Writer, results *result.Results) []document.Block {
	rows, withPart := 0, 0
	for _, d := range results.Descriptions {
		if rows += d.Rows; d.Component != "" {
			withPart += d.Rows
		}
	}
	if rows == 0 {
		return nil
	}
	table := document.Table{
		Caption: w.Text("texts.caption"), Sheet: w.Text("sheet.texts"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			w.Label("texts.text"), w.Column("texts.rows", document.Count), w.Label("column.component"), w.Label("texts.word"), w.Label("texts.list"),
		},
	}
	listed := slices.SortedStableFunc(slices.Values(results.Descriptions), func(a, b compute.Description) int { return cmp.Compare(b.Rows, a.Rows) })
	if len(listed) > mostTexts {
		listed, table.Note = listed[:mostTexts], w.Text("texts.cut", words.Count("n", mostTexts))
	}
	// A wrong match stands out among the texts of its part. Those with none come last.
	slices.SortStableFunc(listed, func(a, b compute.Description) int {
		return cmp.Or(cmp.Compare(min(len(b.Component), 1), min(len(a.Component), 1)), cmp.Compare(a.Component, b.Component))
	})
	lists := map[string]string{"words": w.Text("texts.list.words"), "names": w.Text("texts.list.names"), "common": w.Text("texts.list.common")}
	for _, d := range listed {
		table.Rows = append(table.Rows, []document.Cell{show.Text(d.Text), show.Count(d.Rows), show.Text(strings.TrimSuffix(d.Component+", "+d.Others, ", ")), show.Text(d.Word), show.Text(lists[d.List])})
	}
	return []document.Block{w.Paragraph(document.Note, "texts.summary", words.Count("n", withPart), words.Count("rows", rows)), table}
}
