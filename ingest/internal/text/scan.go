package text

import (
	"bytes"
	"io"
	"slices"

	"fleetlife/ingest/internal/sheet"
)

// A scanner splits decoded text into rows, by RFC 4180 and the liberties that
// spreadsheet programs allow.
type scanner struct {
	separator byte
	stops     [256]bool // bytes that end a cell
	blanks    [256]bool // bytes that pad one

	cells     []sheet.Cell
	width     int    // cells in the row, empty ones too
	unquoted  []byte // room for cells whose doubled quotes were undone
	multiline bool   // a quoted cell of the row holds a line break
}

// An outcome is how an attempt to read one row ended.
type outcome uint8

const (
	complete  outcome = iota
	cutInCell         // more input is needed
	cutInQuotes
	unclosed
	tooWide
	binary
)

func newScanner(separator byte) *scanner {
	s := &scanner{separator: separator}
	s.stops['\n'], s.stops['\r'], s.stops[0], s.stops[separator] = true, true, true, true
	s.blanks[' '], s.blanks['\t'] = true, true
	s.blanks[0x1A] = true // the end-of-file mark of DOS
	s.blanks[separator] = false
	return s
}

func (s *scanner) scan(r io.Reader, bufferSize int, visit func(sheet.Row) error) error {
	buffer := make([]byte, 0, bufferSize)
	var rest []byte
	last := false
	for number := 1; len(rest) > 0 || !last; {
		n, result := s.row(rest, last)
		if fault := s.judge(rest, n, result, number); fault != nil {
			return fault
		}
		if result != complete {
			var err error
			if buffer, last, err = refill(r, buffer, rest); err != nil {
				return err
			}
			rest = buffer
			continue
		}
		if len(s.cells) > 0 {
			if err := visit(sheet.Row{Number: number, Cells: s.cells, Width: s.width}); err != nil {
				return err
			}
		}
		rest = rest[n:]
		number++
	}
	return nil
}

// judge returns the fault, if any, in an attempt to read a row of n bytes.
func (s *scanner) judge(rest []byte, n int, result outcome, number int) *sheet.Fault {
	const longest = sheet.MaxCell + len("\r\n")
	switch {
	case result == complete && n <= sheet.MaxCell && !s.multiline && number <= sheet.MaxRows:
		return nil
	case result == complete && number > sheet.MaxRows:
		return sheet.TooManyRows()
	case result == unclosed,
		result == cutInQuotes && s.multiline && len(rest) > longest,
		result == complete && s.multiline && s.swallowsRows(rest[:n]):
		return &sheet.Fault{Key: "unclosed_quote", Row: number}
	case result == tooWide:
		return sheet.TooWide(number)
	case result == binary:
		return &sheet.Fault{Key: "damaged_file.text", Row: number}
	case result == complete && len(bytes.TrimRight(rest[:n], "\r\n")) > sheet.MaxCell,
		result != complete && len(rest) > longest:
		return sheet.TooLong(number)
	}
	return nil
}

// refill moves rest to the start of the buffer and reads on after it.
func refill(r io.Reader, buffer, rest []byte) (filled []byte, last bool, err error) {
	buffer = append(buffer[:0], rest...)
	buffer = slices.Grow(buffer, len(rest)+1)
	n, err := io.ReadFull(r, buffer[len(rest):cap(buffer)])
	buffer = buffer[:len(rest)+n]
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return buffer, true, nil
	}
	return buffer, false, err
}

// row reads the row that b starts with into s.cells, and returns its length
// with its line end. If last is set, nothing follows b.
func (s *scanner) row(b []byte, last bool) (int, outcome) {
	s.cells, s.unquoted, s.multiline = s.cells[:0], s.unquoted[:0], false
	i := 0
	if len(b) >= 3 && b[0] == 0xEF && bytes.HasPrefix(b, byteOrderMark) { // where files were joined
		i = len(byteOrderMark)
	}
	for column := 0; ; column++ {
		for i < len(b) && s.blanks[b[i]] {
			i++
		}
		var text []byte
		if i < len(b) && (b[i] == '"' || b[i] == '=') {
			var result outcome
			if text, i, result = s.quoted(b, i, last); result != complete {
				return 0, result
			}
		} else {
			text, i = s.plain(b, i, i)
		}
		if len(text) > 0 {
			if column >= sheet.MaxColumns {
				return 0, tooWide
			}
			s.add(text, column)
		}
		s.width = column + 1
		switch {
		case i == len(b) && last:
			return i, complete
		case i == len(b), b[i] == '\r' && i+1 == len(b) && !last:
			return 0, cutInCell
		case b[i] == 0:
			return 0, binary
		case b[i] == s.separator:
			i++
		case b[i] == '\r' && i+1 < len(b) && b[i+1] == '\n':
			return i + 2, complete
		default:
			return i + 1, complete
		}
	}
}

