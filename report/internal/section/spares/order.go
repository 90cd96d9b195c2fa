package spares

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// mostToOrder is how many lines of the order fit on page one.
const mostToOrder = 6

// An orderRow is a line of the order with the forecast behind it.
type orderRow struct {
	result.OrderLine
	spares *result.Spares
}

// staysBelow reports whether the order leaves the stock under its reorder point, as where
// a delivery takes longer than the horizon.
func (r orderRow) staysBelow() bool {
	return r.OnHand != nil && r.ReorderPoint != nil && *r.OnHand+r.Quantity < *r.ReorderPoint
}

// isMostlyPlanned reports whether the line rests more on planned jobs than on failures. Many
// such jobs only inspect or adjust the part that they name.
func (r orderRow) isMostlyPlanned() bool {
	return float64(r.spares.Planned) > *cmp.Or(r.spares.Expected.Value, new(0.0))
}

func fromStore(results *result.Results) bool {
	return results.Order != nil && results.Order.Store != nil && results.Order.Store.Parts > 0
}

func optionalCount(n *int) document.Cell {
	if n == nil {
		return document.Cell{}
	}
	return show.Count(*n)
}

// orderRows puts first what there is to order, and of that what is likeliest to
// run out.
func orderRows(results *result.Results) []orderRow {
	forecasts := map[string]*result.Spares{}
	for _, c := range results.Components {
		forecasts[c.Name] = c.Spares
	}
	var rows []orderRow
	for _, line := range results.Order.Lines {
		row := orderRow{line, forecasts[line.Component]}
		if line.Issued != nil {
			row.spares = &result.Spares{Expected: line.Issued.Expected}
		}
		rows = append(rows, row)
	}
	lasts := func(r orderRow) float64 { return *cmp.Or(r.LastsHorizon.Value, new(0.0)) }
	slices.SortStableFunc(rows, func(x, y orderRow) int {
		return cmp.Or(cmp.Compare(min(y.Quantity, 1), min(x.Quantity, 1)), cmp.Compare(lasts(x), lasts(y)), cmp.Compare(y.Quantity, x.Quantity))
	})
	return rows
}

func stockIsKnown(results *result.Results) bool {
	return slices.ContainsFunc(results.Order.Lines, func(l result.OrderLine) bool { return l.OnHand != nil })
}

// orderTable has the columns that page one needs or, if full, all of them.
func orderTable(w *words.Writer, results *result.Results, rows []orderRow, full bool) document.Table {
	type field struct {
		key    string
		format document.Format
		shown  bool
		cell   func(orderRow) document.Cell
	}
	stocked := stockIsKnown(results)
	planned := slices.ContainsFunc(rows, func(r orderRow) bool { return r.spares.Planned > 0 })
	expected := "spares.column.expected"
	if fromStore(results) {
		expected = "store.column.expected"
	}
	fields := []field{
		{"column.component", document.Significant, true, func(r orderRow) document.Cell { return markedName(w, r.Component, r.spares.Basis) }},
		{expected, document.Hundredths, !full, func(r orderRow) document.Cell { return show.Estimate(r.spares.Expected) }},
		{"spares.column.planned", document.Count, planned, func(r orderRow) document.Cell { return show.CountIfAny(r.spares.Planned) }},
		{"spares.column.hold", document.Count, true, func(r orderRow) document.Cell {
			return document.Cell{Value: new(float64(r.Hold)), Strong: !stocked}
		}},
		{"spares.column.on_hand", document.Count, true, func(r orderRow) document.Cell { return optionalCount(r.OnHand) }},
		{"reorder.column", document.Count, true, func(r orderRow) document.Cell { return optionalCount(r.ReorderPoint) }},
		{"spares.column.lead_days", document.Count, full, func(r orderRow) document.Cell { return show.Optional(r.LeadDays) }},
		{"spares.column.lasts_lead", document.Chance, true, func(r orderRow) document.Cell { return show.Estimate(r.LastsLeadTime) }},
		{"spares.column.lasts_horizon", document.Chance, full, func(r orderRow) document.Cell { return show.Estimate(r.LastsHorizon) }},
		{"spares.column.order", document.Count, stocked, func(r orderRow) document.Cell { return show.StrongCount(r.Quantity) }},
		{"spares.column.price", document.Money, full, func(r orderRow) document.Cell { return show.Optional(r.Price) }},
		{"spares.column.cost", document.Money, true, func(r orderRow) document.Cell { return show.Optional(r.Cost) }},
		{"spares.column.within_budget", document.Count, !full, func(r orderRow) document.Cell {
			if r.Purchase == nil {
				return document.Cell{}
			}
			return show.StrongCount(r.Purchase.Quantity)
		}},
	}
	t := document.Table{Rows: make([][]document.Cell, len(rows))}
	for _, f := range fields {
		if f.shown {
			t.Columns = append(t.Columns, w.Column(f.key, f.format))
			for i, r := range rows {
				t.Rows[i] = append(t.Rows[i], f.cell(r))
			}
		}
	}
	return show.WithoutEmptyColumns(t)
}

