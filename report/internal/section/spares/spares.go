// Package spares lays out the forecast of spare parts, the order, and the
// gamma-percent life.
package spares

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s := w.Section("spares")
	s.Blocks = slices.Concat(
		forecastBlocks(w, results), learntBlocks(w, results), issuesBlocks(w, results), orderListBlocks(w, results), surplusBlocks(w, results),
		show.DetailedIf(false, atRiskBlocks(w, results)), // the brief has the first of them
		availabilityBlocks(w, results), backTestBlocks(w, results),
		replacementBlocks(w, results), gammaBlocks(w, results), sparesFigures(w, results),
	)
	return s
}

// componentsWith puts the worst first if the PDF cannot show them all.
func componentsWith(results *result.Results, has func(*result.Component) bool) []*result.Component {
	components := slices.Clone(results.Components)
	if len(components) > show.MostDetailed {
		components = results.WorstFirst()
	}
	return slices.DeleteFunc(components, func(c *result.Component) bool { return !has(c) })
}

// markedName stars a component whose forecast is only a cautious figure.
func markedName(w *words.Writer, name, basis string) document.Cell {
	if basis == "no_failures" {
		return show.Text(w.Text("spares.cautious.name", words.Text("name", name)))
	}
	return show.Text(name)
}

// withCaution adds the meaning of the star to a note, if any forecast has one.
func withCaution(w *words.Writer, results *result.Results, note string) string {
	if slices.ContainsFunc(results.Components, func(c *result.Component) bool { return c.Spares != nil && c.Spares.Basis == "no_failures" }) {
		return strings.TrimSpace(note + " " + w.Text("spares.cautious.note"))
	}
	return note
}
