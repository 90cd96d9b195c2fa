package fitting

import (
	"testing"

	"fleetlife/compute/result"
)

// Of 100 true laws, 9 or more are rejected with the probability 0.063, and 10 or
// more with 0.028.
func TestRejectionsThatChanceExplains(t *testing.T) {
	for _, c := range []struct {
		tested, rejected int
		want             bool
	}{{100, 9, true}, {100, 10, false}, {3, 1, false}} {
		fittings := []*fitting{nil, {Component: &result.Component{Law: "untested"}}}
		for i := range c.tested {
			fittings = append(fittings, &fitting{Component: &result.Component{Law: "normal"}, rejected: map[string]bool{"normal": i < c.rejected}})
		}
		if rejectedByChance(fittings) != c.want {
			t.Errorf("%+v", c)
		}
	}
}

func TestSpreadKeepsBothEnds(t *testing.T) {
	for _, n := range []int{1, 7, mostPlotted + 1, 1_000_000} {
		if got := spread(n); got[0] != 0 || got[len(got)-1] != n-1 || len(got) > mostPlotted {
			t.Errorf("%d: got %v", n, got)
		}
	}
}
