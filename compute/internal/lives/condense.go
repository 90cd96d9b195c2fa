package lives

import (
	"math"
	"slices"

	"fleetlife/fit"
)

// mostExact is the most lives of one part that a logbook hands on one by one. Beyond
// it they would take more memory than the events, and a fit cannot tell them from
// the same lives in narrow classes: with so many, its standard errors are still ten
// times a class's width.
const mostExact = 50_000

// A condenser merges a part's lives that agree to within 0.05%. Each class keeps its
// count and its mean, so the total time stays exact.
type condenser struct {
	part    *Part
	classes map[lifeClass]int // by index in part.Lives
}

type lifeClass struct {
	time, entry uint32
	group       int32
	failed      uint32
}

// leadingBits keeps a number's exponent, and the first 11 bits of the rest.
func leadingBits(v float64) uint32 { return uint32(math.Float64bits(v) >> 41) }

func (c *condenser) add(l fit.Life, group int32) {
	class := lifeClass{time: leadingBits(l.Time), entry: leadingBits(l.Entry), group: group}
	if l.Failed {
		class.failed = 1
	}
	i, seen := c.classes[class]
	if !seen {
		c.classes[class] = len(c.part.Lives)
		c.part.add(l, group)
		return
	}
	mean := &c.part.Lives[i]
	mean.Count += l.Count
	share := float64(l.Count) / float64(mean.Count)
	mean.Time, mean.Entry = mean.Time+share*(l.Time-mean.Time), mean.Entry+share*(l.Entry-mean.Entry)
}

// adder returns what takes in about so many lives.
func (p *Part) adder(lives int) func(l fit.Life, group int32) {
	if lives > mostExact {
		return (&condenser{p, map[lifeClass]int{}}).add
	}
	p.Lives = slices.Grow(p.Lives, lives)
	return p.add
}
