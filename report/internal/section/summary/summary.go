// Package summary lays out the brief: at most four pages that stand alone. Page
// one has the headline figures, the signals, what to order and how the records
// were read. A logbook's brief goes on with where time and money went and what to do,
// and a field trial's with each component's life.
package summary

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/section/services"
	"fleetlife/report/internal/section/spares"
	"fleetlife/report/internal/words"
)

// mostPages is the length of the brief. Each of its parts takes one page at most.
const mostPages = 4

// Section is the brief, and the contents of the rest.
func Section(w *words.Writer, results *result.Results) document.Section {
	s := w.Section("summary")
	first, further := findings(w, results)
	s.Blocks = slices.Concat(indicators(w, results), first, livesTable(w, results), spares.StoreLine(w, results), spares.OrderBlocks(w, results), trackRecord(w, results),
		services.Overdue(w, results), howRead(w, results))
	actions := whatToDo(w, results, further)
	if results.Fleet != nil {
		s.Blocks = append(s.Blocks, losses(w, results)...)
	} else {
		s.Blocks = append(s.Blocks, lifePages(w, results, mostPages-1-min(len(actions), 1))...)
	}
	s.Blocks = append(append(s.Blocks, actions...), document.Contents{})
	return s
}

// indicators open a logbook's brief.
func indicators(w *words.Writer, results *result.Results) []document.Block {
	if results.Fleet == nil {
		return nil
	}
	tiles := Headlines(w, results)
	var blocks []document.Block
	if len(tiles) > 0 {
		blocks = append(blocks, tiles)
	}
	if slices.ContainsFunc(tiles, func(t document.Tile) bool { return t.History != nil && t.History.Low != nil }) {
		note := w.Paragraph(document.Note, "tile.band")
		note.Only = document.PDFOnly
		blocks = append(blocks, note)
	}
	return append(blocks, document.Paragraph{Text: prose.Sentence(w, results.Outlook, results.Overview...)})
}

// under puts a line over some blocks, unless there are none.
func under(lead document.Block, blocks ...document.Block) []document.Block {
	if len(blocks) == 0 {
		return nil
	}
	return append([]document.Block{lead}, blocks...)
}

// extent fills {period} with the period, or with words for all the records.
func extent(w *words.Writer, results *result.Results) words.Arg {
	if results.Period == nil {
		return words.Text("period", w.Text("brief.all_records"))
	}
	return words.Text("period", w.PeriodName(results.Period.Period))
}
