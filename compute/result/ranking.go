package result

import (
	"cmp"
	"fmt"
	"slices"
)

// WorstFirst orders the components by the logbook's ranking, and then by their
// failures.
func (r *Results) WorstFirst() []*Component {
	share := map[string]float64{}
	if r.Fleet != nil {
		for _, burden := range r.Fleet.Ranking {
			share[burden.Name] = burden.Share
		}
	}
	return slices.SortedStableFunc(slices.Values(r.Components), func(x, y *Component) int {
		return cmp.Or(cmp.Compare(share[y.Name], share[x.Name]), cmp.Compare(y.Failures, x.Failures))
	})
}

// Variants gathers the state models that can be compared: those with the same
// states, and those derived from the logbook.
func (r *Results) Variants() [][]*StateModel {
	var families [][]*StateModel
	place := map[string]int{}
	for _, m := range r.StateModels {
		var states []string
		for _, s := range m.States {
			states = append(states, s.Name)
		}
		key := fmt.Sprintf("%q", slices.Sorted(slices.Values(states)))
		if m.Derived {
			key = ""
		}
		if _, ok := place[key]; !ok {
			place[key], families = len(families), append(families, nil)
		}
		families[place[key]] = append(families[place[key]], m)
	}
	return families
}
