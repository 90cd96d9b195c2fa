package compute

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"fleetlife/compute/result"
)

// monthlyMeters reads a unit's meter at the end of each month from 2022, 100 hours on.
func monthlyMeters(unit string, first, months int) string {
	var rows strings.Builder
	for m := range months + 1 {
		fmt.Fprintf(&rows, "%s,%s,%d\n", unit, time.Date(2022, time.Month(m+1), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), first+100*m)
	}
	return rows.String()
}

// The belt lasts 7,200 hours, of which 2% are 144; the filter 1,200.
func TestANearlyNewPartIsTheOriginal(t *testing.T) {
	events := "unit,date,component\nA,2024-06-30,belt\n"
	for _, day := range []string{"2022-06-30", "2023-06-30", "2024-06-30"} {
		events += "A," + day + ",filter\nB," + day + ",filter\n"
	}
	r := folder{"hours.csv": "unit,date,meter\n" + monthlyMeters("A", 100, 36) + monthlyMeters("B", 200, 36), "events.csv": events}.results(t, "")
	unknown := map[string]int{}
	for l := range r.Lives {
		if l.Status == "unknown_age" {
			unknown[l.Component]++
		} else if l.Component == "belt" && l.Status == "failed" && (l.Age != 3100 || l.Entry != 100) {
			t.Errorf("the belt's life is %+v", l)
		}
	}
	if unknown["belt"] != 1 || unknown["filter"] != 2 {
		t.Errorf("of unknown age: %v", unknown)
	}
}

// B's readings stop after a year of three. C is read only once a year, and is not late.
func TestUnitsWhoseReadingsStoppedNeedNoSpares(t *testing.T) {
	r := folder{
		"hours.csv":  "unit,date,meter\n" + monthlyMeters("A", 0, 36) + monthlyMeters("B", 0, 12) + "C,2021-12-31,0\nC,2023-02-28,1400\nC,2024-04-30,2800\n",
		"events.csv": "unit,date,component\nA,2023-06-30,belt\n",
		"study.yaml": "components: {belt: {law: exponential, mean: 100}}",
	}.results(t, "")
	s := r.Components[0].Spares
	wantNear(t, "expected", s.Expected, 2*90*12/365.0, 0.05)
	if !r.warns("stopped_units") || s.Installed != 2 || slices.ContainsFunc(r.Order.AtRisk, func(a result.AtRisk) bool { return a.Unit == "B" }) {
		t.Errorf("got %+v, %v", r.Order.AtRisk, r.Warnings)
	}
	for _, trial := range r.BackTest.Trials {
		if trial.Date > "2023-01" && *trial.Expected.Value > 6.2 {
			t.Errorf("B is in the trial %+v", trial)
		}
	}
}

// A belt a day is used, and three months of the last year were not written up.
func TestAGapInTheRecordsDoesNotLowerTheStock(t *testing.T) {
	r := folder{"log.csv": dailyLog(1, 731, without("2024-08", "2024-09", "2024-10")), "hours.csv": monthlyHours(24)}.results(t, "")
	belt := r.Components[0]
	wantNear(t, "expected", belt.Spares.Expected, 90, 9)
	wantNear(t, "the mean life", belt.Fits["exponential"].Mean, 6*2400/365.0, 3)
	if belt.Spares.Weights.Bursts > 0.2 || belt.Spares.Change != nil || len(r.BackTest.Trials) == 0 {
		t.Errorf("got %+v, %+v", belt.Spares.Weights, belt.Spares.Change)
	}
	for _, trial := range r.BackTest.Trials {
		if trial.Date > "2024-05" {
			t.Errorf("the trial of %s runs into the gap", trial.Date)
		}
	}
}
