package main

import "testing"

// The floor and the ceiling leave room for the scatter of so few trials about the
// aim of 87% to 95%. The command gives closer figures.
func TestBoundsHoldTheTruthAndNoMore(t *testing.T) {
	const trials = 60
	var means, medians float64
	chosen := []systemDesign{systemDesigns[2], systemDesigns[5], systemDesigns[1], systemDesigns[12]}
	for _, d := range chosen {
		held := d.coverage(trials)
		means, medians = means+held[0]/float64(len(chosen)), medians+held[2]/float64(len(chosen))
		if t.Logf("%v: %.0f", d, held); min(held[0], held[2]) < 78 {
			t.Errorf("%v: held in only %.0f percent", d, held)
		}
	}
	if min(means, medians) < 86 || max(means, medians) > 96 {
		t.Errorf("90%% bounds held the mean life in %.1f%% of all trials, and R in %.1f%%", means, medians)
	}
}
