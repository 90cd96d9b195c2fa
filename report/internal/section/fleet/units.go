package fleet

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// unitsTable has the indicators that fit across a page or, on a sheet, the costs too.
func unitsTable(w *words.Writer, units []result.UnitIndicators, caption, sheet string) document.Table {
	table := document.Table{Caption: caption, Sheet: sheet, Only: document.PDFOnly, PDFRows: show.MostDetailed, Note: w.Text("units.worst_first") + " " + w.Text("units.note.lately")}
	table.Columns = slices.Concat([]document.Column{w.Label("column.unit"), w.Label("column.group")},
		indicatorColumns(w)[:5], []document.Column{w.Label("units.expected"), w.Label("indicator.downtime"), w.Label("column.remark")})
	if sheet != "" {
		table.Only = document.WorkbookOnly
		table.Columns = slices.Concat(table.Columns, moneyColumns(w), []document.Column{{Header: w.InCurrency(CostRateName(w))}})
	}
	for _, u := range shownIn(&table, WorstFirst(units)) {
		name, remark := show.Text(u.Name), ""
		if u.FailsMore {
			name.Strong, remark = true, w.Text("units.fails_more")
		} else if u.Retired {
			remark = w.Text("units.retired")
		}
		row := append(make([]document.Cell, 0, len(table.Columns)), name, show.Text(u.Group))
		row = append(append(row, indicatorCells(u.Indicators)[:5]...), show.Optional(u.ExpectedFailures), show.Optional(u.Downtime), show.Text(remark))
		if sheet != "" {
			row = append(append(row, moneyCells(u.Cost, u.DowntimeCost)...), show.Estimate(u.CostPerHour))
		}
		table.Rows = append(table.Rows, row)
	}
	return show.WithoutEmptyColumns(table)
}

// shownIn returns the units that need a row in a table, and counts the rest in it.
func shownIn(table *document.Table, units []*result.UnitIndicators) []*result.UnitIndicators {
	if table.Only == document.PDFOnly {
		table.Unlisted = max(0, len(units)-table.PDFRows)
	}
	return units[:len(units)-table.Unlisted]
}

// WorstFirst orders the units: those that fail more first, then by their failures
// above the expected.
func WorstFirst(units []result.UnitIndicators) []*result.UnitIndicators {
	sorted := make([]*result.UnitIndicators, len(units))
	for i := range units {
		sorted[i] = &units[i]
	}
	slices.SortStableFunc(sorted, func(x, y *result.UnitIndicators) int { return cmp.Compare(excess(y), excess(x)) })
	return sorted
}

func excess(u *result.UnitIndicators) float64 {
	over := float64(u.Failures) - *cmp.Or(u.ExpectedFailures, new(0.0))
	if u.Lately != nil {
		over = u.Lately.Ahead
	}
	if u.FailsMore {
		over += math.MaxInt32
	}
	return over
}
