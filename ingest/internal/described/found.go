package described

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fleetlife/ingest/internal/mention"
)

// A FoundPart is one that only the built-in list found. It gets a life and a stock
// once the user names it, or one of its qualified forms.
type FoundPart struct {
	Name string
	// Rows counts its failures, and Replaced those whose text speaks of a change of parts.
	Rows, Replaced int
	// Qualifiers are its commonest fuller names, such as "grease pump".
	Qualifiers []Qualifier
}

// A Qualifier is a part's name with one more word, and the failures that have it.
type Qualifier struct {
	Phrase string
	Rows   int
}

// foundParts takes each text's failures from rows.
func foundParts(matches []mention.Match, rows [][2]int) (found []FoundPart) {
	const mostQualifiers, fewestRows = 5, 2
	parts, phrases := map[string]FoundPart{}, map[string]map[string]int{}
	for i, text := range matches {
		n := rows[i][0]
		for _, m := range partsOf(text, true) {
			if m.Named || n == 0 {
				continue
			}
			p := parts[m.Part]
			if p.Name == "" {
				p.Name, phrases[m.Part] = m.Part, map[string]int{}
			}
			if m.Replaced {
				p.Replaced += n
			}
			p.Rows += n
			parts[m.Part] = p
			phrases[m.Part][m.Phrase] += n
		}
	}
	for p := range maps.Values(parts) {
		for phrase, n := range phrases[p.Name] {
			if phrase != "" && n >= fewestRows {
				p.Qualifiers = append(p.Qualifiers, Qualifier{phrase, n})
			}
		}
		slices.SortFunc(p.Qualifiers, func(a, b Qualifier) int { return cmp.Or(b.Rows-a.Rows, strings.Compare(a.Phrase, b.Phrase)) })
		p.Qualifiers = p.Qualifiers[:min(len(p.Qualifiers), mostQualifiers)]
		found = append(found, p)
	}
	slices.SortFunc(found, func(a, b FoundPart) int { return cmp.Or(b.Rows-a.Rows, strings.Compare(a.Name, b.Name)) })
	return found
}
