package report

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// mostToOrder is how many lines of the order fit on page one.
const mostToOrder = 8

// An orderRow is a line of the order with the forecast behind it.
type orderRow struct {
	compute.OrderLine
	spares *compute.Spares
}

// orderRows puts first what there is to order, and of that what is likeliest to
// run out.
func (b *builder) orderRows() []orderRow {
	forecasts := map[string]*compute.Spares{}
	for _, c := range b.results.Components {
		forecasts[c.Name] = c.Spares
	}
	var rows []orderRow
	for _, line := range b.results.Order.Lines {
		rows = append(rows, orderRow{line, forecasts[line.Component]})
	}
	lasts := func(r orderRow) float64 { return *cmp.Or(r.LastsHorizon.Value, new(0.0)) }
	slices.SortStableFunc(rows, func(x, y orderRow) int {
		return cmp.Or(cmp.Compare(min(y.Quantity, 1), min(x.Quantity, 1)), cmp.Compare(lasts(x), lasts(y)), cmp.Compare(y.Quantity, x.Quantity))
	})
	return rows
}

func (b *builder) stockIsKnown() bool {
	return slices.ContainsFunc(b.results.Order.Lines, func(l compute.OrderLine) bool { return l.OnHand != nil })
}

// orderTable has the columns that page one needs or, if full, all of them.
func (b *builder) orderTable(rows []orderRow, full bool) document.Table {
	type field struct {
		key    string
		format document.Format
		shown  bool
		cell   func(orderRow) document.Cell
	}
	stocked := b.stockIsKnown()
	planned := slices.ContainsFunc(rows, func(r orderRow) bool { return r.spares.Planned > 0 })
	fields := []field{
		{"column.component", document.Significant, true, func(r orderRow) document.Cell { return b.markedName(r.Component, r.spares.Basis) }},
		{"spares.column.expected", document.Hundredths, !full, func(r orderRow) document.Cell { return estimateCell(r.spares.Expected) }},
		{"spares.column.planned", document.Count, planned, func(r orderRow) document.Cell { return countIfAny(r.spares.Planned) }},
		{"spares.column.hold", document.Count, true, func(r orderRow) document.Cell {
			return document.Cell{Value: new(float64(r.Hold)), Strong: !stocked}
		}},
		{"spares.column.on_hand", document.Count, true, func(r orderRow) document.Cell {
			if r.OnHand == nil {
				return document.Cell{}
			}
			return countCell(*r.OnHand)
		}},
		{"spares.column.lead_days", document.Count, full, func(r orderRow) document.Cell { return optionalCell(r.LeadDays) }},
		{"spares.column.lasts_lead", document.Chance, true, func(r orderRow) document.Cell { return estimateCell(r.LastsLeadTime) }},
		{"spares.column.lasts_horizon", document.Chance, full, func(r orderRow) document.Cell { return estimateCell(r.LastsHorizon) }},
		{"spares.column.order", document.Count, stocked, func(r orderRow) document.Cell { return strongCount(r.Quantity) }},
		{"spares.column.price", document.Money, full, func(r orderRow) document.Cell { return optionalCell(r.Price) }},
		{"spares.column.cost", document.Money, true, func(r orderRow) document.Cell { return optionalCell(r.Cost) }},
		{"spares.column.within_budget", document.Count, !full, func(r orderRow) document.Cell {
			if r.Purchase == nil {
				return document.Cell{}
			}
			return strongCount(r.Purchase.Quantity)
		}},
	}
	t := document.Table{Rows: make([][]document.Cell, len(rows))}
	for _, f := range fields {
		if f.shown {
			t.Columns = append(t.Columns, b.column(f.key, f.format))
			for i, r := range rows {
				t.Rows[i] = append(t.Rows[i], f.cell(r))
			}
		}
	}
	return withoutEmptyColumns(t)
}

// orderBlocks are page one's "what to order".
func (b *builder) orderBlocks() []document.Block {
	o := b.results.Order
	if o == nil {
		return nil
	}
	rows := slices.DeleteFunc(b.orderRows(), func(r orderRow) bool {
		return r.Quantity == 0 && (r.Purchase == nil || r.Purchase.Quantity == 0)
	})
	title, nothing := "spares.summary.hold", "spares.summary.nothing_needed"
	if b.stockIsKnown() {
		title, nothing = "spares.summary.order", "spares.summary.nothing"
	}
	lead := b.paragraph(document.Lead, title, b.horizon(), b.sufficiency())
	if len(rows) == 0 {
		return []document.Block{lead, b.paragraph(document.Body, nothing)}
	}
	t := b.orderTable(rows[:min(len(rows), mostToOrder)], false)
	var notes []string
	if rest := len(rows) - mostToOrder; rest > 0 {
		notes = append(notes, b.text("spares.summary.more", count("n", rest)))
	}
	t.Note = b.withCaution(strings.Join(append(notes, b.orderTotals()...), " "))
	return []document.Block{lead, t}
}

