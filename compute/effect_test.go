package compute

import (
	"fmt"
	"math"
	"testing"
)

// As one fuel's lives grow shorter, each verdict must turn just where its interval leaves 1.
func TestNoVerdictContradictsItsInterval(t *testing.T) {
	excludesOne := func(e Estimate) bool { return *e.Upper < 1 || *e.Lower > 1 }
	between, meansOnly := 0, 0
	for _, confidence := range []float64{0.8, 0.9} {
		for ratio := 0.8; ratio > 0.5; ratio -= 0.03 {
			table := "life,group\n"
			for i := range 10 {
				life := 1000 * math.Sqrt(-math.Log((float64(i)+0.5)/10))
				table += fmt.Sprintf("%.1f,diesel\n%.1f,blend\n", life, ratio*life)
			}
			study := fmt.Sprintf("confidence: %g\nlaws: [weibull]\ncomponents: {part: {factors: {group: category}}}", confidence)
			c := folder{"part.csv": table, "study.yaml": study}.results(t, "").Components[0]
			e := c.Regression.Effects[0]
			if shown := excludesOne(e.LifeRatio); shown != (e.Direction == "shorter") || shown != (e.PValue < 1-confidence) {
				t.Errorf("at %v, life is %s with p = %v, and the upper bound %v", confidence, e.Direction, e.PValue, *e.LifeRatio.Upper)
			} else if shown && e.PValue > 0.05 {
				between++
			}
			test := c.Comparison
			if test.Differ != (excludesOne(test.Ratios[0].Ratio) || test.PValue < 1-confidence) {
				t.Errorf("at %v, the groups' test is %+v", confidence, test)
			} else if test.MeansOnly {
				meansOnly++
			}
		}
	}
	if between == 0 || meansOnly == 0 {
		t.Errorf("the doubtful ratios were missed: %d for the factor, %d for the groups", between, meansOnly)
	}
}
