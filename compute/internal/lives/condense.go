package lives

import (
	"math"
	"slices"

	"fleetlife/fit"
)

// mostExact is the most lives of one part that are handed on one by one. Beyond
// it they would take more memory than the records, and a fit cannot tell them from
// the same lives in narrow classes: with so many, its standard errors are still ten
// times a class's width.
const mostExact = 50_000

// A condenser merges a part's lives that agree in their leading bits. Each class
// keeps its count and its mean, so the total time stays exact.
type condenser struct {
	part    *Part
	dropped int // bits
	// plain is for the lives with no entry and no group, as a map of numbers is quicker.
	plain   map[uint64]int
	classes map[lifeClass]int // by index in part.Lives
}

type lifeClass struct {
	time, entry uint64
	group       int32
}

// Of the bits after a number's exponent, a logbook's lives keep enough for classes
// of 0.05%.
const allBits, logbookBits = 52, 11

func (c *condenser) add(l fit.Life, group int32) {
	class := lifeClass{time: math.Float64bits(l.Time) >> c.dropped << 1, entry: math.Float64bits(l.Entry) >> c.dropped, group: group}
	if l.Failed {
		class.time |= 1
	}
	i := len(c.part.Lives)
	switch {
	case l.To > 0: // a mean of intervals is no interval that was seen
	case class.entry == 0 && group == 0:
		i = indexIn(c.plain, class.time, i)
	default:
		i = indexIn(c.classes, class, i)
	}
	if i == len(c.part.Lives) {
		c.part.add(l, group)
		return
	}
	mean := &c.part.Lives[i]
	mean.Count += l.Count
	share := float64(l.Count) / float64(mean.Count)
	mean.Time, mean.Entry = mean.Time+share*(l.Time-mean.Time), mean.Entry+share*(l.Entry-mean.Entry)
	mean.Entry = min(mean.Entry, mean.Time) // against rounding
}

// indexIn returns the index of a class, which is next if the class is new.
func indexIn[K comparable](indices map[K]int, class K, next int) int {
	if i, seen := indices[class]; seen {
		return i
	}
	indices[class] = next
	return next
}

// adder returns what takes in about so many lives of a logbook.
func (p *Part) adder(lives int) func(l fit.Life, group int32) { return p.adderTo(logbookBits, lives) }

func (p *Part) adderTo(bits, lives int) func(l fit.Life, group int32) {
	if lives > mostExact {
		return (&condenser{p, allBits - bits, map[uint64]int{}, map[lifeClass]int{}}).add
	}
	p.Lives = slices.Grow(p.Lives, lives)
	return p.add
}
