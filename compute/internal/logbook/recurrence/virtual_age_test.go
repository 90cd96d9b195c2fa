package recurrence

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Runs of 10, 6 and 4 end in a repair (q ½), a planned job (q ¼) and nothing.
func TestVirtualAgesByHand(t *testing.T) {
	m := Machine{To: 20, Jobs: []Job{{Age: 10}, {Age: 16, Planned: true}}}
	for whole, want := range map[bool][]float64{false: {0, 10, 5, 11, 6.5, 10.5}, true: {0, 10, 5, 11, 2.75, 6.75}} {
		var got []float64
		Kijima{Whole: whole, Q: 0.5, QPlanned: 0.25}.walk(m, pace{run: 1}, func(from, to float64, _ bool) { got = append(got, from, to) })
		if !slices.Equal(got, want) {
			t.Errorf("type II %v: got %v, want %v", whole, got, want)
		}
	}
}

// Three runs of 8 with q ½ leave 4, 6 and 7.
func TestEntryAgeIsThatOfEvenRuns(t *testing.T) {
	if got := (Kijima{Whole: true, Q: 0.5}).entryAge(24, pace{run: 8}); got != 7 {
		t.Errorf("got %v", got)
	}
}

func TestExpectedFailuresAtTheTwoExtremes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	mean := func(k Kijima, every float64) (sum float64) {
		for range 200 {
			sum += k.Expected([]float64{1, 10}, every, random)[1] / 200
		}
		return sum
	}
	// The renewal function tends to t/μ + (cv² − 1)/2, with μ = Γ(3/2) and cv² = 4/π − 1.
	for name, c := range map[string]struct{ got, want, within float64 }{
		"minimal repair":    {mean(Kijima{Q: 1, Shape: 2, Scale: 1}, math.Inf(1)), 100, 1e-9},
		"renewed every 2.5": {mean(Kijima{Whole: true, Q: 1, Shape: 2, Scale: 1}, 2.5), 4 * 6.25, 1e-9},
		"renewal":           {mean(Kijima{Shape: 2, Scale: 1}, math.Inf(1)), 10/math.Gamma(1.5) + 2/math.Pi - 1, 0.15},
	} {
		if math.Abs(c.got-c.want) > c.within {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

// At q = 0 these have no likeliest shape, which must not stop the search.
func TestClockworkFailuresAreFitted(t *testing.T) {
	m := Machine{To: 20}
	for i := range 20 {
		m.Jobs = append(m.Jobs, Job{Age: float64(i + 1)})
	}
	if f, ok := FitRepairs([]Machine{m}, "", 0.9); !ok || f.Q.Value > 0.1 {
		t.Errorf("got %+v", f)
	}
}
