package compute

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestLivesByPencil(t *testing.T) {
	r := twoTractors.results(t, "")
	// A's first failure is 10 days into a month of 310 hours.
	wantList(t, r.livesOf("belt"), "A 100 failed", "A 300 suspended", "A 250 failed", "A 50 suspended", "B 60 unknown_age", "B 335 suspended")
	belt := r.named(t, "belt")
	if belt.Failures != 2 || belt.Suspensions != 3 || belt.UnknownAge != 1 || belt.Basis != "few_failures" || r.LifeCount != 6 {
		t.Errorf("got %+v", belt)
	}
	wantValue(t, "mean", belt.Fits["exponential"].Mean.Value, (100+300+250+50+335)/2.0)

	pump := r.named(t, "pump")
	if pump.Basis != "only_mended" || len(pump.Fits) > 0 {
		t.Errorf("a part that was only mended has %+v", pump)
	}
	wantValue(t, "rate", pump.MendRate.Value, 1/1095.0)
}

func TestOriginalPartsEnterLate(t *testing.T) {
	r := twoTractors.with("study.yaml", "initial_parts: original").results(t, "")
	// B's first belt adds a failure, but only the 60 hours in which it was seen.
	wantValue(t, "mean", r.named(t, "belt").Fits["exponential"].Mean.Value, 1095/3.0)
}

func TestAPartThatNeverFailedOnAUnitIsSuspended(t *testing.T) {
	log := folder{
		"hours.csv":  "unit,date,meter\nA,2025-01-01,0\nA,2025-06-01,900\nB,2025-01-01,0\nB,2025-06-01,700\n",
		"events.csv": "unit,date,meter,component,position\nA,2025-02-01,200,cup,1\nA,2025-03-01,500,cup,2\n",
		"units.csv":  "unit,group\nA,old\nB,new\n",
	}
	r := log.with("parts.csv", "component,per_unit\ncup,3\nhose,1\n").results(t, "")
	wantList(t, r.livesOf("cup"), "A1 200 failed", "A2 500 failed", "A1 700 suspended", "A2 400 suspended", "A 900 suspended",
		"B 700 suspended", "B 700 suspended", "B 700 suspended")
	wantValue(t, "lower bound", r.named(t, "hose").Fits["exponential"].Mean.Lower, 1600/-math.Log(0.1))

	r = log.results(t, "")
	if cup := r.named(t, "cup"); cup.Suspensions != 4 || !r.warns("per_unit.assumed") || !r.warns("one_group") {
		t.Errorf("with no parts table: %d suspensions, %v", cup.Suspensions, r.Warnings)
	}
	r = log.with("parts.csv", "component,group,per_unit\ncup,old,2\n").results(t, "")
	wantList(t, r.livesOf("cup"), "A1 200 failed", "A2 500 failed", "A1 700 suspended", "A2 400 suspended")
}

func TestSeveralPartsWithNoPositionGetAConstantRate(t *testing.T) {
	r := twoTractors.with("parts.csv", "component,per_unit\nbelt,4\n").results(t, "")
	belt := r.named(t, "belt")
	if belt.Basis != "constant_rate" || belt.Fits["weibull"].Problem == nil || !r.warns("no_position") {
		t.Errorf("got %+v", belt)
	}
	wantValue(t, "mean", belt.Fits["exponential"].Mean.Value, 4*1095/3.0)
}

func TestASecondRenewalAtOneMeterMakesNoLife(t *testing.T) {
	r := folder{"events.csv": "unit,meter,component,kind\nA,100,belt,failure\nA,100,belt,failure\nA,250,,reading\n"}.results(t, "")
	wantList(t, r.livesOf("belt"), "A 100 failed", "A 150 suspended")
	if r.Fleet.Failures != 2 || !r.warns("zero_life") || !r.warns("repeated_rows") {
		t.Errorf("%d failures, %v", r.Fleet.Failures, r.Warnings)
	}
}

// Whatever the logbook and the order of its rows, each position's lives fill its
// unit's operating time exactly.
func TestLivesFillTheOperatingTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 10 {
		var rows []string
		total := 0.0
		for unit := range 1 + rng.IntN(4) {
			end := 1000 + rng.IntN(1000)
			total += float64(end)
			rows = append(rows, fmt.Sprintf("U%d,%d,,,reading", unit, end))
			for range 1 + rng.IntN(12) {
				kind := []string{"failure", "preventive", "repair"}[rng.IntN(3)]
				rows = append(rows, fmt.Sprintf("U%d,%d,cup,%d,%s", unit, 1+rng.IntN(end), 1+rng.IntN(2), kind))
			}
		}
		rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		r := folder{
			"events.csv": "unit,meter,component,position,kind\nU0,7,cup,1,failure\n" + strings.Join(rows, "\n"),
			"parts.csv":  "component,per_unit\ncup,3\n", "study.yaml": "bounds: fisher",
		}.results(t, "")
		sum := 0.0
		for l := range r.Lives {
			sum += l.Age
		}
		wantValue(t, "sum of lives", &sum, 3*total)
	}
}

func TestEachGroupCountsItsLivesOfUnknownAge(t *testing.T) {
	groups := twoTractors.with("units.csv", "unit,group\nA,new\nB,used\n").results(t, "").named(t, "belt").Groups
	if groups[0].UnknownAge != 0 || groups[1].UnknownAge != 1 {
		t.Errorf("got %+v and %+v", groups[0], groups[1])
	}
}

func TestAMendedPartKeepsTheLawThatTheStudyGives(t *testing.T) {
	r := twoTractors.with("study.yaml", "components: {pump: {law: exponential, mean: 1000, planned_cost: 100, failure_cost: 900}}").results(t, "")
	pump := r.named(t, "pump")
	if pump.Replacement == nil || pump.Spares != nil || r.warns("no_replacement_age") {
		t.Fatalf("got %+v, %v", pump, r.Warnings)
	}
	wantValue(t, "cost rate", pump.Replacement.CostRate.Value, 0.9)
}
