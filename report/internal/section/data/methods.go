package data

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// methodBlocks state the assumptions and formulas behind the fleet's and the
// components' figures. The other sections state their own.
func methodBlocks(w *words.Writer, results *result.Results) []document.Block {
	r := results
	var assumptions []string
	var formulas []document.Block
	if r.Fleet != nil {
		assumptions = append(assumptions, w.Text("assume.observed"), w.Text("assume.renewal"), w.Text("assume.initial."+r.Study.InitialParts), w.Text("assume.idle"))
		formulas = append(formulas, w.Paragraph(document.Body, "formula.indicators_terms"), w.Paragraph(document.Formula, "formula.indicators"))
	}
	var laws []string
	for _, c := range r.Components {
		laws = append(laws, c.Laws...)
	}
	slices.Sort(laws)
	if laws = slices.Compact(laws); len(laws) > 0 {
		if slices.ContainsFunc(r.Components, func(c *result.Component) bool { return c.Failures+c.Suspensions > 0 }) {
			assumptions = append(assumptions, w.Text("assume.fit"), w.Text("assume.bounds."+r.Study.Bounds, words.Level("confidence", r.Study.Confidence)))
		}
		formulas = append(formulas, w.Paragraph(document.Body, "formula.laws"))
		for _, law := range laws {
			formulas = append(formulas, document.Paragraph{Text: w.LawName(law) + ": " + w.Text("formula.law."+law), Style: document.Formula})
		}
	}
	var blocks []document.Block
	if len(assumptions) > 0 {
		blocks = append(blocks, w.Heading("data.assumptions"), document.List{Items: assumptions})
	}
	if len(formulas) > 0 {
		blocks = append(append(blocks, w.Heading("data.formulas")), formulas...)
	}
	return blocks
}