func (b *builder) orderTotals() (sentences []string) {
	o := b.results.Order
	if o.Cost != nil {
		key := "spares.order.total"
		if o.Unpriced > 0 {
			key = "spares.order.total_in_part"
		}
		sentences = append(sentences, b.text(key, formatted("cost", *o.Cost, document.Money), count("n", o.Unpriced)))
	}
	if len(o.Lines) > 1 {
		sentences = append(sentences, b.text("spares.order.all_parts", chance("chance", o.Sufficiency)))
	}
	if o.Budget != nil {
		sentences = append(sentences, b.text("spares.budget.result", formatted("limit", o.Budget.Limit, document.Money),
			formatted("cost", o.Budget.Cost, document.Money), chance("chance", o.Budget.Sufficiency)))
	}
	return sentences
}

func (b *builder) orderListBlocks() []document.Block {
	o := b.results.Order
	if o == nil {
		return nil
	}
	rows := b.orderRows()
	t := b.orderTable(rows, true)
	t.Caption, t.Sheet, t.PDFRows = b.text("spares.order.caption", b.horizon(), b.sufficiency()), b.text("sheet.order"), mostDetailed
	notes := []string{b.text("spares.order.no_stock")}
	if b.stockIsKnown() {
		notes = []string{b.text("spares.order.note")}
	}
	if slices.ContainsFunc(rows, func(r orderRow) bool { return r.spares.Planned > 0 }) {
		notes = append(notes, b.text("spares.order.planned"))
	}
	if slices.ContainsFunc(rows, func(r orderRow) bool { return r.OnHand != nil && r.LeadDays != nil && r.LastsLeadTime.Value == nil }) {
		notes = append(notes, b.text("spares.order.no_lead"))
	}
	t.Note = b.withCaution(strings.Join(notes, " "))
	blocks := []document.Block{b.sparesHeading("spares.order.heading"), t}
	if totals := b.orderTotals(); len(totals) > 0 {
		blocks = append(blocks, document.Paragraph{Text: strings.Join(totals, " ")})
	}
	if o.Budget != nil {
		blocks = append(blocks, b.budgetTable(rows))
	}
	return blocks
}

func (b *builder) budgetTable(rows []orderRow) document.Table {
	budget := b.results.Order.Budget
	t := document.Table{
		Caption: b.text("spares.budget.caption", formatted("limit", budget.Limit, document.Money)), Note: b.text("spares.budget.note"), PDFRows: mostDetailed,
		Columns: []document.Column{
			b.column("column.component", document.Significant), b.column("spares.column.within_budget", document.Count),
			b.column("spares.column.cost", document.Money), b.column("spares.column.enough", document.Chance),
		},
	}
	if !budget.Optimal {
		t.Note += " " + b.text("spares.budget.cut_short")
	}
	for _, r := range rows {
		if p := r.Purchase; p != nil {
			t.Rows = append(t.Rows, []document.Cell{textCell(r.Component), strongCount(p.Quantity), numberCell(p.Cost), estimateCell(p.Sufficiency)})
		}
	}
	return t
}

// withAdvice follows a finding on a component's life, if there is one, with
// what to do about it.
func (b *builder) withAdvice(finding string, c *compute.Component) string {
	advice := b.sparesFinding(c)
	if finding == "" && advice != "" {
		return b.text("spares.finding.alone", word("name", c.Name), word("advice", advice))
	}
	return strings.TrimSpace(finding + " " + advice)
}

// sparesFinding says what to do about one component, or is "".
func (b *builder) sparesFinding(c *compute.Component) string {
	var sentences []string
	if c.Spares != nil {
		lines := b.results.Order.Lines
		line := lines[slices.IndexFunc(lines, func(l compute.OrderLine) bool { return l.Component == c.Name })]
		key := "spares.finding.order"
		switch {
		case line.Hold == 0:
			key = "spares.finding.none"
		case line.OnHand == nil:
			key = "spares.finding.hold"
		case line.Quantity == 0:
			key = "spares.finding.enough"
		}
		sentences = append(sentences, b.text(key, count("n", line.Quantity), b.horizon(), b.sufficiency()))
		if c.Spares.Basis == "no_failures" && line.Quantity > 0 {
			sentences = append(sentences, b.text("spares.finding.cautious"))
		}
	}
	if r := c.Replacement; r != nil && r.Age.Value != nil {
		sentences = append(sentences, b.text("spares.finding.replace", duration("age", *r.Age.Value), percent("saving", *r.Saving.Value)))
	} else if r != nil && c.Basis != "few_failures" {
		sentences = append(sentences, b.text("spares.finding.run_to_failure"))
	}
	return strings.Join(sentences, " ")
}
