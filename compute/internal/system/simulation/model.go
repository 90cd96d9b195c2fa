// Package simulation finds the availability of a block diagram whose parts
// depend on each other, through a limited crew, a stock of spares or standby. It
// is a discrete-event simulation of independent histories, whose scatter gives
// its error. Where all times are exponential and the states are few, the same rules
// give a Markov chain, which is solved exactly: see Chain.
//
// A part that fails is reordered at once. It waits for a spare and then for a
// crew, each first come first served, and is then repaired as good as new. Parts
// age whether or not the system is up.
//
// The work is limited by a count of events and never by the clock, and each
// history has its own seed, so the result is the same on any machine.
package simulation

import (
	"math"
	"reflect"

	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/repair"
)

// A System is what is simulated. All its times are in one unit.
type System struct {
	Diagram    blocks.Block // not reduced
	Components []Component
	Crews      int // 0 for as many as are needed
	Seed       uint64
}

// A Component is a kind of part with its supply.
type Component struct {
	repair.Component
	// Stock is the spares at the start, and Lead the time that each reordered one
	// takes to come. With no Lead, spares never run out.
	Stock int
	Lead  float64
}

// restoration is the mean time that a part is down if no spare is at hand.
func (c Component) restoration() float64 { return c.Repair.Mean + c.Lead }

// A model is a system spelled out copy by copy. The histories share it.
type model struct {
	System
	nodes   []node // each after its members
	parts   []part
	copies  []int // of each component
	lives   []*sampler
	repairs []*sampler
	// redraw is the time after which a Fixed part's state is drawn again.
	redraw float64
}

// A node is one copy of a block.
type node struct {
	block   *blocks.Block
	members []int32
	parents []int32 // one for each mention
	needed  int32
	part    int32 // of a node without members
	// exits lists, for each junction of a network, its links and where they lead.
	exits [][]exit
}

type exit struct{ link, to int32 }

type part struct{ node, component int32 }

// spelledOut is a model without its samplers.
func spelledOut(s System) *model {
	m := &model{System: s, copies: make([]int, len(s.Components)), redraw: math.Inf(1)}
	m.add(&m.Diagram, map[int]int32{})
	return m
}

func newModel(s System) *model {
	m := spelledOut(s)
	m.lives, m.repairs = make([]*sampler, len(s.Components)), make([]*sampler, len(s.Components))
	var last repair.Duration
	var repairs *sampler // thousands of parts may have the logbook's one time of repair
	for i, c := range s.Components {
		if !c.Fixed() {
			if !reflect.DeepEqual(c.Repair, last) {
				last, repairs = c.Repair, newSampler(c.Repair)
			}
			m.lives[i], m.repairs[i] = newSampler(c.Life), repairs
			m.redraw = min(m.redraw, c.Life.Mean+c.Repair.Mean)
		}
	}
	return m
}

func (m *model) add(b *blocks.Block, shared map[int]int32) int32 {
	if at, ok := shared[b.Law]; ok && b.Shared {
		return at
	}
	n := node{block: b, needed: int32(b.Needed())}
	for i := range b.Blocks {
		for range b.Blocks[i].Count() {
			n.members = append(n.members, m.add(&b.Blocks[i], shared))
			if b.Kind == blocks.Network {
				n.connect(b.Blocks[i].Ends, n.members[len(n.members)-1])
			}
		}
	}
	at := int32(len(m.nodes))
	for _, member := range n.members {
		m.nodes[member].parents = append(m.nodes[member].parents, at)
	}
	if b.IsPart() {
		n.part, m.parts = int32(len(m.parts)), append(m.parts, part{at, int32(b.Law)})
		if m.copies[b.Law]++; b.Shared {
			shared[b.Law] = at
		}
	}
	m.nodes = append(m.nodes, n)
	return at
}

func (n *node) connect(ends [2]int, link int32) {
	for len(n.exits) <= max(ends[0], ends[1], blocks.Out) {
		n.exits = append(n.exits, nil)
	}
	for i, from := range ends {
		n.exits[from] = append(n.exits[from], exit{link, int32(ends[1-i])})
	}
}

// failureRate is the most often that parts fail, all together, in the long run.
func (m *model) failureRate() (rate float64) {
	for i, c := range m.Components {
		n := float64(m.copies[i])
		if c.Fixed() {
			rate += n / m.redraw
		} else {
			rate += min(n/(c.Life.Mean+c.Repair.Mean), (n+float64(c.Stock))/c.Lead)
		}
	}
	return rate
}

// slowest is the longest mean time that a part can take to come back.
func (m *model) slowest() (longest float64) {
	for _, c := range m.Components {
		longest = max(longest, c.restoration())
	}
	return longest
}

// eventCost is the work of an event, which grows with the depth of the calendar.
func (m *model) eventCost() int { return 4 + int(math.Log2(float64(len(m.parts)))) }
