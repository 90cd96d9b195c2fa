package column

import (
	"slices"

	"fleetlife/ingest/internal/problem"
)

// Excuse withdraws the fault of the cell at hand, if it has one, and makes a remark
// in its place. It is for a cell that its row can do without. It reports whether
// there was a fault.
func (c *Column) Excuse(remark Remark) bool {
	if !c.Failed() {
		return false
	}
	c.set.Faults = slices.DeleteFunc(c.set.Faults, func(m problem.Message) bool { return m.Texts["field"] == string(c.Field) })
	c.failedRow = 0
	c.Remark(remark)
	return true
}
