package workload

import (
	"math"
	"math/rand/v2"
	"testing"
)

// working returns a unit with four years of records, from its hours on each day.
func working(hours func(day int) float64) Unit {
	const days = 4 * year
	meters := make([]float64, days+2)
	for d := range days + 1 {
		meters[d+1] = meters[d] + hours(d-days)
	}
	return Unit{From: -days, Leaves: math.Inf(1), Meter: func(day float64) float64 {
		whole, part := math.Modf(day + days)
		return meters[int(whole)]*(1-part) + meters[int(whole)+1]*part
	}}
}

func ahead(t *testing.T, days float64, units ...Unit) Work {
	t.Helper()
	w, ok := New(units).Ahead(days)
	if !ok {
		t.Fatal("no forecast")
	}
	return w
}

func TestSeasonRepeats(t *testing.T) {
	harvester := working(func(day int) float64 { return map[bool]float64{false: 1, true: 12}[(day+4*year)%year < 60] })
	for days, want := range map[float64]float64{90: 60*12 + 30, 375: 70*12 + 305} {
		if w := ahead(t, days, harvester); math.Abs(w.ByUnit[0]-want) > 0.01 || w.Seasonal != 1 || w.Variation > 1e-9 {
			t.Errorf("%v days: got %+v, want %v", days, w, want)
		}
	}
}

func TestFallingUseFollowsTheLastQuarter(t *testing.T) {
	w := ahead(t, 90, working(func(day int) float64 { return 2 - float64(day)/200 }))
	if rate := w.ByUnit[0] / 90; rate > 2.3 || w.OwnRate != 1 {
		t.Errorf("a unit now down to 2 hours a day gets %.2f: %+v", rate, w)
	}
}

func TestVariationIsThatOfThePastQuarters(t *testing.T) {
	random, sum := rand.New(rand.NewPCG(1, 2)), 0.0
	for range 50 {
		var byQuarter [17]float64
		for q := range byQuarter {
			byQuarter[q] = 1 + 0.2*random.NormFloat64()
		}
		sum += ahead(t, quarter, working(func(day int) float64 { return byQuarter[int(-float64(day)/quarter)] })).Variation
	}
	// The error of the forecast adds to the quarter's own variance of 0.04.
	if mean := sum / 50; mean < 0.04 || mean > 0.07 {
		t.Errorf("got %v", mean)
	}
}

func TestUnitsComeAndGo(t *testing.T) {
	steady := func(hours float64, group int, leaves float64) Unit {
		u := working(func(int) float64 { return hours })
		u.Group, u.Leaves = group, leaves
		return u
	}
	w := ahead(t, 90, steady(8, 1, 1e9), steady(2, 2, 30), steady(5, 2, -1), Unit{Joins: 60, Leaves: 1e9, Group: 1}, Unit{Leaves: 1e9, Group: 3})
	for i, want := range []float64{720, 60, 0, 240, 90 * 780.0 / 120} {
		if math.Abs(w.ByUnit[i]-want) > 1e-6 {
			t.Errorf("unit %d works %v, want %v", i, w.ByUnit[i], want)
		}
	}
	if _, ok := New([]Unit{{Leaves: 1e9}}).Ahead(90); ok || w.Joining != 1 || w.FleetRate != 1 {
		t.Errorf("got %+v, and %v with no dates", w, ok)
	}
}
