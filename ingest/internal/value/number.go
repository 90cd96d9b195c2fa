// Package value reads numbers, durations and dates as people type them. Where a
// text can be read in two ways it gives both, and leaves the choice to the
// caller, who sees the whole column.
package value

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"fleetlife/ingest/internal/decimal"
	"fleetlife/ingest/internal/vocab"
)

// Marks is a set of decimal marks.
type Marks uint8

// The decimal marks.
const (
	Point Marks = 1 << iota
	Comma
	BothMarks = Point | Comma
)

// A Number is a text read as a number.
type Number struct {
	point, comma float64
	// Marks are those under which the text is a number.
	Marks Marks
	// Unit is the unit written beside it, as package vocab names it, or "".
	Unit string
}

// With returns the value under one of the number's marks.
func (n Number) With(mark Marks) float64 {
	if mark == Comma {
		return n.comma
	}
	return n.point
}

// Ambiguous reports whether the value depends on the mark, as 1,234 does.
func (n Number) Ambiguous() bool { return n.Marks == BothMarks && n.point != n.comma }

// CutExcess takes the sign off a number written as 1008+ or >1008, and reports
// whether there was one. Any other text comes back as it is.
func CutExcess(text []byte) ([]byte, bool) {
	if len(text) > 1 && (text[len(text)-1] == '+' || text[0] == '>') {
		bare := Trim(bytes.TrimPrefix(bytes.TrimSuffix(text, []byte("+")), []byte(">")))
		if _, ok := ParseNumber(bare); ok {
			return bare, true
		}
	}
	return text, false
}

// ParseNumber reads a number with any usual separator of thousands, and a unit
// or currency beside it. A time such as 1:30 or "2 h 15 min" comes in hours.
func ParseNumber(text []byte) (Number, bool) {
	text = Trim(text)
	if seconds, ok := parseSpan(text); ok {
		return Number{point: seconds / 3600, comma: seconds / 3600, Marks: BothMarks, Unit: "clock"}, true
	}
	text, sign, currency := cutPrefix(text)
	n, rest := cutAmount(text)
	if len(rest) > 0 && n.Marks != 0 {
		n = addParts(n, rest)
	}
	if currency && n.Unit != "" || sign == accounting && !currency && n.Unit != "" && n.Unit != "money" {
		return Number{}, false
	} else if currency {
		n.Unit = "money"
	}
	if sign != positive {
		n.point, n.comma = 0-n.point, 0-n.comma
	}
	return n, n.Marks != 0
}

// Trim removes outer spaces of every kind, and the wrappings that keep a
// spreadsheet from converting a value: '007 and ="007".
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || isPlain(text[0]) && isPlain(text[n-1]) {
		return text
	}
	text = bytes.TrimFunc(text, isBlank)
	if n := len(text); n >= 3 && text[0] == '=' && text[1] == '"' && text[n-1] == '"' {
		return bytes.TrimFunc(text[2:n-1], isBlank)
	} else if n >= 2 && text[0] == '\'' && isDigit(text[1]) && text[n-1] != '\'' {
		return text[1:]
	}
	return text
}

