package compute

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestCommonCauseIsOnePartInSeriesWithEveryCopy(t *testing.T) {
	// At 500 a pump has the cumulative hazard 1/4 and the fan 1/2.
	const components = "components:\n  pump: {law: weibull, shape: 2, scale: 1000, common_cause: 0.2}\n  fan: {law: exponential, mean: 1000}\n"
	common, own, fan := math.Exp(-0.05), math.Exp(-0.2), math.Exp(-0.5)
	pair := common * (1 - (1-own)*(1-own))
	for structure, want := range map[string]float64{
		"pump":                                     math.Exp(-0.25),
		"{series: [pump, pump]}":                   common * own * own,
		"{parallel: [pump, pump]}":                 pair,
		"{parallel: [pump, fan, pump]}":            1 - (1-pair)*(1-fan),
		"{parallel: [{copies: 100000, of: pump}]}": common,
		"{at_least: 2, of: [pump, pump, fan]}":     common * (own*own + 2*own*(1-own)*fan),
		"{network: [{from: in, to: out, part: pump}, {from: in, to: a, part: pump}, {from: a, to: out, part: fan}]}": common * (1 - (1-own)*(1-own*fan)),
	} {
		results := study(components+"systems: [{name: s, times: [500], structure: "+structure+"}]").results(t, "")
		wantFigure(t, structure, results.Systems[0].Points[0].Reliability, want, 1e-10)
		if results.warns("common_cause_unused") != (structure == "pump") {
			t.Errorf("%s has the warnings %v", structure, results.Warnings)
		}
	}
}

func TestCommonCauseStrikesSparesThatWait(t *testing.T) {
	s := pumps("mean: 1000, common_cause: 0.2, repair_hours: 10", "times: [500], structure: {standby: [pump, pump]}").results(t, "").Systems[0]
	wantFigure(t, "R", s.Points[0].Reliability, math.Exp(-0.5)*1.4, 1e-7)
	// The pair has 0, 1 and 2 down as 1 : ρ : ρ²/2, and the cause is down on its own.
	const rho = 0.008
	wantFigure(t, "availability", s.Repairable.Availability, (1+rho)/(1+rho+rho*rho/2)/1.002, 1e-12)
	if lead := s.Repairable.Parts[0]; !lead.CommonCause || s.Parts != 2 || !slices.ContainsFunc(s.CutSets, func(c CutSet) bool { return len(c.CommonCause) == 1 }) {
		t.Errorf("got %+v, led by %+v", s, lead)
	}
}

// A common cause divides a pump's failures, and adds none.
func TestCommonCauseKeepsTheRateOfAWearingPart(t *testing.T) {
	r := study(`components: {pump: {law: normal, mean: 1000, sd: 100, common_cause: 0.2, repair_hours: 10}}
systems: [{name: s, structure: {series: [pump, pump]}}]`).results(t, "").Systems[0].Repairable
	wantFigure(t, "MTBF", r.MTBF, 1000/1.8, 1e-6)
}

func twelveLives(component string) string {
	lives := "component,life\n"
	for i := range 12 {
		lives += fmt.Sprintf("%s,%g\n", component, -1000*math.Log((float64(i)+0.5)/12))
	}
	return lives
}

// All of the system's hazard comes from one estimate, so its bounds are the lone pump's.
func TestCommonCauseSharesItsComponentsUncertainty(t *testing.T) {
	systems := folder{"lives.csv": twelveLives("pump"), "study.yaml": `components: {pump: {law: weibull, common_cause: 0.5}}
systems: [{name: one, times: [300], structure: pump}, {name: two, times: [300], structure: {series: [pump, pump]}}]`}.results(t, "").Systems
	one, two := systems[0].Points[0].Reliability, systems[1].Points[0].Reliability
	wantFigure(t, "lower bound", Estimate{Value: two.Lower}, math.Pow(*one.Lower, 1.5), 0.005)
	wantFigure(t, "upper bound", Estimate{Value: two.Upper}, math.Pow(*one.Upper, 1.5), 0.005)
}

