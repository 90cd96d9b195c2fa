package findings

import (
	"fmt"
	"testing"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/figure/private"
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
	r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 0), UsualFailures: new(9.0), Verdict: "fewer"} // which is a signal
	r.Period.Previous, r.Period.YearBefore = new(period("last", 1, 4)), new(period("old", 1, 5))
	want := "period now operating_time=100 failures=0, earlier last operating_time=100 failures=4"
	expect(t, summed, r, want+", earlier old operating_time=100 failures=5")
	r.Period.Months = 12
	expect(t, summed, r, want)
	r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 0), UsualFailures: new(0.1), Verdict: "usual"}
	expect(t, summed, r, "period now operating_time=100 failures=0, usual_failures usual=0.1")
	r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 0)}
	r.Period.Gap = true
	expect(t, summed, r, "period.gap now")
}

func TestExcessFailures(t *testing.T) {
	p := &result.PeriodReport{PeriodIndicators: period("now", 1, 16), UsualFailures: new(4.0), Verdict: "usual", Excess: &result.Excess{
		Failures: 12, Components: []result.Contribution{{Name: "filter", Failures: 7, Usual: 1.1}}, Units: []result.Contribution{{Name: "A", Failures: 4, Usual: 1}},
	}}
	p.Ranking = []result.Burden{{Cost: new(300.0), Downtime: new(30.0)}, {Cost: new(100.0), Downtime: new(10.0)}}
	r, head := &result.Results{Fleet: &result.Fleet{}, Period: p}, "excess now failures=16 usual=4, "
	expect(t, unusualPeriod, r, "")
	p.Verdict = "more"
	expect(t, unusualPeriod, r, head+"excess.spread, excess.check_fleet")
	p.Excess.Components[0].Usual = 1 // it now makes half of the excess
	expect(t, unusualPeriod, r, head+"excess.part filter failures=7 usual=1, excess.check_parts n=1 [names:filter]")
	p.Excess.Components, p.Excess.Units[0].StandsOut = nil, true
	expect(t, unusualPeriod, r, head+"excess.unit A failures=4 usual=1, excess.check_units n=1 [names:A]")
	if got := lossText(unusualPeriod(r)[0].Loss); got != "300 30 12" {
		t.Errorf("three quarters of the period's loss is not %s", got)
	}

	p.Verdict, p.Excess.Units = "usual", nil
	p.Excess.Components, p.Ranking[1].Name, p.Ranking[1].Failures = []result.Contribution{{Name: "filter", Failures: 10, Usual: 1, StandsOut: true}}, "filter", 10
	expect(t, unusualPeriod, r, "excess_of_part filter now failures=10 usual=1, excess.check_parts n=1 [names:filter]")
	if got := lossText(unusualPeriod(r)[0].Loss); got != "90 9 9" {
		t.Errorf("nine tenths of the part's loss is not %s", got)
	}
}

