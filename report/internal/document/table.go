package document

import "time"

// A Table is numbered and captioned by the renderer, unless it has no caption.
type Table struct {
	Caption string
	Label   string // "Table 3.", set by Edition
	Columns []Column
	Rows    [][]Cell
	Note    string // small print below
	Only    Medium
	// Sheet, if set, gives the table a sheet of its own, with a frozen header
	// and a filter. Otherwise it stands on its section's sheet.
	Sheet string
	// ID lets formulas refer to the table's cells.
	ID string
	// PDFRows, if above 0, is how many rows the PDF shows. It then says that the
	// workbook has them all.
	PDFRows int
	// Unlisted counts further rows that were never made, since no page would show them.
	Unlisted int
}

// A Column has a header, and one way to write all its numbers.
type Column struct {
	Header string
	Format Format
	// Mixed says that each row holds another quantity, so they share no decimals.
	Mixed bool
}

// Format is a way to write numbers.
type Format uint8

// The formats.
const (
	Significant Format = iota // three or four significant digits
	Count                     // a whole number
	Probability               // three decimals, and more near 0 or 1
	Percent                   // a probability, written as a percentage
	Money
	Chance     // a percentage that is good to 0.1%: "> 99.9%" above that, and "< 0.1%" below
	Hundredths // two decimals, where differences matter and size does not, as in an AIC
	PValue     // as a probability, but "< 0.001" below that
)

// A Cell holds text, a number with or without bounds, a date, or nothing.
type Cell struct {
	Text  string // always text, even if it looks like a formula or a number
	Value *float64
	// Lower and Upper are written under or beside the value in the PDF, and in
	// columns of their own in the workbook. Either may stand with no Value.
	Lower, Upper *float64
	Date         time.Time
	// Formula makes the cell live in the workbook, with Value as its cached
	// result. In it, {2} is this row's cell of column 2, and {ID:3:1} is row 3,
	// column 1 of the table with that ID. All count from 0.
	Formula   string
	Format    Format // if not Significant, it takes the place of the column's
	MonthOnly bool
	Input     bool // the reader is meant to change it
	Strong    bool
}
