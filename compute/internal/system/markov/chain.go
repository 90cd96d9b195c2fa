// Package markov solves continuous-time Markov chains: where they settle, how
// they get there, and how long they take to fail. No step subtracts one
// probability from another, so a figure of 1e-14 keeps as many digits as one of
// 0.5, however far apart the rates are.
package markov

import (
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

// An Arc is a transition at a constant rate. Arcs between the same two states
// add up; one of rate 0, or from a state to itself, changes nothing.
type Arc struct {
	From, To int
	Rate     float64
}

// A Chain is a graph of states, numbered from 0, and the one it starts in.
type Chain struct {
	Down  []bool // for each state, whether it is a failed one
	Arcs  []Arc
	Start int
}

// outgoing lists the arcs that matter by the state that they leave.
func (c Chain) outgoing() [][]Arc {
	out := make([][]Arc, len(c.Down))
	for _, a := range c.Arcs {
		if a.Rate > 0 && a.From != a.To {
			out[a.From] = append(out[a.From], a)
		}
	}
	return out
}

// Reachable lists the states that the chain can get to, the nearest first.
func (c Chain) Reachable() []int {
	out := c.outgoing()
	seen := make([]bool, len(out))
	seen[c.Start] = true
	order := []int{c.Start}
	for i := 0; i < len(order); i++ {
		for _, a := range out[order[i]] {
			if !seen[a.To] {
				seen[a.To] = true
				order = append(order, a.To)
			}
		}
	}
	return order
}

// Closed lists the sets of states that the chain can enter and never leaves,
// each in the order of Reachable. An absorbing state is a set of one.
func (c Chain) Closed() [][]int {
	out, reachable := c.outgoing(), c.Reachable()
	g := simple.NewDirectedGraph()
	g.AddNode(simple.Node(c.Start))
	for _, s := range reachable {
		for _, a := range out[s] {
			g.SetEdge(simple.Edge{F: simple.Node(a.From), T: simple.Node(a.To)})
		}
	}
	classOf := make([]int, len(out))
	for class, nodes := range topo.TarjanSCC(g) {
		for _, n := range nodes {
			classOf[n.ID()] = class
		}
	}
	var classes [][]int
	place := map[int]int{}
	for _, s := range reachable {
		if _, ok := place[classOf[s]]; !ok {
			place[classOf[s]] = len(classes)
			classes = append(classes, nil)
		}
		i := place[classOf[s]]
		classes[i] = append(classes[i], s)
	}
	leaves := func(s int) bool {
		return slices.ContainsFunc(out[s], func(a Arc) bool { return classOf[a.To] != classOf[s] })
	}
	return slices.DeleteFunc(classes, func(class []int) bool { return slices.ContainsFunc(class, leaves) })
}

// Split sums a distribution over the fit states and over the failed ones.
func (c Chain) Split(p []float64) (up, down float64) {
	for s, v := range p {
		if c.Down[s] {
			down += v
		} else {
			up += v
		}
	}
	return up / (up + down), down / (up + down)
}
