package webpage

import (
	"cmp"
	"html/template"
	"slices"
	"strings"

	"fleetlife/report/internal/chart"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/svg"
)

// A block is a document's block as page.html takes it: its Kind says which of
// the fields are set.
type block struct {
	Kind, ID, Class string
	Label, Text     string
	Items           []string
	Spans           []document.Span
	Links           []link
	Tiles           []tile
	Start           int
	Findings        []finding
	Table           table
	Pictures        []template.HTML
	Beside          []block
}

type tile struct {
	document.Tile
	Figure, Bounds string
	Chart          template.HTML
}

type finding struct {
	document.Finding
	Remarks []document.Remark
}

var classes = map[document.Style]string{document.Note: "note", document.Warning: "warning", document.Formula: "formula", document.Lead: "lead"}

func blocks(lang document.Language, source []document.Block) []block {
	var all []block
	for _, b := range source {
		switch b := b.(type) {
		case document.BriefPage:
			if b.Title != "" {
				all = append(all, block{Kind: "part", Text: b.Title})
			}
		case document.Heading:
			all = append(all, block{Kind: "heading", Text: b.Text})
		case document.Paragraph:
			spans := []document.Span{{Text: b.Text}}
			if b.Style == document.Formula {
				spans = document.Spans(b.Text)
			}
			all = append(all, block{Kind: "paragraph", Class: classes[b.Style], Spans: spans})
		case document.List:
			all = append(all, block{Kind: "list", Class: classes[b.Style], Items: b.Items})
		case document.Tiles:
			all = append(all, tiles(lang, b))
		case document.Findings:
			list := block{Kind: "findings", Start: b.Skipped + 1}
			for _, f := range b.Items {
				list.Findings = append(list.Findings, finding{f, f.Labelled(lang)})
			}
			all = append(all, list)
		case document.Table:
			rows, notes := b.Printed(lang)
			t := block{Kind: "table", Label: b.Label, Text: b.Caption, Items: notes, Table: newTable(lang, b.Columns, rows)}
			// The brief's tables, which have no caption, must be read on a phone without
			// scrolling: what to order stands in the last columns.
			if b.Caption == "" && len(b.Columns) > 3 {
				t.Class = "stacked"
			}
			all = append(all, t)
		case document.Figure:
			all = append(all, figure(lang, b))
		}
	}
	return all
}

// Widths in points. A chart is drawn narrow enough for its text to be read on a
// phone, where the two of a pair stand one above the other.
const historyWidth, pairedWidth, loneWidth, drawingWidth, tallest = 104, 250, 320, 500, 1400

func tiles(lang document.Language, source document.Tiles) block {
	b := block{Kind: "tiles"}
	for _, t := range source {
		shown := tile{Tile: t}
		if shown.Figure, shown.Bounds = t.Words(lang); t.History != nil {
			shown.Chart = template.HTML(svg.Inline(chart.History(*t.History, historyWidth), t.Label))
		}
		b.Tiles = append(b.Tiles, shown)
	}
	return b
}

func figure(lang document.Language, f document.Figure) block {
	b := block{Kind: "figure", Label: f.Label, Text: f.Caption, Beside: blocks(lang, f.Beside)}
	draw := func(part document.Figure, width float64) {
		b.Pictures = append(b.Pictures, template.HTML(svg.Inline(chart.Figure(part, lang, width, tallest), cmp.Or(f.Caption, describe(part)))))
	}
	width := float64(loneWidth)
	switch {
	case f.Drawing != nil:
		b.Class = "drawing"
		draw(f, drawingWidth)
		return b
	case len(f.Charts) > 1 || len(f.Beside) > 0:
		width = pairedWidth
	}
	for _, c := range f.Charts {
		draw(document.Figure{Name: f.Name, Charts: []document.Chart{c}}, width)
	}
	return b
}

// describe names a figure with no caption by its own words, for a screen reader.
func describe(f document.Figure) string {
	var names []string
	for _, c := range f.Charts {
		names = append(names, c.Title, c.Y.Label, c.X.Label)
	}
	if f.Drawing != nil {
		for _, label := range f.Drawing.Labels {
			names = append(names, label.Text)
		}
	}
	return cmp.Or(strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), "; "), f.Name)
}