// The bounds of a function of one rate are that function of the rate's bounds.
func TestChainCarriesTheUncertaintyOfItsRate(t *testing.T) {
	systems := folder{"lives.csv": twelveLives("pump"), "study.yaml": `components: {pump: {law: exponential, repair_hours: 50}}
systems: [{name: one, structure: pump}, {name: two, crews: 1, structure: {standby: [pump, pump]}}]`}.results(t, "").Systems
	one, two := systems[0].Repairable.Unavailability, systems[1].Repairable.Unavailability
	for _, bounds := range [][2]*float64{{one.Value, two.Value}, {one.Lower, two.Lower}, {one.Upper, two.Upper}} {
		rho := *bounds[0] / (1 - *bounds[0])
		wantFigure(t, "unavailability", Estimate{Value: bounds[1]}, rho*rho/(1+rho+rho*rho), 0.01)
	}
}

func TestMissionWithRepair(t *testing.T) {
	// A hot pair has R = (s₁·exp(s₂t) − s₂·exp(s₁t))/(s₁ − s₂), with s² + (3λ + μ)s + 2λ² = 0.
	root := math.Sqrt(0.13*0.13 - 8e-4)
	s1, s2 := (root-0.13)/2, (-root-0.13)/2
	want := (s1*math.Exp(200*s2) - s2*math.Exp(200*s1)) / (s1 - s2)
	for _, crews := range []string{"", "crews: 1, "} {
		r := pumps("mean: 100, repair_hours: 10", crews+"times: [200], structure: {parallel: [pump, pump]}").results(t, "").Systems[0].Repairable
		wantFigure(t, crews+"R", r.Points[0].Reliability, want, 1e-10)
		if r.Method != "exact" || (r.States == 3) != (crews != "") {
			t.Errorf("%sgot %+v", crews, r)
		}
	}
	r := study(`components: {pump: {law: weibull, shape: 1, scale: 100, repair_hours: 10}}
systems: [{name: s, crews: 1, times: [200], structure: {parallel: [pump, pump]}}]`).results(t, "").Systems[0].Repairable
	wantFigure(t, "simulated R", r.Points[0].Reliability, want, 0.01)
}

func TestHotSparesWithSeveralRunningAreKOutOfN(t *testing.T) {
	s := study(`components: {pump: {law: weibull, shape: 2, scale: 1000}}
systems: [{name: s, times: [500], structure: {standby: [pump, pump, pump], running: 2, idle_ageing: 1}}]`).results(t, "").Systems[0]
	wantFigure(t, "R", s.Points[0].Reliability, 3*math.Exp(-0.5)-2*math.Exp(-0.75), 1e-12)
}

func TestRedundancyThatCannotBeSolvedIsRefused(t *testing.T) {
	const components = "components:\n  a: {law: weibull, shape: 2, scale: 9}\n  b: {law: exponential, mean: 9, common_cause: 0.1}\nsystems:\n- name: s\n  structure: "
	for structure, want := range map[string]string{
		"{standby: [a, a, a], running: 2, idle_ageing: 0.5}": "running_unsolved",
		"{standby: [a, a, a, b], running: 2}":                "running_unsolved",
		"{standby: [b, b, a]}":                               "common_cause_standby",
		"{standby: [{copies: 1000, of: a}], running: 2}":     "standby_too_long",
	} {
		_, err := study(components+structure).try(t, "")
		if refusal, ok := err.(*Refusal); !ok || refusal.Problems[0].Key != want || refusal.Problems[0].Place.Line != 6 {
			t.Errorf("%s: got %v, want %s", structure, err, want)
		}
	}
}

// With no failure allowed the time is MTBF·ln 10. With two, χ²(6) at 90% is 10.6446.
func TestTimeThatShowsAnMTBF(t *testing.T) {
	plans := study(strings.Join([]string{"trial_plans:", "- {name: a, law: exponential, mtbf: 1000}",
		"- {name: b, law: exponential, mtbf: 1000, failures: 2, test_time: 500}"}, "\n")).results(t, "").TrialPlans
	wantFigure(t, "no failure", Estimate{Value: &plans[0].TotalTime}, 1000*math.Ln10, 1e-10)
	wantFigure(t, "two", Estimate{Value: &plans[1].TotalTime}, 5322.3, 1e-5)
	if plans[0].Objects != 0 || plans[1].Objects != 11 {
		t.Errorf("%d and %d objects", plans[0].Objects, plans[1].Objects)
	}
}