func isPlain(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool { return c-'0' <= 9 }
func isBlank(r rune) bool { return unicode.IsSpace(r) || r > 0xAC && unicode.Is(unicode.Cf, r) }

const (
	positive = iota
	negative
	accounting // in brackets
)

// cutPrefix removes a sign and a currency, which come in either order.
func cutPrefix(text []byte) (rest []byte, sign int, currency bool) {
	if n := len(text); n > 2 && text[0] == '(' && text[n-1] == ')' {
		text, sign = text[1:n-1], accounting
	}
	for signed := sign != positive; len(text) > 0 && !isDigit(text[0]); {
		r, size := utf8.DecodeRune(text)
		switch {
		case !signed && (r == '-' || r == '−' || r == '–'):
			sign, signed = negative, true
		case !signed && r == '+':
			signed = true
		case !currency && unicode.Is(unicode.Sc, r):
			currency = true
		case !currency && len(text) > 3 && vocab.Unit(text[:3]) == "money":
			currency, size = true, 3
		case !currency || !isBlank(r):
			return text, sign, currency
		}
		text = text[size:]
	}
	return text, sign, currency
}

// cutAmount reads the unsigned number that text begins with.
func cutAmount(text []byte) (n Number, rest []byte) {
	var room [64]byte
	plain, end := room[:0], 0 // with ' for each kind of space or apostrophe
	for end < len(text) {
		r, size := utf8.DecodeRune(text[end:])
		next := text[end+size:]
		digitNext := len(next) > 0 && isDigit(next[0])
		if r < utf8.RuneSelf && isDigit(byte(r)) || r == '.' || r == ',' {
			plain = append(plain, byte(r))
		} else if digitNext && end > 0 && (r == '\'' || r == '’' || unicode.Is(unicode.Zs, r)) {
			plain = append(plain, '\'')
		} else if r|0x20 == 'e' && end > 0 && (digitNext || len(next) > 1 && (next[0] == '-' || next[0] == '+') && isDigit(next[1])) {
			plain = append(plain, 'e', next[0])
			size++
		} else {
			break
		}
		end += size
	}
	var ok bool
	if n.point, ok = ungroup(plain, '.'); ok {
		n.Marks |= Point
	}
	if n.comma, ok = ungroup(plain, ','); ok {
		n.Marks |= Comma
	}
	return n, bytes.TrimLeftFunc(text[end:], isBlank)
}

// ungroup reads digits under one decimal mark. Separators of thousands must be
// all alike, and part the digits in threes.
func ungroup(text []byte, mark byte) (float64, bool) {
	var room [64]byte
	plain := room[:0]
	separator, run, i := byte(0), 0, 0
	for ; i < len(text) && text[i] != mark && text[i] != 'e'; i++ {
		switch c := text[i]; {
		case isDigit(c):
			plain, run = append(plain, c), run+1
		case separator == 0 && 1 <= run && run <= 3 && text[0] != '0', c == separator && run == 3:
			separator, run = c, 0
		default:
			return 0, false
		}
	}
	if separator != 0 && (run != 3 || bytes.IndexByte(text, 'e') >= 0) {
		return 0, false
	}
	return decimal.Parse(append(plain, text[i:]...), mark)
}

// Hours returns the length of a unit of time in hours, or 0 for other units.
func Hours(unit string) float64 {
	switch unit {
	case "seconds":
		return 1.0 / 3600
	case "minutes":
		return 1.0 / 60
	case "hours", "clock":
		return 1
	case "days":
		return 24
	case "weeks":
		return 7 * 24
	}
	return 0
}

// InHours converts a time. It divides where it can, so that 90 minutes are
// exactly 1.5 hours.
func InHours(amount float64, unit string) float64 {
	switch unit {
	case "seconds":
		return amount / 3600
	case "minutes":
		return amount / 60
	}
	return amount * Hours(unit)
}

// addParts reads the unit after n, and any smaller parts of a time after that.
func addParts(n Number, rest []byte) Number {
	unit, rest := cutUnit(rest)
	if n.Unit = unit; unit == "" || len(rest) > 0 && Hours(unit) == 0 {
		return Number{}
	} else if len(rest) == 0 {
		return n
	}
	sum := Number{point: InHours(n.point, unit), comma: InHours(n.comma, unit), Marks: n.Marks, Unit: "hours"}
	for len(rest) > 0 {
		if seconds, ok := parseSpan(rest); ok && unit == "days" {
			sum.point, sum.comma = sum.point+seconds/3600, sum.comma+seconds/3600
			break
		}
		larger := unit
		if n, rest = cutAmount(rest); string(rest) == "m" { // alone, it could be metres or months
			unit, rest = "minutes", nil
		} else {
			unit, rest = cutUnit(rest)
		}
		if Hours(unit) == 0 || Hours(unit) >= Hours(larger) {
			return Number{}
		}
		sum.point, sum.comma, sum.Marks = sum.point+InHours(n.point, unit), sum.comma+InHours(n.comma, unit), sum.Marks&n.Marks
	}
	return sum
}

// cutUnit reads the unit that stands before the next digit.
func cutUnit(text []byte) (unit string, rest []byte) {
	end := bytes.IndexAny(text, "0123456789")
	if end < 0 {
		end = len(text)
	}
	word := bytes.TrimRight(text[:end], " .,")
	if first, _ := utf8.DecodeRune(word); unicode.IsPunct(first) || bytes.ContainsAny(word, "?+<>~") {
		return "", nil
	}
	return vocab.Unit(word), text[end:]
}

// parseSpan reads h:mm or h:mm:ss, with any number of hours, as seconds.
func parseSpan(text []byte) (seconds float64, ok bool) {
	seconds, rest, ok := cutClock(text)
	return seconds, ok && (len(rest) == 0 || vocab.Unit(rest) == "hours" && !bytes.ContainsAny(rest, "0123456789"))
}

func cutClock(text []byte) (seconds float64, rest []byte, ok bool) {
	hours, digits, rest := cutDigits(text)
	if digits == 0 || digits > 7 || len(rest) == 0 || rest[0] != ':' && rest[0]|0x20 != 'h' { // the French write 14h30
		return 0, nil, false
	}
	minutes, digits, rest := cutDigits(rest[1:])
	if digits != 2 || minutes > 59 {
		return 0, nil, false
	}
	seconds = float64(hours*3600 + minutes*60)
	if len(rest) == 0 || rest[0] != ':' {
		return seconds, rest, true
	}
	whole, digits, rest := cutDigits(rest[1:])
	if digits != 2 || whole > 59 {
		return 0, nil, false
	}
	seconds += float64(whole)
	if len(rest) > 1 && (rest[0] == '.' || rest[0] == ',') && isDigit(rest[1]) {
		_, digits, after := cutDigits(rest[1:])
		fraction, _ := decimal.Parse(rest[:1+digits], rest[0])
		seconds, rest = seconds+fraction, after
	}
	return seconds, rest, true
}

// cutDigits reads the digits that text begins with. Beyond nine of them the
// value is not kept.
func cutDigits(text []byte) (value, digits int, rest []byte) {
	for ; digits < len(text) && isDigit(text[digits]); digits++ {
		if digits < 9 {
			value = value*10 + int(text[digits]-'0')
		}
	}
	return value, digits, text[digits:]
}
