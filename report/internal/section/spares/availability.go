package spares

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// availabilityBlocks show what the stock costs in waiting, and what more would buy.
func availabilityBlocks(w *words.Writer, results *result.Results) []document.Block {
	a := results.StockAvailability
	if a == nil {
		return nil
	}
	blocks := []document.Block{w.Heading("stock.heading"), stockOutcome(w, a, words.Horizon(results.Outlook))}
	if len(a.Curve) > 1 && a.Purchase != nil {
		blocks = append(blocks, document.Figure{Name: "availability-against-spend", Caption: w.Text("stock.curve"), Charts: []document.Chart{spendChart(w, a)}})
	}
	return append(blocks, stockTable(w, a, words.Horizon(results.Outlook)))
}

// StockBlocks are the brief's "what more stock would buy".
func StockBlocks(w *words.Writer, results *result.Results) []document.Block {
	return append(moreStock(w, results), briefSurplus(w, results)...)
}

func moreStock(w *words.Writer, results *result.Results) []document.Block {
	const mostLines = 5
	a := results.StockAvailability
	if a == nil {
		return nil
	}
	lead, outcome := w.Paragraph(document.Lead, "stock.heading"), stockOutcome(w, a, words.Horizon(results.Outlook))
	if len(a.Curve) < 2 || a.Purchase == nil || len(a.Purchase.Lines) == 0 {
		return []document.Block{lead, outcome}
	}
	table := document.Table{PDFRows: mostLines, Note: w.Text("brief.stock.note"), Columns: []document.Column{
		w.Label("column.component"), w.Column("stock.more", document.Count), w.Column("stock.cost", document.Money),
	}}
	for _, line := range a.Purchase.Lines {
		table.Rows = append(table.Rows, []document.Cell{show.Text(line.Component), show.StrongCount(line.Quantity), show.Number(line.Cost)})
	}
	return []document.Block{lead, document.Figure{Name: "more-stock", Charts: []document.Chart{spendChart(w, a)}, Beside: []document.Block{outcome, table}}}
}

func stockOutcome(w *words.Writer, a *result.StockAvailability, horizon words.Arg) document.Paragraph {
	now := show.ValueOrNaN(a.Availability)
	text := w.Text("stock.about", horizon, words.Number("days", a.WaitingDays), words.Percent("availability", now), words.Percent("ceiling", show.ValueOrNaN(a.Ceiling)))
	if !a.WithRepairs {
		text = w.Text("stock.about.waiting_alone", horizon, words.Number("days", a.WaitingDays), words.Percent("availability", now))
	}
	if outcome := purchaseOutcome(w, a.Purchase); outcome != "" {
		text += " " + outcome
	}
	if cost := waitingCost(w, a, horizon); cost != "" {
		text += " " + cost
	}
	return document.Paragraph{Text: text}
}

func purchaseOutcome(w *words.Writer, p *result.StockPurchase) string {
	if p == nil {
		return ""
	}
	args := []words.Arg{words.Formatted("cost", p.Cost, document.Money), words.Percent("availability", show.ValueOrNaN(p.Availability))}
	if p.Target == nil {
		return w.Text("stock.purchase", args...)
	}
	switch args = append(args, words.Level("target", *p.Target)); {
	case !p.Reached && len(p.Lines) > 0:
		return w.Text("finding.stock.out_of_reach", args...) + " " + w.Text("stock.purchase", args...)
	case !p.Reached:
		return w.Text("finding.stock.out_of_reach", args...)
	case len(p.Lines) == 0:
		return w.Text("finding.stock.enough", args...)
	case !p.Optimal:
		return w.Text("stock.purchase.found", args...)
	}
	return w.Text("stock.purchase.cheapest", args...)
}

// spendChart is the availability against the spend on more stock.
func spendChart(w *words.Writer, a *result.StockAvailability) document.Chart {
	curve := document.Series{Name: w.Text("stock.best")}
	for _, p := range a.Curve {
		curve.X, curve.Y = append(curve.X, p.Spend), append(curve.Y, p.Availability)
	}
	ceiling := show.ValueOrNaN(a.Ceiling)
	chart := document.Chart{
		X: document.Axis{Label: w.InCurrency(w.Text("stock.spend")), Min: new(0.0)}, Y: document.Axis{Label: w.Text("repairable.availability"), Percent: true},
		Series: []document.Series{curve, {Name: w.Text("stock.ceiling"), X: []float64{0, slices.Max(curve.X)}, Y: []float64{ceiling, ceiling}, Colour: 1}},
	}
	if p := a.Purchase; p != nil && len(p.Lines) > 0 {
		chart.Marks = []document.Mark{{X: p.Cost, Y: show.ValueOrNaN(p.Availability), Label: w.Text("stock.mark", words.Formatted("cost", p.Cost, document.Money))}}
	}
	return chart
}

func stockTable(w *words.Writer, a *result.StockAvailability, horizon words.Arg) document.Table {
	table := document.Table{Caption: w.Text("stock.caption", horizon), Note: w.Text("stock.note"), PDFRows: show.MostDetailed, Columns: []document.Column{
		w.Label("column.component"), w.Column("stock.on_hand", document.Count), w.Label("repairable.lead_days"), w.Column("stock.waiting_days", document.Hundredths),
		w.Column("stock.more", document.Count), w.Column("stock.cost", document.Money), w.Column("stock.gain", document.Hundredths),
	}}
	bought := map[string][]document.Cell{}
	if a.Purchase != nil {
		for _, line := range a.Purchase.Lines {
			bought[line.Component] = []document.Cell{show.StrongCount(line.Quantity), show.Number(line.Cost), show.Number(100 * line.Gain)}
		}
	}
	for _, p := range a.Parts {
		row := []document.Cell{show.Text(p.Component), show.Count(p.OnHand), show.Optional(p.LeadDays), show.Number(p.WaitingDays), {}, {}, {}}
		copy(row[4:], bought[p.Component])
		table.Rows = append(table.Rows, row)
	}
	if slices.ContainsFunc(a.Parts, func(p result.StockedPart) bool { return p.LeadDays == nil }) {
		table.Note += " " + w.Text("stock.note.no_lead")
	}
	if slices.ContainsFunc(a.Parts, func(p result.StockedPart) bool { return p.Price == nil }) {
		table.Note += " " + w.Text("stock.note.no_price")
	}
	if a.Unlisted > 0 {
		table.Note += " " + w.Text("stock.note.unlisted", words.Count("n", a.Unlisted))
	}
	return show.WithoutEmptyColumns(table)
}
