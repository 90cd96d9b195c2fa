package mention

import (
	"cmp"
	"slices"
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
		tokens, name := tokenise(text), tokenise(part)
		mended := mends == f.actionOf(slices.DeleteFunc(slices.Clone(tokens), func(token string) bool {
			return f.roleOf(token)&namesJob != 0 || slices.Contains(name, token)
		}))
		if !mended && !slices.ContainsFunc(tokens, func(token string) bool { return f.roleOf(token)&number != 0 }) {
			return Work{}
		}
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

// commonPart is what a text may call a part for short, as "pump" for "Hydraulic pump"; or "".
func (f *finder) commonPart(name []string) string {
	for _, s := range f.common {
		if h := s.find(name); h != nil {
			return cmp.Or(f.ownName[h.part], f.commonName(h.part))
		}
	}
	return ""
}
