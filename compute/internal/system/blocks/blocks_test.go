package blocks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

func of(kind Kind, blocks ...Block) Block { return Block{Kind: kind, Blocks: blocks} }

func copies(n int, b Block) Block {
	b.Copies = n
	return b
}

func each(kind Kind, laws []fit.Law) Block {
	b := Block{Kind: kind}
	for i := range laws {
		b.Blocks = append(b.Blocks, Block{Law: i})
	}
	return b
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= relative*math.Abs(want) && !math.IsInf(want, 0)) {
		t.Errorf("%s = %.12g, want %.12g", what, got, want)
	}
}

// sameAs checks a system against a law, from far in one tail to far in the other.
func sameAs(t *testing.T, s *System, want fit.Law, relative float64) {
	t.Helper()
	for _, p := range []float64{1e-12, 1e-4, 0.1, 0.5, 0.9, 1 - 1e-4, 1 - 1e-12} {
		at := want.Quantile(p)
		got, name := s.At(at), fmt.Sprint(want.Params(), " at F = ", p)
		near(t, name+": R", got.Reliability, want.Reliability(at), relative)
		near(t, name+": F", got.Unreliability, want.Unreliability(at), relative)
		near(t, name+": f", got.Density, want.Density(at), relative)
	}
	near(t, fmt.Sprint(want.Params(), " mean"), s.Mean(), want.Mean(), relative)
	near(t, fmt.Sprint(want.Params(), " B10"), s.Quantile(0.1), want.Quantile(0.1), relative)
}

func TestSeriesOfWeibullsIsWeibullAtAnyScale(t *testing.T) {
	for _, shape := range []float64{0.2, 1, 3.5, 80} {
		for _, scale := range []float64{1e-9, 1, 1e5, 1e15} {
			s := New(of(Series, copies(100000, Block{})), []fit.Law{known.Law(fit.Weibull, shape, scale)})
			sameAs(t, s, known.Law(fit.Weibull, shape, scale*math.Pow(1e5, -1/shape)), 1e-9)
		}
	}
}

func TestHeavyTails(t *testing.T) {
	for _, l := range []fit.Law{known.Law(fit.Loglogistic, 0.7, 50), known.Law(fit.Loglogistic, 1, 50), known.Law(fit.Loglogistic, 1.01, 50),
		known.Law(fit.Loglogistic, 1.5, 50), known.Law(fit.Lognormal, 3, 5), known.Law(fit.Weibull3, 0.5, 10, 1000), known.Law(fit.WeibullMixture, 9, 1, 30, 1e6, 0.999)} {
		near(t, fmt.Sprint(l.Family(), l.Params()), New(Block{}, []fit.Law{l}).Mean(), l.Mean(), 1e-7)
	}
	// Two in series have a mean though neither has: ∫(1 + t/50)⁻² = 50.
	near(t, "pair", New(of(Series, copies(2, Block{})), []fit.Law{known.Law(fit.Loglogistic, 1, 50)}).Mean(), 50, 1e-9)
}

// k of n equal exponential parts: R is an incomplete beta function, the mean a
// harmonic sum, and the hazard tends to k times the part's.
func TestAtLeastOfEqualParts(t *testing.T) {
	exponential := known.Law(fit.Exponential, 1)
	for _, c := range [][2]int{{1, 2}, {1, 100000}, {2, 3}, {2, 100000}, {40, 50}, {50000, 100000}, {99999, 100000}} {
		k, n := c[0], c[1]
		// Two laws, equal but not known to be, make the gate combine two counts.
		b := Block{Kind: AtLeast, K: k, Blocks: []Block{{Copies: n / 2}, {Law: 1, Copies: n - n/2}}}
		s, mean := New(b, []fit.Law{exponential, exponential}), 0.0
		for i := k; i <= n; i++ {
			mean += 1 / float64(i)
		}
		near(t, fmt.Sprint(c, " mean"), s.Mean(), mean, 1e-9)
		for _, p := range []float64{1e-30, 0.3, 0.6, 1 - 1e-12} {
			at := s.Quantile(p)
			got, up, down := s.At(at), math.Exp(-at), -math.Expm1(-at)
			a, b := float64(k), float64(n-k+1)
			near(t, fmt.Sprint(c, " R"), got.Reliability, mathext.RegIncBeta(a, b, up), 1e-7)
			near(t, fmt.Sprint(c, " F"), got.Unreliability, mathext.RegIncBeta(b, a, down), 1e-7)
			near(t, fmt.Sprint(c, " quantile"), got.Unreliability, p, 1e-7)
			near(t, fmt.Sprint(c, " f"), got.Density, math.Exp(-a*at+(b-1)*math.Log(down)-mathext.Lbeta(a, b)), 1e-7)
		}
		near(t, fmt.Sprint(c, " far hazard"), s.At(5000).Hazard, float64(k), 1e-8)
		if got := s.At(0); got != (Point{Reliability: 1}) {
			t.Errorf("%v at 0: %+v", c, got)
		}
	}
}

