package bdd

// Cuts are a function's minimal cut sets, as a zero-suppressed diagram: there
// may be far too many to list. A node's failed side holds the sets with its
// variable, and its working side those without.
type Cuts struct{ family *Function }

// The constant families.
const (
	noSet    = Failed
	emptySet = Working
)

// MinimalCuts follows Rauzy (1993). It reports false if that takes more than so
// many steps.
func (f *Function) MinimalCuts(steps int) (Cuts, bool) {
	m := minimiser{newNodeTable(), map[[2]Node]Node{}, steps}
	cutsOf := make([]Node, len(f.nodes))
	cutsOf[Failed], cutsOf[Working] = emptySet, noSet
	for n := Working + 1; n <= f.root && m.steps >= 0; n++ {
		// The function is monotone, so a set that fails it with the variable failed
		// needs that variable unless it is itself among the sets that do without.
		d := f.nodes[n]
		cutsOf[n] = m.family(d.variable, m.less(cutsOf[d.failed], cutsOf[d.working]), cutsOf[d.working])
	}
	return Cuts{m.extract(cutsOf[f.root])}, m.steps >= 0
}

type minimiser struct {
	nodeTable
	differences map[[2]Node]Node
	steps       int
}

func (m *minimiser) family(variable int32, with, without Node) Node {
	if with == noSet {
		return without
	}
	return m.intern(decision{variable, with, without})
}

// less is the sets of a that are not in b.
func (m *minimiser) less(a, b Node) Node {
	if a == noSet || a == b {
		return noSet
	} else if b == noSet {
		return a
	}
	n, ok := m.differences[[2]Node{a, b}]
	if m.steps--; ok || m.steps < 0 {
		return n
	}
	switch x, y := m.nodes[a], m.nodes[b]; {
	case x.variable < y.variable:
		n = m.family(x.variable, x.failed, m.less(x.working, b))
	case x.variable > y.variable:
		n = m.less(a, y.working)
	default:
		n = m.family(x.variable, m.less(x.failed, y.failed), m.less(x.working, y.working))
	}
	m.differences[[2]Node{a, b}] = n
	return n
}

// Fold sums a value over the sets, from the bottom up. The value of a family is
// join of those of its sets with and without a variable; none is that of no set,
// and empty that of the empty set alone.
func Fold[T any](c Cuts, none, empty T, join func(variable int, with, without T) T) T {
	values := make([]T, len(c.family.nodes))
	values[noSet], values[emptySet] = none, empty
	for n := emptySet + 1; n <= c.family.root; n++ {
		d := c.family.nodes[n]
		values[n] = join(int(d.variable), values[d.failed], values[d.working])
	}
	return values[c.family.root]
}
