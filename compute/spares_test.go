package compute

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"fleetlife/compute/internal/figure"
)

// poisson is P(N ≤ n), term by term.
func poisson(n int, mean float64) (sum float64) {
	for k, term := 0, math.Exp(-mean); k <= n; k++ {
		sum, term = sum+term, term*mean/float64(k+1)
	}
	return sum
}

// Lives of 800, 1000, 1000 and 1200 have m = 1000 and s = √(80000/3).
func TestGammaLifeByPencil(t *testing.T) {
	r := folder{
		"lives.csv":  "life,count\n800,1\n1000,2\n1200,1\n",
		"study.yaml": "components: {lives: {installed: 10, law: weibull}}\nspares: {horizon: 2000}",
	}.results(t, "")
	c := r.Components[0]
	life := 1000 - 1.6448536*math.Sqrt(80000.0/3)/2
	wantValue(t, "life", c.GammaLife.Life.Value, life)
	wantNear(t, "gamma", c.GammaLife.Gamma, 0.7946, 1e-4)
	wantValue(t, "own R", c.GammaLife.LawReliability.Value, c.Reliability(*c.Fits["weibull"].Mean.Lower))
	if s := c.Spares; *c.GammaLife.Quantity != 24 || s.ByGammaLife.Stock != 24 || float64(s.ByMeanLife.Stock) != math.Ceil(20000 / *c.Fits["weibull"].Mean.Value) || s.Ages != "new" {
		t.Errorf("got %+v", s)
	}
	wantNear(t, "Table 2 at 1.4", figure.Point(r.Table2[7].FailureProbability), 0.0808, 5e-5)
}

func TestCensoredGammaLifeComesFromTheNormalFit(t *testing.T) {
	lives := folder{"lives.csv": "life,status\n800,failed\n1000,failed\n1300,failed\n1400,suspended\n"}
	want := lives.results(t, "").Components[0].Fits["normal"].Params["sd"].Value
	for _, study := range []string{"", "laws: [weibull]", "components: {lives: {law: normal, sd: 50}}"} {
		c := lives.with("study.yaml", study).results(t, "").Components[0]
		wantValue(t, "sd with "+study, c.GammaLife.SD.Value, *want)
		if c.GammaLife.N != 3 || c.GammaLife.Quantity != nil || c.Spares != nil {
			t.Errorf("with no horizon: %+v, %+v", c.GammaLife, c.Spares)
		}
	}
}

func TestWideScatterHasNoGammaLife(t *testing.T) {
	g := folder{"lives.csv": "life\n1\n1000\n"}.results(t, "").Components[0].GammaLife
	if *g.K1.Value > 0 || g.Life.Value != nil {
		t.Errorf("got %+v", g)
	}
}

func TestInstalledSetsTheNumberAndSuspensionsTheAges(t *testing.T) {
	s := folder{
		"lives.csv":  "life,status,count\n10,suspended,3\n990,suspended,1\n",
		"study.yaml": "components: {lives: {law: normal, mean: 1000, sd: 5, installed: 40}}\nspares: {horizon: 100}",
	}.results(t, "").Components[0].Spares
	if s.Stock != 10 || s.Installed != 40 || s.Ages != "rescaled" {
		t.Errorf("got %+v", s)
	}
}

func TestAutomaticExponentialNeverSizesStock(t *testing.T) {
	lives := folder{"lives.csv": "life,status,count\n700,failed,1\n900,failed,1\n1000,suspended,38\n"}
	auto := lives.with("study.yaml", "spares: {horizon: 500}").results(t, "").Components[0]
	named := lives.with("study.yaml", "components: {lives: {law: exponential}}\nspares: {horizon: 500}").results(t, "").Components[0]
	if auto.Law != "exponential" || auto.Spares.Law != "weibull" || named.Spares.Law != "exponential" || auto.Spares.Stock < 2*named.Spares.Stock {
		t.Errorf("got %s and %+v beside %+v", auto.Law, auto.Spares, named.Spares)
	}
}

// With no failures in the time T, the rate is exponential with the mean 1/T, so
// the demand in a further T is geometric: P(N ≤ s) = 1 − 2^−(s+1).
func TestNoFailuresGiveACautiousStock(t *testing.T) {
	s := folder{
		"lives.csv":  "life,status,count\n500,suspended,20\n",
		"study.yaml": "components: {lives: {law: exponential}}\nspares: {horizon: 500}",
	}.results(t, "").Components[0].Spares
	wantNear(t, "sufficiency", s.Sufficiency, 1-1.0/32, 0.002)
	if s.Basis != "no_failures" || s.Stock != 4 {
		t.Errorf("got %+v", s)
	}
}