func TestTwoOfThreeByHand(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Weibull, 2, 100), known.Law(fit.Weibull, 0.7, 900), known.Law(fit.Normal, 150, 10)}
	b := each(AtLeast, laws)
	b.K = 2
	s := New(b, laws)
	for _, at := range []float64{1e-6, 20, 150, 260, 400} {
		var r, f [3]float64
		for i, l := range laws {
			r[i], f[i] = l.Reliability(at), l.Unreliability(at)
		}
		failed := f[0]*f[1] + f[0]*r[1]*f[2] + r[0]*f[1]*f[2]
		density := 0.0
		for i, got := range s.Importance(at) {
			birnbaum := r[(i+1)%3]*f[(i+2)%3] + f[(i+1)%3]*r[(i+2)%3]
			density += birnbaum * laws[i].Density(at)
			near(t, fmt.Sprint("Birnbaum ", i, " at ", at), got.Birnbaum, birnbaum, 1e-10)
			near(t, fmt.Sprint("criticality ", i, " at ", at), got.Criticality, birnbaum*f[i]/failed, 1e-10)
		}
		near(t, "R", s.At(at).Reliability, r[0]*r[1]+r[0]*f[1]*r[2]+f[0]*r[1]*r[2], 1e-11)
		near(t, "F", s.At(at).Unreliability, failed, 1e-11)
		near(t, "f", s.At(at).Density, density, 1e-11)
	}
}

func TestStandbyOfGammaLawsIsGamma(t *testing.T) {
	for _, shape := range []float64{0.15, 0.5, 1, 7} {
		for _, n := range []int{2, 3, 100} {
			s := New(of(Standby, copies(n, Block{})), []fit.Law{known.Law(fit.Gamma, shape, 1000)})
			sameAs(t, s, known.Law(fit.Gamma, shape*float64(n), 1000), 1e-6)
		}
	}
	laws := []fit.Law{known.Law(fit.Gamma, 0.4, 1e-3), known.Law(fit.Exponential, 2e-3)}
	nested := of(Standby, of(Series, copies(2, Block{Law: 1})), copies(3, of(Standby, Block{}, Block{})))
	sameAs(t, New(nested, laws), known.Law(fit.Gamma, 3.4, 1e-3), 1e-6)
	many := New(of(Standby, copies(100000, Block{})), []fit.Law{known.Law(fit.Exponential, 5)})
	sameAs(t, many, known.Law(fit.Gamma, 100000, 5), 1e-5)
}

func TestStandbyOfNarrowAndWideNormalLaws(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Normal, 1000, 0.3), known.Law(fit.Normal, 10, 0.4), known.Law(fit.Normal, 1e5, 1.2)}
	sameAs(t, New(each(Standby, laws), laws), known.Law(fit.Normal, 101010, 1.3), 1e-6)
}

// Three exponential lives: the hazard is (t²/2)/(1 + t + t²/2), also where R underflows.
func TestStandbyHazardFarInTheTail(t *testing.T) {
	s := New(of(Standby, copies(3, Block{})), []fit.Law{known.Law(fit.Exponential, 1)})
	for _, at := range []float64{0, 1e-9, 50, 2000, 5e4} {
		near(t, fmt.Sprint("hazard at ", at), s.At(at).Hazard, at*at/2/(1+at+at*at/2), 1e-6)
	}
}

// The values are mpmath's, by tanh-sinh quadrature at 30 digits.
func TestStandbyWithASubBlock(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Weibull, 0.5, 300), known.Law(fit.Weibull, 2.5, 1000), known.Law(fit.Lognormal, 6, 0.8)}
	s := New(of(Standby, Block{}, of(Parallel, Block{Law: 1}, Block{Law: 2})), laws)
	for _, want := range [][3]float64{{5.0, 1.0, 2.52076427896e-15}, {1500.0, 0.359083226107, 0.000484531194679}, {40000.0, 1.12278644079e-5, 1.64261373124e-9}} {
		near(t, fmt.Sprint("R at ", want[0]), s.At(want[0]).Reliability, want[1], 1e-7)
		near(t, fmt.Sprint("f at ", want[0]), s.At(want[0]).Density, want[2], 1e-7)
	}
}

