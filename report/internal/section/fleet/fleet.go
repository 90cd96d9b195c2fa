// Package fleet lays out a logbook's indicators: over time, by component and
// by unit.
package fleet

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/services"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s, fleet := w.Section("fleet"), results.Fleet
	if fleet == nil {
		return s
	}
	s.Blocks = append(s.Blocks, indicatorsTable(w, results))
	if why := whyIndicatorsLack(w, results); why != "" {
		s.Blocks = append(s.Blocks, document.Paragraph{Text: why, Style: document.Note})
	}
	s.Blocks = append(s.Blocks, monthBlocks(w, results)...)
	if len(fleet.Ranking) > 0 {
		s.Blocks = append(s.Blocks, w.Heading("ranking.heading"))
		if p := results.Period; p != nil && len(p.Ranking) > 0 {
			table := RankingTable(w, p.Ranking, w.Text("ranking.period", words.Text("period", w.PeriodName(p.Period))))
			table.Only = document.WorkbookOnly // the brief has it
			s.Blocks = append(s.Blocks, table)
		}
		s.Blocks = append(s.Blocks, rankingFigure(w, fleet.Ranking)...)
		s.Blocks = append(s.Blocks, RankingTable(w, fleet.Ranking, w.Text("ranking.whole")))
	}
	s.Blocks = append(s.Blocks, jackKnife(w, fleet)...)
	s.Blocks = append(s.Blocks, w.Heading("units.heading"),
		unitsTable(w, fleet.Units, w.Text("units.whole"), ""), unitsTable(w, fleet.Units, w.Text("units.whole"), w.Text("sheet.units")))
	if p := results.Period; p != nil {
		s.Blocks = append(s.Blocks, unitsTable(w, p.Units, w.Text("units.period", words.Text("period", w.PeriodName(p.Period))), w.Text("sheet.units_period")))
	}
	s.Blocks = append(s.Blocks, moneyBlocks(w, fleet)...)
	s.Blocks = append(s.Blocks, services.Blocks(w, results)...)
	s.Blocks = append(s.Blocks, recurrenceBlocks(w, results)...)
	s.Blocks = append(s.Blocks, overhaulBlocks(w, fleet)...)
	return s
}
