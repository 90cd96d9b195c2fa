package fleet

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// A decision is an age at which to renew a machine, with the end of the keys of its wording.
type decision struct {
	key string
	*result.RenewalAge
}

func decisions(f *result.Fleet) (made []decision) {
	if f != nil && f.Overhaul != nil {
		made = append(made, decision{"overhaul", f.Overhaul})
	}
	if f != nil && f.EconomicLife != nil {
		made = append(made, decision{"replace", f.EconomicLife})
	}
	return made
}

// OverhaulAdvice says in a line each whether to overhaul the machines and to replace
// them, and at what age. An age that is not advised is not given.
func OverhaulAdvice(w *words.Writer, f *result.Fleet) (blocks []document.Block) {
	for _, d := range decisions(f) {
		text := w.Text("overhaul.unproven." + d.key)
		if d.Advised {
			text = w.Text("overhaul.advised."+d.key, words.Duration("horizon", d.Horizon), words.Duration("age", *d.Age.Value),
				words.Text("saving", w.WholePercent(*d.Saving.Value)), words.Text("least", w.WholePercent(*d.Saving.Lower)))
		}
		if len(d.Past) > 0 {
			text += " " + w.Text("overhaul.past", words.Text("names", words.ShortList(d.Past)))
		}
		blocks = append(blocks, document.Paragraph{Text: text, Style: document.Body})
	}
	return blocks
}

func overhaulBlocks(w *words.Writer, f *result.Fleet) (blocks []document.Block) {
	if e := f.RepairEffect; e != nil {
		blocks = append(blocks, w.Heading("overhaul.effect.heading"), document.Paragraph{Text: effectInWords(w, e), Style: document.Body}, effectTable(w, e))
	}
	if len(decisions(f)) == 0 {
		return blocks
	}
	table := document.Table{Caption: w.Text("overhaul.ages"), Note: w.Text("overhaul.ages.note", w.Confidence()), Columns: []document.Column{
		w.Label("overhaul.column.decision"), w.Label("overhaul.column.age"), w.Column("overhaul.column.saving", document.Percent),
		w.Label("overhaul.column.horizon"), w.Column("overhaul.column.failure_cost", document.Money),
	}}
	figure := document.Figure{Name: "overhaul", Caption: w.Text("overhaul.figure")}
	for _, d := range decisions(f) {
		name := w.Text("overhaul.name." + d.key)
		table.Rows = append(table.Rows, []document.Cell{show.Text(name), show.Estimate(d.Age), show.Estimate(d.Saving), show.Number(d.Horizon), show.Optional(d.FailureCost)})
		if len(d.Cost.X) > 0 {
			figure.Charts = append(figure.Charts, document.Chart{
				X: document.Axis{Label: w.Text("overhaul.axis." + d.key), Min: new(0.0)}, Y: document.Axis{Label: w.InCurrency(CostRateName(w))},
				Series: []document.Series{show.Curve("", document.Line, d.Cost, 0)},
			})
		}
	}
	blocks = append(append(blocks, w.Heading("overhaul.heading")), OverhaulAdvice(w, f)...)
	blocks = append(blocks, show.WithoutEmptyColumns(table))
	if len(figure.Charts) > 0 {
		blocks = append(blocks, figure)
	}
	return blocks
}

func effectInWords(w *words.Writer, e *result.RepairEffect) string {
	if e.Repairs == "no_ageing" || e.Servicing == "no_ageing" {
		return w.Text("overhaul.effect.no_ageing")
	}
	text := w.Text("overhaul.effect.assumed")
	if e.Repairs != "" {
		text = w.Text("overhaul.effect.repairs." + e.Repairs)
	}
	if e.Servicing != "" {
		text += " " + w.Text("overhaul.effect.servicing."+e.Servicing)
	}
	return text
}

func effectTable(w *words.Writer, e *result.RepairEffect) document.Table {
	return show.WithoutEmptyColumns(document.Table{
		Caption: w.Text("overhaul.effect.caption", words.Text("model", w.Text("overhaul.model."+e.Model))), Note: w.Text("overhaul.effect.note", w.Confidence()),
		Columns: []document.Column{
			w.Column("indicator.failures", document.Count), w.Column("overhaul.column.planned", document.Count),
			w.Label("trend.shape"), w.Label("trend.scale"), w.Label("overhaul.column.q"), w.Label("overhaul.column.q_planned"),
		},
		Rows: [][]document.Cell{{
			show.Count(e.Failures), show.CountIfAny(e.PlannedJobs), show.Estimate(e.Shape), show.Estimate(e.Scale), show.Estimate(e.Q), show.Estimate(e.QPreventive),
		}},
	})
}
