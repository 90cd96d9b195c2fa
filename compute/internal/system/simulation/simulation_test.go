package simulation

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/compute/internal/system/markov"
	"fleetlife/compute/internal/system/repair"
	"fleetlife/fit"
)

func lasting(family fit.Family, values ...float64) repair.Duration {
	return repair.NewDuration(known.Law(family, values...), 1)
}

func exponential(life, repairTime float64) Component {
	return Component{Component: repair.Component{Life: lasting(fit.Exponential, life), Repair: lasting(fit.Exponential, repairTime)}}
}

func steady(t *testing.T, s System) LongRun {
	t.Helper()
	run, ok := Steady(s)
	if !ok || !run.Precise() {
		t.Fatalf("ended: %v, with %+v", ok, run.Unavailability)
	}
	return run
}

// holds allows for a chance of one in a thousand.
func holds(t *testing.T, what string, run LongRun, r Ratio, truth float64) {
	t.Helper()
	if lower, upper := run.Bounds(r, 0.999); !(lower <= truth && truth <= upper) || upper > 1.05*lower {
		t.Errorf("%s: %g to %g, want %g", what, lower, upper, truth)
	}
}

// agrees sets a system against its chain, in the long run and from new.
func agrees(t *testing.T, name string, s System, chain markov.Chain) {
	t.Helper()
	states, frequency := chain.Steady(), 0.0
	for _, a := range chain.Arcs {
		if !chain.Down[a.From] && chain.Down[a.To] {
			frequency += states[a.From] * a.Rate
		}
	}
	up, down := chain.Split(states)
	run := steady(t, s)
	holds(t, name+": unavailability", run, run.Unavailability, down)
	holds(t, name+": MTBF", run, run.MeanUp, up/frequency)
	holds(t, name+": MTTR", run, run.MeanDown, down/frequency)
	times := []float64{0, 20, 100}
	want, _ := chain.Transient(states, times)
	got, _ := Transient(s, times)
	for i, p := range got {
		if expected := want[i].Down * float64(p.Histories); math.Abs(float64(p.Down)-expected) > 4*math.Sqrt(expected) {
			t.Errorf("%s: %d down at %g, want %.0f", name, p.Down, p.T, expected)
		}
	}
}

// The state is the number of parts that are down.
func TestCrewsAgreeWithTheMarkovChain(t *testing.T) {
	for _, c := range []struct{ n, k, crews int }{{2, 1, 1}, {6, 4, 2}} {
		chain := markov.Chain{Down: make([]bool, c.n+1)}
		for down := 1; down <= c.n; down++ {
			chain.Down[down] = c.n-down < c.k
			chain.Arcs = append(chain.Arcs, markov.Arc{From: down - 1, To: down, Rate: float64(c.n-down+1) / 100},
				markov.Arc{From: down, To: down - 1, Rate: float64(min(down, c.crews)) / 20})
		}
		diagram := blocks.Block{Kind: blocks.AtLeast, K: c.k, Blocks: []blocks.Block{{Copies: c.n}}}
		agrees(t, fmt.Sprint(c), System{Diagram: diagram, Components: []Component{exponential(100, 20)}, Crews: c.crews}, chain)
	}
}

// The states are: both sound, one in repair, both down, and the switch failed.
func TestStandbyAgreesWithTheMarkovChain(t *testing.T) {
	const fails, mends = 0.01, 0.05
	for _, c := range []struct{ pace, unsure float64 }{{0, 0}, {0.4, 0.2}} {
		chain := markov.Chain{Down: []bool{false, false, true, true}, Arcs: []markov.Arc{
			{From: 0, To: 1, Rate: fails * (1 - c.unsure + c.pace)}, {From: 0, To: 3, Rate: fails * c.unsure},
			{From: 1, To: 0, Rate: mends}, {From: 1, To: 2, Rate: fails}, {From: 2, To: 1, Rate: 2 * mends},
			{From: 3, To: 0, Rate: mends}, {From: 3, To: 2, Rate: fails * c.pace},
		}}
		diagram := blocks.Block{Kind: blocks.Standby, Blocks: []blocks.Block{{Copies: 2}}, IdleAgeing: c.pace, SwitchFailure: c.unsure}
		agrees(t, fmt.Sprint(c), System{Diagram: diagram, Components: []Component{exponential(1/fails, 1/mends)}}, chain)
	}
}