func TestEveryNamedLawGivesAForecast(t *testing.T) {
	lives := "life,status,count\n"
	for i := range 30 {
		lives += fmt.Sprintf("%.0f,failed,1\n", 300+700*math.Sqrt(-math.Log((float64(i)+0.5)/30)))
	}
	for _, law := range []string{"weibull", "normal", "lognormal", "exponential", "weibull3", "gamma", "loglogistic", "gumbel", "weibull_mixture"} {
		s := folder{
			"lives.csv":  lives,
			"study.yaml": "laws: [exponential]\nbounds: fisher\ncomponents: {lives: {law: " + law + ", installed: 10}}\nspares: {horizon: 9200}",
		}.results(t, "").Components[0].Spares
		// Ten parts go through ten mean lives of about 920 each.
		wantNear(t, law, s.Expected, 98, 7)
	}
}

// seasonalFleet has two years of monthly readings up to 31 March 2026. A works
// 300 hours a month from April to June and 10 in the others; B, which came on 31
// December 2025, 2 hours a day; and C, like A, until it was retired.
func seasonalFleet() folder {
	hours := "unit,date,meter\nB,2025-12-31,0\nB,2026-03-31,180\n"
	meter := 0
	for month := range 25 {
		end := time.Date(2024, time.April+time.Month(month), 0, 0, 0, 0, 0, time.UTC)
		if month > 0 && end.Month() >= time.April && end.Month() <= time.June {
			meter += 300
		} else if month > 0 {
			meter += 10
		}
		hours += fmt.Sprintf("A,%s,%d\n", end.Format(time.DateOnly), meter)
		if month <= 21 {
			hours += fmt.Sprintf("C,%s,%d\n", end.Format(time.DateOnly), meter)
		}
	}
	return folder{
		"hours.csv": hours,
		"units.csv": "unit,retired\nA,\nB,\nC,2025-12-31\n",
		"events.csv": `unit,date,component,kind
A,2024-05-10,belt,failure
C,2024-06-10,belt,failure
A,2025-04-20,belt,failure
A,2025-05-20,belt,preventive
C,2025-06-15,belt,failure
C,2025-06-20,belt,repair
A,2025-06-01,hose,repair
B,2026-02-01,belt,failure
`,
	}
}

func TestDefaultHorizonFollowsTheSeason(t *testing.T) {
	r := seasonalFleet().results(t, "")
	s := r.named(t, "belt").Spares
	// The 90 days from 1 April lack the last of June, which has 10 of A's hours.
	wantValue(t, "time ahead", &s.PartTime, 890+180)
	if o := r.Outlook; o.Days != 90 || o.Seasonal != 1 || o.OwnRate != 1 || o.Retired != 1 || s.Installed != 2 {
		t.Errorf("got %+v and %+v", o, s)
	}
	if r.named(t, "hose").Spares != nil {
		t.Error("a part that is only mended has spares")
	}
	year := seasonalFleet().with("study.yaml", "spares: {horizon_days: 395}").results(t, "")
	wantValue(t, "time in 395 days", &year.named(t, "belt").Spares.PartTime, 990+300+2*395)
}

func TestOrderListByPencil(t *testing.T) {
	r := seasonalFleet().
		with("parts.csv", "component,stock,lead_days,price\nbelt,3,15,12.5\n").
		with("study.yaml", "components: {belt: {law: exponential, mean: 214}}").results(t, "")
	// One planned change in 4,110 hours makes none in 1,070, and the demand is
	// Poisson with the mean 5. The lead time holds 150 + 30 hours.
	line := r.Order.Lines[0]
	wantNear(t, "lasts the horizon", line.LastsHorizon, poisson(3, 5), 0.001)
	wantNear(t, "lasts the lead time", line.LastsLeadTime, poisson(3, 180.0/214), 0.001)
	if line.Hold != 9 || line.Quantity != 6 || *r.Order.Cost != 75 {
		t.Errorf("got %+v", line)
	}
	wantList(t, r.Shortages(), "belt")
}

func TestPlannedReplacementsUseStockToo(t *testing.T) {
	r := folder{
		"events.csv": "unit,meter,component,kind\nA,100,oil,preventive\nA,200,oil,preventive\nA,300,oil,preventive\n",
		"parts.csv":  "component,stock\noil,4\n",
		"study.yaml": "components: {oil: {law: exponential, mean: 1e9}}\nspares: {horizon: 500}",
	}.results(t, "")
	if line := r.Order.Lines[0]; r.Components[0].Spares.Stock != 0 || line.Hold != 5 || line.Quantity != 1 || *line.LastsHorizon.Value > 1e-6 {
		t.Errorf("got %+v", line)
	}
}

func TestBudgetBuysTheBestChance(t *testing.T) {
	r := folder{
		"parts.csv": "component,stock,price\nbelt,1,30\npump,0,70\nseal,0,\n",
		"study.yaml": `components:
  belt: {law: exponential, mean: 250, installed: 1}
  pump: {law: exponential, mean: 500, installed: 1}
  seal: {law: exponential, mean: 500, installed: 1}
spares: {horizon: 1000, budget: 300}`,
	}.results(t, "")
	best := 0.0
	for belts := range 11 {
		best = max(best, poisson(1+belts, 4)*poisson((300-30*belts)/70, 2))
	}
	wantNear(t, "chance", r.Order.Budget.Sufficiency, best, 0.001)
	if !r.Order.Budget.Optimal || r.Order.Budget.Cost > 300 || !r.warns("no_price") {
		t.Errorf("got %+v, %v", r.Order.Budget, r.Warnings)
	}
}

