package typeface

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Wrap cleans text and breaks it into lines no wider than width: at its own
// line breaks, at spaces, within a word only if that is wider than a line, and
// within a number only if the number itself is. There is always a line, and a
// line holds at least one character if the text has any.
func Wrap(text string, size float64, bold bool, width float64) []string {
	limit := int(width*1000/size + 0.5)
	var lines []string
	for part := range strings.SplitSeq(text, "\n") {
		rest := strings.Trim(Clean(part), " ")
		for {
			end := lineEnd(rest, bold, limit)
			lines = append(lines, strings.TrimRight(rest[:end], " "))
			if rest = strings.TrimLeft(rest[end:], " "); rest == "" {
				break
			}
		}
	}
	return lines
}

// lineEnd returns how many bytes of text go on a line of limit thousandths.
func lineEnd(text string, bold bool, limit int) int {
	used, space, joint := 0, 0, 0
	var before rune
	for i, r := range text {
		switch {
		case r == ' ':
			space = i
		case before == '-' && i > 3 && unicode.IsLetter(r):
			space = i
		case strings.ContainsRune(`-_/\.,`, before):
			joint = i
		}
		used += advance(r, bold)
		if used > limit && i > 0 {
			switch {
			case space > 0:
				return space
			case joint > i/2:
				return cmp.Or(outsideNumber(text, joint), i)
			}
			return cmp.Or(outsideNumber(text, i), i)
		}
		before = r
	}
	return len(text)
}

// number matches a number with the marks of any language, its sign and its power.
var number = regexp.MustCompile(`−?\d+(?:[.,'\x{a0}\x{202f}]\d+)*(?:×10[⁻⁰¹²³⁴-⁹]+)?%?`)

// outsideNumber moves a cut that would split a number back to the number's start.
func outsideNumber(text string, cut int) int {
	for _, span := range number.FindAllStringIndex(text, -1) {
		if span[0] < cut && cut < span[1] {
			return span[0]
		}
	}
	return cut
}

// WidestWord is the narrowest width at which Wrap splits no word.
func WidestWord(text string, size float64, bold bool) float64 {
	widest := 0.0
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == '\n' }) {
		widest = max(widest, Width(word, size, bold))
	}
	return widest
}

// Shorten is Wrap with at most so many lines, for names and not for figures. Text
// that needs more loses its middle to an ellipsis, since long names mostly differ
// at their ends. The ellipsis never touches a number, whose rest could pass for
// the whole.
func Shorten(text string, size float64, bold bool, width float64, most int) []string {
	lines := Wrap(text, size, bold, width)
	if len(lines) <= most {
		return lines
	}
	head, tail := lines[most-1], Clean(text)
	room := width - Width("…", size, bold)
	for head != "" && Width(head, size, bold) > 0.6*room {
		_, n := utf8.DecodeLastRuneInString(head)
		head = head[:len(head)-n]
	}
	head = strings.TrimRightFunc(head, nearNumber)
	room -= Width(head, size, bold)
	start := len(tail)
	for start > 0 {
		r, n := utf8.DecodeLastRuneInString(tail[:start])
		if room -= float64(advance(r, bold)) * size / 1000; room < 0 {
			break
		}
		start -= n
	}
	return append(lines[:most-1], head+"…"+strings.TrimRight(strings.TrimLeftFunc(tail[start:], nearNumber), " "))
}

// nearNumber reports whether r may be part of a number, or stand between two.
func nearNumber(r rune) bool {
	return unicode.IsNumber(r) || unicode.IsSpace(r) || strings.ContainsRune(".,'−×⁻%", r)
}
