package markov

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s = %.15g, want %.15g", what, got, want)
	}
}

// One part: U(t) = λ/(λ+μ)·(1 − exp(−(λ+μ)t)). Two with a repairer each: U(t)².
func TestStiffPairKeepsItsDigits(t *testing.T) {
	for _, rates := range [][2]float64{{0.01, 0.5}, {1e-9, 1e3}, {1e6, 1e-6}, {1e-40, 1e-30}} {
		l, m := rates[0], rates[1]
		c := Chain{Down: []bool{false, false, true}, Arcs: []Arc{{0, 1, 2 * l}, {1, 2, l}, {1, 0, m}, {2, 1, 2 * m}}}
		points, curve := c.Transient(c.Steady(), []float64{0, 1e-9, 0.003, 1, 77.7, 1e6, 1e30, 1e300})
		for _, p := range append(points, curve...) {
			u := l / (l + m) * -math.Expm1(-(l+m)*p.T)
			a := (m + l*math.Exp(-(l+m)*p.T)) / (l + m)
			near(t, fmt.Sprint(rates, " U at ", p.T), p.Down, u*u, 1e-10)
			near(t, fmt.Sprint(rates, " A at ", p.T), p.Up, a*(1+u), 1e-10)
		}
		mean, _ := c.MeanTimeToFailure()
		near(t, "mean time to failure", mean, (3*l+m)/(2*l*l), 1e-13)
	}
}

// A fast loop beside a slow leak: the failure comes after 1e15 of the fast steps.
func TestSlowLeakFromAFastLoop(t *testing.T) {
	c := Chain{Down: []bool{false, false, true}, Arcs: []Arc{{0, 1, 1e3}, {1, 0, 1e3}, {0, 2, 1e-12}, {1, 2, 1e-12}}}
	points, _ := c.Transient(c.Steady(), []float64{1, 1e9, 1e12, 5e13})
	for _, p := range points {
		near(t, "A", p.Up, math.Exp(-1e-12*p.T), 1e-10)
		near(t, "U", p.Down, -math.Expm1(-1e-12*p.T), 1e-10)
	}
}

func TestGraphThatFallsApart(t *testing.T) {
	// From 0, one time in four into the loop 1 ↔ 2, else into 3 for good. 4 is never reached.
	c := Chain{Down: []bool{false, false, false, true, true}, Arcs: []Arc{{0, 1, 1}, {0, 3, 3}, {1, 2, 1}, {2, 1, 4}, {4, 0, 1e9}, {3, 0, 0}}}
	for s, want := range []float64{0, 0.2, 0.05, 0.75, 0} {
		near(t, fmt.Sprint("state ", s), c.Steady()[s], want, 1e-14)
	}
	if got := c.Closed(); !slices.EqualFunc(got, [][]int{{1, 2}, {3}}, slices.Equal) {
		t.Errorf("closed sets %v", got)
	}
	if mean, sure := c.MeanTimeToFailure(); sure || !math.IsInf(mean, 1) {
		t.Errorf("mean time to a failure that may never come = %v, %v", mean, sure)
	}
}

func TestChainWithNoArcs(t *testing.T) {
	c := Chain{Down: []bool{false, true}, Start: 1}
	points, _ := c.Transient(c.Steady(), []float64{5})
	if mean, sure := c.MeanTimeToFailure(); points[0].Down != 1 || mean != 0 || !sure {
		t.Errorf("got %v, mean %v", points, mean)
	}
}

// The states' weights span 1e2994, which must not overflow.
func TestLongChain(t *testing.T) {
	c := Chain{Down: make([]bool, 500)}
	for s := range 499 {
		c.Arcs = append(c.Arcs, Arc{s, s + 1, 1e3}, Arc{s + 1, s, 1e-3})
	}
	near(t, "last but one", c.Steady()[498], 1e-6*(1-1e-6), 1e-12)
}

func randomChain(rng *rand.Rand, states, arcs int, decades float64) Chain {
	c := Chain{Down: make([]bool, states)}
	for s := 1; s < states; s++ {
		c.Down[s] = rng.IntN(3) == 0
	}
	for range arcs {
		c.Arcs = append(c.Arcs, Arc{rng.IntN(states), rng.IntN(states), math.Pow(10, -decades*rng.Float64())})
	}
	return c
}

// walk simulates the chain up to a time, or to its first failure.
func walk(rng *rand.Rand, c Chain, until float64, stopAtFailure bool) (state int, t float64) {
	for state = c.Start; !stopAtFailure || !c.Down[state]; {
		next, wait := state, math.Inf(1)
		for _, a := range c.Arcs {
			if a.From == state {
				if w := rng.ExpFloat64() / a.Rate; w < wait {
					next, wait = a.To, w
				}
			}
		}
		if t += wait; t >= until {
			break
		}
		state = next
	}
	return state, t
}

func TestRandomGraphsAgreeWithSimulation(t *testing.T) {
	const runs = 3000
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 30 {
		n := 3 + rng.IntN(5)
		c := randomChain(rng, n, 2*n+rng.IntN(n), 0.7)
		steady := c.Steady()
		points, _ := c.Transient(steady, []float64{2.5})
		mean, sure := c.MeanTimeToFailure()
		late := make([]float64, n)
		var down, sum, squares float64
		for range runs {
			if s, _ := walk(rng, c, 2.5, false); c.Down[s] {
				down++
			}
			s, _ := walk(rng, c, 600, false)
			late[s]++
			if sure {
				_, life := walk(rng, c, math.Inf(1), true)
				sum, squares = sum+life, squares+life*life
			}
		}
		check := func(what string, exact, simulated, variance float64) {
			if math.Abs(exact-simulated) > 4.5*math.Sqrt(variance/runs)+1e-9 {
				t.Errorf("graph %d: %s = %g, simulated %g", trial, what, exact, simulated)
			}
		}
		check("U(2.5)", points[0].Down, down/runs, points[0].Down*points[0].Up)
		for s, p := range steady {
			check(fmt.Sprint("state ", s), p, late[s]/runs, p*(1-p))
		}
		if sure {
			check("mean time to failure", mean, sum/runs, squares/runs-sum*sum/runs/runs)
		}
	}
}

// BenchmarkSolve does all that a report needs, with rates over seven decades.
func BenchmarkSolve(b *testing.B) {
	for _, states := range []int{500, 1000} {
		b.Run(fmt.Sprint(states, "_states"), func(b *testing.B) {
			c := randomChain(rand.New(rand.NewPCG(3, 4)), states, 3*states, 7)
			for s := range states {
				c.Arcs = append(c.Arcs, Arc{s, (s + 1) % states, 1e-6})
			}
			for b.Loop() {
				c.Transient(c.Steady(), []float64{1, 1e3, 1e12})
				c.MeanTimeToFailure()
			}
		})
	}
}
