package numfmt

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A section is one of the parts of a format code that semicolons separate.
type section struct {
	symbols     string // its placeholders
	unit        string // the words after a number's last digit
	runsOn      bool   // a placeholder was in brackets, as in [h]
	conditional bool   // as [=0] makes it
}

// longestCode is four times what Excel allows.
const longestCode = 1024

var codeWords = strings.NewReplacer("general", "#", "am/pm", "", "a/p", "")

// Some exporters leave the placeholders of a Russian or Ukrainian Excel as they are.
var localSymbols = map[string]string{"дд": "dd", "мм": "mm", "гг": "yy", "рр": "yy", "чч": "hh", "сс": "ss"}

// sectionsOf returns at least one section.
func sectionsOf(code string) (sections []section) {
	rest := codeWords.Replace(strings.ToLower(code[:min(len(code), longestCode)]))
	for more := true; more; {
		var s section
		s, rest = cutSection(rest)
		sections = append(sections, s)
		rest, more = strings.CutPrefix(rest, ";")
	}
	return sections
}

func cutSection(code string) (s section, rest string) {
	after := "" // what is shown since the last digit
	for rest = code; rest != "" && rest[0] != ';'; {
		if symbols, local := localSymbols[rest[:min(len(rest), len("дд"))]]; local {
			s.symbols, after, rest = s.symbols+symbols, after+rest[:len("дд")], rest[len("дд"):]
			continue
		}
		var letter, text string
		switch letter, rest = cutLetter(rest); letter {
		case `"`:
			text, rest, _ = strings.Cut(rest, `"`)
		case `\`:
			text, rest = cutLetter(rest)
		case "_", "*": // room for the next letter, or a row of it
			_, rest = cutLetter(rest)
		case "[":
			var inside string
			inside, rest, _ = strings.Cut(rest, "]")
			s.runsOn = s.runsOn || inside != "" && strings.Trim(inside, "hms") == ""
			s.conditional = s.conditional || strings.IndexAny(inside, "<=>") == 0
			if symbol, isCurrency := strings.CutPrefix(inside, "$"); isCurrency {
				text, _, _ = strings.Cut(symbol, "-")
			}
		case "0", "#", "?":
			s.symbols, after = s.symbols+letter, ""
		case "y", "m", "d", "h", "s", "@", ".", "%":
			s.symbols, text = s.symbols+letter, letter
		case ",":
			if text = letter; strings.HasSuffix(s.symbols, "0") {
				s.symbols += letter
			}
		default:
			text = letter
		}
		after += text
	}
	if strings.ContainsAny(s.symbols, "0#?") {
		s.unit = UnitIn(after)
	}
	return s, rest
}

func cutLetter(text string) (letter, rest string) {
	_, n := utf8.DecodeRuneInString(text)
	return text[:n], text[n:]
}

// UnitIn returns the unit, in lower case, in what is shown after a number. There
// is none after a comma or a per cent sign, which scale the number shown.
func UnitIn(after string) string {
	const longest = 40
	after = strings.TrimSpace(after)
	if first, _ := utf8.DecodeRuneInString(after); !unicode.IsLetter(first) || len(after) > longest || !utf8.ValidString(after) {
		return ""
	}
	return strings.ToLower(after)
}
