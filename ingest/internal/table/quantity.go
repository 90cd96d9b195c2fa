package table

import (
	"math"

	"fleetlife/ingest/internal/column"
)

const (
	unreadQuantity   column.Remark = "quantity_assumed"
	fractionQuantity column.Remark = "quantity_assumed.fraction"
	zeroQuantity     column.Remark = "quantity_assumed.zero"
)

// readQuantity returns the Quantity of a row that replaced a part. A bad cell does not
// cost the event, which is then taken to have used one.
func readQuantity(c *column.Column) int16 {
	v := c.Amount()
	switch {
	case c.Excuse(unreadQuantity) || math.IsNaN(v):
		return 0
	case v > math.MaxInt16:
		c.Remark(unreadQuantity)
		return 0
	case v == 0:
		c.Remark(zeroQuantity)
		return noneUsed
	case v != math.Trunc(v):
		c.Remark(fractionQuantity)
	}
	return int16(math.Ceil(v))
}

// noneUsed is the Quantity of a job that used none.
const noneUsed = -1
