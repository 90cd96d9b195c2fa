package wear

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func along(f func(float64) float64, ages ...float64) (path []Measurement) {
	for _, age := range ages {
		path = append(path, Measurement{age, f(age)})
	}
	return path
}

func fitted(t *testing.T, shape Shape, limit float64, parts ...[]Measurement) *Paths {
	t.Helper()
	paths, err := Fit(parts, shape, limit, 0.9)
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

func TestExactPathsMeetTheLimitWhereAlgebraSays(t *testing.T) {
	for _, c := range []struct {
		shape       Shape
		f           func(float64) float64
		limit, life float64
	}{
		{Linear, func(t float64) float64 { return 0.1 + t/1000 }, 1, 900},
		{Linear, func(t float64) float64 { return 12 - t/100 }, 4, 800},
		{Power, func(t float64) float64 { return math.Sqrt(t) / 50 }, 0.5, 625},
		{Exponential, func(t float64) float64 { return 100 * math.Exp(-t/1000) }, 50, 1000 * math.Ln2},
	} {
		p := fitted(t, c.shape, c.limit, along(c.f, 100, 200, 400)).Parts[0]
		near(t, string(c.shape)+" life", p.Life.Value, c.life, 1e-12)
		near(t, string(c.shape)+" remaining", p.Remaining.Value, c.life-400, 1e-12)
		near(t, string(c.shape)+" path", p.At(c.life), c.limit, 1e-12)
	}
}

// The line through (0, 0), (1, 1.2), (2, 1.8), (3, 3) is 0.06 + 0.96x, with
// s² = 0.072/2 and Student's t of 2.919986. At a bound the band is on the limit.
func TestBoundsAreWhereTheBandMeetsTheLimit(t *testing.T) {
	p := fitted(t, Linear, 6, []Measurement{{0, 0}, {1, 1.2}, {2, 1.8}, {3, 3}}).Parts[0]
	half := func(x float64) float64 { return 2.919986 * math.Sqrt(0.036*(0.25+(x-1.5)*(x-1.5)/5)) }
	near(t, "life", p.Life.Value, 5.94/0.96, 1e-12)
	near(t, "upper edge", 0.06+0.96*p.Life.Lower+half(p.Life.Lower), 6, 1e-6)
	near(t, "lower edge", 0.06+0.96*p.Life.Upper-half(p.Life.Upper), 6, 1e-6)
	near(t, "chance at the lower bound", p.PastLimitBy(p.Life.Lower), 0.05, 1e-6)
	near(t, "chance at the life", p.PastLimitBy(p.Life.Value), 0.5, 1e-6)
}

func TestAPathThatNeverGetsThereIsASuspension(t *testing.T) {
	paths := fitted(t, Linear, 1, []Measurement{{0, 0.1}, {100, 0.21}, {200, 0.3}}, []Measurement{{0, 0.11}, {100, 0.1}, {200, 0.105}},
		[]Measurement{{0, 0.1}, {100, 0.1}, {300, 0.1}})
	for _, p := range paths.Parts[1:] {
		if p.Reaches || !math.IsNaN(p.Life.Value) || !math.IsNaN(p.Remaining.Upper) || !(p.Remaining.Lower > 1000) {
			t.Errorf("a level path gives %+v", p)
		}
	}
}

func TestOneMeasurementBorrowsWhatTheOthersShare(t *testing.T) {
	var paces, starts [][]Measurement
	for _, k := range []float64{0.8, 1, 1.2} {
		paces = append(paces, along(func(t float64) float64 { return k * t / 1000 }, 100, 200, 300))
		starts = append(starts, along(func(t float64) float64 { return k/10 + t/1000 }, 100, 200, 300))
	}
	once := []Measurement{{200, 0.4}}
	near(t, "life at its own pace", fitted(t, Linear, 1, append(paces, once)...).Parts[3].Life.Value, 500, 1e-9)
	near(t, "life from its own start", fitted(t, Linear, 1, append(starts, once)...).Parts[3].Life.Value, 800, 1e-9)
	near(t, "life of a new part", fitted(t, Linear, 1, append(paces, []Measurement{{0, 0}})...).Parts[3].Life.Value, 1000, 1e-9)
	if _, err := Fit([][]Measurement{once, once}, Linear, 1, 0.9); err != ErrNoPath {
		t.Errorf("single measurements alone give %v", err)
	}
}

func TestALimitAlreadyPassedIsRefused(t *testing.T) {
	sound, worn := []Measurement{{100, 0.1}, {200, 0.21}, {300, 0.3}}, []Measurement{{100, 0.6}, {200, 0.7}, {300, 0.81}}
	for limit, want := range map[float64]PastLimit{0.5: {1}, 0.05: {0, 1}} {
		_, err := Fit([][]Measurement{sound, worn}, Linear, limit, 0.9)
		if got, _ := errors.AsType[PastLimit](err); !slices.Equal(got, want) {
			t.Errorf("the limit %v gives %v, want the parts %v", limit, err, []int(want))
		}
	}
}

func TestBoundsHoldTheRemainingLife(t *testing.T) {
	random, held := rand.New(rand.NewPCG(1, 2)), 0
	const trials = 2000
	for range trials {
		pace := func(t float64) float64 { return t/2000 + 0.02*random.NormFloat64() }
		r := fitted(t, Linear, 1, along(pace, 250, 500, 750, 1000), along(pace, 250, 500, 750)).Parts[0].Remaining
		if !(r.Lower > 1000) && !(r.Upper < 1000) {
			held++
		}
	}
	// The check of the forecasts now and then widens the bounds of a sound path.
	near(t, "coverage", float64(held)/trials, 0.915, 0.04)
}

func TestAPathOfTheWrongShapeIsNoticed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	var parts [][]Measurement
	for range 6 {
		parts = append(parts, along(func(t float64) float64 { return math.Sqrt(t) * math.Exp(0.01*random.NormFloat64()) }, 100, 200, 400, 600, 900))
	}
	if !fitted(t, Linear, 50, parts...).Bends || fitted(t, Power, 50, parts...).Bends {
		t.Error("square roots should bend away from straight lines, and not from powers")
	}
}