// add reuses a cell of an earlier row, whose other fields are never set. Copying a whole
// new one into place takes a sixth of the time of reading.
func (s *scanner) add(text []byte, column int) {
	n := len(s.cells)
	s.cells = slices.Grow(s.cells, 1)[:n+1]
	s.cells[n].Text, s.cells[n].Column = text, int32(column)
}

// plain reads the cell that begins at start, seeking its end from i.
func (s *scanner) plain(b []byte, start, i int) (text []byte, next int) {
	for i < len(b) && !s.stops[b[i]] {
		i++
	}
	end := i
	for end > start && s.blanks[b[end-1]] {
		end--
	}
	return b[start:end:end], i
}

// quoted reads a cell in quotes, or in the form ="007" by which exports keep
// Excel from dropping zeros.
func (s *scanner) quoted(b []byte, start int, last bool) (text []byte, next int, result outcome) {
	open := start
	if b[start] == '=' {
		if open++; open == len(b) || b[open] != '"' {
			text, next = s.plain(b, start, start)
			return text, next, complete
		}
	}
	end, doubled, broken := open+1, false, false
	for ; end < len(b); end++ {
		if c := b[end]; c == '\n' || c == '\r' {
			broken, s.multiline = true, true
		} else if c == '"' {
			if end+1 == len(b) || b[end+1] != '"' {
				break
			}
			doubled = true
			end++
		}
	}
	if end == len(b) && last {
		return nil, 0, unclosed
	} else if end == len(b) {
		return nil, 0, cutInQuotes
	}
	for next = end + 1; next < len(b) && s.blanks[b[next]]; {
		next++
	}
	text = b[open+1 : end : end]
	if next < len(b) && !s.stops[b[next]] {
		// The quotes are part of the text, as in `"Belarus" 82`, unless they
		// would join cells or rows.
		if broken || bytes.IndexByte(text, s.separator) >= 0 && !s.endsInQuote(b, next) {
			if _, stop := s.plain(b, next, next); !broken && stop == len(b) && !last {
				return nil, 0, cutInCell
			}
			return nil, 0, unclosed
		}
		text, next = s.plain(b, start, next)
	} else if doubled {
		text = s.undouble(text)
	}
	return text, next, complete
}

// endsInQuote tells a quoted cell whose inner quotes were not doubled, as in
// "hose, 1/2" bore", from a quote that was left open.
func (s *scanner) endsInQuote(b []byte, i int) bool {
	tail, _ := s.plain(b, i, i)
	return bytes.HasSuffix(tail, []byte(`"`)) && !bytes.Contains(b[max(i-2, 0):i], []byte{s.separator, '"'})
}

func (s *scanner) undouble(text []byte) []byte {
	from := len(s.unquoted)
	for i := 0; i < len(text); i++ {
		s.unquoted = append(s.unquoted, text[i])
		if text[i] == '"' {
			i++
		}
	}
	text = slices.Clip(s.unquoted[from:])
	if len(text) > 3 && text[0] == '=' && text[1] == '"' && bytes.IndexByte(text[2:], '"') == len(text)-3 {
		return text[2 : len(text)-1]
	}
	return text
}

// swallowsRows reports whether a row with line breaks in quotes is really
// several records, joined by two stray quotes such as inch or ditto marks: each
// of its lines then has a full set of cells, with numbers in the same places.
func (s *scanner) swallowsRows(row []byte) bool {
	var first []bool
	for line := range bytes.FieldsFuncSeq(row, func(r rune) bool { return r == '\n' || r == '\r' }) {
		var numeric []bool
		for cell := range bytes.SplitSeq(line, []byte{s.separator}) {
			numeric = append(numeric, isNumeric(bytes.Trim(cell, `" `)))
		}
		if first == nil {
			first = numeric
		}
		if len(numeric) != s.width || !slices.Equal(numeric, first) {
			return false
		}
	}
	return slices.Contains(first, true)
}
