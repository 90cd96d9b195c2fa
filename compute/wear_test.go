package compute

import (
	"fmt"
	"math"
	"testing"
)

// wornUnderLoad has lives of 8000/load, a tenth longer or shorter on the logarithmic
// scale, and twice as long with the oil B. The factors stand on a unit's first row only.
func wornUnderLoad() folder {
	table := "unit,Load,Oil,meter,measurement\n"
	for i := range 8 {
		load, oil := float64(2+2*(i%2)), i/2%2
		life := 8000 / load * float64(1+oil) * math.Exp(0.1-0.2*float64(i/4))
		table += fmt.Sprintf("U%d,%g,%c,100,%g\nU%[1]d,,,200,%[5]g\n", i, load, 'A'+oil, 100/life, 200/life)
	}
	return folder{"wear.csv": table,
		"study.yaml": "components: {bush: {wear: linear, limit: 1, law: lognormal, factors: {Load: power, Oil: category}, at: {Load: 1, Oil: B}}}"}
}

func TestFactorsMayStandBesideWearMeasurements(t *testing.T) {
	f := wornUnderLoad()
	wantFigure(t, "median", f.results(t, "").Components[0].Regression.Median, 16000, 1e-5)
	// A units table may repeat a value, in its own spelling of the unit.
	wantFigure(t, "median", f.with("units.csv", "unit,group,Load\nu0,G,2\n").results(t, "").Components[0].Regression.Median, 16000, 1e-5)
}
