package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// deepestHeader is how many rows that are not empty may stand above a header.
const deepestHeader = 100

// Find returns the first table in the sample. If there is none, the layout's
// Doubt describes the row most like a header.
func Find(s Sample, settings Settings) *Table {
	var best *Table
	for i, row := range s.Rows {
		if settings.HeaderRow != 0 && row.Number != settings.HeaderRow {
			continue
		} else if settings.HeaderRow == 0 && i > deepestHeader {
			break
		}
		t := tableAt(s, i, settings)
		if t == nil {
			continue
		} else if isNoLog(t, s, settings) {
			t.Doubt = &Doubt{Key: "sheet_passed_over.no_log", Texts: map[string]string{"table": string(t.Kind)}, Level: MaybeRecords}
			return t
		} else if t.Doubt != nil {
			t = withoutFurtherColumns(t, s, i, settings)
		}
		if t.Doubt == nil {
			if settings.HeaderRow == 0 {
				t.Stray = strayRecord(s.Rows[:i], t)
			}
			return t
		} else if best == nil || t.Doubt.Level > best.Doubt.Level || t.Doubt.Level == best.Doubt.Level && t.known() > best.known() {
			best = t
		}
		if t.Doubt.Level == Records && t.known() >= 2 && len(t.Body) > 0 && layout.DataCells(t.Body[0]) > 0 && len(t.Body[0].Cells) > 2 {
			break
		}
	}
	if best != nil && best.Doubt.Level != NoRecords {
		return best
	}
	if i := slices.IndexFunc(s.Rows, func(r sheet.Row) bool { return layout.DataCells(r) > 0 && 2*layout.DataCells(r) >= len(r.Cells) }); i >= 0 && isGrid(s.Rows[i:]) {
		if t := headerWithNumbers(s, i, settings); t != nil {
			return t
		}
		t := &Table{Frame: Frame{HeaderRow: s.Rows[i].Number}, Doubt: &Doubt{Key: "no_header", Level: MaybeRecords}}
		if s.SheetName == "" {
			t.Doubt.Level = Records
		}
		return t
	}
	if best == nil {
		best = &Table{Doubt: &Doubt{Key: "sheet_passed_over"}}
	}
	return best
}

// tableAt makes out the table whose header begins in the i-th row, or returns nil if
// that can be no header.
func tableAt(s Sample, i int, settings Settings) *Table {
	t := headerAt(s, i, settings)
	if t == nil {
		return nil
	} else if settings.Closed {
		return closedTable(t, s, i, settings)
	}
	return makeOut(t, s, i, settings)
}

func makeOut(t *Table, s Sample, i int, settings Settings) *Table {
	classify(t, s, settings)
	t = withUnit(t, s, i, settings)
	if t.Doubt == nil {
		giveTheRest(t, s, settings)
		joinMinutes(t)
		t.isOfFailures, t.namesFailures = t.speaksOfFailure(s), t.speaksOf(vocab.OfFailure, s)
		t.isUnaided = settings.Unaided
		applyReviews(t, settings)
	}
	return asCausesAcross(t, s, i, settings)
}

// headerWithNumbers is the last resort for records from the i-th row on: the row above
// them is their header, though a number heads a column, if two of its cells are known
// headers and it has fewer numbers than they. It returns nil if it is not.
func headerWithNumbers(s Sample, i int, settings Settings) *Table {
	if i == 0 || settings.HeaderRow != 0 || layout.Recognised(s.Rows[i-1]) < 2 || layout.DataCells(s.Rows[i-1]) >= layout.DataCells(s.Rows[i]) {
		return nil
	}
	settings.HeaderRow = s.Rows[i-1].Number
	return Find(s, settings)
}

// known counts the columns whose headers mean something.
func (cs Columns) known() int {
	n := 0
	for _, c := range cs {
		if c.mapped || len(c.Meanings) > 0 {
			n++
		}
	}
	return n
}

// isGrid reports whether the rows begin with three that hold numbers or dates.
func isGrid(rows []sheet.Row) bool {
	return len(rows) >= 3 && !slices.ContainsFunc(rows[:3], func(r sheet.Row) bool { return layout.DataCells(r) == 0 })
}

// strayRecord finds a row above the header that has a number or a date wherever
// the table's first record has one.
func strayRecord(above []sheet.Row, t *Table) int {
	if len(t.Body) == 0 || layout.DataCells(t.Body[0]) == 0 {
		return 0
	}
	for _, row := range above {
		if len(row.Cells) >= len(t.Body[0].Cells) && layout.DataCells(row) >= layout.DataCells(t.Body[0]) && !slices.ContainsFunc(row.Cells, layout.IsYear) {
			return row.Number
		}
	}
	return 0
}
