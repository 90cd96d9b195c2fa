package simulation

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/repair"
	"fleetlife/fit"
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %.12g, want %.12g", what, got, want)
	}
}

// With one crew, j of n parts are down with a weight of n!/(n − j)!·ρʲ.
func TestLikePartsWithACrewAreTheMachineRepairQueue(t *testing.T) {
	const n, k, rho = 8, 6, 2e-5
	c := NewChain(System{Diagram: blocks.Block{Kind: blocks.AtLeast, K: k, Blocks: []blocks.Block{{Copies: n}}}, Components: []Component{exponential(1/rho, 1)}, Crews: 1})
	weights := []float64{1}
	for j := range n {
		weights = append(weights, weights[j]*float64(n-j)*rho)
	}
	floats.Scale(1/floats.Sum(weights), weights)
	run, awaiting := c.Steady(c.Rates())
	near(t, "states", float64(len(c.down)), n+1, 0)
	near(t, "unavailability", run.Down, floats.Sum(weights[3:]), 1e-12)
	near(t, "frequency", run.Frequency, weights[3], 1e-12)
	near(t, "awaiting the crew", awaiting/run.Blame[0], 2.0/3, 1e-12)
}

// With a crew for each, parts are independent, and the diagram's own rules hold.
func TestChainOfIndependentPartsIsTheBlockDiagram(t *testing.T) {
	branch := blocks.Block{Kind: blocks.Series, Blocks: []blocks.Block{{Law: 1, Shared: true}, {}}, Copies: 2}
	diagram := blocks.Block{Kind: blocks.AtLeast, K: 2, Blocks: []blocks.Block{branch, {Law: 2}, {}}}
	s := System{Diagram: diagram, Components: []Component{exponential(100, 20), exponential(300, 10), exponential(50, 30)}}
	reduced, _ := blocks.Reduce(diagram, nil)
	parts := []repair.Component{s.Components[0].Component, s.Components[1].Component, s.Components[2].Component}
	c, want := NewChain(s), repair.Steady(reduced, parts)
	got, _ := c.Steady(c.Rates())
	near(t, "unavailability", got.Down, want.Down, 1e-12)
	near(t, "frequency", got.Frequency, want.Frequency, 1e-12)
	for i := range parts {
		near(t, "blame", got.Blame[i], want.Blame[i], 1e-12)
	}
	near(t, "1 − A(25)", c.Transient([]float64{25})[0].Down, repair.Transient(reduced, parts, []float64{25})[0].Down, 1e-10)
}

// A cold pair has R = (s₁·exp(s₂t) − s₂·exp(s₁t))/(s₁ − s₂), with s² + (2λ + μ)s + λ² = 0.
func TestMissionOfARepairedPair(t *testing.T) {
	const lambda, mu, at = 1.0 / 300, 0.25, 120
	root := math.Sqrt((2*lambda+mu)*(2*lambda+mu) - 4*lambda*lambda)
	s1, s2 := (-2*lambda-mu+root)/2, (-2*lambda-mu-root)/2
	pair := System{Diagram: blocks.Block{Kind: blocks.Standby, Blocks: []blocks.Block{{Copies: 2}}}, Components: []Component{exponential(1/lambda, 1/mu)}}
	near(t, "R", Mission(pair, []float64{at})[0].Up, (s1*math.Exp(s2*at)-s2*math.Exp(s1*at))/(s1-s2), 1e-12)
}

func TestChainAndSimulationAgreeOnQueuesAndSwitches(t *testing.T) {
	standby := blocks.Block{Kind: blocks.Standby, K: 2, IdleAgeing: 0.3, SwitchFailure: 0.1, Blocks: []blocks.Block{{Copies: 2}, {Law: 1}}}
	s := System{Diagram: blocks.Block{Kind: blocks.Series, Blocks: []blocks.Block{standby, {Law: 2}}}, Crews: 1,
		Components: []Component{exponential(100, 20), exponential(40, 5), exponential(500, 30)}}
	c := NewChain(s)
	agrees(t, "two of three running", s, c.under(c.Rates()))
	simulated, _ := Transient(s, []float64{100})
	near(t, "stopped by 100", float64(simulated[0].Stopped)/float64(simulated[0].Histories), Mission(s, []float64{100})[0].Down, 0.01)
}

// Two run, so with 0, 1 and 2 of three down the rates of failure are 2λ, 2λ and λ.
func TestSeveralRunningWithACrew(t *testing.T) {
	c := NewChain(System{Diagram: blocks.Block{Kind: blocks.Standby, K: 2, Blocks: []blocks.Block{{Copies: 3}}}, Components: []Component{exponential(10, 1)}, Crews: 1})
	run, _ := c.Steady(c.Rates())
	near(t, "unavailability", run.Down, 0.044/1.244, 1e-12)
}

func TestWhatIsNoSmallChainIsLeftToTheSimulation(t *testing.T) {
	worn, stocked := exponential(100, 1), exponential(100, 1)
	worn.Life, stocked.Lead = lasting(fit.Weibull, 2, 100), 5
	many := System{Diagram: blocks.Block{Kind: blocks.Series}, Crews: 1}
	for i := range 12 {
		many.Diagram.Blocks, many.Components = append(many.Diagram.Blocks, blocks.Block{Law: i}), append(many.Components, exponential(120, 1))
	}
	for i, s := range []System{{Components: []Component{worn}}, {Components: []Component{stocked}}, many} {
		if NewChain(s) != nil {
			t.Errorf("system %d was taken for a chain", i)
		}
	}
	near(t, "the mission of a long series", Mission(many, []float64{10})[0].Up, math.Exp(-1), 1e-12)
}
