package compute

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"
)

func TestIndicatorsByPencil(t *testing.T) {
	fleet := twoTractors.results(t, "").Fleet
	const h, d, m, w = 1095.0, 20.0, 4.0, 15.0
	wantValue(t, "operating time", &fleet.OperatingTime, h)
	wantValue(t, "MTBF", fleet.MTBF.Value, h/4)
	// The 95% point of χ² with 10 degrees of freedom, and the 5% point with 8.
	wantValue(t, "lower MTBF", fleet.MTBF.Lower, 2*h/18.307038)
	wantValue(t, "upper MTBF", fleet.MTBF.Upper, 2*h/2.7326368)
	wantValue(t, "MTTR", fleet.MTTR.Value, d/4)
	wantValue(t, "availability", fleet.Availability.Value, h/(h+d))
	wantValue(t, "technical use", fleet.TechnicalUse.Value, h/(h+d+m))
	wantValue(t, "operational availability", fleet.OperationalAvailability.Value, h/(h+d+m+w))

	// B has no reading at February's end: it is 13 of 44 days from 660 to 895.
	february := 140 + 60 + 235*13/44.0
	for i, want := range []float64{410, february, h - 410 - february} {
		wantValue(t, fleet.Months[i].Month, &fleet.Months[i].OperatingTime, want)
	}
	wantValue(t, "B's availability", fleet.Units[1].Availability.Value, 395/(395+14.0))
	// The belt's planned change of 4 h is not charged to it, or it would come first.
	if top := fleet.Ranking[0]; top.Name != "pump" || *top.Downtime != 18 || *fleet.Ranking[1].Downtime != 8+3+6 || len(fleet.Months) != 3 {
		t.Errorf("got %+v first, and %d months", top, len(fleet.Months))
	}
}

func TestMissingDurations(t *testing.T) {
	const head = "unit,date,component,repair_hours\n"
	r := twoTractors.with("events.csv", head+"A,2025-01-10,belt,2\nA,2025-02-10,belt,\nB,2025-02-10,belt,6\n").results(t, "")
	wantValue(t, "availability", r.Fleet.Availability.Value, 1095/(1095+12.0))
	if !r.warns("duration_assumed") {
		t.Error("the mean stood in without a word")
	}
	for _, duration := range []string{"", "0"} {
		r = twoTractors.with("events.csv", head+"A,2025-01-10,belt,"+duration).results(t, "")
		if r.Fleet.Availability.Value != nil || r.Fleet.MTTR.Value != nil || !r.warns("no_durations") {
			t.Errorf("with durations %q: %+v", duration, r.Fleet.Indicators)
		}
	}
	r = twoTractors.with("study.yaml", "time_unit: km").results(t, "")
	if r.Fleet.Availability.Value != nil || r.Fleet.MTTR.Value == nil {
		t.Errorf("in km: %+v", r.Fleet.Indicators)
	}
}

func TestCalendarTime(t *testing.T) {
	log := folder{"events.csv": "unit,date,component,repair_hours\nA,2025-01-10,belt,6\nA,2025-01-30,belt,10\nB,2025-01-20,belt,4\n"}
	r := log.with("study.yaml", "hours_per_day: 8\nobserved: {from: 2025-01-01, to: 2025-02-28}").results(t, "")
	wantValue(t, "operating time", &r.Fleet.OperatingTime, 2*59*8-20)
	wantList(t, r.livesOf("belt"), "A 80 unknown_age", "A 154 failed", "A 222 suspended", "B 160 unknown_age", "B 308 suspended")
	// A's last repair takes one of February's days and a quarter.
	wantValue(t, "February", &r.Fleet.Months[1].OperatingTime, 2*28*8-2)

	r = log.results(t, "")
	wantValue(t, "over the log's own span", &r.Fleet.OperatingTime, 2*20*24-10)
	if w := r.Warnings[0]; w.Code() != "calendar_time" || w.Texts["units"] != "B" {
		t.Errorf("got %v", w)
	}
	r = log.with("units.csv", "unit,in_service,retired\nA,2025-01-01,\nB,2025-01-11,2025-01-25\n").results(t, "")
	wantList(t, r.livesOf("belt"), "A 240 failed", "A 474 failed", "B 240 failed", "B 116 suspended")
}

func TestParsePeriod(t *testing.T) {
	now := time.Date(2026, time.January, 31, 0, 0, 0, 0, time.UTC)
	for text, want := range map[string]string{
		"2026-03": "2026-03", "2026-3": "2026-03", "2026-q4": "2026-Q4", "2026": "2026", "last-month": "2025-12",
		"2026-13": "", "2026-Q5": "", "March": "", "": "",
	} {
		if p, err := ParsePeriod(text, now); p.Name != want || (err != nil) != (want == "") {
			t.Errorf("%q: got %q, %v", text, p.Name, err)
		}
	}
}

