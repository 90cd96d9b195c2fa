// Package book opens a spreadsheet of any format that fleetlife reads, telling
// the format by the file's content and never by its name.
package book

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync/atomic"

	"fleetlife/ingest/internal/archive"
	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/text"
)

// Options are what the user may settle about a file.
type Options struct {
	// Encoding and Separator apply to text files. Empty ones are found from the
	// content.
	Encoding, Separator string
	// Member, if set, is the one of an archive's Members that is to be read.
	Member *archive.Member
	// Progress, if set, is told how many of the file's bytes have been read in
	// all. The number never falls and never exceeds the file's size. It is called
	// from the goroutine that calls Read.
	Progress func(bytes int64)
}

// A reader is a sheet.Book that does not own its file.
type reader interface {
	Format() string
	Sheets() []sheet.Info
	Read(i int, visit func(sheet.Row) error) ([]sheet.Merge, error)
}

// A book adds to a format's reader what all formats share: progress, the limit
// on the rows of all sheets together, and errors that are faults.
type book struct {
	reader
	file     *countedFile
	size     int64
	packing  string // the compression, if any
	progress func(int64)

	// Each sheet counts once, at the most that one reading of it reached.
	sheets []tally
	total  tally
}

type tally struct{ bytes, rows int64 }

type countedFile struct {
	*os.File
	read atomic.Int64
}

func (f *countedFile) ReadAt(p []byte, at int64) (int, error) {
	n, err := f.File.ReadAt(p, at)
	f.read.Add(int64(n))
	if err != nil && err != io.EOF {
		err = asFault(err)
	}
	return n, err
}

// Open opens the spreadsheet at path. Its errors, and those of the book's Read
// that are not the visitor's own, are of type *sheet.Fault. A book is for one
// goroutine at a time.
func Open(path string, opts Options) (sheet.Book, error) {
	file, size, err := openFile(path)
	if err != nil {
		return nil, asFault(err)
	}
	b := &book{file: &countedFile{File: file}, size: size, progress: opts.Progress}
	if opts.Member != nil {
		b.size = opts.Member.Packed
	}
	if b.reader, b.packing, err = openPacked(b.file, size, opts); err != nil {
		file.Close()
		return nil, asFault(err)
	}
	b.sheets = make([]tally, len(b.Sheets()))
	return b, nil
}

// IsOwnReport reports whether b, which Open returned, is a workbook that
// fleetlife wrote as a report. It reads no sheet.
func IsOwnReport(b sheet.Book) bool {
	opened, ok := b.(*book)
	if !ok {
		return false
	}
	if workbook, ok := opened.reader.(interface{ Makers() []string }); ok {
		for _, maker := range workbook.Makers() {
			if strings.HasPrefix(maker, "fleetlife report") {
				return true
			}
		}
	}
	return false
}

// Encodings returns the encoding of a text file that Open returned, and another
// that its content suits nearly as well, if there is one.
func Encodings(b sheet.Book) (used, rival string) {
	if file := asText(b); file != nil {
		return file.Encodings()
	}
	return "", ""
}

// Separator returns that of a text file that Open returned, or else 0.
func Separator(b sheet.Book) byte {
	if file := asText(b); file != nil {
		return file.Separator()
	}
	return 0
}

func asText(b sheet.Book) (file *text.Book) {
	if opened, ok := b.(*book); ok {
		file, _ = opened.reader.(*text.Book)
	}
	return file
}

// Format names the format and, before it, any compression.
func (b *book) Format() string {
	if b.packing != "" {
		return b.packing + ": " + b.reader.Format()
	}
	return b.reader.Format()
}

func (b *book) Read(i int, visit func(sheet.Row) error) ([]sheet.Merge, error) {
	start, rows, text := b.file.read.Load(), int64(0), int64(0)
	var stopped error
	merges, err := b.reader.Read(i, func(row sheet.Row) error {
		for i := range row.Cells {
			text += int64(len(row.Cells[i].Text))
		}
		if rows++; text > sheet.MaxUnpacked { // a shared string counts in each cell that shows it
			stopped = sheet.TooLarge()
		} else if rows%8192 == 0 {
			stopped = b.advance(i, tally{b.file.read.Load() - start, rows})
		}
		if stopped == nil {
			stopped = visit(row)
		}
		return stopped
	})
	switch {
	case stopped != nil:
		return nil, stopped
	case err != nil:
		return nil, asFault(err)
	}
	return merges, b.advance(i, tally{b.file.read.Load() - start, rows})
}

func (b *book) advance(i int, reached tally) error {
	before := b.sheets[i]
	b.sheets[i] = tally{max(before.bytes, reached.bytes), max(before.rows, reached.rows)}
	b.total.bytes += b.sheets[i].bytes - before.bytes
	b.total.rows += b.sheets[i].rows - before.rows
	if b.total.rows > sheet.MaxRows {
		return sheet.TooManyRows()
	}
	if b.progress != nil {
		b.progress(min(b.total.bytes, b.size))
	}
	return nil
}

func (b *book) Close() error { return b.file.Close() }

func asFault(err error) *sheet.Fault {
	if fault, ok := errors.AsType[*sheet.Fault](err); ok {
		return fault
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return &sheet.Fault{Key: "unreadable_file.missing"}
	case errors.Is(err, fs.ErrPermission):
		return &sheet.Fault{Key: "unreadable_file.denied"}
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &sheet.Fault{Key: "unreadable_file", Detail: err.Error()}
}
