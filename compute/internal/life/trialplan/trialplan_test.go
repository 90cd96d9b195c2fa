package trialplan

import (
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

// The numbers are from a plain search with qchisq, qt and pbinom in R.
func TestObjects(t *testing.T) {
	objects := func(n int, _ bool) int { return n }
	for i, c := range []struct{ got, want int }{
		{objects(Weibull(1, 0.8).Objects(0.2)), 27},
		{objects(Weibull(3, 0.95).Objects(0.05)), 138},
		{objects(Weibull(1, 0.99).Objects(0.05)), 2325},
		{objects(Normal(0.2, 0.95).Objects(0.05)), 46},
		{objects(Normal(0.1, 0.8).Objects(0.25)), 2},
		{objects(Demonstration{0.9, 1, 1, 1, 0}.Objects(0.9)), 22},
		{objects(Demonstration{0.95, 1, 1, 1, 0}.Objects(0.95)), 59},
		{objects(Demonstration{0.9, 1, 1, 1, 1}.Objects(0.9)), 38},
		{objects(Demonstration{0.99, 1000, 2000, 1.5, 2}.Objects(0.95)), 223},
	} {
		if c.got != c.want {
			t.Errorf("plan %d needs %d objects, want %d", i, c.got, c.want)
		}
	}
}

func TestAnImpossiblePlanHasNoNumber(t *testing.T) {
	if n, ok := Weibull(1, 0.9).Objects(1e-6); ok {
		t.Errorf("an error of a millionth needs %d objects", n)
	}
	if n, ok := (Demonstration{0.999, 1e6, 1, 4, 0}).Objects(0.9); ok {
		t.Errorf("a test of an hour needs %d objects", n)
	}
}

// The true mean exceeds the estimate by more than δ in 1 − confidence of trials.
func TestPrecisionHoldsInSimulatedTrials(t *testing.T) {
	const n, shape, trials = 12, 2.0, 20_000
	random, delta, held := rand.New(rand.NewPCG(1, 1)), Weibull(shape, 0.9)(n), 0.0
	for range trials {
		sum := 0.0
		for range n {
			sum += random.ExpFloat64() // a life to the power of the shape
		}
		if math.Pow(sum/n, 1/shape)*(1+delta) >= 1 {
			held++
		}
	}
	if math.Abs(held/trials-0.9) > 0.007 {
		t.Errorf("δ held in %v of the trials", held/trials)
	}
}

func TestAFinishedTrialReachesWhatItsPlanPromised(t *testing.T) {
	for _, c := range []struct {
		law      fit.Law
		failures int
		want     float64
	}{
		{known.Law(fit.Exponential, 500), 10, 20/12.442609 - 1},
		{known.Law(fit.Weibull, 2, 500), 10, math.Sqrt(20/12.442609) - 1},
		{known.Law(fit.Normal, 1000, 300), 16, 0.3 * 1.340606 / 4},
		{known.Law(fit.Lognormal, 5, 0.5), 16, math.Sqrt(math.Expm1(0.25)) * 1.340606 / 4},
	} {
		if got, ok := Reached(c.law, c.failures, 0.9); !ok || math.Abs(got/c.want-1) > 1e-5 {
			t.Errorf("%s: δ is %v, want %v", c.law.Family(), got, c.want)
		}
	}
	if got, want := (Demonstration{Life: 1, TestTime: 2, Shape: 2}).Shows(10, 0.9), math.Pow(0.1, 1.0/40); math.Abs(got-want) > 1e-9 {
		t.Errorf("ten objects show %v, want %v", got, want)
	}
}