func TestBackTestIsTheReportOfThatDay(t *testing.T) {
	// Four horizons of 91.25 days before the end is 31 March 2025.
	fleet := seasonalFleet().with("study.yaml", "spares: {horizon_days: 91.25}")
	trials := fleet.results(t, "").BackTest.Trials
	trial, then := trials[len(trials)-4], fleet.results(t, "2025-03").named(t, "belt").Spares
	wantValue(t, "expected", trial.Expected.Value, *then.Expected.Value)
	if trial.Date != "2025-03-31" || trial.Stock != then.Stock || trial.Failures != 2 || trial.Planned != 1 {
		t.Errorf("got %+v beside %+v", trial, then)
	}
}

func TestBackTestLeavesOutUnitsThatCameLater(t *testing.T) {
	trials := seasonalFleet().with("study.yaml", "spares: {horizon_days: 100}").results(t, "").BackTest.Trials
	if last := trials[len(trials)-1]; last.Date != "2025-12-21" || last.Failures != 0 {
		t.Errorf("got %+v", last)
	}
}

// Forty parts of unknown age are watched for 100 hours, and eight fail at the
// very end: no life of known age says anything.
func TestFailuresOfUnknownAgeStillCount(t *testing.T) {
	var log strings.Builder
	log.WriteString("unit,date,meter,component,kind\n")
	for i := range 40 {
		kind := "reading"
		if i < 8 {
			kind = "failure"
		}
		fmt.Fprintf(&log, "U%d,2025-01-01,5000,,reading\nU%[1]d,2025-04-01,5100,belt,%s\n", i, kind)
	}
	s := folder{"events.csv": log.String()}.results(t, "").named(t, "belt").Spares
	wantNear(t, "expected", s.Expected, 7, 2)
	if s.Basis != "fitted" || s.UnknownAge != 32 {
		t.Errorf("got %+v", s)
	}
}

func TestWhatPreventsAForecastIsSaid(t *testing.T) {
	const running = "life,status\n500,failed\n700,suspended\n"
	for _, c := range []struct {
		lives, study, warning string
		forecast              bool
	}{
		{running, "spares: {sufficiency: 0.9}", "no_horizon", false},
		{running, "time_unit: km\nspares: {horizon_days: 30}", "no_horizon", false},
		{running, "spares: {horizon_days: 30}", "horizon_assumed", true},
		{"life\n500\n", "spares: {horizon: 100}", "no_forecast.installed", false},
		{"life,life_to\n0,500\n", "components: {lives: {installed: 3}}\nspares: {horizon: 100}", "no_forecast.lives", false},
		{running, "components: {lives: {law: exponential, mean: 1e-9}}\nspares: {horizon: 1e9}", "no_forecast.too_many", false},
		{"life,status\n700,suspended\n", "components: {lives: {planned_cost: 1, failure_cost: 5}}", "no_replacement_age", false},
	} {
		r := folder{"lives.csv": c.lives, "study.yaml": c.study}.results(t, "")
		if !r.warns(c.warning) || (r.Components[0].Spares != nil) != c.forecast {
			t.Errorf("%q: got %v and %+v", c.study, r.Warnings, r.Components[0].Spares)
		}
	}
}

func TestOddLivesGiveSoundForecasts(t *testing.T) {
	for _, lives := range []string{
		"500,failed,1,\n", "500,failed,9,\n", "1e-6,failed,1,\n1e9,suspended,1,\n", "1,failed,1,\n2,suspended,1000000,\n",
		"900,failed,1,899\n", "100,suspended,4,99.9\n", "0.001,suspended,1,\n", "1,failed,3,\n10000,failed,3,\n",
	} {
		for _, law := range []string{"", "law: normal,", "law: lognormal,", "law: gamma,", "law: loglogistic,", "law: gumbel,", "law: weibull, shape: 3,", "law: weibull, scale: 700,"} {
			r := folder{
				"lives.csv":  "life,status,count,entry\n" + lives,
				"study.yaml": "laws: [exponential]\nbounds: fisher\ncomponents: {lives: {" + law + " installed: 7, planned_cost: 1, failure_cost: 9}}\nspares: {horizon: 800}",
			}.results(t, "")
			s := r.Components[0].Spares
			if _, err := json.Marshal([]any{r, r.Components[0]}); err != nil || s == nil && len(r.Warnings) == 0 {
				t.Errorf("%q, %s: %v", lives, law, err)
			} else if s != nil && (s.Expected.Value == nil || s.Sufficiency.Value == nil || *s.Sufficiency.Value < 0.95) {
				t.Errorf("%q, %s: got %+v", lives, law, s)
			}
		}
	}
}
