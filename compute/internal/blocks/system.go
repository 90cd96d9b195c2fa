// Package blocks solves reliability block diagrams of independent parts: series,
// parallel, k of n and cold standby, nested to any depth.
//
// Every block is described by its cumulative hazard H = −ln R and its hazard H′.
// H holds both R = exp(−H) and 1 − R = −expm1(−H) to full precision, and does
// not underflow where R does. Hazards combine by the chain rule.
package blocks

import (
	"fmt"
	"math"
	"slices"

	"fleetlife/fit"
)

// Kind is how a block's members are arranged.
type Kind uint8

// The kinds of block.
const (
	Part Kind = iota
	Series
	Parallel
	AtLeast
	Standby // cold, with a perfect switch: the lives add
)

// A Block is a part, or an arrangement of at least one other block.
type Block struct {
	Kind   Kind
	Law    int // of a Part, as an index in the system's laws
	K      int // of AtLeast: from 1 to the number of members
	Blocks []Block
	Copies int // how many of this block stand in its parent's list; 0 counts as 1
}

// A life is the time to failure of a block. Times are 0 or more.
type life interface {
	at(t float64) (cumulative, hazard float64)
}

// A System is a diagram with its laws. It is not safe for concurrent use.
type System struct {
	root life
	bulk bulk
	// farthest is the cumulative hazard up to which the hazard is still accurate.
	farthest float64
	blockOf  map[life]Block
	standbys []standbyBlock
	sums     int
}

// New prepares a diagram. The copies of the outermost block are ignored.
func New(diagram Block, laws []fit.Law) *System {
	c := newCompiler(laws, fine)
	s := &System{root: c.compile(diagram, true), farthest: 1e12, blockOf: c.blockOf, standbys: c.standbys}
	s.bulk = bulkOf(s.root)
	if s.sums = c.sums; s.sums > 0 {
		s.farthest = tableHigh
	}
	return s
}

// Sums is the number of convolutions that the standby blocks need. They are
// nearly all of the work where there are any.
func (s *System) Sums() int { return s.sums }

// A Point describes a system at one time. Density and Hazard are NaN or infinite
// where they do not exist, as at time 0 for a Weibull shape below 1.
type Point struct {
	Reliability, Unreliability, Density, Hazard float64
}

// At evaluates the system at a time of 0 or more.
func (s *System) At(t float64) Point {
	cumulative, hazard := s.root.at(t)
	cumulative, hazard = flushed(cumulative), flushed(hazard)
	if cumulative > s.farthest {
		return Point{Unreliability: 1, Hazard: math.NaN()}
	}
	r := math.Exp(-cumulative)
	return Point{r, -math.Expm1(-cumulative), hazard * r, hazard}
}

// Quantile is the time by which the share p of systems has failed. It is 0 if
// so many have failed from the start, as normal laws allow.
func (s *System) Quantile(p float64) float64 {
	target := -math.Log1p(-p)
	if initial, _ := s.root.at(0); initial >= target {
		return 0
	}
	return math.Exp(logTimeAt(s.root, target, s.bulk, 1e-12))
}

// Mean is the mean life, ∫R from 0. It is +Inf if the tail is too heavy to have one.
func (s *System) Mean() float64 { return meanLife(s.root, s.bulk, fine) }

// Variant is the same diagram under other laws, solved to about three digits and
// quickly. It returns the mean life and R at each time. Unlike the other methods
// it may be called concurrently.
func (s *System) Variant(diagram Block, laws []fit.Law, times []float64) (mean float64, reliability []float64) {
	root := newCompiler(laws, coarse).compile(diagram, false)
	for _, t := range times {
		cumulative, _ := root.at(t)
		reliability = append(reliability, math.Exp(-cumulative))
	}
	return meanLife(root, s.bulk, coarse), reliability
}

// A compiler turns blocks into lives. Equal blocks become one life, so that a
// standby block is tabulated once however often it is mentioned.
type compiler struct {
	laws      []fit.Law
	tolerance float64
	known     map[string]life
	ids       map[life]int
	blockOf   map[life]Block
	standbys  []standbyBlock
	sums      int
}

func newCompiler(laws []fit.Law, tolerance float64) *compiler {
	return &compiler{laws: laws, tolerance: tolerance,
		known: map[string]life{}, ids: map[life]int{}, blockOf: map[life]Block{}}
}

// compile leaves the hazards at 0 unless they are asked for, which halves the work.
func (c *compiler) compile(b Block, hazards bool) life {
	if b.Kind == Part {
		return c.intern(b, fmt.Sprint(b.Law, hazards), func() life { return &part{c.laws[b.Law], hazards} })
	}
	var members []member
	place, total := map[life]int{}, 0
	for _, inner := range b.Blocks {
		l, n := c.compile(inner, hazards || b.Kind == Standby), max(inner.Copies, 1)
		if _, ok := place[l]; !ok {
			place[l] = len(members)
			members = append(members, member{life: l})
		}
		members[place[l]].copies += float64(n)
		total += n
	}
	if total == 1 {
		return members[0].life
	}
	key := fmt.Append(nil, b.Kind, b.K)
	for _, m := range members {
		key = fmt.Append(key, ",", c.ids[m.life], m.copies)
	}
	return c.intern(b, string(key), func() life {
		switch {
		case b.Kind == Standby:
			return c.standby(members)
		case b.Kind == Series, b.Kind == AtLeast && b.K == total:
			return &gate{members, series}
		case b.Kind == Parallel, b.K == 1:
			return &gate{members, parallel}
		}
		return &gate{members, func(m []member) float64 { return atLeast(b.K, m) }}
	})
}

func (c *compiler) intern(b Block, key string, build func() life) life {
	l, ok := c.known[key]
	if !ok {
		l = build()
		c.known[key], c.ids[l], c.blockOf[l] = l, len(c.ids), b
	}
	return l
}

// An Importance says how much an element matters to the system at one time. An
// element is a part or a whole standby block, whose members have no state of
// their own that could be set to sound or failed.
type Importance struct {
	Block  Block
	Copies int // that stand in equal places in the diagram
	// Birnbaum is ∂R/∂Rᵢ for one copy, and Criticality is that times Fᵢ/F.
	Birnbaum, Criticality float64
	// Share is the part of the system's hazard that comes from all the copies.
	Share float64
}

// Importance lists the elements in the diagram's order, at a time above 0.
func (s *System) Importance(t float64) []Importance {
	total, totalHazard := s.root.at(t)
	var list []Importance
	var descend func(m member)
	descend = func(m member) {
		if g, ok := m.life.(*gate); ok {
			g.at(t)
			for _, inner := range slices.Clone(g.members) {
				inner.copies *= m.copies
				inner.weight *= m.weight
				descend(inner)
			}
			return
		}
		birnbaum := math.Exp(math.Log(m.weight) + m.cumulative - total)
		list = append(list, Importance{
			Block: s.blockOf[m.life], Copies: int(m.copies), Birnbaum: flushed(min(birnbaum, 1)),
			Criticality: flushed(min(birnbaum*math.Expm1(-m.cumulative)/math.Expm1(-total), 1)),
			Share:       flushed(min(m.hazardShare()/totalHazard, 1)),
		})
	}
	descend(member{life: s.root, copies: 1, cumulative: total, hazard: totalHazard, weight: 1})
	return list
}
