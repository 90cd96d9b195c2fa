// Package show turns the figures of the results into the cells and series of a
// document, and holds the limit on how much the PDF shows in detail.
package show

import (
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
)

// Text is a cell of text.
func Text(s string) document.Cell { return document.Cell{Text: s} }

// Number is a cell with a number.
func Number(v float64) document.Cell { return document.Cell{Value: &v} }

// Optional is a cell with a number, or an empty one for nil.
func Optional(v *float64) document.Cell { return document.Cell{Value: v} }

// Count is a cell with a whole number.
func Count(n int) document.Cell { return Number(float64(n)) }

// StrongCount is Count in bold.
func StrongCount(n int) document.Cell { return document.Cell{Value: new(float64(n)), Strong: true} }

// CountIfAny leaves a cell empty for 0, so that a column of zeros is dropped.
func CountIfAny(n int) document.Cell {
	if n == 0 {
		return document.Cell{}
	}
	return Count(n)
}

// Estimate is a cell with a figure and its confidence interval.
func Estimate(e result.Estimate) document.Cell {
	return document.Cell{Value: e.Value, Lower: e.Lower, Upper: e.Upper}
}

// Counted takes a count, which may be unknown, as a figure with no bounds.
func Counted(n *int) result.Estimate {
	if n == nil {
		return result.Estimate{}
	}
	return result.Estimate{Value: new(float64(*n))}
}

// Curve is a series of a chart.
func Curve(name string, shape document.Shape, c result.Curve, colour int) document.Series {
	return document.Series{Name: name, Shape: shape, X: c.X, Y: c.Y, Colour: colour}
}

// ValueOrNaN is for a chart, which leaves NaN out.
func ValueOrNaN(e result.Estimate) float64 {
	if e.Value == nil {
		return math.NaN()
	}
	return *e.Value
}

// WithoutEmptyColumns drops the columns for which no row has anything, such as
// costs where none are recorded. It is not for a table with formulas.
func WithoutEmptyColumns(t document.Table) document.Table {
	for c := len(t.Columns) - 1; c > 0; c-- {
		if !slices.ContainsFunc(t.Rows, func(row []document.Cell) bool { return row[c] != document.Cell{} }) {
			t.Columns = slices.Delete(t.Columns, c, c+1)
			for i := range t.Rows {
				t.Rows[i] = slices.Delete(t.Rows[i], c, c+1)
			}
		}
	}
	return t
}
