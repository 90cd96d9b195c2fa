package names

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"fleetlife/ingest/internal/spelling"
)

// A Pair is two names, by index, that may be one.
type Pair struct {
	First, Second int32
	// Alphabets is true if they look the same, one in Latin letters where the
	// other has Cyrillic.
	Alphabets bool
}

const (
	// A shorter word with one letter changed is more often another word.
	shortestMistyped = 5
	longestMistyped  = 30
	// Among more names than this, slips of the pen are not looked for.
	mostForSlips = 20_000
)

// Alike returns the names that differ from an earlier one only in punctuation,
// leading zeros, look-alike letters, or one slip in a long word. Names whose
// numbers differ, as "pump 1" and "pump 2" do, are never alike. The cost is
// linear in the number of names.
func (l *List) Alike() []Pair {
	var pairs []Pair
	skeletons, slips := map[string]int32{}, map[string]int32{}
	for i, name := range l.Names {
		words := skeleton(name)
		key := strings.Join(words, "")
		if key == "" {
			continue
		}
		if first, ok := skeletons[key]; ok {
			pairs = append(pairs, Pair{first, int32(i), latin(l.Names[first]) == latin(name)})
			continue
		}
		skeletons[key] = int32(i)
		if len(l.Names) > mostForSlips {
			continue
		}
		// Two words are one slip apart only if they agree once a letter is dropped
		// from either or both.
		found := false
		for _, short := range shortenings(words) {
			first, ok := slips[short]
			if !ok {
				slips[short] = int32(i)
			} else if !found && spelling.Distance(strings.Join(skeleton(l.Names[first]), ""), key) == 1 {
				pairs, found = append(pairs, Pair{First: first, Second: int32(i)}), true
			}
		}
	}
	return pairs
}

// shortenings returns a name whole, and with each letter of its long words
// dropped in turn.
func shortenings(words []string) []string {
	whole := strings.Join(words, "")
	if len(whole) > 4*longestMistyped {
		return nil
	}
	all, at := []string{whole}, 0
	for _, word := range words {
		if letters := []rune(word); len(letters) >= shortestMistyped && unicode.IsLetter(letters[0]) {
			for i, r := range word {
				all = append(all, whole[:at+i]+whole[at+i+len(string(r)):])
			}
		}
		at += len(word)
	}
	return slices.Compact(all)
}

var lookAlikes = strings.NewReplacer(
	"а", "a", "в", "b", "с", "c", "е", "e", "н", "h", "і", "i", "к", "k", "м", "m", "о", "o", "р", "p", "т", "t", "х", "x", "у", "y")

var capitalInside = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

func latin(name string) string { return lookAlikes.Replace(fold(name)) }

// Skeleton is equal for two names that differ only in case, punctuation, leading
// zeros or look-alike letters.
func Skeleton(name string) string { return strings.Join(skeleton(name), "") }

// skeleton splits a name into its words and numbers. Each number loses its
// leading zeros and ends in a full stop, so that 1-12 stays apart from 11-2.
func skeleton(name string) []string {
	var words []string
	for rest := latin(capitalInside.ReplaceAllString(width.Fold.String(name), "$1 $2")); ; {
		rest = strings.TrimLeftFunc(rest, isSeparator)
		if rest == "" {
			return words
		}
		number := isDigit(rune(rest[0]))
		end := strings.IndexFunc(rest, func(r rune) bool { return isSeparator(r) || isDigit(r) != number })
		if end < 0 {
			end = len(rest)
		}
		word := rest[:end]
		if number {
			word = strings.TrimLeft(word, "0") + "."
		}
		words, rest = append(words, word), rest[end:]
	}
}

func isDigit(r rune) bool     { return '0' <= r && r <= '9' }
func isSeparator(r rune) bool { return unicode.IsSpace(r) || unicode.IsPunct(r) || r == '№' }
