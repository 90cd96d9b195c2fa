package findings

import (
	"fmt"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

func period(name string, months, failures int) result.PeriodIndicators {
	return result.PeriodIndicators{Period: result.Period{Name: name, Months: months}, Indicators: result.Indicators{OperatingTime: 100, Failures: failures}}
}

// lossText writes a loss as "cost downtime failures".
func lossText(l result.Loss) string {
	return fmt.Sprintf("%.4g %.4g %.4g", valueOf(l.Cost), valueOf(l.Downtime), valueOf(l.Failures))
}

func TestOverview(t *testing.T) {
	summed := func(r *result.Results) []result.Finding {
		all := overview(r)
		return []result.Finding{{Statement: all[0], Details: all[1:]}}
	}
	r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{OperatingTime: 900, Failures: 30}}}
	r.Fleet.MedianRepair = figure.Point(2)
	expect(t, summed, r, "whole operating_time=900 failures=30")
	r.Fleet.LongJobs = &result.LongJobs{Jobs: 3, Share: 0.6}
	expect(t, summed, r, "whole operating_time=900 failures=30, long_jobs jobs=3 share=0.6 median=2")
	for _, verdict := range []string{"more", "fewer", "usual"} {
		r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 3), UsualFailures: new(0.0), Verdict: verdict}
		expect(t, summed, r, "period now operating_time=100 failures=3, "+verdict+"_failures usual=0")
	}
	r.Period.Failures = 0 // none where none are usual is no news
	r.Period.Previous, r.Period.YearBefore = new(period("last", 1, 4)), new(period("old", 1, 5))
	want := "period now operating_time=100 failures=0, earlier last operating_time=100 failures=4"
	expect(t, summed, r, want+", earlier old operating_time=100 failures=5")
	r.Period.Months = 12
	expect(t, summed, r, want)
	r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 0), UsualFailures: new(0.1), Verdict: "usual"}
	expect(t, summed, r, "period now operating_time=100 failures=0, usual_failures usual=0.1")
}

func TestExcessFailures(t *testing.T) {
	p := &result.PeriodReport{PeriodIndicators: period("now", 1, 16), UsualFailures: new(4.0), Verdict: "usual", Excess: &result.Excess{
		Failures: 12, Components: []result.Contribution{{Name: "filter", Failures: 7, Usual: 1.1}}, Units: []result.Contribution{{Name: "A", Failures: 4, Usual: 1}},
	}}
	p.Ranking = []result.Burden{{Cost: new(300.0), Downtime: new(30.0)}, {Cost: new(100.0), Downtime: new(10.0)}}
	r, head := &result.Results{Fleet: &result.Fleet{}, Period: p}, "excess now failures=16 usual=4, "
	expect(t, excessFailures, r, "")
	p.Verdict = "more"
	expect(t, excessFailures, r, head+"excess.spread, excess.check_fleet")
	p.Excess.Components[0].Usual = 1 // it now makes half of the excess
	expect(t, excessFailures, r, head+"excess.part filter failures=7 usual=1, excess.check_parts n=1 [names:filter]")
	p.Excess.Components, p.Excess.Units[0].StandsOut = nil, true
	expect(t, excessFailures, r, head+"excess.unit A failures=4 usual=1, excess.check_units n=1 [names:A]")
	if got := lossText(excessFailures(r)[0].Loss); got != "300 30 12" {
		t.Errorf("three quarters of the period's loss is not %s", got)
	}
}

