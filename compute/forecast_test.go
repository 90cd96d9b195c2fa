package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// daily returns a logbook of 2023 to 2025 in which each row comes from its day.
func daily(header string, rows func(day int, date string) []string) folder {
	lines := []string{header}
	for day := range 1096 {
		lines = append(lines, rows(day, time.Date(2023, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly))...)
	}
	return folder{"events.csv": strings.Join(lines, "\n") + "\n", "study.yaml": threeYears}
}

const threeYears = "bounds: fisher\nspans: whole\nobserved: {from: 2023-01-01, to: 2025-12-31}\n"

// belts fail at random among 30 units, on about one day in every so many.
func belts(every func(day int) int) folder {
	random := rand.New(rand.NewPCG(1, 2))
	return daily("unit,date,component", func(day int, date string) []string {
		if random.IntN(every(day)) > 0 {
			return nil
		}
		return []string{fmt.Sprintf("U%d,%s,belt", random.IntN(30), date)}
	})
}

func (r outcome) finding(code string) *Finding {
	if i := slices.IndexFunc(r.Findings, func(f Finding) bool { return f.Code == code }); i >= 0 {
		return &r.Findings[i]
	}
	return nil
}

// Two machines work 4,320 hours in 90 days, so the jobs are Poisson with the mean 4.32.
func TestDemandIsInParts(t *testing.T) {
	sets := func(quantities ...string) outcome {
		log := "unit,date,component,quantity\n"
		for i, q := range quantities {
			log += fmt.Sprintf("U%d,2025-0%d-01,belt,%s\n", i%2, i+1, q)
		}
		return folder{"events.csv": log, "study.yaml": threeYears + "components: {belt: {law: exponential, mean: 1000}}"}.results(t, "")
	}
	r := sets("4", "4", "4")
	wantNear(t, "expected", r.Components[0].Spares.Expected, 17.28, 0.001)
	wantNear(t, "sufficiency", r.Components[0].Spares.Sufficiency, poisson(8, 4.32), 0.001)
	if r.Order.Lines[0].Hold != 32 || r.warns("quantity_assumed") {
		t.Errorf("got %+v, %v", r.Order.Lines[0], r.Warnings)
	}
	// An empty or unreadable cell is one part, and a fraction is rounded up.
	r = sets("", "a few", "2.5", "0", "-3", "6")
	if got := *r.Components[0].Spares.PartsPerJob; got != 2 || !r.warns("quantity_assumed") || r.Fleet.Failures != 6 {
		t.Errorf("%v parts a job, %v", got, r.Warnings)
	}
}

func TestUnitsEnterAndLeaveWithinTheHorizon(t *testing.T) {
	r := folder{
		"events.csv": "unit,date,component\nA,2025-03-01,belt\n",
		"units.csv":  "unit,in_service,retired\nA,2023-01-01,\nB,2023-01-01,2026-01-10\nC,2026-01-31,\nD,2027-01-01,\n",
		"study.yaml": threeYears + "components: {belt: {law: exponential, mean: 1000}}",
	}.results(t, "")
	wantNear(t, "expected", r.Components[0].Spares.Expected, (90+10+60)*24/1000.0, 0.001)
	if r.Outlook.Joining != 1 || len(r.Order.AtRisk) != 2 || r.Order.AtRisk[0].Unit != "A" {
		t.Fatalf("got %+v and %+v", r.Outlook, r.Order.AtRisk)
	}
	wantNear(t, "the risk on B", r.Order.AtRisk[1].Chance, -math.Expm1(-0.24), 1e-6)
}

