package compute

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestWorkloadByPencil(t *testing.T) {
	log := twoTractors.with("events.csv", `unit,date,component,position,kind,repair_hours,cost
A,2025-01-02,belt,,failure,1,10
A,2025-02-01,belt,,failure,1,10
A,2025-03-04,belt,,repair,2,10
A,2025-03-05,cup,1,failure,1,
A,2025-03-06,cup,2,failure,1,
B,2025-03-06,belt,,failure,2,10
B,2025-03-10,pump,,failure,40,179
B,2025-03-20,,,preventive,12,
`)
	r := log.results(t, "2025-03")
	f := r.Fleet
	wantValue(t, "planned share", f.PlannedShare.Value, 12/60.0)
	wantValue(t, "cost per hour", f.CostPerHour.Value, 219/1095.0)
	wantValue(t, "median", f.MedianRepair.Value, 1)
	// The belt came again after 30 days, and then after 31. The cups are two parts.
	if want := []Repeat{{Unit: "A", Component: "belt", Failures: 1}}; *f.RepeatFailures != 1 || *f.Months[1].RepeatFailures != 1 ||
		*f.Units[0].RepeatFailures != 1 || *r.Period.RepeatFailures != 0 || !slices.Equal(f.Repeats, want) {
		t.Errorf("got %+v", f.Repeats)
	}
	if long := f.LongJobs; long == nil || *long != (LongJobs{Jobs: 1, Share: 40 / 48.0, Least: 40}) {
		t.Errorf("got %+v", long)
	}
	// The limits are 7/3 failures and 48/7 hours.
	var classes []string
	for _, p := range f.JackKnife.Points {
		classes = append(classes, fmt.Sprint(p.Name, " ", p.Failures, " ", p.MeanRepair, " ", p.Class))
	}
	wantList(t, classes, "pump 1 40 acute", "belt 4 1.5 chronic", "cup 2 1 neither")

	f = twoTractors.results(t, "").Fleet
	if f.LongJobs != nil || f.OpenJobs != nil || f.CostPerHour.Value != nil {
		t.Errorf("with even repairs, no states and no costs: %+v", f)
	}
}

func TestPlannedShareIsOfJobsWhereServicesHaveNoHours(t *testing.T) {
	const failures = "unit,date,kind,repair_hours\nA,2025-01-10,repair,30\n"
	f := twoTractors.with("events.csv", failures+"A,2025-01-20,preventive,\nA,2025-02-20,preventive,\nA,2025-03-20,preventive,1\n").results(t, "").Fleet
	if wantValue(t, "share", f.PlannedShare.Value, 0.75); f.PlannedHours != nil {
		t.Errorf("got %+v", f.Workload)
	}
	if f = twoTractors.with("events.csv", failures).results(t, "").Fleet; f.PlannedShare.Value != nil {
		t.Error("a log of failures alone has a planned share")
	}
}

// monthsOfRepairs has, in the m-th month from January 2024, so many repairs of a
// part on a unit.
func monthsOfRepairs(unit, part string, counts ...int) (rows []string) {
	for m, n := range counts {
		for day := range n {
			rows = append(rows, fmt.Sprintf("%s,%s,%s,repair", unit, time.Date(2024, time.Month(m+1), 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), part))
		}
	}
	return rows
}

// Poisson's law at the past mean of 3.8 has its 0.5% and 99.5% points at 0 and 10. The
// range also allows for the level being unknown.
func TestTheUsualRangeIsForetoldFromTheMonthsBefore(t *testing.T) {
	failuresWith := func(last int) RecentIndicator {
		rows := monthsOfRepairs("A", "belt", 9, 2, 3, 4, 5, 3, 0, 4, 3, 2, 6, 4, 3, 5, last)
		recent := jobs("unit,date,component,kind", rows...).with("study.yaml", "observed: {from: 2024-01-01, to: 2025-03-31}").results(t, "").Fleet.Recent
		return recent[slices.IndexFunc(recent, func(r RecentIndicator) bool { return r.Name == "failures" })]
	}
	bad, plain := failuresWith(20), failuresWith(4)
	if m := bad.Months; len(m) != 13 || m[0].Month != "2024-03" || *m[12].Value != 20 || *bad.Low != 0 || *bad.High < 10 || *bad.High > 15 {
		t.Errorf("the range is %v to %v, of %+v", *bad.Low, *bad.High, m)
	}
	if *plain.Low != *bad.Low || *plain.High != *bad.High {
		t.Errorf("the last month moved its own range, to %v to %v", *plain.Low, *plain.High)
	}
}

func TestWhatMadeAnExcess(t *testing.T) {
	rows := slices.Concat(
		monthsOfRepairs("A", "filter", 1, 1, 1, 1, 1, 1, 12), monthsOfRepairs("B", "belt", 2, 2, 2, 2, 2, 2, 2), monthsOfRepairs("B", "pump", 0, 0, 1, 0, 0, 0, 2))
	log := jobs("unit,date,component,kind", rows...).with("study.yaml", "observed: {from: 2024-01-01, to: 2024-07-31}")
	p := log.results(t, "2024-07").Period
	const share = 31.0 / 182
	// A level that may drift gives nearly the mean of a steady past.
	near := func(name string, got, want float64) { wantFigure(t, name, Estimate{Value: &got}, want, 0.01) }
	near("excess", p.Excess.Failures, 16-19*share)
	parts, units := p.Excess.Components, p.Excess.Units
	if p.Verdict != "more" || len(parts) != 2 || parts[0].Name != "filter" || !parts[0].StandsOut || parts[1].StandsOut || units[0].Name != "A" || !units[0].StandsOut {
		t.Fatalf("got %+v", p.Excess)
	}
	near("filters as a rule", parts[0].Usual, 6*share)
	near("the unit, by its own past", units[0].Usual, 6*share)
	if p = log.results(t, "2024-05").Period; p.Excess != nil {
		t.Errorf("in a quiet month: %+v", p.Excess)
	}
}
