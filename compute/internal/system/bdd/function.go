package bdd

// A Function is a finished diagram. It is safe for concurrent use.
type Function struct {
	nodes []decision // each after its successors
	root  Node
}

// Function keeps the nodes that root needs.
func (b *Builder) Function(root Node) *Function { return b.extract(root) }

func (t *nodeTable) extract(root Node) *Function {
	needed := make([]bool, len(t.nodes))
	needed[root] = true
	for n := root; n > Working; n-- {
		if needed[n] {
			needed[t.nodes[n].failed], needed[t.nodes[n].working] = true, true
		}
	}
	f := &Function{nodes: []decision{t.nodes[Failed], t.nodes[Working]}}
	moved := make([]Node, len(t.nodes))
	moved[Working] = Working
	for n := Working + 1; n <= root; n++ {
		if d := t.nodes[n]; needed[n] {
			moved[n] = Node(len(f.nodes))
			f.nodes = append(f.nodes, decision{d.variable, moved[d.failed], moved[d.working]})
		}
	}
	f.root = moved[root]
	return f
}

// Size is the number of nodes, which the cost of an evaluation follows.
func (f *Function) Size() int { return len(f.nodes) }

// A Chance is the probability of working and that of having failed. Both are
// carried, so that the smaller keeps its digits.
type Chance struct{ Working, Failed float64 }

// An Evaluator holds the room that evaluating a function takes. It is not safe
// for concurrent use.
type Evaluator struct {
	*Function
	below []Chance  // of each node's own function
	reach []float64 // the probability of passing through each node
}

// Evaluator returns a new one.
func (f *Function) Evaluator() *Evaluator {
	e := &Evaluator{Function: f, below: make([]Chance, len(f.nodes))}
	e.below[Failed].Failed, e.below[Working].Working = 1, 1
	return e
}

// Chance is that of the function, where its variables are independent.
func (e *Evaluator) Chance(variables []Chance) Chance {
	for n := Working + 1; n <= e.root; n++ {
		d := e.nodes[n]
		v, working, failed := variables[d.variable], e.below[d.working], e.below[d.failed]
		e.below[n] = Chance{v.Working*working.Working + v.Failed*failed.Working, v.Working*working.Failed + v.Failed*failed.Failed}
	}
	return e.below[e.root]
}

// Birnbaum sets each variable's Birnbaum importance, the probability that the
// function hangs on it. It follows a call of Chance with the same variables.
func (e *Evaluator) Birnbaum(variables []Chance, importance []float64) {
	if e.reach == nil {
		e.reach = make([]float64, len(e.nodes))
	}
	clear(e.reach)
	clear(importance)
	e.reach[e.root] = 1
	for n := e.root; n > Working; n-- {
		d := e.nodes[n]
		working, failed := e.below[d.working], e.below[d.failed]
		// Of the two equal differences, that of the smaller numbers loses fewer digits.
		gain := working.Working - failed.Working
		if failed.Failed < working.Working {
			gain = failed.Failed - working.Failed
		}
		importance[d.variable] += e.reach[n] * max(gain, 0)
		e.reach[d.working] += e.reach[n] * variables[d.variable].Working
		e.reach[d.failed] += e.reach[n] * variables[d.variable].Failed
	}
}
