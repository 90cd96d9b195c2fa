package blocks

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/system/markov"
	"fleetlife/fit"
)

func link(from, to int, b Block) Block {
	b.Ends, b.Link = [2]int{from, to}, fmt.Sprint(from, "–", to)
	return b
}

func solved(t testing.TB, b Block, laws []fit.Law) *System {
	t.Helper()
	reduced, fault := Reduce(b, laws)
	if fault != nil {
		t.Fatalf("%+v", fault)
	}
	return New(reduced, laws)
}

func randomStructure(rng *rand.Rand, laws, depth int) Block {
	if depth == 0 {
		return Block{Law: rng.IntN(laws), Shared: rng.IntN(2) == 0}
	}
	b := Block{Kind: []Kind{Series, Parallel, AtLeast, Network}[rng.IntN(4)]}
	if b.Kind == Network {
		b.Blocks = []Block{link(In, 2, randomStructure(rng, laws, 0)), link(Out, 2, randomStructure(rng, laws, 0))}
		for range 1 + rng.IntN(5) {
			b.Blocks = append(b.Blocks, link(rng.IntN(5), rng.IntN(5), randomStructure(rng, laws, rng.IntN(depth))))
		}
		return b
	}
	for range 2 + rng.IntN(2) {
		b.Blocks = append(b.Blocks, copies(1+rng.IntN(4)/3, randomStructure(rng, laws, rng.IntN(depth))))
	}
	if b.Kind == AtLeast {
		b.K = 1 + rng.IntN(b.Members())
	}
	return b
}

// A spelledOut diagram has a bit for each part, which is set if it has failed.
type spelledOut struct {
	lawOf  []int
	shared map[int]int
}

func (s *spelledOut) rule(b Block) func(state int) bool {
	if b.IsPart() {
		bit, ok := s.shared[b.Law]
		if !ok || !b.Shared {
			bit, s.lawOf = len(s.lawOf), append(s.lawOf, b.Law)
		}
		if b.Shared {
			s.shared[b.Law] = bit
		}
		return func(state int) bool { return state>>bit&1 == 0 }
	}
	var members []func(int) bool
	for _, inner := range b.Blocks {
		for range inner.Count() {
			members = append(members, s.rule(inner))
		}
	}
	return func(state int) bool {
		var working []int
		for i, works := range members {
			if works(state) {
				working = append(working, i)
			}
		}
		if b.Kind != Network {
			return len(working) >= b.Needed()
		}
		reached := 1 << In
		for range working {
			for _, i := range working {
				if ends := 1<<b.Blocks[i].Ends[0] | 1<<b.Blocks[i].Ends[1]; reached&ends != 0 {
					reached |= ends
				}
			}
		}
		return reached&(1<<Out) != 0
	}
}

func TestRandomStructuresAgreeWithEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for trial := 0; trial < 250; {
		laws, at := randomLaws(rng, 4), math.Pow(10, 0.5+2*rng.Float64())
		b, parts := randomStructure(rng, len(laws), 3), spelledOut{shared: map[int]int{}}
		rule := parts.rule(b)
		if len(parts.lawOf) > 11 {
			continue
		}
		trial++
		works := make([]bool, 1<<len(parts.lawOf))
		for state := range works {
			works[state] = rule(state)
		}
		var want Point
		birnbaum, cuts, chanceOf, allCuts := make([]float64, len(laws)), map[string]float64{}, map[string]float64{}, 0.0
		for state, up := range works {
			p, ofFailed, minimal := 1.0, 1.0, !up
			var failed []int
			for bit, law := range parts.lawOf {
				if state>>bit&1 == 0 {
					p *= laws[law].Reliability(at)
					continue
				}
				p, ofFailed, failed = p*laws[law].Unreliability(at), ofFailed*laws[law].Unreliability(at), append(failed, law)
				minimal = minimal && works[state^1<<bit]
			}
			if !up {
				want.Unreliability += p
			} else {
				want.Reliability += p
			}
			for bit, law := range parts.lawOf {
				if up && !works[state|1<<bit] {
					birnbaum[law] += p / laws[law].Reliability(at)
					want.Density += p / laws[law].Reliability(at) * laws[law].Density(at)
				}
			}
			if slices.Sort(failed); minimal {
				cuts[fmt.Sprint(failed)]++
				chanceOf[fmt.Sprint(failed)], allCuts = ofFailed, allCuts+1
			}
		}
		s, name := solved(t, b, laws), fmt.Sprint("structure ", trial)
		near(t, name+": R", s.At(at).Reliability, want.Reliability, 1e-9)
		near(t, name+": F", s.At(at).Unreliability, want.Unreliability, 1e-9)
		near(t, name+": f", s.At(at).Density, want.Density, 1e-7)
		for _, e := range s.Importance(at) {
			birnbaum[e.Block.Law] -= float64(e.Copies) * e.Birnbaum
		}
		if max(slices.Max(birnbaum), -slices.Min(birnbaum)) > 1e-9 {
			t.Errorf("%s: the Birnbaum importances are off by %v", name, birnbaum)
		}
		sets, all := s.CutSets(at)
		chances := slices.SortedFunc(maps.Values(chanceOf), func(a, b float64) int { return cmp.Compare(b, a) })
		if all != allCuts || len(sets) != min(len(cuts), 20) {
			t.Fatalf("%s: %d kinds of %g cut sets, want %d of %g", name, len(sets), all, len(cuts), allCuts)
		}
		for i, set := range sets {
			var failed []int
			for _, e := range set.Elements {
				failed = append(failed, e.Law)
			}
			slices.Sort(failed)
			near(t, name+": like cut sets", set.Count, cuts[fmt.Sprint(failed)], 0)
			near(t, name+": a cut set's probability", set.Probability, chances[i], 1e-7)
		}
	}
}

// With more kinds of set than are kept, the likeliest still have their full counts.
func TestCutSetsOfManyCopies(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Exponential, 1), known.Law(fit.Exponential, 10), known.Law(fit.Exponential, 1e4)}
	sets, all := New(of(Parallel, copies(8, each(Series, laws))), laws).CutSets(0.01)
	if all != 6561 || len(sets) != 20 || sets[0].Count != 1 || sets[1].Count != 8 || sets[2].Count != 28 {
		t.Errorf("%g sets: %v", all, sets)
	}
	half := Block{Kind: AtLeast, K: 25000, Blocks: []Block{{Copies: 25000}, {Law: 1, Copies: 25000}}}
	if sets, _ := New(half, laws).CutSets(1); sets != nil {
		t.Errorf("%d sets of 25,001 parts are listed", len(sets))
	}
}

// The bridge of equal links has R = 2p² + 2p³ − 5p⁴ + 2p⁵, and the mean 49/60.
func TestBridgeAloneAndInStandby(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Exponential, 1)}
	bridge := of(Network, link(In, 2, Block{}), link(In, 3, Block{}), link(2, 3, Block{}), link(2, Out, Block{}), link(3, Out, Block{}))
	s := solved(t, bridge, laws)
	near(t, "mean", s.Mean(), 49.0/60, 1e-9)
	near(t, "F early", s.At(1e-9).Unreliability, 2e-18, 1e-8)
	near(t, "hazard late", s.At(200).Hazard, 2, 1e-9)
	if middle := s.Importance(1)[2]; middle.Link != "2–3" || middle.Share >= s.Importance(1)[0].Share {
		t.Errorf("the middle link: %+v", middle)
	}
	near(t, "two in standby", solved(t, of(Standby, copies(2, bridge)), laws).Mean(), 49.0/30, 1e-6)
}

