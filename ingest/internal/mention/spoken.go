package mention

import (
	"maps"
	"slices"
)

// countTokens counts the tokens of the texts, or of an even sample of very many.
func countTokens(texts []string) map[string]int {
	const enough = 10_000
	counts := map[string]int{}
	for i := 0; i < len(texts); i += 1 + len(texts)/enough {
		for _, token := range tokenise(texts[i]) {
			counts[token]++
		}
	}
	return counts
}

// languagesOf returns the languages that tokens are in, the main one first. A
// further one must explain several words, and a tenth of all that are known, as
// Russian may in a Ukrainian logbook; less than that is chance. If no word is
// known, nothing rules a language out.
func languagesOf(counts map[string]int) []*language {
	const leastShare, leastWords = 0.1, 4
	knownTo := map[*language][]string{}
	for token := range counts {
		for _, l := range languages() {
			if l.knows(token) {
				knownTo[l] = append(knownTo[l], token)
			}
		}
	}
	unexplained := maps.Clone(counts)
	var spoken []*language
	for explained := 0; ; {
		var best *language
		most := 0
		for _, l := range languages() {
			uses, words := 0, 0
			for _, token := range knownTo[l] {
				uses, words = uses+unexplained[token], words+min(unexplained[token], 1)
			}
			if uses > most && (spoken == nil || words >= leastWords) {
				best, most = l, uses
			}
		}
		if explained += most; best == nil || float64(most) < leastShare*float64(explained) {
			break
		}
		spoken = append(spoken, best)
		for _, token := range knownTo[best] {
			delete(unexplained, token)
		}
	}
	if spoken == nil {
		return slices.Clone(languages())
	}
	return spoken
}

// knows reports whether a token is a part or a verb of the language. The shortest
// words belong to too many languages to tell.
func (l *language) knows(token string) bool {
	if len(token) <= shortestStem {
		return false
	}
	alone := []string{token}
	return l.common.formsOf(token) != nil || l.replaced.matchAny(alone) || l.mended.matchAny(alone) || l.checked.matchAny(alone) || l.breaks[token] ||
		l.common.compoundOf(token) != nil
}