// Parts that last about 1,300 hours are replaced twice in 2,000, as planned. Only the
// doubt that six lives leave may add one.
func TestPlannedReplacementPreventsFailures(t *testing.T) {
	for _, law := range []string{"law: normal, mean: 1300, sd: 50,", ""} {
		r := folder{
			"lives.csv":  "component,life\nliner,1250\nliner,1280\nliner,1300\nliner,1330\nliner,1350\nliner,1310\n",
			"study.yaml": "bounds: fisher\ncomponents: {liner: {" + law + " installed: 10, replace_at: 900}}\nspares: {horizon: 2000}",
		}.results(t, "")
		if s := r.Components[0].Spares; r.Order.Lines[0].Hold > 21 || law != "" && s.Stock != 0 || s.Planned != 20 || *s.Expected.Value > 0.3 || s.ReplaceAt != 900 {
			t.Errorf("%q: got %+v, with %v failures", law, s, *s.Expected.Value)
		}
	}
}

func TestPartsDeadOnArrivalAreUsedToo(t *testing.T) {
	expected := func(lives string) float64 {
		study := "bounds: fisher\ncomponents: {lives: {installed: 10}}\nspares: {horizon: 3000}"
		return *folder{"lives.csv": "life\n500\n800\n1000\n1400\n" + lives, "study.yaml": study}.results(t, "").Components[0].Spares.Expected.Value
	}
	if got := expected("0\n") / expected(""); math.Abs(got-1.25) > 0.005 {
		t.Errorf("one dead part in five raises the demand by the factor %v", got)
	}
}

func TestRepeatsOnOneMachineAreNotEveryPartsLife(t *testing.T) {
	units := "unit,group\n"
	for i := range 200 {
		units += fmt.Sprintf("U%d,site\n", i)
	}
	r := daily("unit,date,component", func(day int, date string) []string {
		if day%110 != 100 {
			return nil
		}
		return []string{"U0," + date + ",fan"}
	}).with("units.csv", units).results(t, "")
	c := r.Components[0]
	if h := c.Headline; h.Exposure == nil || h.Exposure.Failures != 10 || h.Exposure.PartTime != 200*1096*24 || *h.Median.Lower < 1096*24 || c.Pattern == "wear_out" {
		t.Errorf("got the headline %+v and the pattern %q", h, c.Pattern)
	}
	if mean := *c.Fits["exponential"].Mean.Value; c.Failures != 9 || mean > 3000 {
		t.Errorf("the fit of the known ages has %d failures and the mean %v", c.Failures, mean)
	}
	if hold := r.Order.Lines[0].Hold; hold < 2 || hold > 4 || r.Order.AtRisk[0].Unit != "U0" || c.Spares.ByMeanLife.Stock != 1 || c.Spares.ByGammaLife != nil {
		t.Errorf("hold %d, at risk %+v", hold, r.Order.AtRisk[0])
	}
}

func TestChangeAndFailedBackTestAreSaid(t *testing.T) {
	steady := belts(func(int) int { return 6 }).results(t, "")
	if steady.BackTest.Failed || steady.warns("back_test_failed") || steady.Components[0].Spares.Change != nil || len(steady.BackTest.Trials) != 11 {
		t.Errorf("a steady rate: %+v, %+v", steady.BackTest, steady.Components[0].Spares.Change)
	}
	for code, every := range map[string][2]int{"failing_more_since": {8, 2}, "failing_less_since": {2, 8}} {
		r := belts(func(day int) int { return every[day/790] }).results(t, "")
		if f := r.finding(code); f == nil || f.Month.Year() != 2025 || f.Month.Month() < time.February || f.Month.Month() > time.April {
			t.Errorf("no %s March 2025: %+v, %+v", code, r.Components[0].Spares.Change, r.Components[0].Spares.Weights)
		}
	}
	// Failures that treble in every quarter outrun any forecast.
	soaring := daily("unit,date,component", func(day int, date string) (rows []string) {
		for i := 0; day%10 == 0 && i < int(math.Pow(3, max(0, float64(day-650)/90))); i++ {
			rows = append(rows, fmt.Sprintf("U%d,%s,belt", (day+i)%300, date))
		}
		return rows
	}).results(t, "")
	if !soaring.BackTest.Failed || !soaring.warns("back_test_failed") {
		t.Errorf("got %+v", soaring.BackTest)
	}
}