func TestUnitsFailingMore(t *testing.T) {
	unit := func(name string, failures int, expected float64, more bool) result.UnitIndicators {
		in := result.Indicators{Failures: failures, OperatingTime: expected}
		return result.UnitIndicators{Name: name, Indicators: in, ExpectedFailures: &expected, FailsMore: more}
	}
	r := &result.Results{Fleet: &result.Fleet{Units: []result.UnitIndicators{unit("sound", 30, 79, false), unit("gone", 10, 1, true)}}}
	r.Fleet.Failures, r.Fleet.Ranking = 70, []result.Burden{{Failures: 70, Cost: new(700.0)}}
	r.Fleet.Units[1].Retired = true
	expect(t, unitsFailingMore, r, "")
	r.Fleet.Units = append(r.Fleet.Units, unit("A", 30, 20, true))
	expect(t, unitsFailingMore, r, "unit_fails_more A, unit_record A failures=30 expected=20, inspect_unit A")
	// The others had 40 failures in 80 h, so A's 20 h would explain 10 of its 30.
	for ownCost, want := range map[float64]string{900: "200 0 20", 150: "100 0 20"} {
		r.Fleet.Units[2].Repairs.Total = ownCost
		if got := lossText(unitsFailingMore(r)[0].Loss); got != want {
			t.Errorf("at a cost of %v the loss is %s, want %s", ownCost, got, want)
		}
	}
	r.Fleet.Units = append(r.Fleet.Units, unit("B", 20, 5, true))
	expect(t, unitsFailingMore, r, "units_fail_more units=2 [names:B, A], unit_record B failures=20 expected=5, inspect_units B")

	r.Fleet.Units, r.Fleet.Ranking = r.Fleet.Units[:3], []result.Burden{{Failures: 35}, {Failures: 35, WholeMachine: true}}
	r.Fleet.Units[2].Leading = []result.Contribution{{Name: "belt", Failures: 8, Usual: 3.1}}
	head := "unit_fails_more A, unit_record A failures=30 expected=20, "
	expect(t, unitsFailingMore, r, head+"inspect_unit A") // too few name a part to say that none stands out
	r.Fleet.Ranking[0].Failures++
	expect(t, unitsFailingMore, r, head+"unit_spread A, inspect_unit A")
	r.Fleet.Units[2].Leading[0].Usual = 3 // half of the unit's excess
	expect(t, unitsFailingMore, r, head+"unit_part belt failures=8 usual=3 [unit:A], inspect_unit A")
	r.Fleet.Units[2].Leading[0] = result.Contribution{Name: "belt", Failures: 1, Usual: 0.1, StandsOut: true}
	expect(t, unitsFailingMore, r, head+"unit_spread A, inspect_unit A")
	r.Fleet.Units[2].Leading[0].Usual = 0 // a tenth of it
	expect(t, unitsFailingMore, r, head+"unit_part belt failures=1 usual=0 [unit:A], inspect_unit A")
}

func TestRepeatFailures(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{Failures: 9, RepeatFailures: new(3)}}}
	r.Fleet.Repeats = []result.Repeat{{Unit: "A", Component: "belt", Failures: 1}}
	expect(t, repeatFailures, r, "")
	r.Fleet.Repeats[0].Failures = 2
	expect(t, repeatFailures, r, "repeats repeats=3 failures=9, repeats.worst belt repeats=2 [unit:A], repeats.check belt")
	r.Period = &result.PeriodReport{}
	expect(t, repeatFailures, r, "")
}

func TestTrend(t *testing.T) {
	expect(t, trend, &result.Results{Fleet: &result.Fleet{}}, "")
	for direction, want := range map[string][2]string{
		"rising":  {"trend_rising shape=2, trend_size ratio=2, plan_overhauls", "rate_rising shape=2, trend_size ratio=2, check_change"},
		"falling": {"trend_falling shape=2, trend_size ratio=2, check_recording", "rate_falling shape=2, trend_size ratio=2, check_recording"},
		"unclear": {},
	} {
		r := &result.Results{Fleet: &result.Fleet{Trend: &result.Trend{Direction: direction, Shape: figure.Point(2)}}}
		expect(t, trend, r, want[0])
		r.Fleet.AgesUnknown = true
		expect(t, trend, r, want[1])
	}
}

func TestDearUnit(t *testing.T) {
	check := func(failures int, cost float64, want string) {
		t.Helper()
		fleet := &result.Fleet{
			Indicators: result.Indicators{Failures: failures + 10, Cost: new(cost + 100), Repairs: result.RepairCosts{Total: cost + 100}}, Ranking: []result.Burden{{Failures: 1, Cost: &cost}},
			Units: []result.UnitIndicators{
				{Name: "A", Indicators: result.Indicators{Failures: 10, Cost: new(100.0)}}, {Name: "B", Indicators: result.Indicators{Failures: failures, Cost: &cost, Repairs: result.RepairCosts{Total: cost}}},
			},
		}
		r := &result.Results{Fleet: fleet}
		if expect(t, dearUnit, r, want); want != "" && lossText(dearUnit(r)[0].Loss) != "56 0 0" {
			t.Errorf("ten failures at 5.6 more each are not %s", lossText(dearUnit(r)[0].Loss))
		}
	}
	check(10, 150, "")
	check(9, 300, "")
	check(10, 156, "dear_unit B failures=10 share=0.609375, dear_jobs B each=15.6 others=10, review_dear_jobs B")
}
