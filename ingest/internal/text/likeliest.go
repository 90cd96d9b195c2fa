package text

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
)

// A wordSample holds a file's first distinct words that are not all ASCII. Each
// counts once, or a single name on every row would decide.
type wordSample map[string]bool

func (s wordSample) add(chunk []byte) {
	const enough, longest = 300, 200
	// A character's second byte may look like an ASCII letter, but like no digit,
	// comma or space.
	const lowestSecondByte = 0x40
	for start := 0; start < len(chunk) && len(s) < enough; start++ {
		end, plain := start, true
		for ; end < len(chunk) && chunk[end] >= lowestSecondByte; end++ {
			plain = plain && chunk[end] <= unicode.MaxASCII
		}
		if !plain && end-start <= longest {
			s[string(chunk[start:end])] = true
		}
		start = end
	}
}

// A reading is one code page, and the log-likelihood of the sample under it.
type reading struct {
	encoding
	score float64
	// handicap is what it must gain to be chosen, and not only named as a rival.
	handicap float64
	double   bool
}

// likeliest returns the code page that suits the words best, with the rivals that
// suit them nearly as well. usual is the Windows page that the shape of the words suggests.
func (s wordSample) likeliest(usual codePage) reading {
	// Before any word is seen, the usual page is likelier by headStart.
	const headStart, nearly = 3.0, 3.0
	words := slices.Sorted(maps.Keys(s))
	readings := []reading{{encoding: usual.encoding(), score: headStart + usualLikelihood(words)}}
	for _, a := range alphabets {
		// A few capitals such as ЮМЗ make a likelier word in another page by chance. And
		// accents tell too little to change a page for: they only raise a doubt.
		r := reading{encoding: a.page.encoding(), score: likelihoodOf(words, a.likelihood), handicap: 2 * headStart}
		if a.latin {
			r.handicap = math.Inf(1)
		}
		if !slices.ContainsFunc(words, func(word string) bool { return a.page.decode(word) != usual.decode(word) }) {
			continue
		}
		readings = append(readings, r)
	}
	for i := range doublePages {
		readings = append(readings, reading{encoding: doublePages[i].encoding(), score: likelihoodOf(words, doublePages[i].likelihood), double: true})
	}
	best := slices.MaxFunc(readings, func(a, b reading) int { return cmp.Compare(a.score-a.handicap, b.score-b.handicap) })
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.score, a.score) })
	// rivals lists those within some multiple of nearly.
	rivals := func(times float64) (names []string) {
		for _, r := range readings {
			margin := times*nearly - 1e-6 // a tie with the usual page is no doubt
			if r.double && best.double {
				margin *= 2 * repetition(words) // the lists of frequent characters are rough
			}
			if best.score-r.score < margin && r.name != best.name && !slices.Contains(names, r.name) {
				names = append(names, r.name)
			}
		}
		return names
	}
	if rivals(1) != nil {
		best.rival = strings.Join(rivals(2), ", ")
	}
	return best
}

func likelihoodOf(words []string, likelihood func([]byte) float64) (sum float64) {
	for _, word := range words {
		sum += likelihood([]byte(word))
	}
	return sum
}

// usualLikelihood lets each word be in any of the three pages that are told apart by
// shape, since one odd word must not make a Cyrillic or a Polish file Chinese.
func usualLikelihood(words []string) float64 {
	return likelihoodOf(words, func(word []byte) float64 {
		return max(windowsCyrillic.likelihood(word), western.likelihood(word), polish.likelihood(word))
	})
}

// repetition is how often, on average, the words have each of their pairs of bytes.
// A character that is met again is no new evidence.
func repetition(words []string) float64 {
	pairs, n := map[string]bool{}, 0
	for _, word := range words {
		for i := 0; i+1 < len(word); i++ {
			if word[i] > unicode.MaxASCII {
				pairs[word[i:i+2]] = true
				n, i = n+1, i+1
			}
		}
	}
	return float64(max(n, 1)) / float64(max(len(pairs), 1))
}