func TestFixedProbabilities(t *testing.T) {
	laws, valve := []fit.Law{known.Law(fit.Exponential, 1000), nil}, Block{Kind: Fixed, Law: 1, Reliability: 0.8}
	near(t, "mean in series", solved(t, of(Series, Block{}, valve), laws).Mean(), 800, 1e-9)
	near(t, "a spare that may not start", solved(t, of(Standby, Block{}, of(Series, valve, Block{})), laws).Mean(), 1800, 1e-6)
	s := solved(t, of(Parallel, Block{}, valve), laws)
	near(t, "B10", s.Quantile(0.1), 1000*math.Ln2, 1e-9)
	if !math.IsInf(s.Mean(), 1) || !math.IsInf(s.Quantile(0.5), 1) || math.Abs(s.Lasting()-0.8) > 1e-12 {
		t.Errorf("in parallel: mean %g, median %g, lasting %g", s.Mean(), s.Quantile(0.5), s.Lasting())
	}
	weak := solved(t, of(Series, copies(2, Block{})), []fit.Law{known.Law(fit.WeibullLimited, 1, 100, 0.2)})
	near(t, "B10 with a weak share", weak.Quantile(0.1), -100*math.Log(1-(1-math.Sqrt(0.9))/0.2), 1e-9)
	if near(t, "those that last", weak.Lasting(), 0.64, 1e-12); !math.IsInf(weak.Quantile(0.5), 1) {
		t.Errorf("with a weak share the median is %g", weak.Quantile(0.5))
	}
	valve.Line = 7
	if _, fault := Reduce(of(Standby, Block{}, valve), laws); fault == nil || *fault != (Fault{Line: 7, Endless: true}) {
		t.Errorf("a spare that never fails: %+v", fault)
	}
}

// With exponential lives, the state is the number of sound members.
func TestWarmStandbyAgreesWithItsMarkovChain(t *testing.T) {
	for _, c := range []struct {
		n            int
		pace, unsure float64
	}{{2, 0.2, 0.05}, {3, 0, 0.1}, {4, 0.3, 0.2}, {3, 1, 0}, {3, 1e-9, 0}, {2, 0.5, 1}} {
		chain := markov.Chain{Down: make([]bool, c.n+1), Start: c.n}
		chain.Down[0] = true
		for sound := 1; sound <= c.n; sound++ {
			chain.Arcs = append(chain.Arcs, markov.Arc{From: sound, To: sound - 1, Rate: 1 - c.unsure + c.pace*float64(sound-1)}, markov.Arc{From: sound, Rate: c.unsure})
		}
		s := New(Block{Kind: Standby, Blocks: []Block{{Copies: c.n}}, IdleAgeing: c.pace, SwitchFailure: c.unsure}, []fit.Law{known.Law(fit.Exponential, 1)})
		mean, _ := chain.MeanTimeToFailure()
		near(t, fmt.Sprint(c, " mean"), s.Mean(), mean, 1e-6)
		points, _ := chain.Transient(chain.Steady(), []float64{1e-4, 0.5, 3, 30})
		for _, p := range points {
			near(t, fmt.Sprint(c, " R at ", p.T), s.At(p.T).Reliability, p.Up, 1e-6)
			near(t, fmt.Sprint(c, " F at ", p.T), s.At(p.T).Unreliability, p.Down, 1e-6)
		}
		near(t, fmt.Sprint(c, " hazard at 0"), s.At(0).Hazard, c.unsure, 1e-6)
	}
}

func TestWarmStandbyAgreesWithSimulation(t *testing.T) {
	const runs = 40000
	rng := rand.New(rand.NewPCG(13, 14))
	for trial := range 5 {
		laws := append(randomLaws(rng, 4), known.Law(fit.Normal, 200, 2), known.Law(fit.Weibull, 0.4, 100))
		b := Block{Kind: Standby, IdleAgeing: rng.Float64(), SwitchFailure: float64(trial%2) / 5}
		for _, law := range rng.Perm(len(laws))[:3] {
			b.Blocks = append(b.Blocks, Block{Law: law})
		}
		lives := make([]float64, runs)
		for i := range lives {
			for j, m := range b.Blocks {
				left := laws[m.Law].Quantile(rng.Float64()) - b.IdleAgeing*lives[i]
				if left > 0 && j > 0 && rng.Float64() < b.SwitchFailure {
					break
				}
				lives[i] += max(left, 0)
			}
		}
		slices.Sort(lives)
		s := New(b, laws)
		for _, p := range []float64{0.1, 0.5, 0.95} {
			if got := s.At(lives[int(p*runs)]).Unreliability; math.Abs(got-p) > 4.5*math.Sqrt(p*(1-p)/runs) || s.Doubt() > 1e-6 {
				t.Errorf("block %d: F = %g, simulated %g; doubt %g", trial, got, p, s.Doubt())
			}
		}
	}
}

