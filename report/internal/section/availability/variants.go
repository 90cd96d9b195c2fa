package availability

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// variants are models that are shown side by side.
type variants []*result.StateModel

// mostVariants is how many fit across a page.
const mostVariants = 4

// variantsOf cuts each family of models to what fits across a page.
func variantsOf(results *result.Results) []variants {
	var sets []variants
	for _, family := range results.Variants() {
		for set := range slices.Chunk(family, mostVariants) {
			sets = append(sets, set)
		}
	}
	return sets
}

// states are those of any of the variants, in order of first appearance.
func (v variants) states() []result.State {
	var states []result.State
	seen := map[string]bool{}
	for _, m := range v {
		for _, s := range m.States {
			if !seen[s.Name] {
				seen[s.Name], states = true, append(states, s)
			}
		}
	}
	return states
}

// variantColumns has a column for each variant, headed by its name unless it is alone.
func variantColumns(w *words.Writer, v variants, aloneKey string, f document.Format) []document.Column {
	if len(v) == 1 {
		return []document.Column{w.Column(aloneKey, f)}
	}
	var columns []document.Column
	for _, m := range v {
		columns = append(columns, document.Column{Header: modelName(w, m), Format: f})
	}
	return columns
}

func legendName(w *words.Writer, v variants, m *result.StateModel) string {
	if len(v) == 1 {
		return ""
	}
	return modelName(w, m)
}

// nearlyAlwaysUp reports whether A(t) is too close to 1 for an axis to show it.
func (v variants) nearlyAlwaysUp() bool {
	return !slices.ContainsFunc(v, func(m *result.StateModel) bool { return slices.Max(m.Down.Y) > 1e-3 })
}

// horizon is the time by which all the variants have visibly settled.
func (v variants) horizon() (end float64) {
	for _, m := range v {
		end = max(end, 1.5*m.Settled)
	}
	return end
}
