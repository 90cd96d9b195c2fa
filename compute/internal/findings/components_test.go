package findings

import (
	"strings"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/figure/private"
	"fleetlife/compute/result"
)

func TestFindingsAreRankedByMoneyThenDowntimeThenFailures(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Ranking: []result.Burden{
		{Name: "slow", Failures: 2, Downtime: new(50.0), Cost: new(20.0)},
		{Name: "often", Failures: 5, Downtime: new(30.0), Cost: new(10.0)},
		{Name: "dear", Failures: 1, Downtime: new(15.0), Cost: new(90.0)},
		{Name: "minor", Failures: 2, Downtime: new(5.0), Cost: new(5.0)},
	}}}
	check := func(by, want string) {
		t.Helper()
		if got := strings.ReplaceAll(codes(r), "share_of_"+by+" ", ""); r.RankedBy != by || got != want {
			t.Errorf("by %s: got %s, want %s by %s", r.RankedBy, got, want, by)
		}
	}
	check("cost", "dear; slow; often")
	r.Fleet.Ranking[1].Cost = nil // half of the failures now have no cost
	check("downtime", "slow; often; dear")
	r.Fleet.Ranking[1].Downtime = nil
	check("failures", "often; slow; minor")
	r.Period = &result.PeriodReport{Ranking: []result.Burden{{Name: "minor", Failures: 1}, {Name: "idle"}}}
	check("failures", "minor")

	r.Period.PeriodIndicators, r.Period.UsualFailures, r.Period.Verdict = period("now", 1, 9), new(1.0), "more"
	r.Period.Excess = &result.Excess{Failures: 8}
	check("failures", "excess; minor")
	r.Period.Ranking[0].Failures = 9
	check("failures", "excess; minor") // a signal leads, though it cost less
}

func logbookOf(c *result.Component) *result.Results {
	r := of(c)
	r.Study.Confidence, r.Fleet = 0.9, &result.Fleet{Ranking: []result.Burden{{Name: c.Name, Failures: 123}}}
	return r
}

func TestOnlyASureAndMarkedShapeIsACause(t *testing.T) {
	for _, c := range []struct {
		pattern             string
		shape, lower, upper float64
		action              string
	}{
		{"wear_out", 3, 2, 4.5, "consider_replacement"},
		{"wear_out", 3, 1.2, 7.5, ""}, // z = 2
		{"wear_out", 1.2, 1.19, 1.21, ""},
		{"early_failures", 0.5, 0.4, 0.6, "check_quality"},
		{"early_failures", 0.5, 0.3, 0.9, ""},
	} {
		belt := component("belt", 11)
		belt.Pattern, belt.Fits = c.pattern, map[string]*result.LawFit{"weibull": {Params: map[string]result.Estimate{"shape": figure.Bounded(c.shape, c.lower, c.upper)}}}
		f := components(logbookOf(belt))[0]
		text := brief([]result.Finding{f})
		if f.Signal != (c.action != "") || f.Signal != strings.Contains(text, c.pattern) || !strings.Contains(text, c.action) || !strings.Contains(text, "failures=11") {
			t.Errorf("%v: got %s", c, text)
		}
	}
}

func TestWithDatesEarlyFailuresMustShowAsRepeats(t *testing.T) {
	belt := component("belt", 50)
	belt.Pattern, belt.Fits = "early_failures", map[string]*result.LawFit{"weibull": {Params: map[string]result.Estimate{"shape": figure.Bounded(0.5, 0.4, 0.6)}}}
	r := logbookOf(belt)
	r.To = r.To.AddDate(2025, 0, 0)
	if components(r)[0].Signal {
		t.Error("bad units alone would give that shape")
	}
	r.Fleet.Signals.Repeats = []private.Repeats{{Part: "belt"}}
	if !components(r)[0].Signal {
		t.Error("no signal")
	}
}

func TestGroupsThatStandOutAreSaidOnce(t *testing.T) {
	belt := &result.Component{Name: "belt", Comparison: &result.Comparison{Differ: true}}
	r := logbookOf(belt)
	expect(t, components, r, "share_of_failures belt failures=123 share=1, groups_differ belt p_value=0, compare_groups belt")
	r.Period = &result.PeriodReport{}
	expect(t, components, r, "groups_differ belt p_value=0, compare_groups belt")
	belt.Comparison.PValue = 0.01
	expect(t, components, r, "")
}

func TestOneDearJobAndAnEarlierStopAreFacts(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Ranking: []result.Burden{{Name: "pump", Failures: 3, Cost: new(60.0), Repairs: result.RepairCosts{Total: 60, Largest: 50}}}}}
	expect(t, components, r, "share_of_cost pump failures=3 share=1, one_dear_job pump cost=50 total=60")
	r.Fleet.Ranking = []result.Burden{{Name: "pump", Downtime: new(744.0)}, {Name: "belt", Failures: 1, Downtime: new(186.0)}}
	expect(t, components, r, "still_down pump failures=0 share=0.8; share_of_downtime belt failures=1 share=0.2")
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
	boom := component("boom", 10)
	for mended, want := range map[int]string{10: "half_fail", 11: "mostly_mended"} {
		boom.Mended, boom.MendRate = mended, figure.Point(0.01)
		if got := plainLife(boom); got[0].Code != want {
			t.Errorf("%d repairs: got %s, want %s", mended, got[0].Code, want)
		}
	}
}
