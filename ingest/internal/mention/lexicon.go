package mention

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"fleetlife/ingest/internal/spelling"
)

// A term is a word or phrase that means a part. One with no part only hides the
// words in it, as "warning light" does.
type term struct {
	part, written string
	assembly      bool
	words         []int // indices in the lexicon
}

// A lexicon finds terms in texts. It does not change once they are added.
type lexicon struct {
	*grammar
	ordered bool // the words of a phrase must stand in its own order

	words  map[string]int
	byStem map[stem][]int
	long   map[rune][]stem // those that may have a slip, by first letter
	terms  []term
	using  [][]int // for each word, the terms that have it
}

func newLexicon(g *grammar, ordered bool) *lexicon {
	return &lexicon{grammar: g, ordered: ordered, words: map[string]int{}, byStem: map[stem][]int{}, long: map[rune][]stem{}}
}

// longWord is the fewest letters in which a slip is allowed. One letter turns
// most shorter words into others: hose, nose, host, house.
const longWord = 6

func (x *lexicon) add(t term) {
	for _, word := range x.withoutLinks(tokenise(t.written)) {
		if word != pause {
			index := x.word(word)
			t.words, x.using[index] = append(t.words, index), append(x.using[index], len(x.terms))
		}
	}
	x.terms = append(x.terms, t)
}

func (x *lexicon) word(word string) int {
	if index, known := x.words[word]; known {
		return index
	}
	index := len(x.words)
	x.words[word], x.using = index, append(x.using, nil)
	for _, s := range x.stemsOfName(word) {
		first, _ := utf8.DecodeRuneInString(s.text)
		if x.byStem[s] == nil && unicode.IsLetter(first) && utf8.RuneCountInString(s.text) >= longWord {
			x.long[first] = append(x.long[first], s)
		}
		x.byStem[s] = append(x.byStem[s], index)
	}
	return index
}

// formsOf returns the words that a token is a form of.
func (x *lexicon) formsOf(token string) (words []int) {
	for _, s := range x.stems(token) {
		words = append(words, x.byStem[s]...)
	}
	return words
}

// slipOf returns the stem that a token has with one letter wrong.
func (x *lexicon) slipOf(token string) (meant stem, found bool) {
	first, _ := utf8.DecodeRuneInString(token)
	for _, s := range x.stems(token) {
		for _, known := range x.long[first] {
			if s.family == known.family && isSlip(s.text, known.text) {
				return known, true
			}
		}
	}
	return stem{}, false
}

// compoundOf returns the longest word that ends a token, as Schlauch does
// Hydraulikschlauch.
func (x *lexicon) compoundOf(token string) []int {
	const shortestStart, shortestEnd = 2, 4
	for at := shortestStart; x.compounds && at <= len(token)-shortestEnd; at++ {
		for _, s := range x.stems(token[at:]) {
			if words := x.byStem[s]; words != nil && len(s.text) >= shortestEnd {
				return words
			}
		}
	}
	return nil
}

// isSlip reports whether typed is word with one letter wrong. A change at the very
// end makes another word far more often than a slip does: starter, started.
func isSlip(typed, word string) bool {
	if gap := len(typed) - len(word); gap > 2 || gap < -2 || spelling.Distance(typed, word) != 1 {
		return false
	}
	a, b := []rune(typed), []rune(word)
	n := min(len(a), len(b))
	if len(a) == len(b) {
		n--
	}
	doubled := len(a) > len(b) && a[n] == a[n-1]
	return doubled || !slices.Equal(a[:n], b[:n])
}
