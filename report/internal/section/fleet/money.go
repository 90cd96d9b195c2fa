package fleet

import (
	"cmp"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// moneyBlocks say what each unit cost over all the records, and why the fleet stood.
func moneyBlocks(w *words.Writer, f *result.Fleet) (blocks []document.Block) {
	if len(f.Units) > 1 && (f.Cost != nil || f.DowntimeCost != nil) {
		table := UnitCostTable(w, f.Units, document.PDFOnly, show.MostDetailed) // the sheet of units has these columns
		table.Caption = w.Text("money.units.caption")
		blocks = append(blocks, table)
	}
	if len(f.DowntimeByReason) > 0 {
		table := ReasonsTable(w, f.DowntimeByReason)
		table.Caption, table.PDFRows = w.Text("money.reasons.caption"), show.MostDetailed
		blocks = append(blocks, table)
	}
	return blocks
}

func moneyColumns(w *words.Writer) []document.Column {
	return []document.Column{w.Column("indicator.cost", document.Money), w.Column("money.downtime_cost", document.Money), w.Column("money.total", document.Money)}
}

// moneyCells have a total only where there are two sums to add.
func moneyCells(cost, downtimeCost *float64) []document.Cell {
	cells := []document.Cell{show.Optional(cost), show.Optional(downtimeCost), {}}
	if cost != nil && downtimeCost != nil {
		cells[2] = document.Cell{Value: new(*cost + *downtimeCost), Strong: true}
	}
	return cells
}

func amount(v *float64) float64 { return *cmp.Or(v, new(0.0)) }

// CostliestFirst orders the components by their cost with that of their downtime.
func CostliestFirst(ranking []result.Burden) []result.Burden {
	return slices.SortedStableFunc(slices.Values(ranking), func(x, y result.Burden) int {
		return cmp.Compare(amount(y.Cost)+amount(y.DowntimeCost), amount(x.Cost)+amount(x.DowntimeCost))
	})
}

// UnitCostTable lists the units that lost anything: by money, then by downtime and failures.
func UnitCostTable(w *words.Writer, units []result.UnitIndicators, only document.Medium, pdfRows int) document.Table {
	table := document.Table{Only: only, PDFRows: pdfRows, Columns: append([]document.Column{
		w.Label("column.unit"), w.Column("indicator.failures", document.Count), w.Label("indicator.downtime"),
	}, moneyColumns(w)...)}
	losses := func(u *result.UnitIndicators) [3]float64 {
		return [3]float64{amount(u.Cost) + amount(u.DowntimeCost), amount(u.Downtime), float64(u.Failures)}
	}
	sorted := slices.DeleteFunc(WorstFirst(units), func(u *result.UnitIndicators) bool { return losses(u) == [3]float64{} })
	slices.SortStableFunc(sorted, func(x, y *result.UnitIndicators) int {
		a, b := losses(x), losses(y)
		return slices.Compare(b[:], a[:])
	})
	for _, u := range shownIn(&table, sorted) {
		table.Rows = append(table.Rows, append([]document.Cell{show.Text(u.Name), show.Count(u.Failures), show.Optional(u.Downtime)}, moneyCells(u.Cost, u.DowntimeCost)...))
	}
	return tidySums(table)
}

// ReasonsTable says why the machines stood.
func ReasonsTable(w *words.Writer, reasons []result.Reason) document.Table {
	table := document.Table{Columns: []document.Column{
		w.Label("money.reason"), w.Label("money.hours"), w.Column("ranking.share.downtime", document.Chance), w.Column("money.downtime_cost", document.Money), w.Label("column.remark"),
	}}
	for _, r := range reasons {
		row := []document.Cell{show.Text(cmp.Or(r.Name, w.Text("money.reason.none"))), show.Number(r.Hours), show.Optional(r.Share), show.Optional(r.DowntimeCost), {}}
		if r.Idle {
			row[4] = show.Text(w.Text("money.reason.idle"))
		}
		if len(reasons) == 1 || amount(r.Share) == 1 {
			row[2].Format = document.Percent
		}
		table.Rows = append(table.Rows, row)
	}
	return tidySums(table)
}

// tidySums drops the empty columns, and the cents from a table that has large sums.
func tidySums(table document.Table) document.Table {
	const large = 1000
	isMoney := func(c int) bool { return table.Columns[c].Format == document.Money }
	hasLarge := false
	for _, row := range table.Rows {
		for c, cell := range row {
			hasLarge = hasLarge || isMoney(c) && amount(cell.Value) >= large
		}
	}
	for c := range table.Columns {
		if hasLarge && isMoney(c) {
			table.Columns[c].Format = document.Count
		}
	}
	return show.WithoutEmptyColumns(table)
}
