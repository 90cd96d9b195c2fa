package counts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// draw returns five years of Poisson counts that were all expected to be 10.
func draw(seed uint64, factor func(month int, random *rand.Rand) float64) Series {
	random := rand.New(rand.NewPCG(seed, 1))
	s := Series{Expected: slices.Repeat([]float64{10}, 5*Year)}
	for m := range s.Expected {
		s.Observed = append(s.Observed, distuv.Poisson{Lambda: 10 * factor(m, random), Src: random}.Rand())
	}
	return s
}

// With no drift and no bursts the filter is the gamma-Poisson conjugate pair.
func TestSteadyRegimeByPencil(t *testing.T) {
	states, score := Filter(Series{[]float64{3, 0, 20}, []float64{2, 1, 9}}, nil, Factor{1, 0.5}, []float64{1})
	gamma := func(x float64) float64 { v, _ := math.Lgamma(x); return v }
	want := 3*math.Log(2) + 20*math.Log(9) + 2*math.Log(2) - gamma(2) + gamma(25) - 25*math.Log(14)
	if l := states[0].Level; math.Abs(l.Mean-25.0/14) > 1e-9 || math.Abs(l.Variation-1.0/25) > 1e-9 || math.Abs(score-want) > 1e-9 {
		t.Errorf("got %+v and the score %v, want %v", l, score, want)
	}
}

func TestRegimesFollowTheData(t *testing.T) {
	ahead := func(s Series) (f Factor) {
		states, _ := Filter(s, nil, Factor{1, 2}, Prior)
		for _, state := range states {
			next := state.Ahead(3, Factor{Mean: 1})
			f.Mean, f.Variation = f.Mean+state.Weight*next.Mean, f.Variation+state.Weight*next.Variation
		}
		return f
	}
	if f := ahead(draw(1, func(int, *rand.Rand) float64 { return 1 })); math.Abs(f.Mean-1) > 0.12 || f.Variation > 0.05 {
		t.Errorf("a steady rate: %+v", f)
	}
	if f := ahead(draw(1, func(m int, _ *rand.Rand) float64 { return 1 + 2*float64(m/50) })); math.Abs(f.Mean-3) > 0.5 {
		t.Errorf("a rate that has trebled: %+v", f)
	}
	// Three exponential bursts average out to a variation of a third.
	if f := ahead(draw(1, func(_ int, r *rand.Rand) float64 { return r.ExpFloat64() })); f.Variation < 0.2 || f.Variation > 0.8 {
		t.Errorf("bursts: %+v", f)
	}
}

func TestSeasonIsLearntFromEarlierYearsAlone(t *testing.T) {
	s := draw(2, func(m int, _ *rand.Rand) float64 { return map[bool]float64{false: 0.5, true: 2.5}[m%Year < 3] })
	season := Season(s)
	if high, low := season.Ahead([Year]float64{1: 1}), season.Ahead([Year]float64{7: 1}); math.Abs(high.Mean-2.5) > 0.4 || math.Abs(low.Mean-0.5) > 0.15 {
		t.Errorf("got %+v and %+v", high, low)
	}
	// One more failure is too little to change the choice of smoothing.
	trend := Trend(s)
	s.Observed[30]++
	for m := range 31 {
		if Season(s).At(m) != season.At(m) || Trend(s).At(m) != trend.At(m) {
			t.Errorf("month 30 shows in the factor of month %d", m)
		}
	}
}

func TestStepIsFoundAndBurstsAreNot(t *testing.T) {
	step, _ := FindStep(draw(3, func(m int, _ *rand.Rand) float64 { return 1 + float64(m/45) }))
	if step.Since < 44 || step.Since > 46 || math.Abs(step.Observed/step.Usual-2) > 0.3 || step.Statistic < 20 {
		t.Errorf("got %+v", step)
	}
	alarms := 0
	for seed := range uint64(300) {
		if step, _ := FindStep(draw(seed, func(_ int, r *rand.Rand) float64 { return r.ExpFloat64() })); step.Statistic > 12.4 {
			alarms++
		}
	}
	if alarms > 6 {
		t.Errorf("%d of 300 series of bursts have a step", alarms)
	}
}