func TestStandbyMeansAdd(t *testing.T) {
	laws := []fit.Law{
		known.Law(fit.Weibull, 0.3, 10), known.Law(fit.Normal, 100, 90), known.Law(fit.Weibull3, 1.5, 50, 200), known.Law(fit.Lognormal, 2, 2),
		known.Law(fit.Gumbel, 300, 60), known.Law(fit.WeibullMixture, 0.8, 400, 400, 70, 0.9), known.Law(fit.Loglogistic, 1.6, 30),
		known.Law(fit.Weibull3, 0.3, 80, 40), known.Law(fit.Exponential, 1e-3),
	}
	for i, a := range laws {
		for _, b := range laws[i:] {
			pair := []fit.Law{a, b}
			want := New(Block{}, pair).Mean() + New(Block{Law: 1}, pair).Mean()
			near(t, fmt.Sprint(a.Family(), a.Params(), b.Family(), b.Params()), New(each(Standby, pair), pair).Mean(), want, 1e-6)
		}
	}
	dead := laws[1].Unreliability(0)
	near(t, "both dead at the start", New(of(Standby, copies(2, Block{Law: 1})), laws).At(0).Unreliability, dead*dead, 1e-12)
}

// The spare that may be dead leaves a narrow peak of the short lives' sum, seven
// decades below the bulk.
func TestStandbyOfLivesFarApart(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Gumbel, 0.0118, 9e-5), known.Law(fit.Weibull, 25, 0.34), known.Law(fit.Normal, 7e6, 2.6e6)}
	near(t, "mean", New(each(Standby, laws), laws).Mean(), 0.0117+0.3327+New(Block{Law: 2}, laws).Mean(), 1e-8)
}

func TestDoubtShowsARoughConvolution(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Weibull3, 0.2, 80, 40), known.Law(fit.Exponential, 500)}
	if doubt := New(of(Standby, copies(7, Block{})), laws).Doubt(); doubt > 1e-8 {
		t.Errorf("shifted parts: doubt %g", doubt)
	}
	if doubt := New(of(Standby, copies(2, each(Series, laws))), laws).Doubt(); doubt < 1e-5 {
		t.Errorf("an infinite density inside a sub-block: doubt only %g", doubt)
	}
}

func randomBlock(rng *rand.Rand, laws, depth int) Block {
	if depth == 0 {
		return Block{Law: rng.IntN(laws)}
	}
	b, total := Block{Kind: Series + Kind(rng.IntN(4))}, 0
	for range 2 + rng.IntN(2) {
		n := 1 + rng.IntN(3)/2
		b.Blocks, total = append(b.Blocks, copies(n, randomBlock(rng, laws, rng.IntN(depth)))), total+n
	}
	b.K = 1 + rng.IntN(total)
	if b.Kind == Standby {
		b.K = 1 // several running have their own test
	}
	return b
}

func randomLaws(rng *rand.Rand, n int) (laws []fit.Law) {
	for i := range n {
		scale := 50 + 200*rng.Float64()
		laws = append(laws, []fit.Law{
			known.Law(fit.Weibull, 0.6+3*rng.Float64(), scale), known.Law(fit.Normal, scale, scale*(0.1+rng.Float64()/2)),
			known.Law(fit.Lognormal, math.Log(scale), 0.2+rng.Float64()/2), known.Law(fit.Exponential, scale),
		}[i%4])
	}
	return laws
}

func simulate(rng *rand.Rand, b Block, laws []fit.Law) float64 {
	if b.Kind == Part {
		return max(laws[b.Law].Quantile(rng.Float64()), 0)
	}
	var lives []float64
	total := 0.0
	for _, inner := range b.Blocks {
		for range inner.Copies {
			lives = append(lives, simulate(rng, inner, laws))
			total += lives[len(lives)-1]
		}
	}
	slices.Sort(lives)
	return [...]float64{Series: lives[0], Parallel: lives[len(lives)-1], AtLeast: lives[len(lives)-b.K], Standby: total}[b.Kind]
}

