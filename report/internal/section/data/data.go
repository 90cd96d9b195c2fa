// Package data lays out what was read, the warnings, the assumptions and the
// formulas.
package data

import (
	"strings"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostWarningsInPDF keeps a report with very many warnings printable.
const mostWarningsInPDF = 60

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s := w.Section("data")
	if table := filesTable(w, results); len(table.Rows) > 0 {
		s.Blocks = append(s.Blocks, table)
	}
	if len(results.Tables) > 0 {
		s.Blocks = append(s.Blocks, tablesTable(w, results))
	}
	s.Blocks = append(s.Blocks, unnamedParts(w, results.Fleet)...)
	s.Blocks = append(s.Blocks, descriptionBlocks(w, results)...)
	s.Blocks = append(s.Blocks, livesBlocks(w, results)...)
	if len(results.Warnings) > 0 {
		table := document.Table{
			Caption: w.Text("data.warnings"), Sheet: w.Text("sheet.warnings"), PDFRows: mostWarningsInPDF,
			Columns: []document.Column{w.Label("data.warning")},
		}
		for _, warning := range results.Warnings {
			table.Rows = append(table.Rows, []document.Cell{show.Text(w.Sentence(warning))})
		}
		s.Blocks = append(append(s.Blocks, w.Heading("data.warnings"), table), floodsInFull(w, results)...)
	}
	s.Blocks = append(s.Blocks, methodBlocks(w, results)...)
	s.Blocks = append(s.Blocks, w.Paragraph(document.Note, "data.made_by", words.Text("program", w.Program)))
	return s
}

// unnamedParts counts the failures that no part's figures rest on.
func unnamedParts(w *words.Writer, fleet *result.Fleet) []document.Block {
	if fleet == nil {
		return nil
	}
	for _, b := range fleet.Ranking {
		if b.WholeMachine && b.Failures > 0 {
			return []document.Block{w.Paragraph(document.Body, "reading.no_part", words.Count("n", b.Failures))}
		}
	}
	return nil
}

// floodsInFull lists in the workbook the warnings that another stands for.
func floodsInFull(w *words.Writer, results *result.Results) []document.Block {
	table := document.Table{
		Caption: w.Text("data.alike"), Sheet: w.Text("sheet.alike"), Only: document.WorkbookOnly, Columns: []document.Column{w.Label("data.warning")},
	}
	for _, first := range results.Warnings {
		for _, warning := range first.Alike {
			table.Rows = append(table.Rows, []document.Cell{show.Text(w.Sentence(warning))})
		}
	}
	if table.Rows == nil {
		return nil
	}
	return []document.Block{table}
}

func filesTable(w *words.Writer, results *result.Results) document.Table {
	table := document.Table{Caption: w.Text("data.files"), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("data.file"), w.Column("data.rows_read", document.Count), w.Label("data.checksum"),
	}}
	if study := results.Study; study.File != "" {
		table.Rows = append(table.Rows, []document.Cell{show.Text(study.File), {}, show.Text(study.SHA256)})
	}
	for _, f := range results.Files {
		table.Rows = append(table.Rows, []document.Cell{show.Text(f.Path), show.Count(f.Rows), show.Text(f.SHA256)})
	}
	return show.WithoutEmptyColumns(table)
}

func tablesTable(w *words.Writer, results *result.Results) document.Table {
	table := document.Table{Caption: w.Text("data.tables"), PDFRows: 2 * show.MostDetailed, Columns: []document.Column{
		w.Label("data.sheet"), w.Label("data.read_as"), w.Column("data.rows_read", document.Count),
		w.Column("data.rows_used", document.Count), w.Column("data.rows_left_out", document.Count), w.Label("column.remark"),
	}}
	if results.Period != nil {
		table.Note = w.Text("data.cut_to_period")
	}
	for _, t := range results.Tables {
		var remarks, unused []string
		for _, note := range t.Notes {
			note.Place = compute.Place{}
			remarks = append(remarks, w.Sentence(note))
		}
		for _, c := range t.Columns {
			if c.Field == "" && c.Header != "" {
				unused = append(unused, strings.Join(strings.Fields(c.Header), " "))
			}
		}
		if len(unused) > 0 && t.Kind != "" {
			remarks = append(remarks, w.Text("data.unused_columns", words.Text("columns", strings.Join(unused[:min(len(unused), 20)], ", ")), words.Count("n", len(unused))))
		}
		row := []document.Cell{
			show.Text(w.Place(compute.Place{File: t.File, Sheet: t.Sheet})), show.Text(w.TableKind(t.Kind)), {}, {}, {}, show.Text(strings.Join(remarks, " ")),
		}
		if left := t.Ignored + t.Skipped; t.Kind != "" {
			row[2], row[3], row[4] = show.Count(t.Rows), show.Count(t.Rows-left), show.Count(left)
		}
		table.Rows = append(table.Rows, row)
	}
	return show.WithoutEmptyColumns(table)
}