func TestUnitsFailingMore(t *testing.T) {
	unit := func(name string, failures int, expected float64, more bool) result.UnitIndicators {
		in := result.Indicators{Failures: failures, OperatingTime: expected}
		u := result.UnitIndicators{Name: name, Indicators: in, FailsMore: more}
		if more {
			u.Lately = &result.Lately{Failures: failures, Usual: expected, Ahead: float64(failures) - expected}
		}
		return u
	}
	r := &result.Results{Fleet: &result.Fleet{Units: []result.UnitIndicators{unit("sound", 30, 79, false), unit("gone", 10, 1, false)}}}
	r.Fleet.Failures, r.Fleet.Ranking = 70, []result.Burden{{Failures: 70, Cost: new(700.0)}}
	r.Fleet.Units[0].Repairs.Total = 400
	expect(t, unitsFailingMore, r, "")
	r.Fleet.Units = append(r.Fleet.Units, unit("A", 30, 20, true))
	expect(t, unitsFailingMore, r, "unit_fails_more A, unit_against_peers A failures=30 usual=20, inspect_unit A")
	// The others had 40 failures in 80 h, so A's 20 h would explain 10 of its 30, and a cost of 100.
	// Its recent record has half of that excess.
	for ownCost, want := range map[float64]string{900: "400 0 10", 150: "25 0 10", 100: "0 0 10", 30: "0 0 10"} {
		r.Fleet.Units[2].Repairs.Total = ownCost
		if got := lossText(unitsFailingMore(r)[0].Loss); got != want {
			t.Errorf("at a cost of %v the loss is %s, want %s", ownCost, got, want)
		}
	}
	r.Fleet.Units = append(r.Fleet.Units, unit("B", 20, 5, true))
	expect(t, unitsFailingMore, r, "units_fail_more units=2 [names:B, A], unit_against_peers B failures=20 usual=5, inspect_units B")

	r.Fleet.Units, r.Fleet.Ranking = r.Fleet.Units[:3], []result.Burden{{Failures: 35}, {Failures: 35, WholeMachine: true}}
	r.Fleet.Units[2].Leading = []result.Contribution{{Name: "belt", Failures: 8, Usual: 3.1}}
	head := "unit_fails_more A, unit_against_peers A failures=30 usual=20, "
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

func TestRepeatsAreToldOnlyIfBeyondChanceAndInThePeriod(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{Failures: 9, RepeatFailures: new(3)}}}
	r.Fleet.Repeats = []result.Repeat{{Unit: "A", Component: "belt", Failures: 3}}
	expect(t, repeatFailures, r, "")
	r.Fleet.Signals.Repeats = []private.Repeats{{Part: "belt", Failures: 4, Repeats: 3, Usual: 0.1}}
	expect(t, repeatFailures, r, "repeats repeats=3 failures=9, repeats.part belt repeats=3 failures=4 usual=0.1, repeats.check belt")
	r.Period = &result.PeriodReport{}
	expect(t, repeatFailures, r, "")
}

func TestATrendIsPutDownToAgeOnlyIfTheAgesShowIt(t *testing.T) {
	for direction, want := range map[string][2]string{
		"rising":  {"trend_rising shape=2, trend_size ratio=2, plan_overhauls", "rate_rising shape=2, trend_size ratio=2, check_change"},
		"falling": {"trend_falling shape=2, trend_size ratio=2, check_recording", "rate_falling shape=2, trend_size ratio=2, check_recording"},
	} {
		r := &result.Results{Fleet: &result.Fleet{Trend: &result.Trend{Direction: direction, Shape: figure.Point(2)}}}
		expect(t, trend, r, "")
		r.Fleet.Signals.Trend = &private.Trend{Rising: direction == "rising"}
		expect(t, trend, r, want[0])
		r.Fleet.AgesUnknown = true
		expect(t, trend, r, want[1])
		r.Fleet.AgesUnknown, r.Fleet.Trend.Direction = false, "unclear"
		expect(t, trend, r, want[1])
	}
}

func TestDearJobsMustMakeTheUnitDear(t *testing.T) {
	for hours, want := range map[float64]string{
		100: "dear_unit B failures=10 share=0.75, dear_jobs B each=30 others=10, jobs_counted B jobs=10, review_dear_jobs B",
		300: "", // it cost no more by the hour
	} {
		unit := func(name string, hours, cost float64) result.UnitIndicators {
			return result.UnitIndicators{Name: name, Indicators: result.Indicators{Failures: 10, OperatingTime: hours, Cost: &cost, Repairs: result.RepairCosts{Total: cost}}}
		}
		r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{Cost: new(400.0)}, Units: []result.UnitIndicators{unit("A", 100, 100), unit("B", hours, 300)}}}
		r.Fleet.Signals.DearUnits = map[string]private.Jobs{"B": {Jobs: 10, Mean: 30, Others: 10}}
		expect(t, dearUnit, r, want)
		if want != "" && lossText(dearUnit(r)[0].Loss) != "200 0 0" {
			t.Errorf("ten failures at 20 more each are not %s", lossText(dearUnit(r)[0].Loss))
		}
	}
}
