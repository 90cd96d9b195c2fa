// Package availability lays out the availability models: Markov state models,
// standby pairs and constant failure rates.
package availability

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s := w.Section("availability")
	if len(results.StateModels)+len(results.StandbyPairs) > 0 {
		s.Blocks = append(s.Blocks, w.Paragraph(document.Body, "states.about"), w.Paragraph(document.Formula, "states.formula"))
	}
	s.Blocks = slices.Concat(s.Blocks,
		each(w, variantsOf(results), stateBlocks),
		whyNoGraph(w, results),
		each(w, results.StandbyPairs, pairBlocks),
		each(w, results.RateModels, rateBlocks),
	)
	return s
}

// each lays out the models of one kind.
func each[Model any](w *words.Writer, models []Model, layOut func(*words.Writer, Model) []document.Block) []document.Block {
	var blocks []document.Block
	for i, m := range models {
		blocks = append(blocks, show.DetailedIf(i < show.MostDetailed, layOut(w, m))...)
	}
	return blocks
}

// whyNoGraph says why a logbook with failures has no state graph.
func whyNoGraph(w *words.Writer, results *result.Results) []document.Block {
	if fleet := results.Fleet; fleet == nil || fleet.Failures == 0 {
		return nil
	} else if fleet.Downtime == nil {
		return []document.Block{w.Paragraph(document.Note, "states.no_durations")}
	} else if results.Study.TimeUnit != "hours" {
		return []document.Block{w.Paragraph(document.Note, "states.not_in_hours")}
	}
	return nil
}
