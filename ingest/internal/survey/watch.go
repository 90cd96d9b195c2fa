package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/vocab"
)

// A Watch looks through the rows past the sample for what it did not show: values in a
// column that was empty, and new values in a column that had few. With those rows as
// Sample.Later, each column is judged on the whole sheet, at the cost of one look-up
// for each cell that could still bring news.
type Watch struct {
	// Rows are the copies that were kept.
	Rows []sheet.Row

	after   int        // the number of the last row that was judged
	byIndex []*watched // nil for a column that has nothing more to show
	bytes   int
	text    []byte
}

type watched struct {
	wanted int             // further values, whatever they are
	seen   map[string]bool // nil once they are too many to be codes
}

// NewWatch starts to watch the rest of a table.
func NewWatch(t *Table) *Watch {
	w := &Watch{}
	if len(t.records) == 0 || t.Across || t.UnitsAcross {
		return w
	}
	w.after = t.records[len(t.records)-1].Number
	for _, c := range t.Columns {
		if c.From != "" {
			continue
		}
		var open watched
		if c.Filled < enoughRows {
			open.wanted = 4 * enoughRows
		}
		if mayShowNewCodes(t, c) {
			open.seen = map[string]bool{}
			for text := range c.distinct {
				open.seen[text] = true
			}
		}
		if open.wanted > 0 || open.seen != nil {
			w.byIndex = append(append(w.byIndex, make([]*watched, int(c.Index)-len(w.byIndex))...), &open)
		}
	}
	return w
}

// mayShowNewCodes reports whether one more value could change what a column is taken for.
func mayShowNewCodes(t *Table, c *Column) bool {
	switch {
	case len(c.distinct) > mostCodes || c.mostly(c.Dates) || c.mostly(c.Numbers) && !c.mostly(c.ticks) || c == t.States:
		return false
	case c.Field == schema.Component || c.Field == schema.Description:
		return t.Kind == schema.Events && !c.hasOwnHeader(schema.Component) // it may name planned work, or say "OK"
	}
	return c.Field == "" || c.Field.Holds() == schema.Codes && len(c.distinct) < 2
}

// See takes one record.
func (w *Watch) See(row sheet.Row) {
	if len(w.byIndex) == 0 || row.Number <= w.after {
		return
	}
	news := false
	for i := 0; i < len(row.Cells) && int(row.Cells[i].Column) < len(w.byIndex); i++ {
		if c := w.byIndex[row.Cells[i].Column]; c != nil && w.isNews(c, &row.Cells[i]) {
			news = true
		}
	}
	if !news {
		return
	}
	w.Rows, w.bytes = append(w.Rows, row.Copy()), w.bytes+row.Size()
	if w.bytes > SampleBytes {
		w.byIndex = nil
	}
}

func (w *Watch) isNews(c *watched, cell *sheet.Cell) (news bool) {
	if c.wanted > 0 && (cell.Kind != sheet.Text || !vocab.IsNoValue(cell.Text)) {
		c.wanted, news = c.wanted-1, true
	}
	if c.seen == nil {
		return news
	}
	w.text = layout.AppendText(w.text[:0], cell)
	if c.seen[string(w.text)] {
		return news
	}
	c.seen[string(w.text)] = true
	if len(c.seen) > mostCodes {
		c.seen = nil
	}
	return true
}

// Alike reports whether two surveys of one sheet come to the same reading and warnings.
func Alike(a, b *Table) bool {
	return a.Kind == b.Kind && a.HeaderRow == b.HeaderRow && a.Form == b.Form && (a.Doubt == nil) == (b.Doubt == nil) &&
		slices.EqualFunc(a.Columns, b.Columns, func(x, y *Column) bool {
			return x.Field == y.Field && x.Unit == y.Unit && x.Caution == y.Caution && x.Resembles == y.Resembles && x.OnlyCode == y.OnlyCode &&
				x.NamesPlannedWork == y.NamesPlannedWork && (x.doubt == nil) == (y.doubt == nil) && (x == a.States) == (y == b.States) &&
				(x.Field == "" || (x.Filled > 0) == (y.Filled > 0) && (x.TimedDates > 0) == (y.TimedDates > 0))
		})
}
