// Package transcript writes a document as plain text, for the tests that keep
// what each sample's report says.
package transcript

import (
	"fmt"
	"strings"

	"fleetlife/report/internal/document"
)

// workbookRows is how many rows stand for a table that only the workbook has.
const workbookRows = 6

// Of returns every word of a document, and its cells as the renderers word them.
// A series of a chart is given by its first, middle and last points.
func Of(doc *document.Document) string {
	t := &writer{lang: doc.Language}
	t.line("%s\n%s", doc.Title, doc.Subtitle)
	for _, section := range doc.Sections {
		t.line("\n# %s [%s]%s", section.Title, section.Sheet, media[section.Only])
		for _, block := range section.Blocks {
			t.block(block)
		}
	}
	return t.out.String()
}

var media = map[document.Medium]string{document.PDFOnly: " (not in the workbook)", document.WorkbookOnly: " (workbook)"}

type writer struct {
	out  strings.Builder
	lang document.Language
}

func (t *writer) line(format string, args ...any) {
	t.out.WriteString(strings.TrimRight(fmt.Sprintf(format, args...), " ") + "\n")
}

func (t *writer) block(block document.Block) {
	switch b := block.(type) {
	case document.Heading:
		t.line("\n## %s%s", b.Text, media[b.Only])
	case document.Paragraph:
		t.line("%s%s", b.Text, media[b.Only])
	case document.List:
		for _, item := range b.Items {
			t.line("- %s", item)
		}
	case document.Tiles:
		for _, tile := range b {
			t.line("%s: %s %s | %s %s", tile.Label, document.OneLine(tile.Words(t.lang)), tile.Unit, tile.Change, map[int]string{1: "(better)", -1: "(worse)"}[tile.Trend])
			if h := tile.History; h != nil {
				t.line("  %s to %s: %s | %s", h.From, h.To, t.points(document.Series{Y: h.Values}), h.Usual)
			}
		}
	case document.BriefPage:
		t.line("\n## %s", b.Title)
	case document.Findings:
		for i, f := range b.Items {
			t.line("%d. %s %s [%s]", b.Skipped+i+1, f.Text, f.Details, strings.Join(f.Cost, "; "))
			for _, part := range f.Labelled(t.lang) {
				t.line("   %s: %s", part.Label, part.Text)
			}
		}
	case document.Contents:
		t.line("(contents)")
	case document.Table:
		t.table(b)
	case document.Figure:
		t.figure(b)
		for _, beside := range b.Beside {
			t.block(beside)
		}
	}
}

func (t *writer) table(table document.Table) {
	t.line("\nTable: %s%s", table.Caption, media[table.Only])
	rows, notes := table.Printed(t.lang)
	texts, forms := make([]string, len(table.Columns)), make([]document.ColumnForm, len(table.Columns))
	for i, column := range table.Columns {
		texts[i], forms[i] = column.Header, document.FormOf(column, rows, i)
	}
	t.line("  %s", strings.Join(texts, " | "))
	for n, row := range rows {
		if n == workbookRows && table.Only == document.WorkbookOnly {
			t.line("  (%d more)", len(table.Rows)-n)
			break
		}
		texts = texts[:0]
		for i, cell := range row {
			texts = append(texts, t.cell(cell, forms[i]))
		}
		t.line("  %s", strings.Join(texts, " | "))
	}
	for _, note := range notes {
		t.line("  %s", note)
	}
}

func (t *writer) cell(c document.Cell, form document.ColumnForm) string {
	text := strings.ReplaceAll(document.OneLine(form.Words(t.lang, c)), "\u00a0–\u00a0", " – ")
	if c.Formula != "" {
		text += " =" + c.Formula
	}
	if c.Strong {
		return "*" + text + "*"
	}
	return text
}

func (t *writer) figure(f document.Figure) {
	t.line("\nFigure: %s%s", f.Caption, media[f.Only])
	for _, chart := range f.Charts {
		t.line("  %s by %s%s", chart.Y.Label, chart.X.Label, strings.Join(chart.Categories, "; "))
		for _, s := range chart.Series {
			t.line("    %s: %s", s.Name, t.points(s))
		}
		for _, m := range chart.Marks {
			t.line("    %s at %s, %s", m.Label, t.number(m.X), t.number(m.Y))
		}
	}
	if f.Drawing != nil {
		var labels []string
		for _, l := range f.Drawing.Labels {
			labels = append(labels, strings.ReplaceAll(l.Text, "\n", " "))
		}
		t.line("  %s", strings.Join(labels, "; "))
	}
}

func (t *writer) points(s document.Series) string {
	var points []string
	for i, y := range s.Y {
		if len(s.X) > 0 && i != 0 && i != len(s.Y)/2 && i != len(s.Y)-1 {
			continue
		}
		text := t.number(y)
		if len(s.X) > 0 {
			text = t.number(s.X[i]) + " → " + text
		}
		if len(s.Upper) > 0 {
			text += " – " + t.number(s.Upper[i])
		}
		points = append(points, text)
	}
	return strings.Join(points, "; ")
}

func (t *writer) number(v float64) string {
	return document.FormatNumber(t.lang, v, document.Significant)
}
