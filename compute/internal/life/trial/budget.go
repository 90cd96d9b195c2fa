package trial

import (
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/modes"
	"fleetlife/compute/result"
)

// mostModesInAll bounds the work on a logbook with a code of failure beside each of
// hundreds of parts: a mode costs as much as a component shown in detail.
const mostModesInAll = 40

// chooseForModes tells, by component, whose modes are analysed: those that the study
// names, and then those with the most failures. It warns of the rest.
func chooseForModes(parts []*fitting.Part, seen []lives.Observed) (chosen []bool, warnings []result.Message) {
	counts := make([]int, len(parts))
	var order []int
	for i, p := range parts {
		if counts[i] = modes.Count(seen[i]); p.Result != nil && counts[i] > 1 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return parts[b].Result.Failures - parts[a].Result.Failures })
	chosen = make([]bool, len(parts))
	var left []string
	spent := 0
	for _, i := range order {
		if parts[i].Spec != nil {
			chosen[i] = true
		} else if spent += counts[i]; spent <= mostModesInAll {
			chosen[i] = true
		} else {
			left = append(left, parts[i].Name)
		}
	}
	if left != nil {
		warnings = []result.Message{{Key: "modes_not_analysed", Texts: figure.Texts{"components": figure.NameList(left), "name": left[0]}}}
	}
	return chosen, warnings
}
