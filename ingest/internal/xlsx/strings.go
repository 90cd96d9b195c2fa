package xlsx

import (
	"bytes"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"fleetlife/ingest/internal/markup"
	"fleetlife/ingest/internal/sheet"
)

// A stringTable holds a workbook's shared strings end to end, which costs four
// bytes for each and gives the garbage collector nothing to follow.
type stringTable struct {
	text []byte
	ends []uint32
}

const maxStringTable = 1 << 30 // bytes

func (t *stringTable) read(s *markup.Scanner) error {
	*t = stringTable{}
	for s.Within(0) {
		if !s.Is("si") {
			continue
		}
		t.text = appendRichText(s, t.text)
		t.ends = append(t.ends, uint32(len(t.text)))
		if len(t.text)+4*len(t.ends) > maxStringTable {
			return &sheet.Fault{Key: "too_large.text", Detail: strconv.Itoa(maxStringTable >> 30)}
		}
	}
	return s.Err()
}

func (t *stringTable) at(i int) (text []byte, ok bool) {
	if i >= len(t.ends) {
		return nil, false
	}
	start, end := uint32(0), t.ends[i]
	if i > 0 {
		start = t.ends[i-1]
	}
	return t.text[start:end:end], true
}

// appendRichText appends the runs of the string that has just started, less its
// phonetic guides.
func appendRichText(s *markup.Scanner, dst []byte) []byte {
	for depth, from := s.Depth(), len(dst); s.Within(depth); {
		if s.Is("t") {
			if dst = unescape(s.AppendContent(dst), len(dst)); len(dst)-from > sheet.MaxCell {
				s.Fail(sheet.TooLong(0))
			}
		} else if s.Is("rPh") {
			s.Skip()
		}
	}
	return dst
}

// unescape decodes in place, after b[:from], Excel's escapes of the form _x000D_.
func unescape(b []byte, from int) []byte {
	if bytes.IndexByte(b[from:], '_') < 0 {
		return b
	}
	out := b[:from]
	for rest := b[from:]; len(rest) > 0; {
		r, ok := escaped(rest)
		if !ok {
			out, rest = append(out, rest[0]), rest[1:]
			continue
		}
		rest = rest[escapeLength:]
		if low, ok := escaped(rest); ok && utf16.IsSurrogate(r) {
			r, rest = utf16.DecodeRune(r, low), rest[escapeLength:]
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}

const escapeLength = len("_x000D_")

func escaped(b []byte) (rune, bool) {
	if len(b) < escapeLength || b[0] != '_' || b[1] != 'x' || b[6] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(b[2:6]), 16, 16)
	return rune(code), err == nil
}
