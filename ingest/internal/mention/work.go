package mention

import (
	"cmp"
	"slices"
	"unicode"
)

// Work is what a text says was done to the part that its row names.
type Work struct {
	Mended   bool
	Quantity int // 0 if the text gives none
}

// WorkIn returns a function that reads one of some texts beside the name of its part.
// A text about another part says nothing of this one: "4 new bolts" takes no four pumps.
func WorkIn(texts []string, own []Part) func(text, part string) Work {
	f := newFinder(countTokens(texts), own)
	return func(text, part string) Work {
		tokens := tokenise(text)
		if !f.mayTell(tokens) {
			return Work{}
		}
		name := tokenise(part)
		mended := mends == f.actionOf(slices.DeleteFunc(slices.Clone(tokens), func(token string) bool {
			return f.roleOf(token)&namesJob != 0 || slices.Contains(name, token)
		}))
		main := f.read(text)
		if main.Part == "" {
			return Work{mended, f.quantityOf(task{tokens: tokens, hit: &hit{}})}
		}
		common := f.commonPart(name)
		for _, m := range append([]Match{main}, main.Others...) {
			if m.Part == part || m.Part == common {
				return Work{mended && m.Mended, m.Quantity}
			}
		}
		return Work{}
	}
}

// mayTell spares most texts the search for their part: they have no word of mending,
// and no number beside a word that could make it a quantity.
func (f *finder) mayTell(tokens []string) bool {
	var before role
	for _, token := range tokens {
		r := number // without roleOf, which would remember each
		if !unicode.IsDigit(rune(token[0])) {
			r = f.roleOf(token)
		}
		if isTimes(token) {
			r |= counts
		}
		if r&(mends|negates) != 0 || r&number != 0 && before&(counts|replaces) != 0 || r&counts != 0 && before&number != 0 {
			return true
		}
		before = r
	}
	return false
}

// commonPart is what a text may call a part for short, as "pump" for "Hydraulic pump"; or "".
func (f *finder) commonPart(name []string) string {
	for _, s := range f.common {
		if h := s.find(name); h != nil {
			return cmp.Or(f.ownName[h.part], f.commonName(h.part))
		}
	}
	return ""
}
