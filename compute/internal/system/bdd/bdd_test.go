package bdd

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// joined searches the working links from In.
func joined(links []Link, works func(link int) bool) bool {
	reached := map[int]bool{In: true}
	for range links {
		for i, l := range links {
			if works(i) && (reached[l.From] || reached[l.To]) {
				reached[l.From], reached[l.To] = true, true
			}
		}
	}
	return reached[Out]
}

// agrees sets a function against all the states of its variables. In a state, a
// set bit is a failed variable.
func agrees(t *testing.T, rng *rand.Rand, f *Function, variables int, works func(state int) bool) {
	t.Helper()
	chances := make([]Chance, variables)
	for i := range chances {
		q := math.Pow(10, -8*rng.Float64()*rng.Float64())
		chances[i] = Chance{1 - q, q}
	}
	table := make([]bool, 1<<variables)
	for state := range table {
		table[state] = works(state)
	}
	var want Chance
	var wantCuts []int
	wantImportance := make([]float64, variables)
	for state, up := range table {
		p, minimal := 1.0, !up
		for i, c := range chances {
			p *= [2]float64{c.Working, c.Failed}[state>>i&1]
		}
		for i, c := range chances {
			if bit := 1 << i; state&bit != 0 && !up && table[state^bit] {
				wantImportance[i] += p / c.Failed
			} else if state&bit != 0 {
				minimal = false
			}
		}
		if up {
			want.Working += p
		} else if want.Failed += p; minimal {
			wantCuts = append(wantCuts, state)
		}
	}
	e, importance := f.Evaluator(), make([]float64, variables)
	got := e.Chance(chances)
	if math.Abs(got.Working-want.Working) > 1e-12*want.Working || math.Abs(got.Failed-want.Failed) > 1e-12*want.Failed {
		t.Errorf("chance %v, want %v", got, want)
	}
	e.Birnbaum(chances, importance)
	for i, want := range wantImportance {
		if math.Abs(importance[i]-want) > 1e-7*want+1e-15*got.Failed/chances[i].Failed {
			t.Errorf("importance of %d: %g, want %g", i, importance[i], want)
		}
	}
	cuts, ok := f.MinimalCuts(1e6)
	gotCuts := Fold(cuts, nil, []int{0}, func(variable int, with, without []int) []int {
		sets := slices.Clone(without)
		for _, set := range with {
			sets = append(sets, set|1<<variable)
		}
		return sets
	})
	if slices.Sort(gotCuts); !ok || !slices.Equal(gotCuts, wantCuts) {
		t.Errorf("minimal cut sets %b, want %b", gotCuts, wantCuts)
	}
}

// Links may repeat, loop, lead nowhere, and share a variable.
func TestRandomNetworksAgreeWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		b, junctions, variables := NewBuilder(1e6), 2+rng.IntN(7), 1+rng.IntN(8)
		var links []Link
		var variableOf []int
		for range 1 + rng.IntN(12) {
			variableOf = append(variableOf, rng.IntN(variables))
			links = append(links, Link{rng.IntN(junctions), rng.IntN(junctions), b.Variable(variableOf[len(links)])})
		}
		agrees(t, rng, b.Function(b.Connected(links)), variables, func(state int) bool {
			return joined(links, func(link int) bool { return state>>variableOf[link]&1 == 0 })
		})
	}
}

func TestRandomGatesAgreeWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	const variables = 9
	for range 200 {
		b := NewBuilder(1e6)
		var gate func(depth int) (Node, func(int) bool)
		gate = func(depth int) (Node, func(int) bool) {
			if depth == 0 {
				v := rng.IntN(variables)
				return b.Variable(v), func(state int) bool { return state>>v&1 == 0 }
			}
			n := 1 + rng.IntN(4)
			k, members, rules := 1+rng.IntN(n), make([]Node, n), make([]func(int) bool, n)
			for i := range members {
				members[i], rules[i] = gate(rng.IntN(depth))
			}
			return b.AtLeast(k, members), func(state int) bool {
				return len(slices.DeleteFunc(slices.Clone(rules), func(works func(int) bool) bool { return !works(state) })) >= k
			}
		}
		root, works := gate(4)
		agrees(t, rng, b.Function(root), variables, works)
	}
}

func TestWorkIsCutShort(t *testing.T) {
	// In this order of the variables, 40 pairs need 2⁴⁰ nodes.
	b := NewBuilder(10_000)
	var pairs []Node
	for i := range 40 {
		pairs = append(pairs, b.AtLeast(1, []Node{b.Variable(i), b.Variable(40 + i)}))
	}
	if b.AtLeast(40, pairs); b.StepsLeft() >= 0 || len(b.nodes) > 11_000 {
		t.Errorf("%d steps left, with %d nodes", b.StepsLeft(), len(b.nodes))
	}
}
