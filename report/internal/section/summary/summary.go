// Package summary lays out page one: the headline figures, the findings, what to
// order and how far to trust it.
package summary

import (
	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/finding"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/section/spares"
	"fleetlife/report/internal/words"
)

// What fits on page one.
const mostOnPageOne, warningsOnPageOne = 8, 3

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *compute.Results) document.Section {
	s := w.Section("summary")
	if results.Fleet != nil {
		s.Blocks = append(s.Blocks, Tiles(w, results))
	}
	if findings := finding.Messages(w, results); len(findings) > 0 {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Lead, "summary.findings"), document.List{Items: findings})
	}
	s.Blocks = append(s.Blocks, spares.OrderBlocks(w, results)...)
	if listed := results.Components; results.Fleet == nil && len(listed) > 0 {
		if len(listed) > mostOnPageOne {
			listed = results.WorstFirst()
		}
		table := components.OverviewTable(w, listed)
		table.PDFRows = mostOnPageOne
		s.Blocks = append(s.Blocks, w.Paragraph(document.Lead, "summary.lives"), table)
	}
	if items := pageOneWarnings(w, results.Warnings); len(items) > 0 {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Lead, "summary.warnings"), document.List{Items: items, Style: document.Warning})
	}
	s.Blocks = append(s.Blocks, document.Contents{})
	return s
}
