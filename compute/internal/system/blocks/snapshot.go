package blocks

import (
	"math"
	"slices"

	"fleetlife/fit"
)

// A constant is a part whose state does not depend on the time.
type constant struct {
	cumulative, hazard float64
	// slope is the derivative of a snapshot's cumulative hazard by this one.
	slope float64
}

func (c *constant) at(float64) (cumulative, hazard float64) { return clamped(c.cumulative), c.hazard }

// A Snapshot is a diagram at one instant, at which each component's parts are
// down with a probability of their own. It gives the availability of parts that
// are repaired independently. A standby block counts as a k-out-of-n one. It is not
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
		*p = constant{cumulative: math.Log1p(oddsDown), hazard: rate}
	}
}

// Cumulative is the diagram's cumulative hazard, given that of each component. It
// also sets its derivative by each.
func (s *Snapshot) Cumulative(components, derivatives []float64) float64 {
	for i, p := range s.parts {
		*p = constant{cumulative: components[i]}
	}
	cumulative, _ := s.system.root.at(1)
	spread(s.system.root, 1)
	clear(derivatives)
	for i, p := range s.parts {
		derivatives[i] = p.slope
	}
	return cumulative
}

// spread passes a derivative down from a gate that has just been evaluated.
func spread(l life, slope float64) {
	switch l := l.(type) {
	case *constant:
		l.slope += slope
	case *gate:
		for _, m := range l.members {
			spread(m.life, slope*m.copies*m.weight)
		}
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
