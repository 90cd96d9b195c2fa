package ingest

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/sheet"
)

// remember keeps the cell at hand for the rows below that repeat it.
func (c *column) remember() {
	text := append(c.above.Text[:0], c.cell.Text...)
	c.above, c.above.Text, c.aboveRow = *c.cell, text, c.table.row.Number
}

func (c *column) fillGrouped() {
	if c.cell != nil {
		c.remember()
	} else if c.aboveRow != 0 {
		c.cell = &c.above
		c.remark(filledDown)
	}
}

func (c *column) findMerges(merges []sheet.Merge) {
	header := c.table.layout.Header
	for _, m := range merges {
		if m.FirstRow > header[len(header)-1].Number && m.FirstColumn == c.Index && (m.LastRow > m.FirstRow || c.isAmount() && c.table.spansUsed(m)) {
			c.merges = append(c.merges, m)
		}
	}
	slices.SortFunc(c.merges, func(a, b sheet.Merge) int { return cmp.Compare(a.FirstRow, b.FirstRow) })
}

// isAmount reports whether the column's values are added up, so that one of
// them merged over several rows must count once.
func (c *column) isAmount() bool {
	return c.isDuration() || c.Field == "cost" || c.Field == "worked" || c.Field == "count" || c.Date.Month != 0
}

// spansUsed reports whether a merge reaches from one used column into another.
func (t *tableReader) spansUsed(m sheet.Merge) bool {
	return slices.ContainsFunc(t.used, func(c *column) bool { return m.FirstColumn < c.Index && c.Index <= m.LastColumn })
}

var zeroCell = sheet.Cell{Kind: sheet.Number}

func (c *column) fillMerged() {
	row := c.table.row.Number
	for len(c.merges) > 0 && c.merges[0].LastRow < row {
		c.merges = c.merges[1:]
	}
	if len(c.merges) == 0 || c.merges[0].FirstRow > row {
		return
	}
	switch m := c.merges[0]; {
	case m.FirstRow == row && c.cell != nil:
		if c.remember(); c.isAmount() && c.table.spansUsed(m) {
			c.remark(mergedAcross)
		}
	case c.aboveRow != m.FirstRow:
	case c.Field == "count":
		c.fail(Message{Key: "merged_count"})
	case c.isAmount():
		c.cell = &zeroCell
		c.remark(mergedAmount)
	default:
		c.cell = &c.above
		c.remark(mergedDown)
	}
}

// isTouchedBy reports whether merges that were not known when the table was
// read would have changed how.
func (t *tableReader) isTouchedBy(merges []sheet.Merge) bool {
	header := t.layout.Header
	return slices.ContainsFunc(merges, func(m sheet.Merge) bool {
		if m.LastRow < header[0].Number {
			return false
		}
		return m.FirstRow < header[len(header)-1].Number || slices.ContainsFunc(t.used, func(c *column) bool {
			return c.Index == m.FirstColumn && (m.LastRow > m.FirstRow || c.isAmount() && t.spansUsed(m))
		})
	})
}
