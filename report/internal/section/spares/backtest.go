package spares

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

func backTestBlocks(w *words.Writer, results *result.Results) []document.Block {
	test := results.BackTest
	if test == nil {
		return nil
	}
	note, expected, used, untested := "spares.back_test.note", "spares.column.expected", "spares.column.failures", "spares.back_test.untested"
	if fromStore(results) {
		note, expected, used, untested = "store.back_test.note", "store.column.expected", "store.column.used", "store.back_test.untested"
	}
	t := document.Table{
		Caption: w.Text("spares.back_test.caption"), Note: w.Text(note), Sheet: w.Text("sheet.back_test"), Only: document.WorkbookOnly,
		Columns: []document.Column{
			w.Column("spares.column.made_on", document.Significant), w.Column("column.component", document.Significant),
			w.Column(expected, document.Hundredths), w.Column("spares.column.stock", document.Count, words.ServiceLevel(results.Outlook)),
			w.Column(used, document.Count), w.Column("spares.column.outcome", document.Significant),
			w.Column("spares.column.planned_forecast", document.Count), w.Column("spares.column.planned_made", document.Count),
		},
	}
	short := document.Table{Caption: w.Text("spares.back_test.shortfalls"), Columns: slices.Clone(t.Columns), Only: document.PDFOnly, PDFRows: show.MostDetailed}
	for _, trial := range test.Trials {
		outcome := show.Text(w.Text("spares.back_test.enough"))
		if !trial.Covered {
			outcome = document.Cell{Text: w.Text("spares.back_test.short", words.Count("n", trial.Failures+trial.Planned-trial.Stock-trial.PlannedForecast)), Strong: true}
		}
		row := []document.Cell{
			{Date: trial.Day}, markedName(w, trial.Component, trial.Basis), show.Estimate(trial.Expected),
			show.Count(trial.Stock), show.Count(trial.Failures), outcome, {}, {},
		}
		if trial.PlannedForecast+trial.Planned > 0 {
			row[6], row[7] = show.Count(trial.PlannedForecast), show.Count(trial.Planned)
		}
		if t.Rows = append(t.Rows, row); !trial.Covered {
			short.Rows = append(short.Rows, slices.Clone(row))
		}
	}
	if slices.ContainsFunc(test.Trials, func(t result.Trial) bool { return t.Basis == "no_failures" }) {
		t.Note += " " + w.Text("spares.cautious.note")
	}
	text := w.Text("spares.back_test.intro", words.Number("days", test.Days), words.Count("covered", test.Covered), words.Count("n", len(test.Trials)), words.ServiceLevel(results.Outlook))
	if test.Untested > 0 {
		text += " " + w.Text(untested, words.Count("n", test.Untested))
	}
	if test.Units > 0 {
		text += " " + w.Text("spares.back_test.units", words.Count("n", test.Units))
	}
	blocks := []document.Block{w.Heading("spares.back_test.heading"), document.Paragraph{Text: text}, show.WithoutEmptyColumns(t)}
	if short.Note = t.Note; len(short.Rows) > 0 {
		blocks = append(blocks, show.WithoutEmptyColumns(short))
	}
	return blocks
}