func TestRandomDiagramsAgreeWithSimulation(t *testing.T) {
	const runs = 10000
	rng := rand.New(rand.NewPCG(5, 6))
	for trial := range 30 {
		laws := randomLaws(rng, 6)
		b := randomBlock(rng, len(laws), 3)
		s := New(b, laws)
		lives := make([]float64, runs)
		var sum, squares float64
		for i := range lives {
			lives[i] = simulate(rng, b, laws)
			sum, squares = sum+lives[i], squares+lives[i]*lives[i]
		}
		slices.Sort(lives)
		mean := s.Mean()
		if math.Abs(mean-sum/runs) > 4.5*math.Sqrt(squares-sum*sum/runs)/runs {
			t.Errorf("diagram %d: mean %g, simulated %g", trial, mean, sum/runs)
		}
		for _, p := range []float64{0.3, 0.6, 0.95} {
			at := lives[int(p*runs)]
			got := s.At(at)
			if math.Abs(got.Unreliability-p) > 4.5*math.Sqrt(p*(1-p)/runs) {
				t.Errorf("diagram %d: F(%g) = %g, simulated %g", trial, at, got.Unreliability, p)
			}
			slope := (s.At(at*0.9999).Reliability - s.At(at*1.0001).Reliability) / (at * 0.0002)
			near(t, fmt.Sprint("density of diagram ", trial), got.Density, slope, 1e-4)
			shares := 0.0
			for _, element := range s.Importance(at) {
				shares += element.Share
			}
			near(t, "sum of shares", shares, 1, 1e-9)
		}
		near(t, "rough mean", s.MeanUnder(b, laws), mean, 1e-3)
		near(t, "rough R", math.Exp(-Rough(b, laws)(mean)), s.At(mean).Reliability, 1e-3)
	}
}

// Laws from 1e-6 to 1e9 in scale, and from very narrow to very wide, in one diagram.
func TestWildLawsGiveSoundFigures(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for trial := range 300 {
		var laws []fit.Law
		for _, family := range []fit.Family{fit.Weibull, fit.Gamma, fit.Loglogistic, fit.Normal, fit.Gumbel} {
			scale, shape := math.Pow(10, 15*rng.Float64()-6), math.Pow(10, 3*rng.Float64()-0.7)
			if family == fit.Normal || family == fit.Gumbel {
				laws = append(laws, known.Law(family, scale, scale/shape))
			} else {
				laws = append(laws, known.Law(family, shape, scale))
			}
		}
		s := New(randomBlock(rng, len(laws), 2), laws)
		if s.Sums() > 0 && trial%18 != 12 {
			continue // these are slow
		}
		if mean, doubt := s.Mean(), s.Doubt(); !(mean > 0 && doubt < 1e-6) {
			t.Errorf("diagram %d: mean %g, doubt %g", trial, mean, doubt)
		}
		before := 1.0
		for _, at := range []float64{0, 1e-30, 1e-6, 1, 1e3, 1e9, 1e30} {
			p := s.At(at)
			if !(p.Reliability <= before+1e-8 && math.Abs(p.Reliability+p.Unreliability-1) < 1e-15) || at > 0 && !(p.Density >= 0) {
				t.Errorf("diagram %d at %g: %+v after R = %g", trial, at, p, before)
			}
			before = p.Reliability
		}
	}
}

// BenchmarkSolve does all that a report needs for a diagram with given laws.
func BenchmarkSolve(b *testing.B) {
	laws := randomLaws(rand.New(rand.NewPCG(7, 8)), 1000)
	grouped := func(outer, inner Kind, size, parts int) Block {
		diagram := Block{Kind: outer}
		for group := range slices.Chunk(each(Series, laws[:parts]).Blocks, size) {
			block := Block{Kind: inner, Blocks: group}
			if inner == AtLeast {
				block.K = (size + 1) / 2
			}
			diagram.Blocks = append(diagram.Blocks, block)
		}
		return diagram
	}
	for _, c := range []struct {
		name    string
		diagram Block
	}{
		{"1000_in_parallel_fours", grouped(Series, Parallel, 4, 1000)},
		{"500_of_1000", grouped(Series, AtLeast, 1000, 1000)},
		{"100000_copies", of(Parallel, copies(100000, Block{}))},
		{"standby_of_10", grouped(Series, Standby, 10, 10)},
		{"50_standby_pairs", grouped(Series, Standby, 2, 100)},
		{"standby_of_100000_copies", of(Standby, copies(100000, Block{}))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				s := New(c.diagram, laws)
				s.Mean()
				s.Importance(s.Quantile(0.5))
				end := s.Quantile(0.99)
				for i := range 121 {
					s.At(end * float64(i) / 120)
				}
			}
		})
	}
}
