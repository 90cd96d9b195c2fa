// Package blocks solves reliability block diagrams of independent parts: series,
// parallel, k-out-of-n, standby and networks, nested to any depth, with parts
// that may stand in several places.
//
// Every block is described by its cumulative hazard H = −ln R and its hazard H′.
// H holds both R = exp(−H) and 1 − R = −expm1(−H) to full precision, and does
// not underflow where R does. Hazards combine by the chain rule.
package blocks

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fleetlife/fit"
)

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
	// final is the cumulative hazard at the end of time.
	final float64
	effort
}

// effort is what a diagram's costly blocks have taken.
type effort struct {
	standbys    []standbyBlock
	takeovers   []*takeover
	sums, nodes int
}

// New prepares a diagram, which has been through Reduce if it has networks or
// shared parts. The copies of the outermost block are ignored, and so are the
// laws of Fixed parts.
func New(diagram Block, laws []fit.Law) *System { return newSystem(diagram, laws, fine) }

// NewStepped is New for standby blocks whose members' hazards have steps. No polynomial
// follows those to eight digits, and the attempt takes some ten seconds.
func NewStepped(diagram Block, laws []fit.Law) *System { return newSystem(diagram, laws, coarse) }

func newSystem(diagram Block, laws []fit.Law, tolerance float64) *System {
	c := newCompiler(laws, tolerance)
	root := c.compile(diagram, true)
	s := &System{root: root, farthest: c.farthest, blockOf: c.blockOf, final: lasting(diagram, laws), effort: c.effort}
	s.bulk = bulk{spread: 1}
	if s.final >= failedForSure {
		s.bulk = bulkOf(root)
	}
	return s
}

// Sums is the number of convolutions that the standby blocks need. They are
// nearly all of the work where there are any.
func (s *System) Sums() int { return s.sums }

// Nodes is the size of the decision diagrams, which each evaluation passes through.
func (s *System) Nodes() int { return s.nodes }

// Lasting is the share of systems that never fail.
func (s *System) Lasting() float64 { return math.Exp(-s.final) }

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
// so many have failed from the start, as normal laws allow, and +Inf if so many
// never do.
func (s *System) Quantile(p float64) float64 {
	target := -math.Log1p(-p)
	if initial, _ := s.root.at(0); initial >= target {
		return 0
	} else if s.final <= target {
		return math.Inf(1)
	}
	return math.Exp(logTimeAt(s.root, target, s.bulk, 1e-12))
}

// Mean is the mean life, ∫R from 0. It is +Inf if the tail is too heavy to have one.
func (s *System) Mean() float64 {
	if s.final < failedForSure {
		return math.Inf(1)
	}
	return meanLife(s.root, s.bulk, fine)
}

// MeanUnder is the mean life of the same diagram under other laws, to about three
// digits and quickly. Unlike the other methods it may be called concurrently.
func (s *System) MeanUnder(diagram Block, laws []fit.Law) float64 {
	if lasting(diagram, laws) < failedForSure {
		return math.Inf(1)
	}
	return meanLife(newCompiler(laws, coarse).compile(diagram, false), s.bulk, coarse)
}

// Rough is a diagram's cumulative hazard, to about three digits and quickly. The
// function is not safe for concurrent use.
func Rough(diagram Block, laws []fit.Law) func(t float64) float64 {
	root := newCompiler(laws, coarse).compile(diagram, false)
	return func(t float64) float64 {
		cumulative, _ := root.at(t)
		return cumulative
	}
}

// A compiler turns blocks into lives. Equal blocks become one life, so that a
// standby block is tabulated once however often it is mentioned.
type compiler struct {
	laws      []fit.Law
	tolerance float64
	known     map[string]life
	ids       map[life]int
	blockOf   map[life]Block
	farthest  float64
	// constants, if not nil, take the place of the laws: see Snapshot.
	constants map[int]*constant
	// counting makes no standby block, and only counts its convolutions.
	counting bool
	effort
}

