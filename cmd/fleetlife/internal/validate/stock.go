package main

import (
	"fmt"
	"io"
	"strings"
)

// The time to be covered, as a share of the history so far.
const shortHorizon, longHorizon = 0.25, 1

func stockDesigns(horizon float64) (designs []stockDesign) {
	for _, old := range []bool{false, true} {
		for _, failures := range []int{5, 10, 20, 50} {
			designs = append(designs, stockDesign{old, failures, horizon, wearingOut})
		}
	}
	return designs
}

func printStock(horizon float64) func(io.Writer, int) bool {
	return func(w io.Writer, fleets int) bool {
		return printScores(w, stockDesigns(horizon), fleets, "Failures", func(d stockDesign) string { return fmt.Sprint(d.failures) })
	}
}

// printStockOfOtherLaws has no target, since some of its truths cannot be learnt from the records.
func printStockOfOtherLaws(w io.Writer, fleets int) bool {
	var designs []stockDesign
	for _, t := range otherTruths {
		designs = append(designs, stockDesign{false, 20, shortHorizon, t}, stockDesign{true, 20, shortHorizon, t})
	}
	printScores(w, designs, fleets, "True law", func(d stockDesign) string { return d.truth.name })
	return true
}

func printScores(w io.Writer, designs []stockDesign, fleets int, heading string, label func(stockDesign) string) bool {
	fmt.Fprintf(w, "| Fleet | %s | Knowing the law | No law named | Law named | Plug-in | Constant rate | Limit on stock | Target |\n", heading)
	fmt.Fprintln(w, "|"+strings.Repeat("---|", 9))
	met := true
	for _, d := range designs {
		s := d.run(fleets)
		cells := []string{map[bool]string{false: "young", true: "old"}[d.old], label(d)}
		for _, m := range s {
			cells = append(cells, fmt.Sprintf("%.1f%%, %.1f", 100*m.sufficed, m.stock))
		}
		met = met && s.verdict() == "met"
		fmt.Fprintf(w, "| %s | %.1f | %s |\n", strings.Join(cells, " | "), s.limit(), s.verdict())
	}
	return met
}

func (s scores) verdict() string {
	switch {
	case !s.safe(noLawNamed) || !s.safe(lawNamed):
		return "runs short"
	case !s.frugal(noLawNamed) || !s.frugal(lawNamed):
		return "too large"
	}
	return "met"
}
