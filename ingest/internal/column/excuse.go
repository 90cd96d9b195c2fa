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

// ExcuseNegative is Excuse for a number below 0, which a formula makes of an end
// that was entered before its start. Text that is no number stays a fault.
func (c *Column) ExcuseNegative(remark Remark) {
	if c.Failed() && c.lastRow == c.set.Row.Number && c.last < 0 {
		c.Excuse(remark)
		c.lastRow = 0
	}
}

// ClearName takes the cell at hand for no name.
func (c *Column) ClearName() { c.name = nil }

// DropName takes the cell at hand for no name, and makes a remark of it.
func (c *Column) DropName(remark Remark) {
	c.name = nil
	c.Remark(remark)
}

const unreadCell Remark = "cell_set_aside"

func (s *Set) excuseDispensable() {
	for _, c := range s.Used {
		if c.Dispensable {
			c.Excuse(unreadCell)
		}
	}
}
