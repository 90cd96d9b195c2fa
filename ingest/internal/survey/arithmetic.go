package survey

import (
	"math"
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// These rules know a duration, or what is none, by how its numbers were worked out.

// wholeMinutes: numbers such as 0.3333 and 1.4167 are hours that were worked out from
// minutes. Beside a column of parts, the only such column has the lengths of the jobs.
func wholeMinutes(t *Table, c *candidate) Evidence {
	return evidenceIf(c.field == schema.RepairHours && c.match == vocab.NoMatch && c.hint == nil && c.Unit == "" && c.holdsSixtieths() &&
		t.isAlone(c, func(o *Column) bool {
			return o.Meanings[schema.RepairHours]+o.Meanings[schema.Downtime]+o.Meanings[schema.Restored] > 0 || o.holdsSixtieths()
		}) && !t.isAlone(c, func(o *Column) bool { return o.Meanings[schema.Component] > vocab.Weak }), "whole_minutes", strongSign)
}

// holdsSixtieths reports whether most of the numbers that do not end by the second
// decimal are whole sixtieths, which by chance one in a hundred is.
func (c *Column) holdsSixtieths() bool {
	if !c.mostly(c.Numbers) || c.Clocks > 0 {
		return false
	}
	isWhole := func(n float64) bool { return math.Abs(n-math.Round(n)) < 0.005 }
	long, sixtieths := 0, 0
	for _, n := range c.series.Numbers() {
		if n > 0 && !isWhole(100*n) {
			if long++; isWhole(60 * n) {
				sixtieths++
			}
		}
	}
	return sixtieths >= enoughRows && 2*sixtieths > long
}

// labourIsNoStop: a time that is another column's, multiplied by the size of the crew,
// is labour, whatever its header.
func labourIsNoStop(t *Table, c *candidate) Evidence {
	return vetoIf(c.field.IsDuration() && t.isLabour(c.Column))
}

func (cs Columns) isLabour(c *Column) bool {
	const mostColumns = 64 // each pair is tried
	if c.Numbers < enoughRows || len(cs) > mostColumns {
		return false
	}
	return slices.ContainsFunc(cs, func(length *Column) bool {
		isTime := value.Hours(length.Unit) != 0 || length.Meanings[schema.Downtime]+length.Meanings[schema.RepairHours] > 0
		return isTime && length != c && length.Numbers >= enoughRows && slices.ContainsFunc(cs, func(crew *Column) bool {
			isCrew := crew.days == crew.Filled && len(crew.distinct) > 1 && crew.Meanings[schema.Count]+crew.Meanings[schema.Quantity] == 0
			return isCrew && crew != length && crew != c && c.isProduct(length, crew)
		})
	})
}

// isProduct reports whether the column is a times b on nine in ten of the rows where b is over 1.
func (c *Column) isProduct(a, b *Column) bool {
	rows, equal := 0, 0
	for i, n := range c.series.Numbers() {
		if x, y := a.series.Numbers()[i], b.series.Numbers()[i]; n > 0 && x > 1 && y > 1 {
			if rows++; math.Abs(n-x*y) <= n/100 {
				equal++
			}
		}
	}
	return equal >= enoughRows/2 && 10*equal >= 9*rows
}
