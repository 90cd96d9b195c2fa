package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// 77,000 h at 125 °C with no failure are that times the Arrhenius ratio at 55 °C.
func TestAKnownCoefficientGivesABoundWithNoFailures(t *testing.T) {
	r := folder{
		"ic.csv":     "life,status,count,Temp\n1000,suspended,77,125\n",
		"study.yaml": "components: {ic: {law: exponential, factors: {Temp: {form: arrhenius, coefficient: 0.7}}, at: {Temp: 55}, required: {mean: 1000000}}}",
	}.results(t, "")
	c := r.named(t, "ic")
	want := 77000 * math.Exp(0.7*11604.518*(1/328.15-1/398.15)) / math.Ln10
	if wantValue(t, "the bound", c.Regression.Mean.Lower, want); c.Regression.Mean.Value != nil || c.Requirement.Verdict != "met" {
		t.Errorf("got %+v and %+v", c.Regression, c.Requirement)
	}
	p := c.Regression.Points[0]
	wantFigure(t, "the mean that R(t) implies", Estimate{Value: new(-p.T / math.Log(*p.Reliability.Lower))}, want, 0.15)
}

// stressed has lognormal lives that fall as the square of the load, times a ratio at the top one.
func stressed(top float64) string {
	random, table := rand.New(rand.NewPCG(4, 4)), "life,load\n"
	for i := range 45 {
		load := math.Exp2(float64(i % 3))
		table += fmt.Sprintf("%.1f,%g\n", 1000/load/load*math.Pow(top, math.Floor(load/4))*math.Exp(0.3*random.NormFloat64()), load)
	}
	return table
}

func TestALineThatTheLivesLeaveIsWarnedOf(t *testing.T) {
	for _, c := range []struct {
		top          float64
		factor, want string
	}{{1, "power", ""}, {0.4, "power", "factor_bends"}, {1, "{form: power, coefficient: -2}", ""}, {1, "{form: power, coefficient: -1.5}", "factor_bends.known"}} {
		r := folder{"film.csv": stressed(c.top), "study.yaml": "components: {film: {law: lognormal, at: {load: 0.5}, factors: {load: " + c.factor + "}}}"}.results(t, "")
		for _, key := range []string{"factor_bends", "factor_bends.known"} {
			if r.warns(key) != (key == c.want) {
				t.Errorf("%+v: the warnings are %v", c, r.Warnings)
			}
		}
	}
}

func TestReliabilityInServiceIsThatOfTheRegression(t *testing.T) {
	r := folder{"film.csv": stressed(1), "study.yaml": "components: {film: {law: lognormal, at: {load: 0.5}, factors: {load: power}}}\nsystems: [{name: s, times: [3000], structure: film}]"}.results(t, "")
	g := r.named(t, "film").Regression
	want := math.Erfc(math.Log(3000 / *g.Median.Value) / *g.Sigma.Value / math.Sqrt2) / 2
	wantFigure(t, "R(3000)", g.Points[0].Reliability, want, 1e-9)
	wantFigure(t, "the diagram's", r.Systems[0].Points[0].Reliability, want, 1e-9)
	if truth, got := math.Erfc(math.Log(0.75)/0.3/math.Sqrt2)/2, g.Points[0].Reliability; !(*got.Lower < truth && truth < *got.Upper) {
		t.Errorf("the bounds %v and %v miss %v", *got.Lower, *got.Upper, truth)
	}
}

func TestAModeTooRareForItsOwnEffectsBorrowsThem(t *testing.T) {
	table := strings.Replace(strings.ReplaceAll(stressed(1), "\n", ",crack\n"), "crack", "mode", 1) + "300,2,leak\n"
	r := folder{"film.csv": table, "study.yaml": "components: {film: {law: lognormal, at: {load: 0.5}, factors: {load: power}}}"}.results(t, "")
	c := r.named(t, "film")
	if !r.warns("mode_borrows_effects") || !c.Regression.OfModes || !c.Modes[1].Regression.Carried {
		t.Errorf("got %+v with %v", c.Regression, r.Warnings)
	}
	wantFigure(t, "the median", c.Regression.Median, 4000, 0.15)
}

