package mention

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// A search is a lexicon at work on one set of texts, whose tokens repeat.
type search struct {
	*lexicon
	believes slipTest
	seen     map[string][]int
}

// A slipTest decides whether a token that is one letter from a stem was meant for it.
type slipTest func(token string, meant stem) bool

func (x *lexicon) search(believes slipTest) *search {
	return &search{x, believes, map[string][]int{}}
}

// wordsOf returns the words that a token stands for.
func (s *search) wordsOf(token string) []int {
	words, seen := s.seen[token]
	if seen {
		return words
	}
	if words = s.formsOf(token); words == nil && !s.ordinary[token] && !s.breaks[token] {
		if words = s.compoundOf(token); words == nil {
			if meant, found := s.slipOf(token); found && s.believes(token, meant) {
				words = s.byStem[meant]
			}
		}
	}
	s.seen[token] = words
	return words
}

// A hit is a term in a text. Its group counts the pauses and breaks before it.
type hit struct {
	*term
	group int
	// before and after are the text's other tokens, and last is the term's own last.
	before, after []string
	last          string
}

// hits lists the terms in a text, the longest at each place.
func (s *search) hits(tokens []string) (found []hit) {
	group := 0
	for at := 0; at < len(tokens); {
		var longest *term
		for _, word := range s.wordsOf(tokens[at]) {
			for _, index := range s.using[word] {
				if t := &s.terms[index]; (longest == nil || len(t.words) > len(longest.words)) && s.begins(tokens[at:], t) {
					longest = t
				}
			}
		}
		if longest != nil {
			end := at + len(longest.words)
			if longest.part != "" {
				found = append(found, hit{longest, group, tokens[:at], tokens[end:], tokens[end-1]})
			}
			at = end
			continue
		}
		if tokens[at] == pause || s.breaks[tokens[at]] {
			group++
		}
		at++
	}
	return found
}

// begins reports whether tokens start with the words of a term.
func (s *search) begins(tokens []string, t *term) bool {
	if len(tokens) < len(t.words) {
		return false
	}
	tokens = tokens[:len(t.words)]
	for i, word := range t.words {
		is := func(token string) bool { return slices.Contains(s.wordsOf(token), word) }
		if !is(tokens[i]) && (s.ordered || !isWordy(tokens) || !slices.ContainsFunc(tokens, is)) {
			return false
		}
	}
	return true
}

// isWordy is false for a code such as "A 12", and for characters that make up
// one word: their order matters.
func isWordy(tokens []string) bool {
	return !slices.ContainsFunc(tokens, func(token string) bool {
		first, size := utf8.DecodeRuneInString(token)
		return size == len(token) || !unicode.IsLetter(first)
	})
}

// find returns the term that a text is about, or nil. That is the head of its
// first group of nouns: the hose in "pump hose burst", in "hose on the pump" and in
// "mangueira da bomba". An assembly counts only where no smaller part is named.
func (s *search) find(tokens []string) *hit {
	found := s.hits(s.withoutLinks(tokens))
	if slices.ContainsFunc(found, func(h hit) bool { return !h.assembly }) {
		found = slices.DeleteFunc(found, func(h hit) bool { return h.assembly })
	}
	if len(found) == 0 {
		return nil
	}
	head := 0
	for s.headLast && head+1 < len(found) && found[head+1].group == found[0].group {
		head++
	}
	return &found[head]
}
