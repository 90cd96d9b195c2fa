package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestChoiceOfLaw(t *testing.T) {
	const four = "life\n500\n600\n700\n800\n"
	for _, c := range []struct{ lives, study, law, basis string }{
		{four, "", "weibull", "lowest_aic"},
		{four, "components: {lives: {law: gamma}}", "gamma", "named"},
		{four, "components: {lives: {law: normal, mean: 640, sd: 100}}", "normal", "given"},
		{"life\n500\n600\n", "laws: [weibull]", "exponential", "few_failures"},
		{"life\n500\n500\n500\n", "laws: [weibull]", "exponential", "no_other_fit"},
		{"life,status\n500,suspended\n", "", "exponential", "no_failures"},
		{"life,status\n400,suspended\n500,failed\n", "components: {lives: {law: weibull}}", "exponential", "few_failures"},
	} {
		got := folder{"lives.csv": c.lives, "study.yaml": c.study}.results(t, "").Components[0]
		if got.Law != c.law || got.Basis != c.basis {
			t.Errorf("%q with %q: got %s, %s", c.lives, c.study, got.Law, got.Basis)
		}
	}
}

func TestTwoCausesFitNoLaw(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	var lives strings.Builder
	for i := range 80 {
		fmt.Fprintf(&lives, "%.1f\n", float64(100+900*(i%2))*(1+0.1*rng.NormFloat64()))
	}
	if r := (folder{"lives.csv": "life\n" + lives.String()}).results(t, ""); !r.Components[0].NoLawFits || !r.warns("no_law_fits") {
		t.Errorf("got %v", r.Warnings)
	}
}

// Under the exponential law the statistic is 2Σ n ln(pooled mean/group mean).
func TestGroupsByPencil(t *testing.T) {
	c := folder{
		"lives.csv":  "group,life\nold,100\nold,200\nold,300\nnew,500\nnew,600\nnew,700\n",
		"study.yaml": "laws: [exponential]",
	}.results(t, "").Components[0]
	wantValue(t, "statistic", &c.Comparison.Statistic, 6*(math.Log(2)+math.Log(400.0/600)))
	wantValue(t, "ratio", c.Comparison.Ratios[0].Ratio.Value, 3)
	if c.Comparison.Differ || len(c.Groups) != 2 || c.Groups[1].Plots == nil {
		t.Errorf("got %+v", c.Comparison)
	}
}

// The groups of one component differ at p = 0.011, which stands out among 4
// comparisons and not among 5.
func TestADifferenceMustStandOutAmongTheComponents(t *testing.T) {
	for components, want := range map[int]bool{4: true, 5: false} {
		lives := "component,group,life\n"
		for k := range 20 {
			life := -100 * math.Log((float64(k)+0.5)/20)
			lives += fmt.Sprintf("odd,a,%.3f\nodd,b,%.3f\n", life, 2.25*life)
			for i := range components - 1 {
				lives += fmt.Sprintf("c%d,a,%.3f\nc%[1]d,b,%.3[3]f\n", i, life, 1.01*life)
			}
		}
		c := folder{"lives.csv": lives, "study.yaml": "laws: [exponential]\nbounds: fisher"}.results(t, "").Components[0].Comparison
		if !c.Differ || c.StandsOut != want {
			t.Errorf("%d components: got %+v", components, c)
		}
	}
}
