package blocks

import (
	"fmt"
	"math/bits"
)

// MostSums is the most convolutions in one diagram. Each takes some 10 to 30 ms.
const MostSums = 300

// mostUntabulated is the effort of a standby block's member beyond which a table
// stands in for it. A convolution evaluates its terms some 100,000 times.
const mostUntabulated = 8

// effortOf is roughly that of evaluating a block once, in parts.
func effortOf(b Block) int {
	if b.Kind == decided || b.K > 1 {
		return 2 * mostUntabulated
	} else if b.IsPart() || b.Kind == Standby {
		return 1
	}
	effort := 0
	for _, inner := range b.Blocks {
		effort += effortOf(inner)
	}
	return effort
}

// sumsNeeded counts a reduced diagram's convolutions without making any. Far
// above MostSums it may stop counting.
func sumsNeeded(diagram Block) int {
	c := newCompiler(nil, fine)
	c.constants, c.counting = map[int]*constant{}, true
	c.compile(diagram, true)
	return c.sums
}

// sumsOf is what compile would spend on a standby block itself.
func sumsOf(b Block, members []member) (sums int) {
	spares := b.Members() - b.Needed()
	switch {
	case b.K > 1 && b.LikeColdSpares():
		first, _ := splitAt(runsOf(members), float64(b.K))
		return len(first) * spares
	case b.K > 1:
		return stagesOf(b, firstStage(runsOf(members)), spares, map[string]bool{})
	case b.IdleAgeing > 0 && b.SwitchFailure > 0:
		return 4 * spares
	case b.IdleAgeing > 0:
		return 2 * spares
	case b.SwitchFailure > 0:
		return spares
	}
	for _, m := range members {
		sums += bits.Len(uint(m.copies)) + bits.OnesCount(uint(m.copies)) - 1
	}
	return sums - 1
}

// stagesOf adds to those seen the stages from s on that have a spare left.
func stagesOf(b Block, s stage, spares int, seen map[string]bool) int {
	if spares == 0 || len(seen) > MostSums || seen[fmt.Sprint(s)] {
		return len(seen)
	}
	seen[fmt.Sprint(s)] = true
	_, all := s.paces(b)
	for i, pace := range all {
		if pace > 0 && spares > 1 && len(seen) <= MostSums {
			stagesOf(b, s.without(i), spares-1, seen)
		}
	}
	return len(seen)
}
