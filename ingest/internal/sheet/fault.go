package sheet

import (
	"errors"
	"strconv"
)

// Damaged is the fault of a file that breaks its own format's rules in the
// named part.
func Damaged(part string) *Fault { return &Fault{Key: "damaged_file", Detail: part} }

// Encrypted is the fault of a file that needs a password.
func Encrypted() *Fault { return &Fault{Key: "password_protected"} }

// Foreign is the fault of a file in the named format, which is no spreadsheet.
func Foreign(format string) *Fault { return &Fault{Key: "wrong_format.other", Detail: format} }

// Unsupported is the fault of a spreadsheet in the named format, which Excel or
// LibreOffice can convert.
func Unsupported(format string) *Fault { return &Fault{Key: "wrong_format.convert", Detail: format} }

// TooManyRows is the fault of a file beyond MaxRows.
func TooManyRows() *Fault {
	return &Fault{Key: "too_large.rows", Detail: strconv.Itoa(MaxRows / 1_000_000)}
}

// TooLarge is the fault of a file beyond MaxUnpacked.
func TooLarge() *Fault {
	return &Fault{Key: "too_large.unpacked", Detail: strconv.Itoa(MaxUnpacked >> 30)}
}

// TooLong is the fault of a cell or line beyond MaxCell.
func TooLong(row int) *Fault {
	return &Fault{Key: "too_large.cell", Row: row, Detail: strconv.Itoa(MaxCell >> 20)}
}

// TooWide is the fault of a row beyond MaxColumns.
func TooWide(row int) *Fault {
	return &Fault{Key: "too_large.columns", Row: row, Detail: strconv.Itoa(MaxColumns)}
}

// InRow gives the fault of a long cell the row that it was met in.
func InRow(err error, row int) error {
	if fault, ok := errors.AsType[*Fault](err); ok && fault.Row == 0 && fault.Key == TooLong(0).Key {
		return TooLong(row)
	}
	return err
}
