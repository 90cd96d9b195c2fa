package survey

import (
	"math"
	"slices"
	"sort"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
)

// A Pane is the columns that one of several tables side by side stands in.
type Pane struct {
	First, End int32
	// Before is the table to its left, or nil.
	Before *Table
	// Settings, if not nil, take the place of the study's.
	Settings *Settings
}

// Cut returns the part of a row that lies in the pane.
func (p Pane) Cut(row sheet.Row) sheet.Row {
	from := func(column int32) int {
		return sort.Search(len(row.Cells), func(i int) bool { return row.Cells[i].Column >= column })
	}
	row.Cells = row.Cells[from(p.First):from(p.End)]
	return row
}

// mostPanes bounds the work of looking for tables in a sheet of many gaps.
const mostPanes = 500

// Panes divides a sheet whose tables stand side by side, given what was found
// when it was taken as one. It returns nil if it is one.
func Panes(s Sample, settings Settings, whole *Table) []Pane {
	if m, _ := settings.giving(schema.Component); settings.Closed && m.From != schema.FromHeaders {
		return nil
	}
	if panes := lifePanes(whole, s, settings); panes != nil {
		return panes
	} else if panes := lifePanesBelow(whole, s, settings); panes != nil {
		return panes
	}
	starts := blockStarts(s.Rows, whole)
	if len(starts) < 2 || len(starts) > mostPanes || whole.Across && whole.Doubt == nil {
		return nil
	}
	var panes []Pane
	var tables []*Table
	s.Beside, settings.Shared = true, true
	for i, first := range starts {
		block, part := Pane{First: first, End: math.MaxInt32}, s
		if i+1 < len(starts) {
			block.End = starts[i+1]
		}
		part.Rows, part.Later = nil, nil
		for _, row := range s.Rows {
			if row = block.Cut(row); len(row.Cells) > 0 {
				part.Rows = append(part.Rows, row)
			}
		}
		t := Find(part, settings)
		if t.Doubt != nil || len(tables) > 0 && !standsApart(t, tables) {
			continue
		}
		if len(panes) == 0 {
			first = 0
		} else {
			panes[len(panes)-1].End = first
		}
		panes, tables, s.Before = append(panes, Pane{First: first, End: math.MaxInt32, Before: s.Before}), append(tables, t), t
	}
	if len(panes) < 2 {
		return nil
	}
	return panes
}

// blockStarts returns the columns at which a table might begin: after one that
// is empty, or where the header starts over.
func blockStarts(rows []sheet.Row, whole *Table) (starts []int32) {
	filled := map[int32]bool{}
	for _, row := range rows {
		for i := 0; row.Number >= whole.HeaderRow && i < len(row.Cells); i++ {
			filled[row.Cells[i].Column] = true
		}
	}
	opening := ""
	for i, c := range whole.Columns {
		startsOver := i > 0 && c.Title == opening && c.IsKnown() && whole.Columns[i-1].Title != opening
		if c.From == "" && filled[c.Index] && (!filled[c.Index-1] || startsOver) {
			starts, opening = append(starts, c.Index), c.Title
		}
	}
	return starts
}

// standsApart reports whether a block is a table of its own. One table may have
// an empty column for show, but it would not name its unit, date or life twice.
func standsApart(t *Table, earlier []*Table) bool {
	if t.Kind == schema.Parts {
		return t.plainly(schema.PerUnit, schema.Stock, schema.LeadDays) && t.plainly(schema.Component, schema.Article)
	}
	key := []schema.Field{schema.Unit}
	if t.Kind == schema.Lives {
		key = []schema.Field{schema.Life}
	} else if t.UnitsAcross || t.Column(schema.Unit).From != "" {
		key = []schema.Field{schema.Date, schema.Month, schema.Day}
	}
	return slices.ContainsFunc(earlier, func(e *Table) bool { return e.has(key...) || e.Kind == schema.Parts && t.Kind != schema.Lives })
}
