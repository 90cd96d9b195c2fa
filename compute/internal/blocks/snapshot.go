package blocks

import (
	"math"
	"slices"

	"fleetlife/fit"
)

// A constant is a part whose state does not depend on the time.
type constant struct{ cumulative, hazard float64 }

func (c *constant) at(float64) (cumulative, hazard float64) { return clamped(c.cumulative), c.hazard }

// A Snapshot is a diagram at one instant, at which each component's parts are
// down with a probability of their own. It gives the availability of parts that
// are repaired independently. A standby block counts as a parallel one. It is not
// safe for concurrent use.
type Snapshot struct {
	system System
	parts  map[int]*constant
}

// NewSnapshot starts with every part down but the Fixed ones.
func NewSnapshot(diagram Block) *Snapshot {
	c := newCompiler(nil, fine)
	c.constants = map[int]*constant{}
	root := c.compile(diagram, true)
	return &Snapshot{System{root: root, farthest: c.farthest, blockOf: c.blockOf}, c.constants}
}

// Set gives a component's parts the odds of being down, and the rate at which
// one that is up goes down.
func (s *Snapshot) Set(component int, oddsDown, rate float64) {
	if p := s.parts[component]; p != nil {
		*p = constant{math.Log1p(oddsDown), rate}
	}
}

// Point has the availability as its Reliability, and the frequency of failure as
// its Density.
func (s *Snapshot) Point() Point { return s.system.At(1) }

// Importance has, as each Criticality, the share of the downtime in which a
// repair of that copy would restore the system.
func (s *Snapshot) Importance() []Importance { return s.system.Importance(1) }

// failedForSure is mostCumulative, less what a gate may take off it.
const failedForSure = mostCumulative / 2

// lasting is a block's cumulative hazard at the end of time. Fixed parts can
// keep it finite, and so can laws under which only a share of parts ever fail.
func lasting(b Block, laws []fit.Law) float64 {
	if !mayLast(b, laws) {
		return mostCumulative
	}
	s := NewSnapshot(b)
	for component, p := range s.parts {
		if limited(laws[component]) {
			p.cumulative = -laws[component].LogReliability(math.MaxFloat64)
		}
	}
	cumulative, _ := s.system.root.at(1)
	return cumulative
}

func mayLast(b Block, laws []fit.Law) bool {
	return b.Kind == Fixed || b.Kind == Part && limited(laws[b.Law]) ||
		slices.ContainsFunc(b.Blocks, func(inner Block) bool { return mayLast(inner, laws) })
}

// limited reports whether R has levelled off above 0.
func limited(law fit.Law) bool {
	last := law.Reliability(math.MaxFloat64)
	return last > 0 && last == law.Reliability(math.MaxFloat64/2)
}
