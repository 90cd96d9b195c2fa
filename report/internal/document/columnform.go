package document

import "math"

// A ColumnForm writes the numbers of one column. They share their decimals, so
// that their points line up, unless their sizes differ so much that the largest
// would carry a tail of idle digits.
type ColumnForm struct {
	format Format
	shared [PValue + 1]struct {
		decimals int
		applies  bool
	}
}

// FormOf finds the form for the cells of a column in the given rows.
func FormOf(column Column, rows [][]Cell, index int) ColumnForm {
	var needs [PValue + 1]need
	form := ColumnForm{format: column.Format}
	if column.Mixed {
		return form
	}
	for _, row := range rows {
		if index < len(row) && row[index].Value != nil {
			f := form.FormatOf(row[index])
			needs[f].add(*row[index].Value, f)
		}
	}
	for f, n := range needs {
		form.shared[f].decimals, form.shared[f].applies = n.share(Format(f))
	}
	return form
}

// need sums up the numbers of one format in a column.
type need struct {
	count    int
	decimals int
	largest  float64
}

func (n *need) add(v float64, f Format) {
	if f == Significant && v == math.Round(v) && math.Abs(v) < largestFixed {
		n.count, n.largest = n.count+1, max(n.largest, math.Abs(v))
		return
	}
	own := notationOf(v, f)
	if own.Shape != Fixed || !finite(v) {
		return
	}
	if f == Significant {
		own.Decimals = exactDecimals(v, own.Decimals)
	}
	n.count++
	n.decimals = max(n.decimals, own.Decimals)
	n.largest = max(n.largest, math.Abs(v))
}

func (n need) share(f Format) (decimals int, applies bool) {
	switch {
	case n.count == 0:
		return 0, false
	case f == Significant:
		return n.decimals, n.decimals <= decimalsFor(n.largest, 4)
	case f == Percent:
		return n.decimals, n.decimals <= 3
	}
	return n.decimals, n.decimals <= 5
}

// FormatOf is the format that holds for a cell of the column.
func (c ColumnForm) FormatOf(cell Cell) Format {
	if cell.Format != Significant {
		return cell.Format
	}
	return c.format
}

// Notation is how to write v, which is the cell's value or one of its bounds.
func (c ColumnForm) Notation(cell Cell, v float64) Notation {
	f := c.FormatOf(cell)
	n, shared := notationOf(v, f), c.shared[f]
	if n.Shape != Fixed || !finite(v) {
		return n
	}
	if f != Significant {
		if shared.applies {
			n.Decimals = max(n.Decimals, shared.decimals)
		}
		return n
	}
	n.Decimals = exactDecimals(v, n.Decimals)
	// A bound may have a digit fewer or more than it would take alone.
	if shared.applies && shared.decimals >= n.Decimals-1 && (v == 0 || shared.decimals <= decimalsFor(math.Abs(v), 5)) {
		n.Decimals = shared.decimals
	}
	return n
}

// Write writes v, which is the cell's value or one of its bounds.
func (c ColumnForm) Write(lang Language, cell Cell, v float64) string {
	return c.Notation(cell, v).Write(lang, v)
}
