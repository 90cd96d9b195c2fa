package typeface

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Missing stands for a character that cannot be shown.
const Missing = '\uFFFD'

// Clean returns one line of plain text. Line breaks and tabs become spaces.
// Broken UTF-8 and control characters become Missing, and marks of direction are
// dropped. Characters that the font lacks stay, since a browser has other fonts.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	var b strings.Builder
	for _, r := range norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n")) {
		switch {
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			b.WriteByte(' ')
		case shapes(r):
			b.WriteRune(r)
		case unicode.Is(unicode.Cf, r):
		case !unicode.IsGraphic(r):
			b.WriteRune(Missing)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// InFont returns a clean line as the font alone can show it.
func InFont(text string) string {
	if isClean(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if shapes(r) {
			return -1
		} else if !inFont(r) {
			return Missing
		}
		return r
	}, text)
}

// shapes reports whether r only changes the shape of its neighbours, as in a
// compound emoji.
func shapes(r rune) bool { return unicode.In(r, unicode.Join_Control, unicode.Variation_Selector) }

// isClean is a quick test that passes nearly all text in the Latin, Greek and
// Cyrillic scripts.
func isClean(text string) bool {
	for _, r := range text {
		switch {
		case r >= ' ' && r <= '~':
		case r >= 'А' && r <= 'џ':
		case r == utf8.RuneError || !inFont(r):
			return false
		case !unicode.In(r, unicode.L, unicode.P, unicode.S, unicode.N, unicode.Zs):
			return false
		}
	}
	return true
}
