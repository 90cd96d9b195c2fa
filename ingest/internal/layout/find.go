package layout

import (
	"slices"

	"fleetlife/ingest/internal/sheet"
)

// deepestHeader is how many rows that are not empty may stand above a header.
const deepestHeader = 100

// Find returns the first table in the sample. If there is none, the layout's
// Doubt describes the row most like a header.
func Find(s Sample, settings Settings) *Layout {
	var best *Layout
	for i, row := range s.Rows {
		if settings.HeaderRow != 0 && row.Number != settings.HeaderRow {
			continue
		} else if settings.HeaderRow == 0 && i > deepestHeader {
			break
		}
		l := headerAt(s, i, settings)
		if l == nil {
			continue
		}
		l.classify(s, settings)
		if l = l.withUnit(s, i, settings); l.Doubt == nil {
			l.giveTheRest(s, settings)
			l.joinMinutes()
			l.isOfFailures = l.speaksOfFailure(s)
			l.applyReviews(settings)
		}
		if l = l.asCausesAcross(s, i, settings); l.isNoLog(s, settings) {
			l.Doubt = &Doubt{Key: "sheet_passed_over.no_log", Texts: map[string]string{"table": string(l.Kind)}, Level: MaybeRecords}
			return l
		}
		if l.Doubt == nil {
			if settings.HeaderRow == 0 {
				l.Stray = strayRecord(s.Rows[:i], l)
			}
			return l
		} else if best == nil || l.Doubt.Level > best.Doubt.Level || l.Doubt.Level == best.Doubt.Level && l.known() > best.known() {
			best = l
		}
		if l.Doubt.Level == Records && l.known() >= 2 && len(l.Body) > 0 && dataCells(l.Body[0]) > 0 && len(l.Body[0].Cells) > 2 {
			break
		}
	}
	if best != nil && best.Doubt.Level != NoRecords {
		return best
	}
	if i := slices.IndexFunc(s.Rows, func(r sheet.Row) bool { return dataCells(r) > 0 && 2*dataCells(r) >= len(r.Cells) }); i >= 0 && isGrid(s.Rows[i:]) {
		l := &Layout{HeaderRow: s.Rows[i].Number, Doubt: &Doubt{Key: "no_header", Level: MaybeRecords}}
		if s.SheetName == "" {
			l.Doubt.Level = Records
		}
		return l
	}
	if best == nil {
		best = &Layout{Doubt: &Doubt{Key: "sheet_passed_over"}}
	}
	return best
}

// known counts the columns whose headers mean something.
func (l *Layout) known() int {
	n := 0
	for _, c := range l.Columns {
		if c.mapped || len(c.Meanings) > 0 {
			n++
		}
	}
	return n
}

// isGrid reports whether the rows begin with three that hold numbers or dates.
func isGrid(rows []sheet.Row) bool {
	return len(rows) >= 3 && !slices.ContainsFunc(rows[:3], func(r sheet.Row) bool { return dataCells(r) == 0 })
}

// strayRecord finds a row above the header that has a number or a date wherever
// the table's first record has one.
func strayRecord(above []sheet.Row, l *Layout) int {
	if len(l.Body) == 0 || dataCells(l.Body[0]) == 0 {
		return 0
	}
	for _, row := range above {
		if len(row.Cells) >= len(l.Body[0].Cells) && dataCells(row) >= dataCells(l.Body[0]) && !slices.ContainsFunc(row.Cells, isYear) {
			return row.Number
		}
	}
	return 0
}
