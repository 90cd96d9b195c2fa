package table

import (
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/vocab"
)

const blankMode column.Remark = "blank_cells.mode"

// shortIndex is that of the mode or reason that a column has just read. Beyond
// 65,535 of them the column is free text, and the rest count as not recorded.
func shortIndex(c *column.Column) uint16 {
	if index := c.NameIndex(); index <= math.MaxUint16 {
		return uint16(index)
	}
	return 0
}

// saysNoFailure reports whether a row's mode stands for none, in a table where
// nothing else tells the failures from the rest.
func saysNoFailure(mode *column.Column) bool {
	text := mode.Text()
	if text == nil && mode.Filled > 0 {
		mode.Remark(blankMode)
		return true
	}
	return text != nil && (vocab.Status(text) == "suspended" || vocab.AllClear.Has(text))
}
