package spares

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// StoreLine says what the store's records cover, and which parts are forecast from them.
func StoreLine(w *words.Writer, results *result.Results) []document.Block {
	if results.Order == nil || results.Order.Store == nil {
		return nil
	}
	s := results.Order.Store
	text := w.Text("store.covers", words.Date("from", s.FirstDay), words.Date("to", s.LastDay), words.Count("n", s.Parts))
	if s.FromLogbook > 0 {
		text += " " + w.Text("store.from_logbook", words.Count("n", s.FromLogbook))
	}
	if results.Fleet == nil {
		text += " " + w.Text("store.alone")
	}
	return []document.Block{document.Paragraph{Text: text}}
}

func issuesBlocks(w *words.Writer, results *result.Results) []document.Block {
	line := StoreLine(w, results)
	if line == nil {
		return nil
	}
	t := document.Table{
		Caption: w.Text("store.caption", words.Horizon(results.Outlook)), Note: w.Text("store.note"), Sheet: w.Text("sheet.issues"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("store.column.total", document.Count), w.Column("store.column.last_year", document.Count),
			w.Column("store.column.expected", document.Hundredths), w.Column("spares.column.stock", document.Count, words.ServiceLevel(results.Outlook)),
		},
	}
	lines := slices.DeleteFunc(slices.Clone(results.Order.Lines), func(l result.OrderLine) bool { return l.Issued == nil })
	slices.SortStableFunc(lines, func(a, b result.OrderLine) int { return b.Hold - a.Hold })
	for _, l := range lines {
		t.Rows = append(t.Rows, []document.Cell{
			show.Text(l.Component), show.Number(l.Issued.Total), show.Number(l.Issued.LastYear), show.Estimate(l.Issued.Expected), show.StrongCount(l.Hold),
		})
	}
	blocks := append([]document.Block{w.Heading("store.heading")}, line...)
	if len(lines) > 0 {
		blocks = append(blocks, t)
	}
	return blocks
}

// surplusTable has no rows if there is no surplus.
func surplusTable(w *words.Writer, results *result.Results) document.Table {
	t := document.Table{Columns: []document.Column{
		w.Label("column.component"), w.Column("spares.column.on_hand", document.Count),
		w.Column("surplus.column.quantity", document.Count), w.Column("surplus.column.value", document.Money),
	}}
	if results.Order == nil {
		return t
	}
	for _, s := range results.Order.Surplus {
		t.Rows = append(t.Rows, []document.Cell{show.Text(s.Component), show.Count(s.OnHand), show.StrongCount(s.Quantity), show.Optional(s.Value)})
	}
	return show.WithoutEmptyColumns(t)
}

func surplusTotal(w *words.Writer, o *result.Order) string {
	n := words.Count("n", len(o.Surplus))
	switch {
	case o.SurplusValue == nil:
		return w.Text("surplus.total.unpriced", n)
	case slices.ContainsFunc(o.Surplus, func(s result.Surplus) bool { return s.Value == nil }):
		return w.Text("surplus.total.in_part", n, words.Money("value", *o.SurplusValue))
	}
	return w.Text("surplus.total", n, words.Money("value", *o.SurplusValue))
}

// briefSurplus has the most valuable of it.
func briefSurplus(w *words.Writer, results *result.Results) []document.Block {
	const mostRows = 5
	t := surplusTable(w, results)
	if len(t.Rows) == 0 {
		return nil
	}
	t.Rows, t.Note = t.Rows[:min(len(t.Rows), mostRows)], surplusTotal(w, results.Order)
	return []document.Block{w.Paragraph(document.Lead, "surplus.caption"), t}
}

func surplusBlocks(w *words.Writer, results *result.Results) []document.Block {
	t := surplusTable(w, results)
	if len(t.Rows) == 0 {
		return nil
	}
	t.Caption, t.Note, t.Sheet, t.PDFRows = w.Text("surplus.caption"), w.Text("surplus.note"), w.Text("sheet.surplus"), show.MostDetailed
	return []document.Block{w.Heading("surplus.heading"), document.Paragraph{Text: surplusTotal(w, results.Order)}, t}
}
