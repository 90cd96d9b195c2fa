// Package text reads CSV and TSV files, finding their encoding and separator
// from their content.
package text

import (
	"bytes"
	"io"
	"strings"

	"fleetlife/ingest/internal/sheet"
)

// A Book is a text file, which is a single sheet.
type Book struct {
	file      io.ReaderAt
	size      int64
	encoding  encoding
	separator byte // 0 if the file has one column
	preamble  int  // decoded bytes before the first row: a byte-order mark and a sep= line
}

// sampleSize is how much of a file decides its separator.
const sampleSize = 64 << 10

// Open examines a text file. An empty encoding or separator is found from the
// content.
func Open(file io.ReaderAt, size int64, encodingName, separator string) (*Book, error) {
	b := &Book{file: file, size: size}
	var err error
	if b.encoding, err = chooseEncoding(file, size, encodingName); err != nil {
		return nil, err
	}
	sample, err := io.ReadAll(io.LimitReader(b.decoded(), sampleSize))
	if err != nil {
		return nil, err
	}
	if fault := notTable(sample); fault != nil {
		return nil, fault
	}
	rows, declared := cutPreamble(sample)
	b.preamble = len(sample) - len(rows)
	switch {
	case separator != "":
		var ok bool
		if b.separator, ok = Separator(separator); !ok {
			return nil, &sheet.Fault{Key: "unknown_separator", Detail: separator}
		}
	case declared != 0:
		b.separator = declared
	default:
		b.separator = detectSeparator(rows, len(sample) < sampleSize)
	}
	if err := b.checkLength(sample); err != nil {
		return nil, err
	}
	return b, nil
}

var byteOrderMark = []byte("\uFEFF")

// cutPreamble removes a byte-order mark and Excel's "sep=;" line, which Excel
// does not count as a row.
func cutPreamble(sample []byte) (rows []byte, separator byte) {
	rows = bytes.TrimPrefix(sample, byteOrderMark)
	end := bytes.IndexAny(rows, "\r\n")
	if end < 0 {
		end = len(rows)
	}
	line := bytes.TrimPrefix(rows[:end], []byte(`"`))
	if len(line) < 5 || !bytes.EqualFold(line[:4], []byte("sep=")) || len(bytes.Trim(line[5:], "\",;\t ")) > 0 {
		return rows, 0
	}
	separator, ok := Separator(string(line[4:5]))
	if !ok {
		return rows, 0
	}
	return bytes.TrimPrefix(bytes.TrimPrefix(rows[end:], []byte("\r")), []byte("\n")), separator
}

// notTable recognises what is often exported under a spreadsheet's name.
func notTable(sample []byte) *sheet.Fault {
	controls := 0
	for _, c := range sample {
		if c < '\t' {
			controls++
		}
	}
	if controls*100 > len(sample) {
		return &sheet.Fault{Key: "wrong_format.unknown"}
	}
	head := strings.ToLower(strings.TrimLeft(string(sample[:min(len(sample), 4096)]), "\uFEFF \t\r\n"))
	has := func(s string) bool { return strings.Contains(head, s) }
	markup := strings.HasPrefix(head, "<")
	switch {
	case head == "" && len(sample) < 4096:
		return &sheet.Fault{Key: "empty_file"}
	case markup && (has("<html") || has("<!doctype html") || has("<table") && !has("<workbook") && !has("<office:")),
		markup && (has("<meta ") || has("<style>") || has("<div")), strings.HasPrefix(head, "mime-version:"):
		return sheet.Unsupported("HTML")
	case strings.HasPrefix(head, "<?xml"), markup && has("</"):
		return sheet.Unsupported("XML")
	case strings.HasPrefix(head, "id;p") && has("\nc;"):
		return sheet.Unsupported("SYLK")
	case strings.HasPrefix(head, `{\rtf`):
		return sheet.Foreign("RTF")
	case strings.HasPrefix(head, "{") && has(`":`), strings.HasPrefix(head, "[") && has(`":`) && has("{"):
		return sheet.Foreign("JSON")
	}
	return nil
}

// checkLength refuses too many rows before the caller has stored any of them. Where
// the sample's lines promise under half as many, it leaves the refusal to Read.
func (b *Book) checkLength(sample []byte) error {
	lines := max(bytes.Count(sample, []byte("\n")), bytes.Count(sample, []byte("\r")))
	if b.size <= sheet.MaxRows || b.size*int64(lines) < sheet.MaxRows/2*int64(len(sample)) {
		return nil
	}
	feeds, returns := 0, 0
	err := eachChunk(b.file, b.size, func(chunk []byte) bool {
		feeds += bytes.Count(chunk, []byte("\n"))
		returns += bytes.Count(chunk, []byte("\r"))
		return max(feeds, returns) < sheet.MaxRows
	})
	if err == nil && max(feeds, returns) >= sheet.MaxRows {
		_, err = b.Read(0, func(sheet.Row) error { return nil }) // line breaks in quotes are not rows
	}
	return err
}

func (b *Book) decoded() io.Reader {
	return b.encoding.decode(io.NewSectionReader(b.file, 0, b.size))
}

// Format gives the encoding and separator, as in `csv (UTF-8, ";")`.
func (b *Book) Format() string {
	switch b.separator {
	case 0:
		return "csv (" + b.encoding.name + ")"
	case '\t':
		return "csv (" + b.encoding.name + ", tab)"
	}
	return "csv (" + b.encoding.name + `, "` + string(rune(b.separator)) + `")`
}

// Encodings returns the encoding in use, and another that the content suits nearly
// as well, if there is one.
func (b *Book) Encodings() (used, rival string) { return b.encoding.name, b.encoding.rival }

// Separator is 0 for a file of one column.
func (b *Book) Separator() byte { return b.separator }

// Sheets returns the one sheet, which has no name.
func (b *Book) Sheets() []sheet.Info { return []sheet.Info{{}} }

// Read gives visit the rows. Outer spaces are taken off cells not in quotes.
func (b *Book) Read(_ int, visit func(sheet.Row) error) ([]sheet.Merge, error) {
	r := b.decoded()
	if _, err := io.CopyN(io.Discard, r, int64(b.preamble)); err != nil {
		return nil, err
	}
	return nil, newScanner(b.separator).scan(r, int(min(b.size+16, 256<<10)), visit)
}
