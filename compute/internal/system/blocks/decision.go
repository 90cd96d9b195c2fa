package blocks

import (
	"cmp"
	"math"

	"fleetlife/compute/internal/system/bdd"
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
	places   []Block
	place    map[*branch]int
	ofShared map[int]int // the place of each shared part
	// mentions has the variable of each part, as a walk of the module meets them, and
	// placeOf the place of each variable. Variables count from 0 as they are first met.
	mentions, placeOf []int
}

// decide returns the module as a block, and the steps that are left.
//
// Where there are shared parts neither order of the variables is always the
// better, and the worse can be hopeless. So both are tried, briefly at first.
func decide(module *branch, steps int) (Block, int) {
	d := decider{place: map[*branch]int{}, ofShared: map[int]int{}}
	d.listPlaces(module, 1, "")
	d.walk(module, map[int]int{})
	orders, rounds := [][]int{d.asMet()}, []int{steps / 2}
	if len(d.mentions) > len(d.placeOf) {
		orders, rounds = append(orders, d.interleaved()), []int{steps / 20, steps * 9 / 20}
	}
	b := module.Block
	for _, allowed := range rounds {
		for _, rank := range orders {
			builder, mentions := bdd.NewBuilder(allowed), d.mentions
			root := module.function(builder, func() (variable int) {
				variable, mentions = rank[mentions[0]], mentions[1:]
				return variable
			})
			if steps -= allowed - max(builder.StepsLeft(), 0); builder.StepsLeft() < 0 {
				continue
			}
			b.Kind, b.Blocks, b.decision = decided, d.places, &decision{builder.Function(root), make([]int, len(rank))}
			for variable, place := range d.placeOf {
				b.decision.placeOf[rank[variable]] = place
			}
			return b, steps
		}
	}
	return b, -1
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

// walk meets the parts of one copy of a branch. It keeps the variable of each shared part.
func (d *decider) walk(br *branch, shared map[int]int) {
	if br.members == nil {
		variable, met := shared[br.Law]
		if !met || len(br.open) == 0 {
			variable, d.placeOf = len(d.placeOf), append(d.placeOf, d.place[br])
		}
		if d.mentions = append(d.mentions, variable); len(br.open) > 0 {
			shared[br.Law] = variable
		}
		return
	} else if br.order == nil {
		br.order = narrowOrder(br.ties())
	}
	for _, i := range br.order {
		for range br.members[i].Count() {
			d.walk(br.members[i], shared)
		}
	}
}

// asMet ranks the variables in the order of the walk, which finishes each branch
// before the next.
func (d *decider) asMet() []int {
	rank := make([]int, len(d.placeOf))
	for variable := range rank {
		rank[variable] = variable
	}
	return rank
}

// interleaved ranks each new variable next to the one met before it (Fujii,
// Ootomo and Hori, 1993). Two trains on the same supplies then advance side by side.
func (d *decider) interleaved() []int {
	// Variable 0 is met first and stays so, which lets it also end the list.
	next, met := make([]int, len(d.placeOf)), 1
	for i, variable := range d.mentions[1:] {
		if before := d.mentions[i]; variable == met {
			next[variable], next[before], met = next[before], variable, met+1
		}
	}
	rank := make([]int, len(next))
	for variable, n := next[0], 1; variable != 0; variable, n = next[variable], n+1 {
		rank[variable] = n
	}
	return rank
}

// function builds that of one copy of a branch, in the order of the walk.
func (br *branch) function(b *bdd.Builder, nextVariable func() int) bdd.Node {
	if br.members == nil {
		return b.Variable(nextVariable())
	}
	var members []bdd.Node
	var links []bdd.Link
	for _, i := range br.order {
		m := br.members[i]
		for range m.Count() {
			works := m.function(b, nextVariable)
			members, links = append(members, works), append(links, bdd.Link{From: m.Ends[0], To: m.Ends[1], Works: works})
		}
	}
	switch br.Kind {
	case Network:
		return b.Connected(links)
	case Series:
		return b.AtLeast(len(members), members)
	}
	return b.AtLeast(br.Needed(), members)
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
