package livescsv

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestNumbersAreThoseOfTwelveDigits(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	values := []float64{0, 0.001, 0.0005, 100, 1200.5, 99999999.999, 1e9, -3}
	for range 10_000 {
		scale := math.Pow10(rng.IntN(5))
		a, b := float64(rng.IntN(1e7))/scale, float64(rng.IntN(1e7))/scale
		values = append(values, a, math.Abs(a-b), a*rng.Float64())
	}
	for _, v := range values {
		if got, want := string(appendNumber([]byte("10,"), v)), "10,"+strconv.FormatFloat(v, 'g', 12, 64); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
