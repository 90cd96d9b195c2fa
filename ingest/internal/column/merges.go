package column

import (
	"cmp"
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/sheet"
)

// remember keeps the cell at hand for the rows below that repeat it.
func (c *Column) remember() {
	text := append(c.above.Text[:0], c.cell.Text...)
	c.above, c.above.Text, c.aboveRow = *c.cell, text, c.set.Row.Number
}

func (c *Column) fillGrouped() {
	if c.cell != nil {
		c.remember()
	} else if c.aboveRow != 0 {
		c.cell = &c.above
		c.Remark(filledDown)
	}
}

func (c *Column) findMerges() {
	header := c.set.table.Layout.Header
	for _, m := range c.set.table.Merges {
		if m.FirstRow > header[len(header)-1].Number && m.FirstColumn == c.Index && (m.LastRow > m.FirstRow || c.isAmount() && c.set.spansUsed(m)) {
			c.merges = append(c.merges, m)
		}
	}
	slices.SortFunc(c.merges, func(a, b sheet.Merge) int { return cmp.Compare(a.FirstRow, b.FirstRow) })
}

// isAmount reports whether the column's values are added up, so that one of
// them merged over several rows must count once.
func (c *Column) isAmount() bool {
	return c.Field.IsAdditive() || c.Date.Month != 0
}

// spansUsed reports whether a merge reaches from one used column into another.
func (s *Set) spansUsed(m sheet.Merge) bool {
	return slices.ContainsFunc(s.Used, func(c *Column) bool { return m.FirstColumn < c.Index && c.Index <= m.LastColumn })
}

var zeroCell = sheet.Cell{Kind: sheet.Number}

func (c *Column) fillMerged() {
	row := c.set.Row.Number
	for len(c.merges) > 0 && c.merges[0].LastRow < row {
		c.merges = c.merges[1:]
	}
	if len(c.merges) == 0 || c.merges[0].FirstRow > row {
		return
	}
	switch m := c.merges[0]; {
	case m.FirstRow == row && c.cell != nil:
		if c.remember(); c.isAmount() && c.set.spansUsed(m) {
			c.Remark(mergedAcross)
		}
	case c.aboveRow != m.FirstRow:
	case c.Field == schema.Count:
		c.Fail(problem.Message{Key: "merged_count"})
	case c.isAmount():
		c.cell = &zeroCell
		c.Remark(mergedAmount)
	default:
		c.cell = &c.above
		c.Remark(mergedDown)
	}
}

// IsTouchedBy reports whether merges that were not known when the table was
// read would have changed how.
func (s *Set) IsTouchedBy(merges []sheet.Merge) bool {
	header := s.table.Layout.Header
	return slices.ContainsFunc(merges, func(m sheet.Merge) bool {
		if m.LastRow < header[0].Number {
			return false
		}
		return m.FirstRow < header[len(header)-1].Number || slices.ContainsFunc(s.Used, func(c *Column) bool {
			return c.Index == m.FirstColumn && (m.LastRow > m.FirstRow || c.isAmount() && s.spansUsed(m))
		})
	})
}

// EndGroups keeps "Total", or a title, from being the unit of the rows below it.
func (s *Set) EndGroups() {
	for _, c := range s.Used {
		if c.grouped && c.aboveRow == s.Row.Number {
			c.aboveRow = 0
		}
	}
}

// Retitle changes the value that a column which is not in the sheet has on every row.
func (c *Column) Retitle(text string) { c.above.Text = []byte(text) }
