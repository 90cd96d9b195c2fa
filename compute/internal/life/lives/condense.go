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
	// plain is quicker than a map, and serves the lives with no entry and no group. It
	// has a page for each power of two, and there each class's index plus one.
	plain   [1 << 11][]int32
	classes map[lifeClass]int // by index in part.Lives
}

type lifeClass struct {
	time, entry uint64
	group       int32
}

// Of the bits after a number's exponent, a logbook's lives keep enough for classes
// of 0.05%.
const allBits, logbookBits = 52, 11

// mostPagedBits keeps a page within 128 kB.
const mostPagedBits = 14

func (c *condenser) add(l fit.Life, group int32) {
	class := lifeClass{time: math.Float64bits(l.Time) >> c.dropped << 1, entry: math.Float64bits(l.Entry) >> c.dropped, group: group}
	if l.Failed {
		class.time |= 1
	}
	i := len(c.part.Lives)
	switch {
	case l.To > 0: // a mean of intervals is no interval that was seen
	case class.entry == 0 && group == 0 && allBits-c.dropped <= mostPagedBits:
		i = c.plainIndex(class.time, i)
	default:
		if seen, ok := c.classes[class]; ok {
			i = seen
		} else {
			c.classes[class] = i
		}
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

// plainIndex returns the index of a class, which is next if the class is new.
func (c *condenser) plainIndex(class uint64, next int) int {
	size := uint64(2) << (allBits - c.dropped)
	page := &c.plain[class>>(allBits-c.dropped+1)%uint64(len(c.plain))]
	if *page == nil {
		*page = make([]int32, size)
	}
	slot := &(*page)[class&(size-1)]
	if *slot == 0 {
		*slot = int32(next + 1)
	}
	return int(*slot - 1)
}

// adder returns what takes in about so many lives of a logbook.
func (p *Part) adder(lives int) func(l fit.Life, group int32) { return p.adderTo(logbookBits, lives) }

func (p *Part) adderTo(bits, lives int) func(l fit.Life, group int32) {
	if lives > mostExact {
		return (&condenser{part: p, dropped: allBits - bits, classes: map[lifeClass]int{}}).add
	}
	p.Lives = slices.Grow(p.Lives, lives)
	return p.add
}
