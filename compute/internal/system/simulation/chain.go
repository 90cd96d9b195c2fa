package simulation

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/markov"
	"fleetlife/compute/internal/system/repair"
)

// The limits of a chain keep it within about a second. Its solution in time
// costs the cube of its states, and listing each state the square of its blocks.
const (
	mostStates = 400
	mostBlocks = 200
)

// A Chain is the Markov chain that a system's rules make where all lives and
// repairs are exponential. States that differ only by an exchange of like blocks
// are one, so n like parts with a crew have n + 1 states.
type Chain struct {
	down  []bool
	moves []move
	// blamed has the critical parts of each state.
	blamed     [][]blamed
	components []Component
}

// A move is a failure or a repair, at so many times its component's rate.
type move struct {
	from, to, component int
	repair              bool
	times               float64
}

type blamed struct {
	component int32
	stage     Stage
}

// NewChain returns nil if the system is no Markov chain, or too large a one.
func NewChain(s System) *Chain { return explore(s, true) }

// Mission is the chance that a new system has not stopped by each time, as Up, and
// that it has. Only the states in which it works count against the limit, beyond
// which the result is nil.
func Mission(s System, times []float64) []markov.Point {
	c := explore(s, false)
	if c == nil {
		return nil
	}
	return c.Transient(times)
}

// Transient is the point availability of a system that is new at 0.
func (c *Chain) Transient(times []float64) []markov.Point {
	return c.under(c.Rates()).At(times)
}

// States is their number.
func (c *Chain) States() int { return len(c.down) }

// Rates are each component's rate of failure, and then each one's of repair.
func (c *Chain) Rates() []float64 {
	rates := make([]float64, 2*len(c.components))
	for i, each := range c.components {
		rates[i], rates[len(c.components)+i] = 1/each.Life.Mean, 1/each.Repair.Mean
	}
	return rates
}

func (c *Chain) under(rates []float64) markov.Chain {
	chain := markov.Chain{Down: c.down}
	for _, m := range c.moves {
		rate := rates[m.component]
		if m.repair {
			rate = rates[len(c.components)+m.component]
		}
		chain.Arcs = append(chain.Arcs, markov.Arc{From: m.from, To: m.to, Rate: m.times * rate})
	}
	return chain
}

// Steady solves the long run at some Rates. It also gives the part of all the
// Blame in which the part is waiting for a crew.
func (c *Chain) Steady(rates []float64) (run repair.LongRun, awaitingCrew float64) {
	chain := c.under(rates)
	p := chain.Steady()
	run.Up, run.Down = chain.Split(p)
	for _, a := range chain.Arcs {
		if !c.down[a.From] && c.down[a.To] {
			run.Frequency += p[a.From] * a.Rate
		}
	}
	run.Blame = make([]float64, len(c.components))
	for state, parts := range c.blamed {
		for _, b := range parts {
			run.Blame[b.component] += p[state]
			if b.stage == AwaitingCrew {
				awaitingCrew += p[state]
			}
		}
	}
	return run, awaitingCrew
}

// A situation is one of the system's states, with all its like blocks told apart.
type situation struct {
	states []state
	// queue has the parts that are down, in the order in which they failed. The
	// crews work on the first ones.
	queue []int32
}

// An explorer lists the states that a system can reach.
type explorer struct {
	*model
	structure structure
	chain     Chain
	found     []situation
	index     map[string]int
	// alike has each node's members, in runs within which they may be exchanged.
	alike [][][]int32
	// repaired is false if the first stop of the system ends the chain.
	repaired bool
}

func explore(s System, repaired bool) *Chain {
	for _, c := range s.Components {
		if c.Fixed() || c.Lead > 0 || !c.Life.Memoryless() || !c.Repair.Memoryless() {
			return nil
		}
	}
	e := explorer{model: spelledOut(s), chain: Chain{components: s.Components}, index: map[string]int{}, repaired: repaired}
	if len(e.nodes) > mostBlocks {
		return nil
	}
	for i := range e.nodes {
		e.alike = append(e.alike, e.exchangeable(&e.nodes[i]))
	}
	e.structure = structure{nodes: e.nodes, states: make([]state, len(e.nodes)), setPace: func(int32, float64) {}}
	e.structure.reset()
	e.number(nil)
	for from := 0; from < len(e.found); from++ {
		if len(e.found) > mostStates {
			return nil
		} else if repaired || !e.chain.down[from] {
			e.leave(from)
		}
	}
	return &e.chain
}

