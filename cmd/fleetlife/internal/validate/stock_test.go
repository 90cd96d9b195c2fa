package main

import "testing"

// A row of 30 fleets is too noisy to judge alone, so the rows are pooled: the
// standard error of the share is then about half a point.
func TestStockSufficesWithoutWaste(t *testing.T) {
	var pooled [methods]float64
	designs := stockDesigns(shortHorizon)
	for _, d := range designs {
		s := d.run(30)
		for m := range pooled {
			pooled[m] += s[m].sufficed / float64(len(designs))
		}
		if !s.frugal(noLawNamed) || !s.frugal(lawNamed) {
			t.Errorf("old %v, %d failures: stocks of %.1f and %.1f are above %.1f", d.old, d.failures, s[noLawNamed].stock, s[lawNamed].stock, s.limit())
		}
	}
	if min(pooled[trueLaw], pooled[noLawNamed], pooled[lawNamed]) < leastSufficed {
		t.Errorf("the stock sufficed in %.3f of futures", pooled)
	}
	if max(pooled[plugIn], pooled[constantRate]) >= leastSufficed {
		t.Errorf("the simulation does not tell the simpler methods from the forecast: %.3f", pooled)
	}
}
