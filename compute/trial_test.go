package compute

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func (r outcome) finds(code string) bool {
	return slices.ContainsFunc(r.Findings, func(f Finding) bool {
		return slices.ContainsFunc(slices.Concat([]Statement{f.Statement}, f.Details, f.Cause, f.Action), func(s Statement) bool { return s.Code == code })
	})
}

func (r outcome) wantFindings(t *testing.T, codes ...string) {
	t.Helper()
	for _, code := range codes {
		if !r.finds(code) {
			t.Errorf("no finding %s among %+v", code, r.Findings)
		}
	}
}

// Under exponential lives all is algebra: 3 leaks and 1 crack in 2,000 h.
func TestEachModeHasTheOthersAsSuspensions(t *testing.T) {
	for name, table := range map[string]string{
		"with a status":     "life,status,mode\n100,failed,leak\n200,failed,leak\n300,failed,leak\n400,failed,crack\n1000,suspended,none\n",
		"the mode alone":    "life,mode\n100,leak\n200,leak\n300,Leak\n400,crack\n1000,suspended\n",
		"a blank mode":      "life,Failure mode\n100,leak\n200,leak\n300,leak\n400,crack\n1000,\n",
		"a failed part":     "Machine,life,Failed part\nA,100,leak\nB,200,leak\nC,300,leak\nD,400,crack\nE,1000,\n",
		"parts of failures": "life,status,component\n100,failed,leak\n200,failed,leak\n300,failed,leak\n400,failed,crack\n1000,suspended,\n",
	} {
		t.Run(name, func(t *testing.T) {
			r := folder{"pump.csv": table, "study.yaml": "inputs: [pump.csv]\nlaws: [exponential]\n"}.results(t, "")
			c := r.named(t, "pump")
			if len(c.Modes) != 2 || c.Modes[0].Name != "leak" || c.Modes[0].Suspensions != 2 {
				t.Fatalf("the modes are %+v", c.Modes)
			}
			wantFigure(t, "leak", c.Modes[0].Headline.Mean, 2000.0/3, 1e-6)
			wantFigure(t, "crack", c.Modes[1].Headline.Mean, 2000, 1e-6)
			wantFigure(t, "the whole", c.AllModes.Mean, 500, 1e-6)
			wantFigure(t, "its B10", c.AllModes.B10, -500*math.Log(0.9), 1e-6)
			wantFigure(t, "without leaks", c.Modes[0].Without.MeanRatio, 4, 1e-6)
			wantFigure(t, "without cracks", c.Modes[1].Without.B10Ratio, 4.0/3, 1e-6)
			if f := r.Findings[0]; f.Code != "main_mode" || f.Names["mode"] != "leak" {
				t.Errorf("the first finding is %+v", f)
			}
		})
	}
}

func TestFailedPartsOfRepeatedMachinesStayComponents(t *testing.T) {
	r := folder{"parts.csv": "Machine,life,Failed part\nA,100,belt\nA,200,pump\nA,300,belt\nB,400,pump\nB,150,belt\n"}.results(t, "")
	if len(r.Components) != 2 || r.named(t, "belt").Suspensions != 0 {
		t.Errorf("the components are %+v", r.Components)
	}
}

var modesLogbook = folder{
	"hours.csv":  "unit,date,meter\nA,2024-12-31,0\nA,2025-12-31,1000\nB,2024-12-31,0\nB,2025-12-31,1000\n",
	"events.csv": "unit,meter,component,kind,mode\nA,100,belt,failure,tear\nA,400,belt,failure,slip\nA,600,belt,preventive,tear\nA,700,belt,failure,tear\nB,800,belt,failure,\n",
	"units.csv":  "unit,Site\nA,north\nB,south\n",
	"study.yaml": "inputs: [hours.csv, events.csv, units.csv]\nlaws: [exponential]\ncomponents:\n  belt: {factors: {site: category}, at: {site: South}}\n",
}

