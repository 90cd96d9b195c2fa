// Package sheet is what every spreadsheet format is read into: a stream of
// rows of typed cells. It knows nothing of what the rows mean.
package sheet

import "fmt"

// Limits beyond which a file is refused.
const (
	MaxRows     = 20_000_000
	MaxColumns  = 16_384  // as in Excel
	MaxUnpacked = 4 << 30 // bytes
	MaxCell     = 1 << 20 // bytes in a cell or a line
)

// Kind is the type that a file gives a cell.
type Kind uint8

// The kinds of cell. A text file has only Text.
const (
	Text     Kind = iota
	Number        // Value
	Date          // Value is days since 1899-12-30, whatever the file's epoch; the fraction is the time
	Duration      // Value is days; a time of day with no date is one too
	Bool          // Value is 0 or 1
	Error         // Text is the error, such as #DIV/0!
	Unsolved      // a formula with no stored value
)

// A Cell is one cell that is not empty.
type Cell struct {
	// Text is UTF-8. For a Number it is set only where the format shows leading
	// zeros, as 007; for a Date only where the file stores it as ISO text.
	Text []byte
	// Unit is what a Number's format shows after it, as "min" under 0" min".
	Unit   string
	Value  float64
	Column int32 // from 0
	Kind   Kind
	// MonthOnly marks a Date whose format shows no day.
	MonthOnly bool
	// From1904 marks the number of a workbook whose dates count from 1904, as it
	// does if it is a date that has lost its format.
	From1904 bool
	// Formula marks a value that is the stored result of a formula.
	Formula bool
}

// A Row holds a row's cells, by rising column. Its memory, the cells' text
// included, must not be written to, and is reused once the visitor returns.
type Row struct {
	Number int // from 1, as a spreadsheet program shows it
	Cells  []Cell
	// Width counts the cells of a text file's line, empty ones too. It is 0 in a
	// workbook.
	Width int
}

// A Merge is a range of merged cells, bounds included. Its value is in its
// first cell alone.
type Merge struct {
	FirstRow, LastRow       int
	FirstColumn, LastColumn int32
}

// Info describes one sheet. A text file has one, with no name.
type Info struct {
	Name   string
	Hidden bool
}

// A Book is an open spreadsheet file.
type Book interface {
	// Format names the format and, for text, the encoding and separator.
	Format() string
	Sheets() []Info
	// Read gives visit each row of sheet i that is not empty, in order, and
	// stops with visit's error if it returns one. Merged ranges come last, as
	// they do in the files. A sheet may be read more than once.
	Read(i int, visit func(Row) error) ([]Merge, error)
	Close() error
}

// A Fault is why a file cannot be read.
type Fault struct {
	Key    string // of the message's wording
	Row    int    // 0 if the fault is not in one row
	Detail string // the wording's {detail}: a value, a limit or a part of the file, never a sentence
}

func (f *Fault) Error() string { return fmt.Sprintf("%s (row %d): %s", f.Key, f.Row, f.Detail) }
