// Package mention finds the part that a work order's free text is about. It looks
// for the study's words, then for the names of the user's own parts, and then for
// a built-in list of common parts, allowing for endings and for one slip in a long
// word. A further language is one more file in the folder words.
package mention

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Part is one that the user has named.
type Part struct {
	Name  string
	Words []string // what the study says it is called
}

// Source says which list a part was found by.
type Source uint8

// The lists, in the order in which they are tried.
const (
	None Source = iota
	StudyWords
	OwnNames
	CommonParts
)

// A Match is what a text says of one part.
type Match struct {
	Part   string // "" if it names none
	Term   string // the word of the list that was found
	Source Source
	// Replaced is set if the text speaks of a change of parts. Mended is set if it
	// does not, and speaks of a repair or names no more than an assembly.
	Replaced, Mended bool
	// Named is true if the user has named the part, by whichever list it was found.
	Named bool
	// Quantity is the number of pieces, or 0 if the text gives none.
	Quantity int
	// Phrase is the term with the word that qualifies it, as in "grease pump", or "".
	Phrase string
	// Others are the further parts that the same job worked on.
	Others []Match
}

// Find returns a match for each text. The texts are taken together because they
// tell their language together: "pas" is a belt only in a Polish logbook.
func Find(texts []string, own []Part) []Match {
	f := newFinder(countTokens(texts), own)
	matches := make([]Match, len(texts))
	for i, text := range texts {
		matches[i] = f.read(text)
	}
	return matches
}

type finder struct {
	spoken       []*language // the main one first
	words, names *search
	common       []*search         // of each language spoken
	ownName      map[string]string // of a common part that the user has too, by key
	roles        map[string]role   // of the tokens met so far
}

func newFinder(counts map[string]int, own []Part) *finder {
	spoken := languagesOf(counts)
	f := &finder{spoken: spoken, ownName: map[string]string{}, roles: map[string]role{}}
	isUnknown := func(token string, _ stem) bool {
		return !slices.ContainsFunc(spoken, func(l *language) bool { return l.common.formsOf(token) != nil })
	}
	for _, l := range spoken {
		f.common = append(f.common, l.common.search(likelySlips(l, counts, isUnknown)))
	}
	g := jointGrammar(spoken)
	words, names := newLexicon(g, false), newLexicon(g, false)
	for _, part := range own {
		if isTelling(part.Name) {
			names.add(term{part: part.Name, written: part.Name})
		}
		f.adopt(part.Name, part.Name)
		for _, word := range part.Words {
			words.add(term{part: part.Name, written: word})
			f.adopt(part.Name, word)
		}
	}
	f.words, f.names = words.search(isUnknown), names.search(isUnknown)
	return f
}

// isTelling is false for a name such as "A" or "12", which a text has by chance.
func isTelling(name string) bool {
	const fewestBytes, fewestDigits = 3, 5
	return len(name) >= fewestDigits || len(name) >= fewestBytes && strings.ContainsFunc(name, unicode.IsLetter)
}

// likelySlips is stricter with the built-in list, whose hundreds of words lie one
// letter from many others: papier and palier, bobina and bocina. Unless a word is
// very long, the texts must have its right spelling at least as often as the slip.
func likelySlips(l *language, counts map[string]int, also slipTest) slipTest {
	const veryLong = 8
	right := map[stem]int{}
	for token, n := range counts {
		for _, s := range l.stems(token) {
			right[s] += n
		}
	}
	return func(token string, meant stem) bool {
		return also(token, meant) && (utf8.RuneCountInString(meant.text) >= veryLong || right[meant] >= max(counts[token], 1))
	}
}

// adopt gives the user's name to the common part that a word of theirs stands
// for, so that "tire" does not start a second part beside their "Tyres".
func (f *finder) adopt(name, word string) {
	for _, s := range f.common {
		tokens := s.withoutLinks(tokenise(word))
		if found := s.hits(tokens); len(found) == 1 && len(found[0].words) == len(tokens) && f.ownName[found[0].part] == "" &&
			!slices.ContainsFunc(tokens, func(token string) bool { return s.formsOf(token) == nil }) {
			f.ownName[found[0].part] = name
		}
	}
}

// jointGrammar serves the user's words, which may be in any language spoken.
func jointGrammar(spoken []*language) *grammar {
	g := &grammar{headLast: spoken[0].headLast, links: spoken[0].links, breaks: spoken[0].breaks, ordinary: map[string]bool{}}
	for _, l := range spoken {
		g.compounds, g.fleeting = g.compounds || l.compounds, g.fleeting+l.fleeting
		g.families = append(g.families, l.families...)
		maps.Copy(g.ordinary, l.ordinary)
	}
	return g
}

func (f *finder) lookUp(tokens []string) (*hit, Source) {
	if t := f.words.find(tokens); t != nil {
		return t, StudyWords
	}
	if t := f.names.find(tokens); t != nil {
		return t, OwnNames
	}
	for _, s := range f.common {
		if t := s.find(tokens); t != nil {
			return t, CommonParts
		}
	}
	return nil, None
}