// Four machines in the dust use a filter every 100 h, and four on grass every 1,000 h. Once
// the dusty ones are sold, 2,000 h on each of the others need a tenth of what they have used.
func TestUnitsAreForecastAtTheirOwnFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	events, hours := "unit,meter,component,kind\n", "unit,date,meter\n"
	var failures [2]float64
	for u := range 8 {
		hours += fmt.Sprintf("U%d,1995-01-01,0\nU%[1]d,2024-12-31,20000\n", u)
		mean := []float64{100, 1000}[u%2]
		for at := mean * random.ExpFloat64(); at < 20000; at += mean * random.ExpFloat64() {
			failures[u%2]++
			events += fmt.Sprintf("U%d,%.2f,filter,failure\n", u, at)
		}
	}
	for sold, want := range map[string]float64{"dust": failures[1] / 10, "grass": failures[0] / 10} {
		units := "unit,site,retired\n"
		for u := range 8 {
			site := []string{"dust", "grass"}[u%2]
			units += fmt.Sprintf("U%d,%s,%s\n", u, site, map[bool]string{true: "2024-12-31"}[site == sold])
		}
		s := folder{
			"events.csv": events, "hours.csv": hours, "units.csv": units,
			"study.yaml": "spares: {horizon: 2000}\ncomponents: {filter: {law: exponential, factors: {site: category}, at: {site: dust}}}",
		}.results(t, "").named(t, "filter").Spares
		if wantFigure(t, "with no "+sold, s.Expected, want, 0.07); !s.OwnConditions {
			t.Error("the forecast does not say that it is at the units' own conditions")
		}
	}
}

// The mean lives are 400 h on the blend and 40,000 h on diesel, so the running parts on the
// blend make nearly all of the demand, though diesel is the reference.
func TestRunningPartsKeepTheirOwnLevel(t *testing.T) {
	table := "life,status,count,fuel\n100,failed,50,blend\n150,suspended,100,blend\n10000,failed,50,diesel\n15000,suspended,100,diesel\n"
	for installed, want := range map[string]float64{"": 25.25, ", installed: 400": 1} {
		study := "spares: {horizon: 100}\ncomponents: {pump: {law: exponential, factors: {fuel: category}, at: {fuel: diesel}" + installed + "}}"
		wantFigure(t, "the demand"+installed, folder{"pump.csv": table, "study.yaml": study}.results(t, "").named(t, "pump").Spares.Expected, want, 0.05)
	}
}

// Each machine's own scatter makes its lives alike, so 12 machines are 12 observations.
func TestAFactorOfTheMachineIsJudgedOnTheMachines(t *testing.T) {
	events, units := "unit,meter,component,kind\n", "unit,oil\n"
	for u, own := range []float64{1, 0.5, 1.6, 1.2, 0.6, 0.4, 2, 1.5, 0.8, 0.7, 1.3, 0.9} {
		units += fmt.Sprintf("M%d,%c\n", u, "AB"[u%2])
		meter := 0.0
		for i := range 20 {
			meter += 500 * own * math.Sqrt(-math.Log((float64(i)+0.5)/20))
			events += fmt.Sprintf("M%d,%.1f,seal,failure\n", u, meter)
		}
	}
	files := folder{"events.csv": events, "units.csv": units, "study.yaml": "components: {seal: {law: lognormal, factors: {oil: category}}}"}
	// Student's test on the logarithms of those twelve ratios has p = 0.22.
	if g := files.results(t, "").named(t, "seal").Regression; g.Units != 12 || g.Effects[0].Direction != "unclear" || math.Abs(g.Effects[0].PValue-0.22) > 0.03 {
		t.Errorf("got %+v", g)
	}
	if files.with("study.yaml", "{}").results(t, "").warns("factor_hint") {
		t.Error("the oil is hinted at")
	}
}

// The right values are from a convolution on a grid of 0.25 h, and twice ∫₀ᵀR/F(T).
func TestReplacedPartsInStandby(t *testing.T) {
	r := folder{"study.yaml": "components: {p: {law: weibull, shape: 3, scale: 1000, replace_at: 400}}\nsystems: [{name: s, times: [1000, 10000], structure: {standby: [p, p]}}]"}.results(t, "")
	s := r.Systems[0]
	wantNear(t, "R(1000)", s.Points[0].Reliability, 0.99279, 1e-4)
	wantNear(t, "R(10000)", s.Points[1].Reliability, 0.5344, 0.005)
	if wantFigure(t, "the mean", s.MTTF, 12702, 0.005); !r.warns("standby_renewed") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

// A long table is tested on a sample, which must hold every level though they come in turn.
func TestABendShowsInALongTable(t *testing.T) {
	_, rows, _ := strings.Cut(stressed(0.6), "\n")
	study := "bounds: fisher\nlaws: [lognormal]\ncomponents: {film: {factors: {load: power}}}"
	if r := (folder{"film.csv": "life,load\n" + strings.Repeat(rows, 250), "study.yaml": study}).results(t, ""); !r.warns("factor_bends") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

// Lives that scatter by 30% wear out, though those of three loads together look random.
func TestThePatternOfFailureIsThatWithinTheConditions(t *testing.T) {
	for factors, want := range map[string]string{"{}": "unclear", "{factors: {load: power}}": "wear_out"} {
		if got := (folder{"film.csv": stressed(1), "study.yaml": "components: {film: " + factors + "}"}).results(t, "").named(t, "film").Pattern; got != want {
			t.Errorf("with %s the pattern is %s, want %s", factors, got, want)
		}
	}
}
