// Package bdd holds the structure function of a coherent system as a reduced,
// ordered binary decision diagram (Bryant, 1986). A part that stands in several
// places is one variable, so the system's probability is an exact sum over the
// diagram's nodes, whatever the structure.
//
// Variables are numbered from 0 in the order in which they are decided. The
// size of a diagram depends on that order, which is the caller's to choose.
package bdd

import "math"

// A Node is a Boolean function within one Builder.
type Node int32

// The constant functions.
const (
	Failed Node = iota
	Working
)

// noVariable puts the constants after every variable.
const noVariable = math.MaxInt32

// A decision leads to one node if its variable has failed, and to another if it works.
type decision struct {
	variable        int32
	failed, working Node
}

// A nodeTable keeps one copy of each decision. A node's successors come before it.
type nodeTable struct {
	nodes []decision
	known map[decision]Node
}

func newNodeTable() nodeTable {
	return nodeTable{[]decision{{variable: noVariable}, {variable: noVariable}}, map[decision]Node{}}
}

func (t *nodeTable) intern(d decision) Node {
	n, ok := t.known[d]
	if !ok {
		n = Node(len(t.nodes))
		t.nodes, t.known[d] = append(t.nodes, d), n
	}
	return n
}

// A Builder combines functions, within a limit on its work. Once that is spent,
// every operation returns at once with a meaningless result.
type Builder struct {
	nodeTable
	chosen map[[3]Node]Node
	steps  int // that are left
}

// NewBuilder allows so many steps. Each makes at most one node.
func NewBuilder(steps int) *Builder {
	return &Builder{nodeTable: newNodeTable(), chosen: map[[3]Node]Node{}, steps: steps}
}

// StepsLeft is below 0 if the work was cut short.
func (b *Builder) StepsLeft() int { return b.steps }

func (b *Builder) spend(steps int) bool {
	b.steps -= steps
	return b.steps >= 0
}

// Variable is the function that works while one part does.
func (b *Builder) Variable(index int) Node { return b.intern(decision{int32(index), Failed, Working}) }

// choose is "if condition then working else failed".
func (b *Builder) choose(condition, working, failed Node) Node {
	switch {
	case condition == Working || working == failed:
		return working
	case condition == Failed:
		return failed
	case working == Working && failed == Failed:
		return condition
	}
	key := [3]Node{condition, working, failed}
	n, ok := b.chosen[key]
	if ok || !b.spend(1) {
		return n
	}
	first := min(b.nodes[condition].variable, b.nodes[working].variable, b.nodes[failed].variable)
	c, w, f := b.split(condition, first), b.split(working, first), b.split(failed, first)
	d := decision{first, b.choose(c.failed, w.failed, f.failed), b.choose(c.working, w.working, f.working)}
	if n = d.failed; d.failed != d.working {
		n = b.intern(d)
	}
	b.chosen[key] = n
	return n
}

// split decides a variable that does not come after the node's own.
func (b *Builder) split(n Node, variable int32) decision {
	if d := b.nodes[n]; d.variable == variable {
		return d
	}
	return decision{variable, n, n}
}

// AtLeast works while k of the members do: all of them in series, one in
// parallel. It is quickest if they come in the order of their variables.
func (b *Builder) AtLeast(k int, members []Node) Node {
	// needing[j] works while j of the members from i on do.
	needing := make([]Node, k+1)
	needing[0] = Working
	for i := len(members) - 1; i >= 0 && b.steps >= 0; i-- {
		for j := min(k, len(members)-i); j >= max(k-i, 1); j-- {
			needing[j] = b.choose(members[i], needing[j-1], needing[j])
		}
	}
	return needing[k]
}