func TestALogbookGivesModesAndFactors(t *testing.T) {
	c := modesLogbook.results(t, "").named(t, "belt")
	var modes []string
	for _, m := range c.Modes {
		modes = append(modes, fmt.Sprintf("%s %d %.0f", m.Name, m.Failures, *m.Fits["exponential"].Mean.Value))
	}
	wantList(t, modes, "tear 2 1000", "slip 1 2000", " 1 2000")
	wantFigure(t, "north against south", c.Regression.Effects[0].LifeRatio, 1.0/3, 1e-6)
	wantFigure(t, "mean in the south", c.Regression.Mean, 1000, 1e-6)
}

// fuelTrial has Weibull lives of shape 3, which the second fuel multiplies by
// ratio. Each has its share of the load and a column of noise beside it.
func fuelTrial(n int, ratio, perLoad float64) string {
	random, table := rand.New(rand.NewPCG(1, 1)), "No,life,status,blend,load,noise,days\n"
	for i := range n {
		load := 40 + 10*float64(i%5)
		life := 1000 * math.Pow(ratio, float64(i%2)) * math.Exp(perLoad*(load-60)) * math.Cbrt(random.ExpFloat64())
		table += fmt.Sprintf("%d,%.1f,%s,%s,%g,%.2f,%.1f\n", i+1, min(life, 1300), map[bool]string{true: "failed", false: "suspended"}[life < 1300],
			[]string{"B0", "B20"}[i%2], load, random.Float64(), min(life, 1300)/8)
	}
	return table
}

const fuelStudy = "inputs: [part.csv]\ncomponents:\n  part:\n    law: weibull\n    factors:\n      blend: category\n      load: linear\n    at: {blend: B0, load: 60}\n"

func TestEffectsPointTheRightWay(t *testing.T) {
	for ratio, direction := range map[float64]string{0.6: "shorter", 1: "unclear", 1.6: "longer"} {
		r := folder{"part.csv": fuelTrial(200, ratio, 0), "study.yaml": fuelStudy}.results(t, "")
		regression := r.named(t, "part").Regression
		wantFigure(t, "ratio", regression.Effects[0].LifeRatio, ratio, 0.12)
		wantFigure(t, "median", regression.Median, 1000*math.Cbrt(math.Ln2), 0.08)
		if e := regression.Effects[0]; e.Direction != direction || e.Level != "B20" || e.Reference != "B0" {
			t.Errorf("a ratio of %v gives %+v", ratio, e)
		}
		r.wantFindings(t, "effect_"+direction, "service_life")
	}
}

// Lives that follow a relation exactly, but for one spread at each level.
func TestEachRelationGivesItsCoefficient(t *testing.T) {
	for relation, c := range map[string]struct {
		x           func(float64) float64
		b, from, to float64
	}{
		"linear":    {func(v float64) float64 { return v }, -0.02, 30, 40},
		"power":     {math.Log, -2, 30, 60},
		"arrhenius": {func(v float64) float64 { return 11604.518 / (v + 273.15) }, 0.5, 30, 40},
	} {
		table, life := "life,stress\n", func(v float64) float64 { return 500 * math.Exp(c.b*(c.x(v)-c.x(80))) }
		for _, v := range []float64{60, 80, 100} {
			table += fmt.Sprintf("%v,%v\n%v,%v\n", life(v)*1.1, v, life(v)/1.1, v)
		}
		r := folder{"part.csv": table, "study.yaml": "inputs: [part.csv]\ncomponents:\n  part: {law: lognormal, factors: {stress: " + relation + "}, at: {stress: 30}, required: {b10: 900}}\n"}.results(t, "")
		part := r.named(t, "part")
		e := part.Regression.Effects[0]
		wantFigure(t, relation, e.Coefficient, c.b, 1e-6)
		wantFigure(t, "ratio", e.LifeRatio, life(c.to)/life(c.from), 1e-6)
		wantFigure(t, "median", part.Regression.Median, life(30), 1e-6)
		wantValue(t, "intercept", part.Regression.Intercept, math.Log(500)-c.b*c.x(80))
		if !(*e.Coefficient.Lower < c.b && c.b < *e.Coefficient.Upper) || e.Direction != "shorter" || !part.Regression.At[0].Extrapolated {
			t.Errorf("%s: %+v", relation, e)
		}
		if part.Requirement.Verdict == "not_met" || !part.Requirement.AtService {
			t.Errorf("%s: the requirement was held against the test's own lives: %+v", relation, part.Requirement)
		}
	}
}

