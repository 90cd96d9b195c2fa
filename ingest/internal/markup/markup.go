// Package markup scans the XML inside workbooks without allocating. It knows
// elements by their local names, which covers every namespace prefix and both
// the strict and transitional schemas. It checks that tags pair up, so that a
// part that was cut off is never taken for a whole one, and it expands no
// entities but the five of XML itself.
package markup

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"fleetlife/ingest/internal/sheet"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token. An empty element gives a Start and then an End.
const (
	Stop Kind = iota // the end of the input, or an error
	Start
	End
	Text
)

const (
	maxToken = 8 * sheet.MaxCell // leaves room for a full cell of entities
	maxDepth = 256
)

// A Scanner reads one XML part. What its methods return is valid until it moves on.
type Scanner struct {
	source io.Reader
	part   string
	buffer []byte
	at     int
	base   int64 // the offset of the buffer in the part
	ended  bool
	err    error

	name, body []byte // body is a tag's attributes, or text
	literal    bool   // the text is CDATA
	empty      bool   // the End of an empty element is due
	tokenAt    int
	open       []uint32 // hashes of the open elements' names
	rooted     bool
}

// NewScanner scans source. Faults name the given part.
func NewScanner(source io.Reader, part string) *Scanner {
	s := &Scanner{source: source, part: part, buffer: make([]byte, 0, 4096)}
	for len(s.buffer) < 2 && s.fill() {
	}
	if bytes.HasPrefix(s.buffer, []byte("\xFF\xFE")) || bytes.HasPrefix(s.buffer, []byte("\xFE\xFF")) {
		whole := io.MultiReader(bytes.NewReader(slices.Clone(s.buffer)), source)
		s.source = transform.NewReader(whole, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
		s.buffer, s.ended = s.buffer[:0], false
	}
	return s
}

// Err returns the first error.
func (s *Scanner) Err() error { return s.err }

// Fail stops the scanner with err, unless it has an error already.
func (s *Scanner) Fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// Damaged stops the scanner, blaming its part.
func (s *Scanner) Damaged() { s.Fail(sheet.Damaged(s.part)) }

// fill reads more after the bytes that are not yet scanned. It at least doubles
// them, so that scanning a long token again costs linear time in all.
func (s *Scanner) fill() bool {
	rest := s.buffer[s.at:]
	if len(rest) > maxToken {
		s.Fail(sheet.TooLong(0))
	}
	if s.ended || s.err != nil {
		return false
	}
	s.base += int64(s.at)
	s.buffer, s.at = append(s.buffer[:0], rest...), 0
	s.buffer = slices.Grow(s.buffer, max(len(rest)+1, int(min(s.base, 64<<10))))
	for len(s.buffer) <= 2*len(rest) && !s.ended {
		n, err := s.source.Read(s.buffer[len(s.buffer):cap(s.buffer)])
		s.buffer, s.ended = s.buffer[:len(s.buffer)+n], err != nil
		if err != nil && err != io.EOF {
			s.Fail(err)
		}
	}
	return len(s.buffer) > len(rest) && s.err == nil
}

// Next moves to the next token.
func (s *Scanner) Next() Kind {
	if s.empty {
		s.empty, s.open = false, s.open[:len(s.open)-1]
		return End
	}
	for s.err == nil {
		s.tokenAt = s.at
		kind, n := s.token(s.buffer[s.at:])
		if s.at += n; kind != Stop {
			return kind
		}
		if n == 0 && !s.fill() {
			if len(s.open) > 0 || !s.rooted || bytes.IndexByte(s.buffer[s.at:], '<') >= 0 {
				s.Damaged()
			}
			break
		}
	}
	return Stop
}

// token reads the n bytes that b starts with. n is 0 if b is too short, and the
// kind is Stop for what is passed over.
func (s *Scanner) token(b []byte) (kind Kind, n int) {
	switch {
	case len(b) < 2:
		return Stop, 0
	case b[0] != '<':
		if n = bytes.IndexByte(b, '<'); n < 0 {
			return Stop, 0
		}
		s.body, s.literal = b[:n], false
		return Text, n
	case b[1] == '?':
		return Stop, through(b, "?>")
	case b[1] != '!':
		return s.tag(b)
	case bytes.HasPrefix(b, []byte("<!--")):
		return Stop, through(b, "-->")
	case bytes.HasPrefix(b, []byte("<![CDATA[")):
		if n = through(b, "]]>"); n == 0 {
			return Stop, 0
		}
		s.body, s.literal = b[len("<![CDATA["):n-len("]]>")], true
		return Text, n
	case len(b) < len("<![CDATA["):
		return Stop, 0
	}
	return Stop, through(b, ">") // a declaration
}

func through(b []byte, end string) int {
	if i := bytes.Index(b, []byte(end)); i >= 0 {
		return i + len(end)
	}
	return 0
}

func (s *Scanner) tag(b []byte) (Kind, int) {
	closing := b[1] == '/'
	i := 1
	if closing {
		i++
	}
	local, hash := i, uint32(0)
	for ; i < len(b) && b[i] > ' ' && b[i] != '>' && b[i] != '/'; i++ {
		if hash = hash*16777619 ^ uint32(b[i]); b[i] == ':' {
			local = i + 1
		}
	}
	end := tagEnd(b, i)
	if end < 0 {
		return Stop, 0
	}
	s.name, s.body = b[local:i], b[i:end]
	switch depth := len(s.open); {
	case closing && depth > 0 && s.open[depth-1] == hash:
		s.open = s.open[:depth-1]
		return End, end + 1
	case closing, len(s.name) == 0, depth == maxDepth, depth == 0 && s.rooted:
		s.Damaged()
		return Stop, end + 1
	}
	s.open, s.empty, s.rooted = append(s.open, hash), b[end-1] == '/', true
	return Start, end + 1
}

// tagEnd finds the first > from i that is not in quotes.
func tagEnd(b []byte, i int) int {
	for ; i < len(b); i++ {
		if c := b[i]; c == '>' {
			return i
		} else if c == '"' || c == '\'' {
			for i++; i < len(b) && b[i] != c; {
				i++
			}
		}
	}
	return -1
}

// Name returns the local name of the last tag.
func (s *Scanner) Name() []byte { return s.name }

// Is reports whether the last tag has this local name.
func (s *Scanner) Is(name string) bool { return string(s.name) == name }

// Depth counts the open elements.
func (s *Scanner) Depth() int { return len(s.open) }

// Offset returns where the last token began, in the part's UTF-8.
func (s *Scanner) Offset() int64 { return s.base + int64(s.tokenAt) }

// Within moves to the next Start, at any depth, inside the element that was
// opened at the given depth. It returns false once that element has ended.
// Depth 0 is the whole part, which is then read to its end.
func (s *Scanner) Within(depth int) bool {
	for len(s.open) >= depth {
		switch s.Next() {
		case Start:
			return true
		case Stop:
			return false
		}
	}
	return false
}

// Skip passes over the rest of the element that has just started.
func (s *Scanner) Skip() {
	for depth := len(s.open); s.Within(depth); {
	}
}

// Ahead returns input that is read but not yet scanned, for a caller that knows
// a faster way through whole elements. It may stop anywhere.
func (s *Scanner) Ahead() []byte {
	if s.empty || s.err != nil {
		return nil
	}
	return s.buffer[s.at:]
}

// Advance passes over n bytes of Ahead, which must be whole elements.
func (s *Scanner) Advance(n int) { s.at += n }

// Each calls visit at the start of each element that visit has not itself read
// past, to the end of the part.
func (s *Scanner) Each(visit func(*Scanner)) error {
	for s.Within(0) {
		visit(s)
	}
	return s.err
}
