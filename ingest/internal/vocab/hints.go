package vocab

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/spelling"
)

// A Hint is a listed header that stands among the words of a longer one, as
// "asset" does in "Asset causing the stop".
type Hint struct {
	Meaning schema.Field
	// Text is the listed header, and Weak is true if it has other senses too.
	Text string
	Weak bool

	stems int
}

// headersByStem has the index of each listed header under its first stem.
var headersByStem = sync.OnceValue(func() map[string][]int {
	index := map[string][]int{}
	for i, e := range known().headers {
		// What is left of "in service" or "job no" says too little, and so does "name".
		if need := headerStems()[i]; len(need) > 1 || len(need) == 1 && !strings.Contains(e.text, " ") && !filler.Has([]byte(e.text)) {
			index[need[0]] = append(index[need[0]], i)
		}
	}
	return index
})

// Hints returns the best hint of each meaning in a text, those with the most words first.
func Hints(text string) (hints []Hint) {
	if len(text) > 2*longestHeader {
		return nil
	}
	have := stems(Words(text))
	var found []int
	for _, s := range have {
		for _, i := range headersByStem()[s] {
			if !slices.ContainsFunc(headerStems()[i], func(s string) bool { return !slices.Contains(have, s) }) {
				found = append(found, i)
			}
		}
	}
	slices.Sort(found)
	for _, i := range found {
		e := known().headers[i]
		h := Hint{e.field(), e.text, e.weak, len(headerStems()[i])}
		if j := slices.IndexFunc(hints, func(o Hint) bool { return o.Meaning == h.Meaning }); j < 0 {
			hints = append(hints, h)
		} else if old := hints[j]; old.Weak && !h.Weak || old.Weak == h.Weak && h.stems > old.stems {
			hints[j] = h
		}
	}
	slices.SortStableFunc(hints, func(a, b Hint) int { return b.stems - a.stems })
	return hints
}

// Mentions returns the meanings that a text plainly hints at.
func Mentions(text string) (meanings []schema.Field) {
	for _, h := range Hints(text) {
		if (!h.Weak || h.Meaning == schema.RepairHours) && h.Meaning != schema.Aside {
			meanings = append(meanings, h.Meaning)
		}
	}
	return meanings
}

// Mistyped returns the meaning of the header that text misses by one letter,
// or "". Short words are too like one another to tell.
func Mistyped(text string) schema.Field {
	words, _ := cutUnit(Words(text))
	word := strings.Join(words, " ")
	if n := utf8.RuneCountInString(word); n < 5 || n > 40 {
		return ""
	}
	for _, e := range known().headers {
		if gap := len(e.text) - len(word); !e.weak && -4 <= gap && gap <= 4 && utf8.RuneCountInString(e.text) >= 6 &&
			e.text[0] == word[0] && spelling.Distance(word, strings.Map(foldLetter, e.text)) == 1 {
			return e.field()
		}
	}
	return ""
}

// RunTogether returns the plain header of a meaning that a text such as ASSETID has with
// no space around it, or "".
func RunTogether(text string, meaning schema.Field) string {
	const shortest = 5 // letters; a shorter one is inside too many other words
	folded := Fold(text)
	for _, e := range known().headers {
		if !e.weak && e.field() == meaning && utf8.RuneCountInString(e.text) >= shortest && strings.Contains(folded, e.text) {
			return e.text
		}
	}
	return ""
}
