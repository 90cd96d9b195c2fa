package blocks

import (
	"cmp"
	"math"

	"fleetlife/compute/internal/bdd"
)

// A decision is the structure function of a module. The module's Blocks are its
// places: a shared part, or an independent block with the copies of it that
// stand alike. Each copy is one variable.
type decision struct {
	function *bdd.Function
	placeOf  []int // for each variable
}

// A decider builds the decision diagram of one module.
type decider struct {
	*bdd.Builder
	places   []Block
	placeOf  []int
	place    map[*branch]int
	ofShared map[int]int      // the place of each shared part
	shared   map[int]bdd.Node // and its variable
}

// decide returns the module as a block, and the steps that are left.
func decide(module *branch, steps int) (Block, int) {
	d := decider{Builder: bdd.NewBuilder(steps), place: map[*branch]int{}, ofShared: map[int]int{}, shared: map[int]bdd.Node{}}
	d.listPlaces(module, 1, "")
	root := d.build(module)
	b := module.Block
	b.Kind, b.Blocks, b.decision = decided, d.places, &decision{d.Function(root), d.placeOf}
	return b, d.StepsLeft()
}

// listPlaces keeps them in the diagram's order, whatever that of the variables.
func (d *decider) listPlaces(br *branch, copies int, link string) {
	for _, m := range br.members {
		b := m.Block
		b.Copies, b.Link = copies*m.Count(), cmp.Or(m.Link, link)
		if m.members != nil {
			d.listPlaces(m, b.Copies, b.Link)
			continue
		} else if len(m.open) > 0 {
			if place, ok := d.ofShared[m.Law]; ok {
				d.place[m] = place
				continue
			}
			b.Copies, b.Link, d.ofShared[m.Law] = 1, "", len(d.places)
		}
		d.place[m], d.places = len(d.places), append(d.places, b)
	}
}

// build makes the function of one copy of a branch.
func (d *decider) build(br *branch) bdd.Node {
	if br.members == nil {
		return d.variable(br)
	} else if br.order == nil {
		br.order = narrowOrder(br.ties())
	}
	var members []bdd.Node
	var links []bdd.Link
	for _, i := range br.order {
		m := br.members[i]
		for range m.Count() {
			works := d.build(m)
			members, links = append(members, works), append(links, bdd.Link{From: m.Ends[0], To: m.Ends[1], Works: works})
		}
	}
	switch br.Kind {
	case Network:
		return d.Connected(links)
	case Series:
		return d.AtLeast(len(members), members)
	}
	return d.AtLeast(br.Needed(), members)
}

func (d *decider) variable(br *branch) bdd.Node {
	if v, ok := d.shared[br.Law]; ok && len(br.open) > 0 {
		return v
	}
	v := d.Variable(len(d.placeOf))
	if d.placeOf = append(d.placeOf, d.place[br]); len(br.open) > 0 {
		d.shared[br.Law] = v
	}
	return v
}

// leastReliability is where a decision diagram or a warm standby block, which
// work with probabilities and not their logarithms, count as failed for sure.
const leastReliability = 1e-250

// rule returns a gate's rule. The weights are left at 0 unless they are asked for.
func (d *decision) rule(weights bool) func([]member) float64 {
	e := d.function.Evaluator()
	variables, birnbaum := make([]bdd.Chance, len(d.placeOf)), make([]float64, len(d.placeOf))
	return func(members []member) float64 {
		for v, place := range d.placeOf {
			m := &members[place]
			variables[v], m.weight = bdd.Chance{Working: math.Exp(-m.cumulative), Failed: -math.Expm1(-m.cumulative)}, 0
		}
		whole := e.Chance(variables)
		if whole.Working < leastReliability {
			return mostCumulative
		} else if weights {
			e.Birnbaum(variables, birnbaum)
			for v, place := range d.placeOf {
				members[place].weight += birnbaum[v] * variables[v].Working / whole.Working / members[place].copies
			}
		}
		return math.Log1p(whole.Failed / whole.Working)
	}
}

// decided compiles a module. Its places stay apart even if their blocks are equal.
func (c *compiler) decided(b Block, hazards bool) life {
	g := &gate{rule: b.decision.rule(hazards), decision: b.decision}
	for _, place := range b.Blocks {
		g.members = append(g.members, member{life: c.compile(place, hazards), copies: float64(place.Count()), link: place.Link, shared: place.Shared})
	}
	c.nodes += b.decision.function.Size()
	c.farthest = min(c.farthest, -math.Log(leastReliability)-50)
	return g
}
