package findings

import (
	"testing"

	"fleetlife/compute/internal/result"
)

func period(name string, months, failures int) result.PeriodIndicators {
	return result.PeriodIndicators{Period: result.Period{Name: name, Months: months}, Indicators: result.Indicators{OperatingTime: 100, Failures: failures}}
}

func TestFailuresInPeriod(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Indicators: result.Indicators{OperatingTime: 900, Failures: 30}}}
	expect(t, failuresInPeriod, r, "whole operating_time=900 failures=30")
	for _, verdict := range []string{"more", "fewer", "usual"} {
		r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 3), UsualFailures: new(0.0), Verdict: verdict}
		expect(t, failuresInPeriod, r, "period now operating_time=100 failures=3, "+verdict+"_failures usual=0")
	}
	r.Period.Failures = 0 // none where none are usual is no news
	r.Period.Previous, r.Period.YearBefore = new(period("last", 1, 4)), new(period("old", 1, 5))
	want := "period now operating_time=100 failures=0, earlier last operating_time=100 failures=4"
	expect(t, failuresInPeriod, r, want+", earlier old operating_time=100 failures=5")
	r.Period.Months = 12
	expect(t, failuresInPeriod, r, want)
	r.Period = &result.PeriodReport{PeriodIndicators: period("now", 1, 0), UsualFailures: new(0.1), Verdict: "usual"}
	expect(t, failuresInPeriod, r, "period now operating_time=100 failures=0, usual_failures usual=0.1")
}

func TestHeaviestComponent(t *testing.T) {
	r := &result.Results{Fleet: &result.Fleet{Ranking: []result.Burden{{Name: "belt", Failures: 6, Share: 0.6}}}}
	expect(t, heaviestComponent, r, "")
	r.Fleet.Ranking = append(r.Fleet.Ranking, result.Burden{Name: "pump", Failures: 4, Share: 0.4})
	expect(t, heaviestComponent, r, "most_failures belt failures=6 share=0.6")
	r.Period = &result.PeriodReport{}
	expect(t, heaviestComponent, r, "")
	r.Period.Ranking = []result.Burden{{Name: "pump", Failures: 1, Share: 1, Downtime: new(8.0)}}
	expect(t, heaviestComponent, r, "most_downtime pump failures=1 share=1 hours=8")
}

func TestUnitsFailingMore(t *testing.T) {
	unit := func(name string, failures int, expected float64, more bool) result.UnitIndicators {
		return result.UnitIndicators{Name: name, Indicators: result.Indicators{Failures: failures}, ExpectedFailures: &expected, FailsMore: more}
	}
	r := &result.Results{Fleet: &result.Fleet{Units: []result.UnitIndicators{unit("sound", 90, 80, false), unit("gone", 50, 1, true)}}}
	r.Fleet.Units[1].Retired = true
	expect(t, unitsFailingMore, r, "")
	r.Fleet.Units = append(r.Fleet.Units, unit("A", 30, 20, true))
	expect(t, unitsFailingMore, r, "unit A failures=30 expected=20")
	r.Fleet.Units = append(r.Fleet.Units, unit("B", 20, 5, true))
	expect(t, unitsFailingMore, r, "units units=2 [names:B, A]")
}

func TestTrend(t *testing.T) {
	expect(t, trend, &result.Results{Fleet: &result.Fleet{}}, "")
	for direction, want := range map[string]string{"rising": "trend_rising shape=2", "falling": "trend_falling shape=2", "unclear": ""} {
		expect(t, trend, &result.Results{Fleet: &result.Fleet{Trend: &result.Trend{Direction: direction, Shape: result.Point(2)}}}, want)
	}
}
