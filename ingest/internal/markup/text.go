package markup

import (
	"bytes"
	"iter"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"fleetlife/ingest/internal/sheet"
)

// Attributes yields the local names and the undecoded values of the attributes
// of the element that has just started.
func (s *Scanner) Attributes() iter.Seq2[[]byte, []byte] {
	return func(yield func(name, value []byte) bool) {
		for rest := s.body; ; {
			name, value, after := cutAttribute(rest)
			if rest = after; name == nil || !yield(name, value) {
				return
			}
		}
	}
}

func cutAttribute(b []byte) (name, value, rest []byte) {
	i := 0
	for i < len(b) && b[i] <= ' ' {
		i++
	}
	local := i
	for ; i < len(b) && b[i] != '=' && b[i] > ' '; i++ {
		if b[i] == ':' && !bytes.HasSuffix(b[:i], []byte("xmlns")) { // xmlns:r is not the attribute r
			local = i + 1
		}
	}
	name = b[local:i]
	for i < len(b) && b[i] != '"' && b[i] != '\'' {
		i++
	}
	end := i + 1
	for end < len(b) && b[end] != b[i] {
		end++
	}
	if end >= len(b) {
		return nil, nil, nil
	}
	return name, b[i+1 : end], b[end+1:]
}

// Attribute returns an attribute's decoded value, or "" if there is none.
func (s *Scanner) Attribute(name string) string {
	for key, value := range s.Attributes() {
		if string(key) == name {
			return string(s.AppendDecoded(nil, value))
		}
	}
	return ""
}

// Flag reports whether an attribute is true.
func (s *Scanner) Flag(name string) bool {
	value := s.Attribute(name)
	return value == "1" || value == "true"
}

// AppendText appends the Text token to dst.
func (s *Scanner) AppendText(dst []byte) []byte {
	if !s.literal {
		return s.AppendDecoded(dst, s.body)
	}
	if !utf8.Valid(s.body) {
		s.Damaged()
	}
	return append(dst, bytes.ReplaceAll(s.body, []byte("\r\n"), []byte("\n"))...)
}

// AppendContent appends all the text of the element that has just started, and
// moves to its end.
func (s *Scanner) AppendContent(dst []byte) []byte {
	for depth, from := len(s.open), len(dst); len(s.open) >= depth; {
		switch s.Next() {
		case Stop:
			return dst
		case Text:
			if dst = s.AppendText(dst); len(dst)-from > sheet.MaxCell {
				s.Fail(sheet.TooLong(0))
			}
		}
	}
	return dst
}

// AppendDecoded appends raw to dst with its entities and line ends decoded.
func (s *Scanner) AppendDecoded(dst, raw []byte) []byte {
	if !utf8.Valid(raw) {
		s.Damaged()
		return dst
	}
	for {
		i := 0
		for i < len(raw) && raw[i] != '&' && raw[i] != '\r' {
			i++
		}
		if dst = append(dst, raw[:i]...); i == len(raw) {
			return dst
		}
		r, n := escape(raw[i:])
		if n == 0 {
			s.Damaged()
			return dst
		}
		dst, raw = utf8.AppendRune(dst, r), raw[i+n:]
	}
}

// escape decodes the line end or entity that b starts with. n is 0 if it is malformed.
func escape(b []byte) (r rune, n int) {
	if bytes.HasPrefix(b, []byte("\r\n")) {
		return '\n', 2
	} else if b[0] == '\r' {
		return '\n', 1
	}
	r, n = entity(b)
	if utf16.IsSurrogate(r) && n < len(b) && b[n] == '&' { // some writers escape each half
		low, more := entity(b[n:])
		return utf16.DecodeRune(r, low), n + more
	}
	return r, n
}

func entity(b []byte) (r rune, n int) {
	end := bytes.IndexByte(b[:min(len(b), 16)], ';')
	if end < 2 {
		return 0, 0
	}
	switch string(b[1:end]) {
	case "amp":
		return '&', end + 1
	case "lt":
		return '<', end + 1
	case "gt":
		return '>', end + 1
	case "quot":
		return '"', end + 1
	case "apos":
		return '\'', end + 1
	}
	digits, base := b[2:end], 10
	if len(digits) > 0 && digits[0] == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	if b[1] != '#' || err != nil {
		return 0, 0
	}
	return rune(code), end + 1
}

// Whole reads an attribute or text that is all digits. Huge numbers saturate.
func Whole(b []byte) (n int, ok bool) {
	for _, c := range b {
		if c-'0' > 9 {
			return 0, false
		}
		n = min(n, 200_000_000)*10 + int(c-'0')
	}
	return n, len(b) > 0
}
