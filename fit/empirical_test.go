package fit

import (
	"math"
	"slices"
	"testing"
)

func checkSteps(t *testing.T, lives []Life, want ...Step) {
	t.Helper()
	got := mustSample(t, lives).Steps()
	if !slices.EqualFunc(got, want, func(a, b Step) bool {
		return a.From == b.From && a.Time == b.Time && math.Abs(a.Reliability-b.Reliability) < 1e-6
	}) {
		t.Errorf("steps %v, want %v", got, want)
	}
}

// At 2, five are at risk and one fails. At 4 the part suspended at 4 is still at
// risk and the one entering at 4 is not yet: two of four fail. At 7, one of two.
func TestKaplanMeierByPencil(t *testing.T) {
	lives := slices.Concat(failedAt(4, 2, 4), suspendedAt(9, 4), []Life{{Time: 7, Entry: 4, Failed: true}})
	checkSteps(t, lives, Step{2, 2, 0.8}, Step{4, 4, 0.4}, Step{7, 7, 0.2})
}

func TestTurnbullByPencil(t *testing.T) {
	// The innermost intervals are (1, 2] and (3, 4], with masses p and 1 − p. The
	// likelihood is p²·(1 − p), as (1, 4] holds both; its maximum is at p = 2/3.
	checkSteps(t, []Life{{To: 2, Count: 2}, {Time: 1, To: 4}, {Time: 3, To: 5}}, Step{1, 2, 1.0 / 3}, Step{3, 4, 0})

	// One inspection each: 1 of 2 failed by 1, and 1 of 4 by 2. A share cannot
	// fall, so the two pool into 2 of 6; by 3 it is 3 of 4.
	checkSteps(t, []Life{{To: 1}, {Time: 1}, {To: 2}, {Time: 2, Count: 3}, {To: 3, Count: 3}, {Time: 3}},
		Step{0, 1, 2.0 / 3}, Step{2, 3, 0.25})

	// 1 of 2 fails in the first interval. Two enter, and 1 of 3 fails in the second.
	checkSteps(t, []Life{{To: 1}, {Time: 2}, {Time: 1, To: 2, Entry: 1}, {Time: 2, Entry: 1}},
		Step{0, 1, 0.5}, Step{1, 2, 1.0 / 3})
}

func TestTurnbullOnAGrid(t *testing.T) {
	law := weibull{2, 100}
	lives := evenLives(law, 3000)
	for i := range lives {
		spacing := 15 + float64(i*37%1000)/50
		from := spacing * math.Floor(lives[i].Time/spacing)
		lives[i] = Life{Time: from, To: from + spacing}
	}
	steps := mustSample(t, lives).Steps()
	for _, step := range steps {
		if math.Abs(step.Reliability-law.Reliability(step.Time)) > 0.04 {
			t.Errorf("%v, but R is %.3f", step, law.Reliability(step.Time))
		}
	}
	if len(steps) < 20 {
		t.Errorf("only %d steps", len(steps))
	}
}

// In the order F S F F the ranks are 1, then 1 + (5 − 1)/3 = 7/3, then 11/3.
func TestJohnsonRanksByPencil(t *testing.T) {
	positions := mustSample(t, append(failedAt(10, 30, 40), suspendedAt(20)...)).Positions()
	for i, rank := range []float64{1, 7.0 / 3, 11.0 / 3} {
		near(t, "position", positions[i].Unreliability, (rank-0.3)/4.4, 1e-12)
	}
}

func TestRankRegressionRecoversAStraightLine(t *testing.T) {
	var lives []Life
	for rank := 1.0; rank <= 6; rank++ {
		lives = append(lives, failedAt(weibull{1.7, 450}.Quantile((rank-0.3)/6.4))...)
	}
	r, ok := mustSample(t, lives).RankRegression()
	near(t, "shape", r.Shape, 1.7, 1e-10)
	near(t, "scale", r.Scale, 450, 1e-10)
	if _, inspected := mustSample(t, mixedLives()).RankRegression(); !ok || inspected {
		t.Errorf("exact lives: %v; inspected ones: %v", ok, inspected)
	}
}

// For three failures C₄ = Γ(3/2) = √π/2.
func TestCorrectedShapeByPencil(t *testing.T) {
	f := mustFit(t, failedAt(3, 5, 9), Weibull, Options{Bounds: Fisher})
	shape, _ := f.CorrectedShape()
	near(t, "factor", shape/f.Params[0].Value, math.Pow(math.Pi/4, 3), 1e-12)
}

// Four failures make two classes that meet at 130. The squared deviations
// are 400, 100, 100 and 400. R falls to 4/5, 3/5, 3/10 and 0.
func TestSeriesByPencil(t *testing.T) {
	s, _ := mustSample(t, append(failedAt(110, 120, 140, 150), suspendedAt(125)...)).Series()
	near(t, "mean", s.Mean, 130, 1e-12)
	near(t, "sd", s.SD, math.Sqrt(1000.0/3), 1e-12)
	near(t, "shift", s.Shift, 110-(140-110)/2, 1e-12)
	near(t, "probability", s.Classes[0].Probability, 0.4, 1e-12)
	s.Classes[0].Probability, s.Classes[1].Probability = 0, 0
	if want := []Class{{110, 130, 2, 0.5, 0}, {130, 150, 2, 0.5, 0}}; !slices.Equal(s.Classes, want) {
		t.Errorf("classes %v, want %v", s.Classes, want)
	}
}
