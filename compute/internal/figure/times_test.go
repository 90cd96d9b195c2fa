package figure

import (
	"slices"
	"testing"
)

func TestRoundTimes(t *testing.T) {
	for end, want := range map[float64][]float64{0.45: {0.1, 0.2, 0.3, 0.4}, 700: {200, 400, 600}, 2900: {500, 1000, 1500, 2000, 2500}, 0: nil} {
		if got := TimesOr(nil, end); !slices.Equal(got, want) {
			t.Errorf("up to %g: %v, want %v", end, got, want)
		}
	}
}
