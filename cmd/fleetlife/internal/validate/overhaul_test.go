package main

import "testing"

func TestOverhaulsAreAdvisedOnlyWhereMachinesAge(t *testing.T) {
	if _, _, advised := ageingFleets[2].outcomes(10); advised.percent() > 10 {
		t.Errorf("%s: advised in %v%%", ageingFleets[2].name, advised)
	}
	if q, _, advised := ageingFleets[4].outcomes(10); advised.percent() < 80 || q.percent() < 70 {
		t.Errorf("%s: advised in %v%%, and q held in %v%%", ageingFleets[4].name, advised, q)
	}
}