func TestAPastPeriodIgnoresWhatCameLater(t *testing.T) {
	r := twoTractors.results(t, "2025-01")
	if r.Period.OperatingTime != 410 || r.Period.Failures != 2 || r.Period.Previous != nil || len(r.Components) != 1 {
		t.Errorf("got %+v and %d components", r.Period, len(r.Components))
	}
	wantList(t, r.livesOf("belt"), "A 100 failed", "A 210 suspended", "B 60 unknown_age", "B 40 suspended")

	march := twoTractors.results(t, "2025-03").Period
	if march.Previous.Name != "2025-02" || march.Previous.Failures != 1 || march.Verdict != "usual" {
		t.Errorf("got %+v", march)
	}
	if r = twoTractors.results(t, "2025"); !r.Period.Partial || !r.warns("partial_period") {
		t.Error("a quarter's records passed for a year")
	}
}

func TestAPeriodWithNoFailures(t *testing.T) {
	log := twoTractors.with("events.csv", strings.Replace(twoTractors["events.csv"], "A,2025-03-20,belt,failure,650,,3,\n", "", 1))
	p := log.results(t, "2025-03").Period
	if p.Failures != 0 || p.MTBF.Value != nil || p.MTTR.Value != nil {
		t.Errorf("got %+v", p.Indicators)
	}
	wantValue(t, "lower MTBF", p.MTBF.Lower, p.OperatingTime/-math.Log(0.1))
	wantValue(t, "availability", p.Availability.Value, 1)
}

func TestAPeriodWithNoRecordsIsRefused(t *testing.T) {
	for _, period := range []string{"2024-12", "2025-04", "2023"} {
		_, err := twoTractors.try(t, period)
		refusal, ok := errors.AsType[*Refusal](err)
		if !ok || refusal.Problems[0].Dates["to"].Format(time.DateOnly) != "2025-03-31" {
			t.Errorf("%s: got %v", period, err)
		}
	}
}

func TestCalendarTimeRunsToRetirement(t *testing.T) {
	log := folder{"events.csv": "unit,date,component\nA,2025-01-10,belt\nA,2025-01-30,belt\n"}
	for retired, days := range map[string]float64{"2025-03-31": 90, "2035-01-01": 30} {
		r := log.with("units.csv", "unit,in_service,retired\nA,2025-01-01,"+retired).results(t, "")
		wantValue(t, "retired on "+retired, &r.Fleet.OperatingTime, days*24)
		if r.warns("retired_later") != (days == 90) {
			t.Errorf("retired on %s: got %v", retired, r.Warnings)
		}
	}
	r := log.with("units.csv", "unit,in_service\nA,2025-01-01\nB,2025-06-01\n").results(t, "")
	if len(r.Fleet.Units) != 1 || !r.warns("unobserved_units") {
		t.Errorf("with a unit that came later: %d units, %v", len(r.Fleet.Units), r.Warnings)
	}
}

func TestNightsOfAStopAreNoWorkLost(t *testing.T) {
	r := folder{
		"events.csv": "unit,date,component,restored\nA,2025-01-10 09:00,belt,2025-01-20 12:00\nA,2025-02-03 15:00,belt,2025-02-04 09:00\n",
		"study.yaml": "hours_per_day: 8\nobserved: {from: 2025-01-01, to: 2025-02-28}",
	}.results(t, "")
	wantValue(t, "operating time", &r.Fleet.OperatingTime, 59*8-(10*8+3)-8)
	wantValue(t, "MTTR", r.Fleet.MTTR.Value, (243+18)/2.0)
}

// A stop of 240 hours lasts 10 days of 24 hours, and 30 days of 8.
func TestAFailureDuringAStopIsFlagged(t *testing.T) {
	log := folder{"events.csv": "unit,date,component,repair_hours\nA,2025-01-10,belt,240\nA,2025-01-10,pump,1\nA,2025-01-25,belt,2\n"}
	for hours, want := range map[string]bool{"24": false, "8": true} {
		if r := log.with("study.yaml", "hours_per_day: "+hours).results(t, ""); r.warns("stops_overlap") != want {
			t.Errorf("at %s hours a day: got %v", hours, r.Warnings)
		}
	}
}

func TestASingleReadingGivesNoAvailability(t *testing.T) {
	const events = "unit,date,meter,component,repair_hours\nA,2025-01-05,300,belt,2\nB,2025-03-05,700,belt,3\n"
	r := folder{"events.csv": events}.results(t, "")
	if r.Fleet.Availability.Value != nil || !r.warns("no_operating_time") {
		t.Errorf("got %+v, %v", r.Fleet.Indicators, r.Warnings)
	}
	units := folder{"events.csv": events + "B,2025-04-05,894,belt,3\n"}.results(t, "").Fleet.Units
	wantValue(t, "B's availability", units[1].Availability.Value, 194/200.0)
	if units[0].Availability.Value != nil {
		t.Errorf("A has %+v", units[0].Indicators)
	}
}
