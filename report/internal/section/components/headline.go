package components

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/words"
)

// headlineOf is empty for a component without a distribution.
func headlineOf(c *result.Component) result.Headline {
	if c.Headline == nil {
		return result.Headline{}
	}
	return *c.Headline
}

// headlineSentence gives the figures of page one, which the table of the
// distributions does not have. It is empty where they would add nothing.
func headlineSentence(w *words.Writer, c *result.Component) string {
	h := headlineOf(c)
	var figures []string
	add := func(name string, e result.Estimate) {
		figure := words.Text("figure", w.Text(name))
		switch {
		case e.Value != nil && e.Lower != nil && e.Upper != nil:
			figures = append(figures, w.Text("headline.between", figure, words.Duration("value", *e.Value), words.Number("lower", *e.Lower), words.Number("upper", *e.Upper)))
		case e.Value != nil && e.Lower != nil:
			figures = append(figures, w.Text("headline.above", figure, words.Duration("value", *e.Value), words.Number("lower", *e.Lower)))
		case e.Value != nil:
			figures = append(figures, w.Text("headline.value", figure, words.Duration("value", *e.Value)))
		case e.Lower != nil:
			figures = append(figures, w.Text("headline.at_least", figure, words.Duration("lower", *e.Lower)))
		}
	}
	add("headline.mean", h.Mean)
	add("headline.median", h.Median)
	add("headline.b10", h.B10)
	if len(figures) == 0 || c.Basis == "given" {
		return ""
	}
	key := "headline.sentence.one"
	if len(h.Laws) > 1 {
		key = "headline.sentence"
	}
	sentence := w.Text(key, words.Text("figures", strings.Join(figures, "; ")))
	if h.OfModes {
		sentence += " " + w.Text("headline.of_modes")
	}
	return sentence
}

// headlineNote explains a table of the components' headline figures.
func headlineNote(w *words.Writer, components []*result.Component) string {
	var notes []string
	if slices.ContainsFunc(components, func(c *result.Component) bool { return c.Failures > 0 && len(headlineOf(c).Laws) > 1 }) {
		notes = append(notes, w.Text("headline.choice"))
	}
	if slices.ContainsFunc(components, func(c *result.Component) bool {
		mean := headlineOf(c).Mean
		return c.Failures > 0 && mean.Value == nil && mean.Lower != nil
	}) {
		notes = append(notes, w.Text("headline.far"))
	}
	return boundsNote(w, components, notes...)
}
