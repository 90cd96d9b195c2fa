package typeface

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Missing stands for a character that cannot be shown.
const Missing = '\uFFFD'

// Clean returns one line that the font can show. Line breaks and tabs become
// spaces. Broken UTF-8, control characters and characters that the font lacks
// become Missing. Characters with no shape of their own, such as joiners and
// marks of direction, are dropped.
func Clean(text string) string {
	if isClean(text) {
		return text
	}
	var b strings.Builder
	for _, r := range norm.NFC.String(strings.ReplaceAll(text, "\r\n", "\n")) {
		switch {
		case r == '\t' || r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029':
			b.WriteByte(' ')
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		case unicode.In(r, unicode.Cc, unicode.Co) || !inFont(r):
			b.WriteRune(Missing)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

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
