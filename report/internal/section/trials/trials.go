// Package trials lays out the analyses of a field trial: verdicts and precision,
// failure modes, factors, wear, and the plans of trials still to be run.
package trials

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// Section has no blocks if the results have nothing for it.
func Section(w *words.Writer, results *result.Results) document.Section {
	s, components := w.Section("trials"), show.InDetailOrder(results)
	analysed := 0
	for _, c := range components {
		if blocks := slices.Concat(wearBlocks(w, c), modeBlocks(w, c), factorBlocks(w, c), warrantyBlocks(w, c, results.Study.WarrantyMonths)); len(blocks) > 0 {
			s.Blocks = append(s.Blocks, show.DetailedIf(analysed < show.MostDetailed, blocks)...)
			analysed++
		}
	}
	verdicts := verdictBlocks(w, components)
	// The brief has each component's precision, which alone is not worth a page.
	if len(verdicts)+len(s.Blocks)+len(results.TrialPlans) == 0 {
		s.Only = document.WorkbookOnly
	}
	// A logbook is no trial, unless its study holds it to a requirement.
	if results.Fleet == nil || len(verdicts) > 0 {
		verdicts = append(verdicts, precisionBlocks(w, components)...)
	}
	s.Blocks = slices.Concat(verdicts, s.Blocks, planBlocks(w, results.TrialPlans))
	return s
}

func named(c *result.Component) words.Arg { return words.Text("name", c.Name) }

func verdictBlocks(w *words.Writer, components []*result.Component) []document.Block {
	table := document.Table{Caption: w.Text("verdicts.caption"), Note: w.Text("verdicts.note", w.Confidence()), Columns: []document.Column{
		w.Label("column.component"), w.Label("verdicts.figure"), w.Label("verdicts.required"), w.Label("verdicts.found"), w.Label("verdicts.verdict"),
	}}
	for _, c := range components {
		r := c.Requirement
		if r == nil {
			continue
		}
		table.Rows = append(table.Rows, []document.Cell{
			show.Text(c.Name), show.Text(w.RequiredFigure(r)), show.Number(r.Required), show.Estimate(r.Found), {Text: w.Text("verdict." + r.Verdict), Strong: true},
		})
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []document.Block{table}
}

func precisionBlocks(w *words.Writer, components []*result.Component) []document.Block {
	table := document.Table{Caption: w.Text("precision.caption"), Note: w.Text("precision.note", w.Confidence()), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("column.component"), w.Column("column.failed", document.Count), w.Column("precision.error", document.Percent),
		w.Column("precision.below", document.Percent), w.Column("precision.above", document.Percent),
	}}
	for _, c := range components {
		if p := c.Precision; p != nil {
			table.Rows = append(table.Rows, []document.Cell{show.Text(c.Name), show.Count(c.Failures), show.Number(p.Error), show.Optional(p.Below), show.Optional(p.Above)})
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []document.Block{show.WithoutEmptyColumns(table)}
}
