package compute

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// ageing is ten machines whose failures fall evenly on H(t) = (t/1000)², up to 6,000 h in
// three years, and cost 2,000 each. Their upkeep so far is 0.002t².
func ageing(machines string) folder {
	events, hours := "unit,meter,kind,cost\n", "unit,date,meter\n"
	for u := range 10 {
		hours += fmt.Sprintf("U%d,2022-12-31,0\nU%d,2025-12-31,6000\n", u, u)
		for i := range 36 {
			events += fmt.Sprintf("U%d,%.2f,failure,2000\n", u, 1000*math.Sqrt(float64(i)+(float64(u)+0.5)/10))
		}
	}
	return folder{"events.csv": events, "hours.csv": hours, "study.yaml": "machines: {repairs: minimal, " + machines + "}"}
}

// (c + f(T/1000)²)/T is least at 1000√(c/f), and the horizon is 9,000 h.
func TestOverhaulAgeUnderMinimalRepair(t *testing.T) {
	for keys, failure := range map[string]float64{"overhaul_cost: 18000": 2000, "overhaul_cost: 18000, failure_cost: 4500": 4500} {
		o := ageing(keys).results(t, "").Fleet.Overhaul
		wantFigure(t, keys, o.Age, 1000*math.Sqrt(18000/failure), 0.003)
		wantFigure(t, keys+": saving", o.Saving, 1-2*math.Sqrt(18000*failure)/(2000+9*failure), 0.005)
		if !o.Advised || !(*o.Age.Lower < *o.Age.Value && *o.Age.Value < *o.Age.Upper) {
			t.Errorf("%s: got %+v", keys, o)
		}
	}
}

func TestNoAgeIsAdvisedFarBeyondTheOldest(t *testing.T) {
	f := ageing("overhaul_cost: 128000, price: 500000").results(t, "").Fleet
	if f.Overhaul.Advised || f.EconomicLife.Advised || f.EconomicLife.Age.Value != nil {
		t.Errorf("got %+v and %+v", f.Overhaul, f.EconomicLife)
	}
}

func TestEconomicLife(t *testing.T) {
	life := ageing("price: 60000, resale: 10000").results(t, "").Fleet.EconomicLife
	wantFigure(t, "the root of 50,000/0.002", life.Age, 5000, 0.003)
	if !life.Advised || len(life.Past) != 10 {
		t.Errorf("got %+v", life)
	}
	// With the discount ρ the best age has 0.004(ρT − 1 + e^(−ρT))/ρ² = price. Here it is 7,000 h.
	rho := math.Log(1.2) / 2000
	price := 0.004 * (rho*7000 - 1 + math.Exp(-rho*7000)) / (rho * rho)
	wantFigure(t, "at 20% a year", ageing(fmt.Sprintf("price: %g, interest: 0.2", price)).results(t, "").Fleet.EconomicLife.Age, 7000, 0.005)
}

func TestWhatMachinesCannotAnswerIsSaid(t *testing.T) {
	unpriced := func(keys string) folder {
		f := ageing(keys)
		return f.with("events.csv", strings.NewReplacer(",2000\n", "\n", ",cost", "").Replace(f["events.csv"]))
	}
	undated := ageing("price: 9, interest: 0.1")
	delete(undated, "hours.csv")
	for want, f := range map[string]folder{
		"machines_unanswered.ages":         {"lives.csv": "life\n10\n20\n35\n", "study.yaml": "machines: {price: 9}"},
		"machines_unanswered.failures":     ageing("overhaul_cost: 9").with("events.csv", "unit,meter,kind\nU1,500,failure\n"),
		"machines_unanswered.failure_cost": unpriced("overhaul_cost: 9"),
		"machines_unanswered.upkeep":       unpriced("price: 9"),
		"machines_unanswered.interest":     undated,
		"machines_unused_cost":             ageing("price: 9, failure_cost: 5"),
	} {
		if warnings := fmt.Sprint(f.results(t, "").Warnings); !strings.Contains(warnings, want) {
			t.Errorf("got %s, want %s", warnings, want)
		}
	}
}

// One failure a day at 100 is a constant rate, whichever months are missing.
func TestAGapIsNoRunWithoutFailures(t *testing.T) {
	log := dailyLog(1, 730, without("2023-03", "2023-04", "2023-05", "2023-06", "2023-07", "2023-08"))
	f := folder{"log.csv": log, "hours.csv": monthlyHours(24), "units.csv": "unit,start_meter\nT0,0\nT1,0\nT2,0\nT3,0\nT4,0\nT5,0\n",
		"study.yaml": "machines: {repairs: minimal, price: 20000, failure_cost: 100}"}.results(t, "").Fleet
	if e := f.RepairEffect; *e.Shape.Lower > 1 || e.Units != 6 || f.EconomicLife.Age.Value != nil {
		t.Errorf("the shape is from %v, of %d units; %+v", *e.Shape.Lower, e.Units, f.EconomicLife)
	}
}

func TestAPriceOfDowntimeDoesNotDisplaceTheFailureCost(t *testing.T) {
	f := ageing("price: 50000, failure_cost: 2000")
	f = f.with("events.csv", strings.NewReplacer(",2000\n", ",1\n", ",cost", ",repair_hours").Replace(f["events.csv"]))
	wantFigure(t, "the root of 50,000/0.002", f.with("study.yaml", f["study.yaml"]+"\ndowntime_cost: 5").results(t, "").Fleet.EconomicLife.Age, 5000, 0.003)
}

func TestARisingTrendAgreesWithTheAdviceOnOverhauls(t *testing.T) {
	for keys, want := range map[string]string{"overhaul_cost: 18000": "overhaul_every", "overhaul_cost: 128000": "overhaul_unproven"} {
		if findings := fmt.Sprint(ageing(keys).results(t, "").Findings); !strings.Contains(findings, want) {
			t.Errorf("%s: got %s", keys, findings)
		}
	}
}