// OrderBlocks are page one's "what to order".
func OrderBlocks(w *words.Writer, results *result.Results) []document.Block {
	o := results.Order
	if o == nil || len(o.Lines) == 0 {
		return nil
	}
	rows := slices.DeleteFunc(orderRows(results), func(r orderRow) bool {
		return r.Quantity == 0 && !r.staysBelow() && (r.Purchase == nil || r.Purchase.Quantity == 0)
	})
	title, nothing := "spares.summary.hold", "spares.summary.nothing_needed"
	if stockIsKnown(results) {
		title, nothing = "spares.summary.order", "spares.summary.nothing"
	}
	lead := w.Paragraph(document.Lead, title, words.Horizon(results.Outlook), words.ServiceLevel(results.Outlook))
	if len(rows) == 0 {
		return []document.Block{lead, w.Paragraph(document.Body, nothing)}
	}
	shown := rows[:min(len(rows), mostToOrder)]
	t := orderTable(w, results, shown, false)
	var notes []string
	if slices.ContainsFunc(shown, orderRow.staysBelow) {
		notes = append(notes, w.Text("reorder.below"))
	}
	if slices.ContainsFunc(shown, orderRow.isMostlyPlanned) {
		notes = append(notes, w.Text("spares.summary.mostly_planned"))
	}
	if rest := len(rows) - mostToOrder; rest > 0 {
		notes = append(notes, w.Text("spares.summary.more", words.Count("n", rest)))
	}
	t.Note = withCaution(w, results, strings.Join(append(notes, orderTotals(w, results)...), " "))
	return []document.Block{lead, t}
}

func orderTotals(w *words.Writer, results *result.Results) (sentences []string) {
	o := results.Order
	if o.Cost != nil && (*o.Cost > 0 || o.Unpriced > 0) {
		key := "spares.order.total"
		if o.Unpriced > 0 {
			key = "spares.order.total_in_part"
		}
		sentences = append(sentences, w.Text(key, words.Money("cost", *o.Cost), words.Count("n", o.Unpriced)))
	}
	if len(o.Lines) > 1 {
		sentences = append(sentences, w.Text("spares.order.all_parts", words.Chance("chance", o.Sufficiency)))
	}
	if o.Budget != nil {
		sentences = append(sentences, w.Text("spares.budget.result", words.Money("limit", o.Budget.Limit),
			words.Money("cost", o.Budget.Cost), words.Chance("chance", o.Budget.Sufficiency)))
	}
	return sentences
}

func orderListBlocks(w *words.Writer, results *result.Results) []document.Block {
	o := results.Order
	if o == nil || len(o.Lines) == 0 {
		return nil
	}
	rows := orderRows(results)
	t := orderTable(w, results, rows, true)
	t.Caption, t.Sheet, t.PDFRows = w.Text("spares.order.caption", words.Horizon(results.Outlook), words.ServiceLevel(results.Outlook)), w.Text("sheet.order"), show.MostDetailed
	notes := []string{w.Text("spares.order.no_stock")}
	if stockIsKnown(results) {
		notes = []string{w.Text("spares.order.note")}
	}
	if o.ReviewDays != nil {
		notes = append(notes, w.Text("reorder.note", words.Number("days", *o.ReviewDays)))
	}
	if slices.ContainsFunc(rows, func(r orderRow) bool { return r.spares.Planned > 0 }) {
		notes = append(notes, w.Text("spares.order.planned"))
	}
	if slices.ContainsFunc(rows, func(r orderRow) bool { return r.OnHand != nil && r.LeadDays != nil && r.LastsLeadTime.Value == nil }) {
		notes = append(notes, w.Text("spares.order.no_lead"))
	}
	t.Note = withCaution(w, results, strings.Join(notes, " "))
	blocks := []document.Block{w.Heading("spares.order.heading"), t}
	if totals := orderTotals(w, results); len(totals) > 0 {
		blocks = append(blocks, document.Paragraph{Text: strings.Join(totals, " ")})
	}
	if o.Budget != nil {
		blocks = append(blocks, budgetTable(w, results, rows))
	}
	return blocks
}

func budgetTable(w *words.Writer, results *result.Results, rows []orderRow) document.Table {
	budget := results.Order.Budget
	t := document.Table{
		Caption: w.Text("spares.budget.caption", words.Money("limit", budget.Limit)), Note: w.Text("spares.budget.note"), PDFRows: show.MostDetailed,
		Columns: []document.Column{
			w.Column("column.component", document.Significant), w.Column("spares.column.within_budget", document.Count),
			w.Column("spares.column.cost", document.Money), w.Column("spares.column.enough", document.Chance),
		},
	}
	if !budget.Optimal {
		t.Note += " " + w.Text("spares.budget.cut_short")
	}
	for _, r := range rows {
		if p := r.Purchase; p != nil {
			t.Rows = append(t.Rows, []document.Cell{show.Text(r.Component), show.StrongCount(p.Quantity), show.Number(p.Cost), show.Estimate(p.Sufficiency)})
		}
	}
	return t
}
