package choice

import (
	"math"
	"testing"
)

func TestARivalLosesItsSayAsItFallsBehind(t *testing.T) {
	for behind, want := range map[float64]float64{-2: 2, 0: 2, 1: 2, 2: math.Sqrt(3), 4: 1, 5: 0, 50: 0} {
		if got := Deviate(2, behind); math.Abs(got-want) > 1e-12 {
			t.Errorf("%v behind, the deviate is %v, want %v", behind, got, want)
		}
	}
}