// Spares that age as fast as the working member are in parallel with it.
func TestHotStandbyIsParallel(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Weibull, 0.5, 300), known.Law(fit.Normal, 500, 20), known.Law(fit.Lognormal, 6, 0.8)}
	hot := each(Standby, laws)
	hot.IdleAgeing = 1
	got, want := New(hot, laws), New(each(Parallel, laws), laws)
	for _, at := range []float64{400, 500, 3000, 1e5} {
		near(t, fmt.Sprint("F at ", at), got.At(at).Unreliability, want.At(at).Unreliability, 1e-6)
		near(t, fmt.Sprint("f at ", at), got.At(at).Density, want.At(at).Density, 1e-6)
	}
}

// grid joins opposite corners, with its links in a shuffled order.
func grid(side int) Block {
	junction := func(row, column int) int {
		if row+column == 2*side-2 {
			return Out
		}
		return 2 * (row*side + column)
	}
	b := Block{Kind: Network, Line: 3}
	for i := range side {
		for j := range side - 1 {
			b.Blocks = append(b.Blocks, link(junction(i, j), junction(i, j+1), Block{}), link(junction(j, i), junction(j+1, i), Block{}))
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(b.Blocks), func(i, j int) { b.Blocks[i], b.Blocks[j] = b.Blocks[j], b.Blocks[i] })
	return b
}

// ring has 475 pairs of branches in series, with each pair on two of 50 supplies.
func ring() Block {
	b := Block{Kind: Series}
	for i := range 475 {
		b.Blocks = append(b.Blocks, of(Parallel,
			of(Series, Block{Law: i % 50, Shared: true}, Block{Law: 50 + 2*i}), of(Series, Block{Law: (i + 1) % 50, Shared: true}, Block{Law: 51 + 2*i})))
	}
	return b
}

// In each of 50 stages, two trains have a unit of their own beside one that they
// share. With s and u for the shared and own units' failure, R = 2(1 − su)⁵⁰ −
// (1 − s(2u − u²))⁵⁰.
func TestTwoTrainsOnTheSameSupplies(t *testing.T) {
	laws, train := slices.Repeat([]fit.Law{known.Law(fit.Exponential, 1)}, 51), Block{Kind: Series}
	for i := range 50 {
		train.Blocks = append(train.Blocks, of(Parallel, Block{Law: i, Shared: true}, copies(2, Block{Law: 50})))
	}
	s := -math.Expm1(-0.3)
	u := s * s
	near(t, "R", solved(t, of(Parallel, train, train), laws).At(0.3).Reliability, 2*math.Pow(1-s*u, 50)-math.Pow(1-s*(2*u-u*u), 50), 1e-12)
}

func TestOrderKeepsDiagramsSmall(t *testing.T) {
	laws := randomLaws(rand.New(rand.NewPCG(7, 8)), 1000)
	for name, b := range map[string]Block{"grid": grid(6), "ring": ring()} {
		if nodes := solved(t, b, laws).Nodes(); nodes > 30000 {
			t.Errorf("%s: %d nodes", name, nodes)
		}
	}
	if _, fault := Reduce(grid(14), laws); fault == nil || *fault != (Fault{Line: 3}) {
		t.Errorf("a grid of 14 × 14: %+v", fault)
	}
}
