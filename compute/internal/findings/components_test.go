package findings

import (
	"strings"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

func TestFindingsAreRankedByMoneyThenDowntimeThenFailures(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Trend: &result.Trend{Direction: "rising"}, Ranking: []result.Burden{
		{Name: "slow", Failures: 2, Downtime: new(50.0), Cost: new(20.0)},
		{Name: "often", Failures: 5, Downtime: new(30.0), Cost: new(10.0)},
		{Name: "dear", Failures: 1, Downtime: new(15.0), Cost: new(90.0)},
		{Name: "minor", Failures: 2, Downtime: new(5.0), Cost: new(5.0)},
	}}}
	check := func(by, want string) {
		t.Helper()
		if got := strings.ReplaceAll(codes(r), "share_of_"+by+" ", ""); r.RankedBy != by || got != want+"; trend_rising" {
			t.Errorf("by %s: got %s, want %s by %s", r.RankedBy, got, want, by)
		}
	}
	check("cost", "dear; slow; often")
	r.Fleet.Ranking[1].Cost = nil // half of the failures now have no cost
	check("downtime", "slow; often; dear")
	r.Fleet.Ranking[1].Downtime = nil
	check("failures", "often; slow; minor")
	r.Period = &result.PeriodReport{Ranking: []result.Burden{{Name: "minor", Failures: 1}, {Name: "serviced"}}}
	check("failures", "minor")

	r.Period.PeriodIndicators, r.Period.UsualFailures, r.Period.Verdict = period("now", 1, 9), new(1.0), "more"
	r.Period.Excess = &result.Excess{Failures: 8}
	check("failures", "excess; minor")
	r.Period.Ranking[0].Failures = 9
	check("failures", "minor; excess")
}

func TestEachCostlyComponentHasACauseAndAnAction(t *testing.T) {
	belt := &result.Component{Name: "belt"}
	r := of(belt)
	r.Fleet = &result.Fleet{Ranking: []result.Burden{{Name: "belt", Failures: 4}}}
	head := "share_of_failures belt failures=4 share=1, "
	r.Fleet.JackKnife = &result.JackKnife{FailureLimit: 3, RepairLimit: 2, Points: []result.JackKnifePoint{{Name: "belt", Failures: 4, MeanRepair: 9}}}
	for class, want := range map[string]string{
		"neither": "pattern_unknown belt, find_root_cause belt",
		"chronic": "fails_often belt failures=4 usual=3, find_root_cause belt",
		"acute":   "long_repairs belt hours=9 usual=2, shorten_repairs belt",
		"both":    "long_repairs belt hours=9 usual=2, shorten_repairs belt",
	} {
		r.Fleet.JackKnife.Points[0].Class = class
		expect(t, costlyComponents, r, head+want)
	}
	r.Fleet.JackKnife.Points[0].Class = "both"
	for hours, want := range map[float64]string{
		2.4: "fails_often belt failures=4 usual=3, find_root_cause belt",
		2.5: "long_repairs belt hours=2.5 usual=2, shorten_repairs belt",
	} {
		r.Fleet.JackKnife.Points[0].MeanRepair = hours
		expect(t, costlyComponents, r, head+want)
	}
	r.Fleet.JackKnife = nil
	for pattern, want := range map[string]string{"wear_out": "consider_replacement", "early_failures": "check_quality", "unclear": "find_root_cause"} {
		*belt = *component("belt", 9)
		belt.Pattern = pattern
		life, _ := lifeOf(belt)
		if f := costlyComponents(r)[0]; f.Cause[0].Code != life.Code || f.Action[0].Code != want {
			t.Errorf("%s: got %s", pattern, brief([]result.Finding{f}))
		}
	}
	r.Fleet.Ranking[0].WholeMachine = true
	expect(t, costlyComponents, r, "no_part_named failures=4, cause_unknown, record_parts")
	r.Descriptions = make([]ingest.Description, 1)
	expect(t, costlyComponents, r, "no_part_named failures=4, texts_unmatched, give_words")
}

func TestGroupsThatStandOutAreSaidOnce(t *testing.T) {
	belt := &result.Component{Name: "belt", Comparison: &result.Comparison{Differ: true, StandsOut: true}}
	r := of(belt)
	r.Fleet = &result.Fleet{Ranking: []result.Burden{{Name: "belt", Failures: 4}}}
	expect(t, costlyComponents, r, "share_of_failures belt failures=4 share=1, groups_differ belt, find_root_cause belt")
	r.Period = &result.PeriodReport{}
	expect(t, costlyComponents, r, "groups_differ belt p_value=0, compare_groups belt")
}

func TestDearJobsAreACause(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{Failures: 5, Repairs: result.RepairCosts{Total: 100}}, Ranking: []result.Burden{
		{Name: "pump", Failures: 1, Cost: new(60.0), Repairs: result.RepairCosts{Total: 60, Largest: 60}},
		{Name: "belt", Failures: 4, Cost: new(40.0), Repairs: result.RepairCosts{Total: 40, Largest: 10}},
	}}}
	expect(t, costlyComponents, r, "share_of_cost pump failures=1 share=0.6, dear_jobs pump each=60 others=10, find_root_cause pump; "+
		"share_of_cost belt failures=4 share=0.4, pattern_unknown belt, find_root_cause belt")
}

func TestATriflingComponentIsNoFinding(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Ranking: []result.Burden{{Name: "belt", Failures: 49}, {Name: "lamp", Failures: 1}}}}
	if got := codes(r); got != "share_of_failures belt; share_of_failures lamp" {
		t.Errorf("at 2%%: %s", got)
	}
	if r.Fleet.Ranking[0].Failures++; codes(r) != "share_of_failures belt" {
		t.Errorf("below 2%%: %s", codes(r))
	}
}

func TestAPartThatIsMostlyRepairedInPlaceIsNotGivenItsLife(t *testing.T) {
	boom := component("boom", 9)
	for mended, want := range map[int]string{9: "life", 10: "mostly_mended"} {
		boom.Mended, boom.MendRate = mended, figure.Point(0.01)
		if got := causeOf(boom, nil, result.JackKnifePoint{}); got[0].Code != want {
			t.Errorf("%d repairs: got %s, want %s", mended, got[0].Code, want)
		}
	}
}
