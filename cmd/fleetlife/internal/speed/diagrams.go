package main

import (
	"fmt"
	"strings"
)

// diagramRequest solves a random diagram of distinct parts, half the time with repair.
func diagramRequest(d dice) request {
	parts, repaired := d.between(2, 5000), d.IntN(2) == 0
	return request{about: fmt.Sprintf("a diagram of %d parts, repaired: %v", parts, repaired), mayBeRefused: true, write: func(dir string) error {
		var study strings.Builder
		study.WriteString("components:\n")
		for part := range parts {
			fmt.Fprintf(&study, "  d%d: {law: weibull, shape: %.2f, scale: %d%s}\n", part, 0.7+3*d.Float64(), d.between(1000, 100_000), optional(repaired, " repair_hours: 8"))
		}
		fmt.Fprintf(&study, "systems:\n  - {name: plant, times: [500]%s, structure: %s}\n", optional(repaired && d.IntN(2) == 0, " crews: 2"), drawBlock(d, 0, parts))
		return writeStudy(dir, study.String())
	}}
}

// drawBlock arranges the parts from first up to end.
func drawBlock(d dice, first, end int) string {
	if end-first == 1 {
		switch d.IntN(20) {
		case 0:
			return fmt.Sprintf("{parallel: [{copies: %d, of: d%d}]}", d.between(2, 50), first)
		case 1:
			return fmt.Sprintf("{series: [d%d, {shared: d%d}]}", first, d.IntN(min(end, 10)))
		}
		return fmt.Sprint("d", first)
	}
	members := make([]string, d.between(2, end-first))
	for i := range members {
		members[i] = drawBlock(d, first+i*(end-first)/len(members), first+(i+1)*(end-first)/len(members))
	}
	switch kind := d.IntN(5); {
	case kind == 0 && len(members) == end-first:
		for i := range members { // a standby block takes no shared part
			members[i] = fmt.Sprint("d", first+i)
		}
		return "{standby: [" + strings.Join(members, ", ") + "]}"
	case kind == 1:
		return fmt.Sprintf("{at_least: %d, of: [%s]}", d.between(1, len(members)), strings.Join(members, ", "))
	case kind == 2 && len(members) == 5:
		for i, ends := range []string{"in, to: a", "in, to: b", "a, to: b", "a, to: out", "b, to: out"} {
			members[i] = "{from: " + ends + ", part: " + members[i] + "}"
		}
		return "{network: [" + strings.Join(members, ", ") + "]}"
	case kind == 3:
		return "{parallel: [" + strings.Join(members, ", ") + "]}"
	}
	return "{series: [" + strings.Join(members, ", ") + "]}"
}
