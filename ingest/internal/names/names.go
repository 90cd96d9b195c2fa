// Package names gives each name of a unit, component or group one index,
// however it is capitalised or spaced, and finds names that are nearly the same.
package names

import (
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A List holds names in order of first appearance, as first spelled.
type List struct {
	Names []string
	index map[string]int32
}

// Find returns the index of a name.
func (l *List) Find(name string) (int32, bool) {
	i, ok := l.index[Key(name)]
	return i, ok
}

// Add returns the index of a name, adding it if it is new.
func (l *List) Add(name string) (index int32, added bool) {
	name = Tidy(name)
	key := fold(name)
	if i, ok := l.index[key]; ok {
		return i, false
	}
	if l.index == nil {
		l.index = map[string]int32{}
	}
	index = int32(len(l.Names))
	l.index[key], l.Names = index, append(l.Names, name)
	return index, true
}

// Tidy removes from a name what cannot be seen: outer and doubled spaces, line
// breaks, characters of no width, and the choice of how an accent is encoded.
func Tidy(name string) string {
	name = strings.Map(func(r rune) rune {
		if r == '\u200B' || r == '\uFEFF' || r == '\u00AD' || r == '\u2060' || unicode.Is(unicode.Bidi_Control, r) {
			return -1
		}
		return r
	}, name)
	return norm.NFC.String(strings.Join(strings.Fields(name), " "))
}

// Key is equal for two spellings of one name.
func Key(name string) string { return fold(Tidy(name)) }

func fold(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(name)
	}
	return strings.ReplaceAll(cases.Fold().String(name), "’", "'")
}

// Shorten cuts a user's text to the one short line that a message can hold.
func Shorten(text string) string {
	const most = 60
	n := 0
	for i, r := range text {
		if n++; n > most || r == '\n' {
			return text[:i] + "…"
		}
	}
	return text
}
