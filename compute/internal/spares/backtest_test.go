package spares

import (
	"slices"
	"testing"

	"fleetlife/compute/result"
)

// At 95%, two misses in four have the chance 0.014 and one has 0.19; five in 40 have
// 0.048 and four have 0.14.
func TestBackTestFailsOnlyBeyondChance(t *testing.T) {
	for _, c := range []struct {
		misses []int // of each part, in four trials
		blamed []string
	}{
		{[]int{1}, nil},
		{[]int{2}, []string{"a"}},
		{[]int{1, 2, 1, 0, 0, 0, 0, 0, 0, 0}, nil},
		{[]int{1, 2, 1, 1, 0, 0, 0, 0, 0, 0}, []string{"b", "a", "c", "d"}},
		{[]int{1, 3, 0, 0, 0, 0, 0, 0, 0, 0}, []string{"b"}},
	} {
		test, covered := &result.BackTest{}, 0
		for part, misses := range c.misses {
			for trial := range 4 {
				test.Trials = append(test.Trials, result.Trial{Component: string(rune('a' + part)), Covered: trial >= misses})
			}
			covered += 4 - misses
		}
		judge(test, 0.95)
		if !slices.Equal(test.Short, c.blamed) || test.Failed != (c.blamed != nil) || len(doubtsOf(test)) != min(1, len(c.blamed)) || test.Covered != covered {
			t.Errorf("%v: blames %v, and counts %d covered", c.misses, test.Short, test.Covered)
		}
	}
}
