package recurrence

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// simulate draws units of a power-law process, some first seen late. Each has
// its own factor on the rate if unlike is set.
func simulate(rng *rand.Rand, units int, shape float64, unlike bool) []History {
	histories := make([]History, units)
	for i := range histories {
		h := History{From: float64(i%3) * 200, To: 800 + 400*rng.Float64()}
		factor := 1.0
		if unlike {
			factor = 3 * rng.ExpFloat64()
		}
		for count := math.Pow(h.From/300, shape); ; {
			count += rng.ExpFloat64() / factor
			at := 300 * math.Pow(count, 1/shape)
			if at > h.To {
				break
			}
			h.Failures = append(h.Failures, at)
		}
		histories[i] = h
	}
	return histories
}

// Two units are observed at 2 and 5, and the third alone at 9.
func TestMeanCumulativeByPencil(t *testing.T) {
	steps := slices.Collect(MeanCumulative([]History{{0, 6, []float64{2, 5}}, {0, 5, []float64{5}}, {7, 10, []float64{9}}}, 0.9))
	want := []Step{{T: 2, Mean: 0.5}, {T: 5, Mean: 1.5}, {T: 9, Mean: 2.5}}
	if !slices.EqualFunc(steps, want, func(a, b Step) bool { return a.T == b.T && a.Mean == b.Mean }) {
		t.Errorf("got %v, want %v", steps, want)
	}
}

func TestRunningVarianceEqualsItsDefinition(t *testing.T) {
	histories := simulate(rand.New(rand.NewPCG(1, 2)), 12, 1.3, true)
	residuals, poisson, robustSteps := make([]float64, len(histories)), 0.0, 0
	for step := range MeanCumulative(histories, 0.9) {
		observed := 0.0
		for _, h := range histories {
			if h.From <= step.T && step.T <= h.To {
				observed++
			}
		}
		robust := 0.0
		for i, h := range histories {
			if slices.Contains(h.Failures, step.T) {
				residuals[i] += 1 / observed
			}
			if h.From <= step.T && step.T <= h.To {
				residuals[i] -= 1 / observed / observed
			}
			robust += residuals[i] * residuals[i]
		}
		if poisson += 1 / observed / observed; robust > poisson {
			robustSteps++
		}
		near(t, "upper bound", step.Upper, step.Mean*math.Exp(1.6448536269514722*math.Sqrt(max(robust, poisson))/step.Mean), 1e-9)
	}
	if robustSteps == 0 {
		t.Error("the robust variance was never the larger")
	}
}

// For one unit seen from 0 to T, the shape is n/Σln(T/t) and the scale T/n^(1/shape).
func TestPowerLawOfOneUnit(t *testing.T) {
	law, ok := FitPowerLaw([]History{{0, 100, []float64{0, 30, 70, 90}}}, 0.9)
	shape := 3 / (math.Log(100.0/30) + math.Log(100.0/70) + math.Log(100.0/90))
	if !ok {
		t.Fatal("no fit")
	}
	near(t, "shape", law.Shape, shape, 1e-9)
	near(t, "scale", law.Scale, 100/math.Pow(3, 1/shape), 1e-9)
	if _, ok := FitPowerLaw([]History{{0, 100, []float64{100, 100}}}, 0.9); ok {
		t.Error("failures at the very end have no finite shape")
	}
}

func TestLevelsHoldInSimulation(t *testing.T) {
	const runs = 1000
	rng := rand.New(rand.NewPCG(3, 4))
	var held, trends float64
	for range runs {
		if law, _ := FitPowerLaw(simulate(rng, 6, 1.5, false), 0.9); law.Lower < 1.5 && 1.5 < law.Upper {
			held++
		}
		steady := simulate(rng, 10, 1, false)
		if _, p := Laplace(steady); p < 0.1 {
			trends++
		}
	}
	near(t, "coverage of the shape", held/runs, 0.9, 0.03)
	near(t, "false trends", trends/runs, 0.1, 0.3)
}

func TestAtLeast(t *testing.T) {
	near(t, "2 or more heads of 3", AtLeast(2, 3, 0.5), 0.5, 1e-12)
}

func TestBucketsSortAsComparisonDoes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 9))
	tied := slices.Repeat([]History{{To: 9, Failures: []float64{5, 5}}}, 100)
	for _, histories := range [][]History{nil, tied, simulate(rng, 2, 1, false), simulate(rng, 500, 2, true)} {
		var want []mark
		for unit, h := range histories {
			for _, at := range h.Failures {
				want = append(want, mark{at, unit})
			}
		}
		if sortMarks(want); !slices.Equal(sortedFailures(histories), want) {
			t.Errorf("the failures of %d units are out of order", len(histories))
		}
	}
}
