package blocks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

func running(k int, members ...Block) Block { return Block{Kind: Standby, K: k, Blocks: members} }

// Three exponential parts at work fail as a Poisson process, and the fifth failure is the end.
func TestSeveralRunningExponentialsAreErlang(t *testing.T) {
	s := New(running(3, copies(7, Block{})), []fit.Law{known.Law(fit.Exponential, 900)})
	sameAs(t, s, known.Law(fit.Gamma, 5, 300), 1e-6)
}

// Spares that age at the full pace make a k-out-of-n block, whatever their order.
func TestSeveralRunningWithHotSparesAreKOutOfN(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Exponential, 900), known.Law(fit.Exponential, 200), known.Law(fit.Exponential, 5000)}
	hot := running(2, Block{}, copies(2, Block{Law: 1}), Block{Law: 2})
	hot.IdleAgeing = 1
	got, want := New(hot, laws), New(Block{Kind: AtLeast, K: 2, Blocks: hot.Blocks}, laws)
	for _, at := range []float64{0.1, 300, 20000} {
		near(t, fmt.Sprint("F at ", at), got.At(at).Unreliability, want.At(at).Unreliability, 1e-6)
		near(t, fmt.Sprint("f at ", at), got.At(at).Density, want.At(at).Density, 1e-6)
	}
}

// drawRunning plays out one life of a block of single parts.
func drawRunning(b Block, laws []fit.Law, random *rand.Rand) float64 {
	var lives []float64
	for _, m := range b.Blocks {
		for range m.Count() {
			lives = append(lives, max(laws[m.Law].Quantile(random.Float64()), 0))
		}
	}
	ends := lives[:b.K]
	for _, spare := range lives[b.K:] {
		now := slices.Min(ends)
		if spare < b.IdleAgeing*now {
			continue
		} else if random.Float64() < b.SwitchFailure {
			break
		}
		ends[slices.Index(ends, now)] += spare - b.IdleAgeing*now
	}
	return slices.Min(ends)
}

func TestSeveralRunningAgreeWithSimulation(t *testing.T) {
	laws := []fit.Law{known.Law(fit.Weibull, 2.5, 1000), known.Law(fit.Normal, 400, 300), known.Law(fit.Exponential, 300), known.Law(fit.Exponential, 1200)}
	for i, c := range []struct {
		block               Block
		idle, switchFailure float64
	}{
		{running(3, Block{Law: 1}, copies(4, Block{})), 0, 0.2},
		{running(2, Block{}, copies(2, Block{Law: 1})), 0, 0},
		{running(2, Block{Law: 2}, copies(2, Block{Law: 3}), Block{Law: 2}), 0.3, 0.1},
		{running(2, copies(2, Block{Law: 2})), 0, 0},
	} {
		c.block.IdleAgeing, c.block.SwitchFailure = c.idle, c.switchFailure
		s, random := New(c.block, laws), rand.New(rand.NewPCG(1, uint64(i)))
		const draws = 100_000
		b10, mean, early := s.Quantile(0.1), 0.0, 0.0
		for range draws {
			life := drawRunning(c.block, laws, random)
			mean += life / draws
			if life <= b10 {
				early += 1.0 / draws
			}
		}
		near(t, fmt.Sprint(i, ": mean"), s.Mean(), mean, 0.01)
		near(t, fmt.Sprint(i, ": failed by B10"), early, 0.1, 0.035)
		near(t, fmt.Sprint(i, ": density"), s.At(b10).Density, (s.At(b10*1.001).Unreliability-s.At(b10*0.999).Unreliability)/(0.002*b10), 1e-4)
		if sumsNeeded(c.block) != s.Sums() || !(s.Doubt() < 1e-5) {
			t.Errorf("%d: %d convolutions foreseen and %d made, with an error of %g", i, sumsNeeded(c.block), s.Sums(), s.Doubt())
		}
	}
}

func TestTooManyConvolutionsAreRefusedBeforeAnyIsMade(t *testing.T) {
	laws := slices.Repeat([]fit.Law{known.Law(fit.Exponential, math.Pi)}, 5000)
	warm := running(10, each(Standby, laws[:20]).Blocks...)
	warm.IdleAgeing = 0.5
	for i, b := range []Block{each(Standby, laws), each(Standby, laws[:MostSums+2]), running(2, copies(400, Block{})), warm} {
		if _, fault := Reduce(b, laws); fault == nil || !fault.Long {
			t.Errorf("%d: the fault is %+v", i, fault)
		}
	}
	for i, b := range []Block{each(Standby, laws[:MostSums+1]), of(Standby, copies(100_000, Block{}))} {
		if _, fault := Reduce(b, laws); fault != nil {
			t.Errorf("%d: the fault is %+v", i, fault)
		}
	}
}

// Twelve like exponential parts in series fail at twelve times the rate, so a spare line makes an Erlang life.
func TestALargeMemberIsTabulatedWithoutLoss(t *testing.T) {
	laws := slices.Repeat([]fit.Law{known.Law(fit.Exponential, 1200)}, 12)
	sameAs(t, New(of(Standby, copies(2, each(Series, laws))), laws), known.Law(fit.Gamma, 2, 100), 1e-6)
}