func TestBadTrialsAreRefusedWithTheirPlace(t *testing.T) {
	lives := func(rows string) folder {
		return folder{"part.csv": "life,status,blend,load\n" + strings.ReplaceAll(rows, " ", "\n"), "study.yaml": fuelStudy}
	}
	power := strings.Replace(fuelStudy, "linear", "power", 1)
	for want, f := range map[string]folder{
		"study.yaml:7: factor_constant":    lives("100,1,B0,60 200,1,B20,60 300,1,B0,60 400,1,B20,60"),
		"study.yaml:7: factors_confounded": lives("100,1,B0,60 200,1,B20,80 300,1,B0,60 400,1,B20,80"),
		"part.csv:4: factor_range.power":   lives("100,1,B0,60 200,1,B20,80 300,1,B0,0 400,1,B20,70").with("study.yaml", power),
		"study.yaml:7: factor_missing.all": lives("100,1,B0, 200,1,B20, 300,1,B0, 400,1,B20,"),
		"wear.csv:4: limit_passed":         liners("A,100,0.1 A,200,0.2 B,100,0.7 B,200,0.8"),
		"wear.csv:2: limit_passed.falling": liners("A,100,0.5 A,200,0.4 A,300,0.31 B,100,0.9 B,200,0.8"),
		"study.yaml:3: wear_no_path":       liners("A,100,0.1 B,200,0.2"),
		"wear.csv:2: wear_no_limit":        liners("A,100,0.1 A,200,0.2").with("study.yaml", "inputs: [wear.csv]\n"),
		"study.yaml:2: plan_too_large":     {"study.yaml": "trial_plans:\n- {name: a, law: exponential, error: 0.00001}\n"},
	} {
		_, err := f.try(t, "")
		if _, refused := errors.AsType[*Refusal](err); !refused || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestALevelWithNoFailuresHasABound(t *testing.T) {
	r := folder{"part.csv": "life,status,blend,load\n100,1,B0,50\n200,1,B0,70\n300,1,B0,50\n250,1,B0,70\n150,1,B0,60\n2000,0,B20,50\n2000,0,B20,70\n", "study.yaml": fuelStudy}.results(t, "")
	e := r.named(t, "part").Regression.Effects[0]
	if e.LifeRatio.Value != nil || e.LifeRatio.Upper != nil || e.LifeRatio.Lower == nil || *e.LifeRatio.Lower < 3 || e.Direction != "longer" {
		t.Errorf("the effect is %+v", e)
	}
	if i := slices.IndexFunc(r.Warnings, func(m Message) bool { return m.Key == "level_no_failures" }); i < 0 || r.Warnings[i].Place.Row != 7 || r.Warnings[i].Place.Column != "blend" {
		t.Errorf("the warnings are %v", r.Warnings)
	}
	r.wantFindings(t, "life_ratio_at_least")
}

func TestOnlyAColumnThatGoesWithLifeGetsAHint(t *testing.T) {
	hinted := func(f folder) (columns []string) {
		for _, m := range f.results(t, "").Warnings {
			if m.Key == "factor_hint" {
				columns = append(columns, m.Place.Column+" "+m.Texts["relation"])
			}
		}
		return columns
	}
	wantList(t, hinted(folder{"part.csv": fuelTrial(120, 0.6, -0.02)}), "blend category", "load linear")
	wantList(t, hinted(folder{"part.csv": fuelTrial(120, 1, 0)}))
	wantList(t, hinted(folder{"part.csv": fuelTrial(120, 0.6, -0.02), "study.yaml": fuelStudy}))

	logbook := folder{"units.csv": "unit,Soil\n", "hours.csv": "unit,date,meter\n", "events.csv": "unit,meter,component\n"}
	for i := range 6 {
		logbook["units.csv"] += fmt.Sprintf("U%d,%s\n", i, []string{"quarry", "farm"}[i%2])
		logbook["hours.csv"] += fmt.Sprintf("U%d,2024-12-31,0\nU%[1]d,2025-12-31,3000\n", i)
		for k, every := 1, 300+600*(i%2); k*every < 2900; k++ {
			logbook["events.csv"] += fmt.Sprintf("U%d,%d,belt\n", i, k*every+(i+k*k)%7*10)
		}
	}
	wantList(t, hinted(logbook), "Soil category")
}

func liners(rows string) folder {
	return folder{"wear.csv": "unit,meter,measurement\n" + strings.ReplaceAll(rows, " ", "\n"), "study.yaml": "inputs: [wear.csv]\ncomponents:\n  liner: {wear: linear, limit: 0.6}\n"}
}

func wornParts(c *Component) (parts []string) {
	for _, p := range c.Wear.Parts {
		text := fmt.Sprintf("%s %.0f", p.Unit, p.Age)
		if p.Life.Value != nil {
			text += fmt.Sprintf(" %.0f %.0f", *p.Life.Value, *p.Remaining.Value)
		}
		parts = append(parts, text+map[bool]string{true: " near"}[p.NearLimit]+map[bool]string{true: " out"}[p.Replaced])
	}
	return parts
}

func TestWearGivesLivesBeforeAnythingFails(t *testing.T) {
	r := liners("A,200,0.2 A,100,0.1 B,100,0.2 B,290,0.58 C,100,0.05 C,300,0.15 D,100,0.1 D,400,0.1").results(t, "")
	c := r.named(t, "liner")
	wantList(t, wornParts(c), "A 200 600 400", "B 290 300 10 near", "C 300 1200 900", "D 400")
	wantFigure(t, "exponential mean", c.Fits["exponential"].Mean, (600+300+1200+400)/3.0, 1e-6)
	if f := r.Findings[0]; f.Code != "wear_limit" || f.Names["unit"] != "B" || len(f.Action) != 1 {
		t.Errorf("the first finding is %+v", f)
	}
	if r.Order == nil || len(r.Order.AtRisk) != 1 || r.Order.AtRisk[0].Unit != "B" {
		t.Errorf("the order is %+v", r.Order)
	}
}

// Each unit works 10 h a day. A's liner fails at 300 h and B's stays in.
var wornLogbook = folder{
	"hours.csv":  "unit,date,meter\nA,2024-12-31,0\nA,2025-03-11,700\nB,2024-12-31,0\nB,2025-03-11,700\nC,2024-12-31,0\nC,2025-03-11,700\n",
	"events.csv": "unit,date,component\nA,2025-01-30,liner\n",
	"wear.csv": "unit,date,measurement\na,2025-01-10,0.1\na,2025-01-20,0.2\na,2025-01-30,0\na,2025-02-09,0.05\na,2025-02-19,0.1\n" +
		"B,2025-01-20,0.16\nB,2025-03-01,0.48\n",
	"study.yaml": "inputs: [hours.csv, events.csv, wear.csv]\nspares: {horizon_days: 10}\ncomponents:\n  liner: {wear: linear, limit: 0.6}\n",
}

func TestWearFollowsTheLogbooksRenewals(t *testing.T) {
	r := wornLogbook.results(t, "")
	c := r.named(t, "liner")
	wantList(t, wornParts(c), "A 200 600 400 out", "A 200 1200 1000", "B 600 750 150 near")
	// The real failure stays, two suspensions become lives, and C's is left.
	if c.Failures != 3 || c.Suspensions != 1 {
		t.Errorf("%d failures and %d suspensions", c.Failures, c.Suspensions)
	}
	wantFigure(t, "exponential mean", c.Fits["exponential"].Mean, (300+1200+750+700)/3.0, 1e-6)
	if first := r.Order.AtRisk[0]; first.Unit != "B" || first.Basis != "wear" || *first.Age != 700 || *first.Chance.Value < 0.99 {
		t.Errorf("the likeliest to fail is %+v", first)
	}
	if slices.ContainsFunc(r.Order.AtRisk[1:], func(a AtRisk) bool { return a.Unit != "C" }) {
		t.Errorf("a measured part is listed by its age: %+v", r.Order.AtRisk)
	}
	wantList(t, wornParts(wornLogbook.results(t, "2025-01").named(t, "liner")), "A 200 600 400 out", "A 0 600 600", "B 200 640 440")
}

func TestAMeasuredPartIsNotCountedTwiceWhereOnlyOneTableHasPositions(t *testing.T) {
	rows := strings.ReplaceAll(wornLogbook["wear.csv"], "\n", ",left\n")
	c := wornLogbook.with("wear.csv", strings.Replace(rows, "left", "position", 1)).results(t, "").named(t, "liner")
	if c.Failures != 3 || c.Suspensions != 1 {
		t.Errorf("%d failures and %d suspensions", c.Failures, c.Suspensions)
	}
}

func TestAnUnrecordedReplacementIsNoticed(t *testing.T) {
	if r := liners("A,100,0.1 A,500,0.5 A,600,0.05 B,100,0.1 B,300,0.3").results(t, ""); !r.warns("wear_reset") {
		t.Errorf("the warnings are %v", r.Warnings)
	}
}

// Ten exponential failures in 10,000 h put the mean between about 620 and 1,780 h.
func TestVerdicts(t *testing.T) {
	table := "life\n50\n160\n290\n430\n600\n800\n1050\n1400\n1920\n3300\n"
	for required, want := range map[string]string{
		"{mean: 550}": "met", "{mean: 900}": "undecided", "{mean: 1600}": "undecided", "{mean: 2000}": "not_met",
		"{b10: 58}": "met", "{b10: 100}": "undecided", "{b10: 210}": "not_met",
		"{reliability: 0.5, life: 380}": "met", "{reliability: 0.5, life: 1400}": "not_met",
	} {
		r := folder{"belt.csv": table, "study.yaml": "inputs: [belt.csv]\ncomponents:\n  belt: {law: exponential, required: " + required + "}\n"}.results(t, "")
		if got := r.named(t, "belt").Requirement.Verdict; got != want || r.Findings[0].Code != "requirement_"+want {
			t.Errorf("%s is %s, with the finding %s; want %s", required, got, r.Findings[0].Code, want)
		}
		wantValue(t, "δ", &r.named(t, "belt").Precision.Error, 20/12.442609-1)
	}
}

func TestATrialRunAsPlannedMeetsItsRequirement(t *testing.T) {
	study := "inputs: [belt.csv]\ncomponents:\n  belt: {law: weibull, shape: 2, required: {reliability: 0.9, life: 1000}}\n" +
		"trial_plans:\n- {name: a, law: weibull, shape: 2, reliability: 0.9, life: 1000, test_time: 1500}\n"
	for objects, want := range map[int]string{9: "undecided", 10: "met"} {
		r := folder{"belt.csv": fmt.Sprintf("life,status,count\n1500,suspended,%d\n", objects), "study.yaml": study}.results(t, "")
		if got := r.named(t, "belt").Requirement.Verdict; got != want || r.TrialPlans[0].Objects != 10 {
			t.Errorf("%d objects of %d planned: %s, want %s", objects, r.TrialPlans[0].Objects, got, want)
		}
	}
}

func TestPartsDeadOnArrivalCountAgainstARequirement(t *testing.T) {
	table := "life,count\n0,10\n900,10\n1000,10\n1100,10\n"
	r := folder{"belt.csv": table, "study.yaml": "inputs: [belt.csv]\ncomponents:\n  belt: {required: {b10: 500}}\n"}.results(t, "")
	if got := r.named(t, "belt").Requirement.Verdict; got != "not_met" {
		t.Errorf("with a quarter dead at 0, a B10 of 500 is %s", got)
	}
}
