package repair

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/markov"
	"fleetlife/fit"
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.10g, want %.10g", what, got, want)
	}
}

func lasting(family fit.Family, values ...float64) Duration {
	return NewDuration(known.Law(family, values...), 1)
}

// A bridge whose first and last links are one part has 16 states, in which a set
// bit is a part under repair.
func TestNetworkAgreesWithItsMarkovChain(t *testing.T) {
	links := [][3]int{{blocks.In, 2, 0}, {blocks.In, 3, 1}, {2, 3, 2}, {2, blocks.Out, 3}, {3, blocks.Out, 0}}
	works := func(state int) bool {
		return state&0b0011 == 0 || state&0b1001 == 0 || state&0b0101 == 0 || state&0b1110 == 0
	}
	bridge := blocks.Block{Kind: blocks.Network}
	for _, l := range links {
		bridge.Blocks = append(bridge.Blocks, blocks.Block{Ends: [2]int{l[0], l[1]}, Law: l[2], Shared: true})
	}
	bridge, _ = blocks.Reduce(bridge, nil)
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		chain, components := markov.Chain{Down: make([]bool, 16)}, make([]Component, 4)
		for i := range components {
			life, repair := math.Pow(10, 1+4*rng.Float64()), math.Pow(10, 2*rng.Float64())
			components[i] = Component{lasting(fit.Exponential, life), lasting(fit.Exponential, repair)}
			for state := range 16 {
				chain.Down[state] = !works(state)
				chain.Arcs = append(chain.Arcs, markov.Arc{From: state, To: state ^ 1<<i, Rate: 1 / [2]float64{life, repair}[state>>i&1]})
			}
		}
		steady, frequency, blame := chain.Steady(), 0.0, make([]float64, 4)
		for _, a := range chain.Arcs {
			if works(a.From) && !works(a.To) {
				frequency += steady[a.From] * a.Rate
				blame[int(math.Log2(float64(a.From^a.To)))] += steady[a.To]
			}
		}
		_, down := chain.Split(steady)
		got := Steady(bridge, components)
		near(t, "unavailability", got.Down, down, 1e-10)
		near(t, "frequency", got.Frequency, frequency, 1e-10)
		for i := range blame {
			near(t, fmt.Sprint("blame ", i), got.Blame[i], blame[i], 1e-6)
		}
		times := []float64{0, 0.1, 10, 1000}
		want, _ := chain.Transient(steady, times)
		for i, p := range Transient(bridge, components, times) {
			near(t, fmt.Sprint("unavailability at ", p.T), p.Down, want[i].Down, 1e-8)
		}
	}
}

// A gamma law of a whole shape is so many exponential stages.
func TestRenewalEquationAgreesWithStages(t *testing.T) {
	for _, repair := range []float64{1e-4, 3, 400} {
		c := Component{lasting(fit.Gamma, 5, 200), NewDuration(known.Law(fit.Gamma, 2, 24*repair/2), 1.0/24)}
		chain := markov.Chain{Down: []bool{5: true, 6: true}}
		for stage, mean := range []float64{200, 200, 200, 200, 200, repair / 2, repair / 2} {
			chain.Arcs = append(chain.Arcs, markov.Arc{From: stage, To: (stage + 1) % 7, Rate: 1 / mean})
		}
		times := []float64{1, 30, 400, 1000, 1500, 5000, 1e5, 1e12}
		want, _ := chain.Transient(chain.Steady(), times)
		for i, p := range Transient(blocks.Block{}, []Component{c}, times) {
			near(t, fmt.Sprint("repair of ", repair, " at ", p.T), p.Down, want[i].Down, 3e-4)
		}
	}
}

// Half of a normal law about 0 counts as 0, which leaves the mean σ/√(2π).
func TestMeanLeavesOutNegativeTimes(t *testing.T) {
	near(t, "mean", lasting(fit.Normal, 0, 10).Mean, 10/math.Sqrt(2*math.Pi), 1e-8)
}
