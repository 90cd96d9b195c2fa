package blocks

import (
	"maps"
	"slices"

	"fleetlife/fit"
)

// A Fault is why a block cannot be solved.
type Fault struct {
	Line int
	// Endless is true for a member of a standby block that may never fail, and Long
	// for a diagram that needs over MostSums convolutions. Otherwise the block is
	// too tangled.
	Endless, Long bool
}

// mostSteps bounds the work on all the decision diagrams of a system, to about a
// second and 100 MB.
const mostSteps = 1_500_000

// Reduce prepares a diagram with networks or shared parts for New and
// NewSnapshot. It finds the modules, the least blocks that hold every mention of
// their shared parts, and gives each a binary decision diagram. A module is
// independent of all else, so the blocks around it keep their product rules.
// The laws are needed only for the members of standby blocks.
func Reduce(diagram Block, laws []fit.Law) (Block, *Fault) {
	r := reducer{laws: laws, mentions: map[int]int{}, steps: mostSteps}
	r.count(&diagram, 1)
	root := r.reduce(diagram)
	if r.fault == nil && diagram.Has(Standby) && sumsNeeded(root.Block) > MostSums {
		r.fault = &Fault{Line: diagram.Line, Long: true}
	}
	return root.Block, r.fault
}

type reducer struct {
	laws     []fit.Law
	mentions map[int]int // of each component's shared part
	steps    int
	fault    *Fault
}

// A branch is a block on its way to being reduced.
type branch struct {
	Block
	// open counts its mentions of the shared parts that also stand outside it.
	open    map[int]int
	members []*branch // unless it is a module
	order   []int     // in which the members are decided
}

func (r *reducer) count(b *Block, copies int) {
	if b.Shared {
		r.mentions[b.Law] += copies
	}
	for i := range b.Blocks {
		r.count(&b.Blocks[i], copies*b.Blocks[i].Count())
	}
}

func (r *reducer) reduce(b Block) *branch {
	br := &branch{Block: b}
	if b.Shared && r.mentions[b.Law] > 1 {
		br.open = map[int]int{b.Law: 1}
	}
	if b.IsPart() || r.fault != nil {
		return br
	}
	br.open, br.Blocks = map[int]int{}, nil
	for _, inner := range b.Blocks {
		m := r.reduce(inner)
		for part, n := range m.open {
			br.open[part] += n * m.Count()
		}
		if r.fault == nil && b.Kind == Standby && lasting(m.Block, r.laws) < failedForSure {
			r.fault = &Fault{Line: inner.Line, Endless: true}
		}
		br.members, br.Blocks = append(br.members, m), append(br.Blocks, m.Block)
	}
	if len(br.open) == 0 && b.Kind != Network || r.fault != nil {
		br.members = nil
		return br
	}
	br.gather()
	if maps.DeleteFunc(br.open, func(part, n int) bool { return n == r.mentions[part] }); len(br.open) > 0 {
		return br
	}
	module, steps := decide(br, r.steps)
	if r.steps = steps; steps < 0 {
		r.fault = &Fault{Line: b.Line}
	}
	return &branch{Block: module}
}

// gather makes the decision diagram of a series or parallel block smaller. Each
// run of independent members becomes one, and a like block within is opened up so
// that its members can be ordered with the others.
func (br *branch) gather() {
	if br.Kind != Series && br.Kind != Parallel {
		return
	}
	var members []*branch
	var run *branch
	for _, m := range br.members {
		switch {
		case len(m.open) == 0 && run != nil:
			run.Blocks = append(run.Blocks, m.Block)
		case len(m.open) == 0:
			run = &branch{Block: Block{Kind: br.Kind, Blocks: []Block{m.Block}}}
			members = append(members, run)
		case m.Kind == br.Kind && m.Count() == 1:
			members, run = append(members, m.members...), nil
		default:
			members, run = append(members, m), nil
		}
	}
	br.members = members
}

// ties lists what each member has in common with others: shared parts and, as
// negative numbers, junctions.
func (br *branch) ties() [][]int {
	ties := make([][]int, len(br.members))
	for i, m := range br.members {
		if ties[i] = slices.Sorted(maps.Keys(m.open)); br.Kind == Network {
			ties[i] = append(ties[i], -1-m.Ends[0], -1-m.Ends[1])
		}
	}
	return ties
}