func newCompiler(laws []fit.Law, tolerance float64) *compiler {
	return &compiler{laws: laws, tolerance: tolerance, farthest: 1e12,
		known: map[string]life{}, ids: map[life]int{}, blockOf: map[life]Block{}}
}

// compile leaves the hazards at 0 unless they are asked for, which halves the work.
func (c *compiler) compile(b Block, hazards bool) life {
	switch {
	case b.IsPart():
		return c.intern(b, fmt.Sprint(b.Law, hazards), func() life { return c.part(b, hazards) })
	case b.Kind == decided:
		return c.intern(b, fmt.Sprintf("%p", b.decision), func() life { return c.decided(b, hazards) })
	case b.Kind == Standby && c.constants != nil && !c.counting:
		b.Kind = AtLeast
	}
	var members, listed []member
	place, total := map[life]int{}, 0
	for _, inner := range b.Blocks {
		l, n := c.compile(inner, hazards || b.Kind == Standby), max(inner.Copies, 1)
		if b.Kind == Standby && !c.counting && effortOf(inner) > mostUntabulated {
			source := l
			l = c.intern(inner, fmt.Sprint("table ", c.ids[l]), func() life { return newTable(source, bulkOf(source), c.tolerance) })
		}
		if _, ok := place[l]; !ok {
			place[l] = len(members)
			members = append(members, member{life: l})
		}
		members[place[l]].copies += float64(n)
		listed = append(listed, member{life: l, copies: float64(n)})
		total += n
	}
	if total == 1 {
		return members[0].life
	}
	switched := b.Kind == Standby && b.IdleAgeing+b.SwitchFailure > 0
	if switched || b.Kind == Standby && b.K > 1 {
		members = listed // their order matters
	}
	key := fmt.Append(nil, b.Kind, b.K, b.IdleAgeing, b.SwitchFailure)
	for _, m := range members {
		key = fmt.Append(key, ",", c.ids[m.life], m.copies)
	}
	return c.intern(b, string(key), func() life {
		switch {
		case b.Kind == Standby && c.counting:
			c.sums += sumsOf(b, members)
			return &constant{}
		case b.Kind == Standby && b.K > 1:
			return c.severalRunning(b, members)
		case switched:
			return c.withSwitch(b, members)
		case b.Kind == Standby:
			return c.standby(members)
		}
		k := b.Needed()
		g := &gate{members: members, fatal: total - k + 1, rule: func(m []member) float64 { return atLeast(k, m) }}
		if k == total {
			g.rule = series
		} else if k == 1 {
			g.rule = parallel
		}
		return g
	})
}

func (c *compiler) part(b Block, hazards bool) life {
	switch {
	case b.Kind == Fixed:
		return &constant{cumulative: -math.Log(b.Reliability)}
	case c.constants != nil:
		c.constants[b.Law] = &constant{cumulative: mostCumulative}
		return c.constants[b.Law]
	}
	return &part{c.laws[b.Law], hazards}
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
	Copies int    // that stand in equal places in the diagram
	Link   string // of the network that it stands in
	Shared bool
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
				inner.link = cmp.Or(inner.link, m.link)
				descend(inner)
			}
			return
		}
		birnbaum := math.Exp(math.Log(m.weight) + m.cumulative - total)
		list = append(list, Importance{
			Block: s.blockOf[m.life], Copies: int(m.copies), Link: m.link, Shared: m.shared,
			Birnbaum:    flushed(min(birnbaum, 1)),
			Criticality: flushed(min(birnbaum*math.Expm1(-m.cumulative)/math.Expm1(-total), 1)),
			Share:       flushed(min(m.hazardShare()/totalHazard, 1)),
		})
	}
	descend(member{life: s.root, copies: 1, cumulative: total, hazard: totalHazard, weight: 1})
	return list
}
