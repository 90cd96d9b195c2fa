package trial

import (
	"fmt"
	"slices"
	"testing"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

func TestModesGoToThePartsThatFailMostOrThatTheStudyNames(t *testing.T) {
	var twentyModes lives.Observed
	for mode := range uint16(20) {
		twentyModes.Lives = append(twentyModes.Lives, fit.Life{Time: 1, Failed: true})
		twentyModes.Sources = append(twentyModes.Sources, lives.Provenance{Mode: mode + 1})
	}
	var parts []*fitting.Part
	for i := range 5 {
		parts = append(parts, &fitting.Part{Part: &lives.Part{Name: fmt.Sprint("part ", i)}, Result: &result.Component{Failures: 20 + i}})
	}
	parts[0].Spec = &ingest.ComponentSpec{}
	chosen, warnings := chooseForModes(parts, slices.Repeat([]lives.Observed{twentyModes}, len(parts)))
	if !slices.Equal(chosen, []bool{true, false, false, true, true}) || len(warnings) != 1 || warnings[0].Texts["components"] != "part 2, part 1" {
		t.Errorf("chose %v, with %v", chosen, warnings)
	}
}