// One machine with two spares is Erlang's loss system with three servers.
func TestStockFollowsErlangsLossFormula(t *testing.T) {
	pump := exponential(600, 1e-6)
	pump.Stock, pump.Lead = 2, 720
	run := steady(t, System{Components: []Component{pump}})
	holds(t, "unavailability", run, run.Unavailability, 0.288/(1+1.2+0.72+0.288))
	if run.ByStage[AwaitingSpare] < 0.999*run.Down {
		t.Errorf("of %g down, only %g awaits a spare", run.Down, run.ByStage[AwaitingSpare])
	}
}

func TestIndependentPartsAgreeWithTheExactSolution(t *testing.T) {
	link := func(from, to int, b blocks.Block) blocks.Block {
		b.Ends = [2]int{from, to}
		return b
	}
	supply := blocks.Block{Law: 2, Shared: true}
	diagram := blocks.Block{Kind: blocks.Network, Blocks: []blocks.Block{
		link(blocks.In, 2, blocks.Block{}), link(blocks.In, 3, supply), link(2, 3, blocks.Block{Kind: blocks.Fixed, Law: 3, Reliability: 0.7}),
		link(2, blocks.Out, blocks.Block{Kind: blocks.Series, Blocks: []blocks.Block{supply, {Law: 1}}}), link(3, blocks.Out, blocks.Block{Law: 1}),
	}}
	exact := []repair.Component{
		{Life: lasting(fit.Weibull, 3, 100), Repair: lasting(fit.Lognormal, 3, 0.8)},
		{Life: lasting(fit.Weibull, 0.7, 150), Repair: lasting(fit.Normal, 20, 15)},
		{Life: lasting(fit.Normal, 200, 30), Repair: lasting(fit.Exponential, 30)}, {},
	}
	s := System{Diagram: diagram}
	for _, c := range exact {
		s.Components = append(s.Components, Component{Component: c})
	}
	reduced, _ := blocks.Reduce(diagram, nil)
	run, want := steady(t, s), repair.Steady(reduced, exact)
	holds(t, "unavailability", run, run.Unavailability, want.Down)
	holds(t, "MTBF", run, run.MeanUp, want.Up/want.Frequency)
	if !floats.EqualApprox(run.Blame, want.Blame, 0.02*want.Down) {
		t.Errorf("blame %v, want %v", run.Blame, want.Blame)
	}
	times := []float64{50, 110, 210}
	got, _ := Transient(s, times)
	for i, p := range repair.Transient(reduced, exact, times) {
		if expected := p.Down * float64(got[i].Histories); math.Abs(float64(got[i].Down)-expected) > 4*math.Sqrt(expected) {
			t.Errorf("%d down at %g, want %.0f", got[i].Down, p.T, expected)
		}
	}
}

func TestBoundsHoldAtTheirConfidence(t *testing.T) {
	held, s := 0, System{Components: []Component{exponential(1, 9)}}
	for s.Seed = range uint64(400) {
		run := steady(t, s)
		if lower, upper := run.Bounds(run.Unavailability, 0.9); lower <= 0.9 && 0.9 <= upper {
			held++
		}
	}
	if held < 340 || held > 380 {
		t.Errorf("90%% bounds held in %d of 400 runs", held)
	}
}

func TestRunThatWouldNotEndIsDeclined(t *testing.T) {
	pair := blocks.Block{Kind: blocks.Series, Blocks: []blocks.Block{{}, {Law: 1}}}
	if _, ok := Steady(System{Diagram: pair, Components: []Component{exponential(1e-3, 1e-3), exponential(1e6, 1e5)}}); ok {
		t.Error("the long run was simulated")
	}
	if _, ok := Transient(System{Components: []Component{exponential(1, 1)}}, []float64{1e12}); ok {
		t.Error("the far future was simulated")
	}
}

func TestResultDoesNotDependOnTheCores(t *testing.T) {
	on := func(cores int) LongRun {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return steady(t, System{Components: []Component{exponential(3, 1)}})
	}
	if !reflect.DeepEqual(on(1), on(4)) {
		t.Error("one core and four differ")
	}
}