func (e *explorer) exchangeable(n *node) (runs [][]int32) {
	signature := func(member int32) string { return blocks.Signature(*e.nodes[member].block) }
	members := slices.Clone(n.members)
	if n.block.Kind != blocks.Standby && n.block.Kind != blocks.Network {
		slices.SortStableFunc(members, func(a, b int32) int { return cmp.Compare(signature(a), signature(b)) })
	}
	for i, member := range members {
		// Spares take over in their order, which matters if one can be up with a part down.
		placed := n.block.Kind == blocks.Network || n.block.Kind == blocks.Standby && !e.nodes[member].block.InSeries()
		if i == 0 || placed || signature(member) != signature(members[i-1]) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], member)
	}
	return runs
}

func (e *explorer) inRepair(place int) bool { return e.Crews == 0 || place < e.Crews }

// leave lists the moves out of a state.
func (e *explorer) leave(from int) {
	s := e.found[from]
	for i, p := range e.parts {
		m, place := move{from: from, component: int(p.component), times: s.states[p.node].pace}, slices.Index(s.queue, int32(i))
		if place < 0 && m.times > 0 {
			e.change(m, p.node, append(slices.Clone(s.queue), int32(i)))
		} else if place >= 0 && e.inRepair(place) {
			m.repair, m.times = true, 1
			e.change(m, p.node, slices.Delete(slices.Clone(s.queue), place, place+1))
		}
	}
}

// change adds a move for each way in which the switches that it calls on can go.
func (e *explorer) change(m move, node int32, queue []int32) {
	for ways := [][]bool{nil}; len(ways) > 0; ways = ways[1:] {
		fails, called, way := ways[0], 0, m
		e.structure.switchFails = func(chance float64) bool {
			if chance == 0 || chance == 1 {
				return chance == 1
			} else if called == len(fails) {
				ways, fails = append(ways, append(slices.Clone(fails), true)), append(fails, false)
			}
			called++
			if !fails[called-1] {
				chance = 1 - chance
			}
			way.times *= chance
			return fails[called-1]
		}
		copy(e.structure.states, e.found[m.from].states)
		e.structure.set(node, m.repair, false)
		way.to = e.number(queue)
		e.chain.moves = append(e.chain.moves, way)
	}
}

// number is that of the state in which the structure stands, which it adds if new.
func (e *explorer) number(queue []int32) int {
	key, down := "", !e.structure.up()
	if e.repaired || !down {
		key = e.describe(int32(len(e.nodes)-1), queue)
	}
	if at, ok := e.index[key]; ok {
		return at
	}
	var critical []blamed
	for place, part := range queue {
		b := blamed{e.parts[part].component, AwaitingCrew}
		if e.inRepair(place) {
			b.stage = InRepair
		}
		if down && e.structure.critical(e.parts[part].node) {
			critical = append(critical, b)
		}
	}
	e.index[key], e.found = len(e.found), append(e.found, situation{slices.Clone(e.structure.states), queue})
	e.chain.down, e.chain.blamed = append(e.chain.down, down), append(e.chain.blamed, critical)
	return len(e.found) - 1
}

// describe is the same for two states of a block if an exchange of like members
// makes one of the other.
func (e *explorer) describe(at int32, queue []int32) string {
	var text strings.Builder
	if e.structure.states[at].serving {
		text.WriteByte(1)
	} else {
		text.WriteByte(0)
	}
	if e.nodes[at].members == nil {
		// 0 is up, 1 in repair, and a higher number a place in the queue.
		place := slices.Index(queue, e.nodes[at].part)
		if place > 0 && e.inRepair(place) {
			place = 0
		}
		text.WriteByte(byte(place + 1))
	}
	for _, run := range e.alike[at] {
		members := make([]string, len(run))
		for i, member := range run {
			members[i] = e.describe(member, queue)
		}
		slices.Sort(members)
		text.WriteString(strings.Join(members, ""))
	}
	return text.String()
}
