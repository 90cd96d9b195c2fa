package compute

import (
	"fmt"
	"testing"
)

// B's stop of 48 h has 36 of them in February.
var priced = folder{"study.yaml": "downtime_cost: {default: 10, B: 100}\ninputs: [{path: log.csv, columns: {reason: why}}]", "log.csv": `unit,date,kind,component,why,repair_hours,waiting_hours
A,2024-01-05 08:00,failure,belt,repair,2,
A,2024-01-20 08:00,failure,pump,parts,1,9
B,2024-01-31 12:00,failure,pump,parts,48,
A,2024-02-10 08:00,preventive,,,4,
A,2024-02-12 08:00,idle,,rain,,7
B,2024-02-29 08:00,failure,belt,repair,1,
`}

func TestDowntimeIsPricedByUnitPartAndReason(t *testing.T) {
	f := priced.results(t, "").Fleet
	wantValue(t, "fleet", f.DowntimeCost, 16*10+49*100)
	wantValue(t, "A", f.Units[0].DowntimeCost, 160)
	wantValue(t, "pump", f.Ranking[0].DowntimeCost, 100+4800)
	wantValue(t, "waiting", f.WaitingHours, 9)
	wantValue(t, "share", f.DowntimeByReason[0].Share, 58.0/65)
	var got []string
	for _, r := range f.DowntimeByReason {
		got = append(got, fmt.Sprint(r.Name, " ", r.Hours, " ", r.Idle))
	}
	wantList(t, got, "parts 58 false", " 4 false", "repair 3 false", "rain 7 true")
}

func TestAStopIsPricedInTheMonthsInWhichTheMachineStood(t *testing.T) {
	p := priced.results(t, "2024-02").Period
	wantValue(t, "February", p.DowntimeCost, 4*10+37*100)
	wantValue(t, "January", p.Previous.DowntimeCost, 12*10+12*100)
	hours := 0.0
	for _, r := range p.DowntimeByReason {
		if !r.Idle {
			hours += r.Hours
		}
	}
	wantValue(t, "the reasons together", p.Downtime, hours)
}

func TestAPriceWithNoDurationsIsWarnedOf(t *testing.T) {
	r := folder{"study.yaml": "downtime_cost: 5", "log.csv": "unit,date,kind\nA,2024-01-05,failure\nA,2024-02-05,failure\n"}.results(t, "")
	if r.Fleet.DowntimeCost != nil || !r.warns("downtime_cost_unused.no_durations") {
		t.Errorf("got %v and %v", r.Fleet.DowntimeCost, r.Warnings)
	}
}

func TestOpenJobsAreCountedByAge(t *testing.T) {
	f := folder{"log.csv": `unit,date,kind,restored
A,2024-01-05 08:00,failure,
B,2024-05-10 08:00,failure,
C,2024-05-12 08:00,failure,
D,2024-05-30 08:00,failure,
E,2024-06-01 08:00,failure,2024-06-01 10:00
`}.results(t, "").Fleet
	wantList(t, []string{fmt.Sprint(f.OpenByAge)}, "[{0 7 1} {7 30 2} {30 90 0} {90 0 1}]")
}

func TestWaitingForPartsIsPricedByTheWorkThatItLoses(t *testing.T) {
	f := steadyFleet("pump,0,20,500\n", "")
	r := f.with("study.yaml", f["study.yaml"]+"\ndowntime_cost: 50\n").results(t, "")
	a := r.StockAvailability
	wantValue(t, "cost", a.WaitingCost, 50*a.WaitingDays*r.Outlook.Horizon/r.Outlook.Days)
	// With no target, the purchase is the cheapest that avoids nine tenths of the waiting.
	if share := *a.Purchase.Saving / *a.WaitingCost; share < 0.9 || share > 1 {
		t.Errorf("the purchase avoids %g of the waiting", share)
	}
}

func TestDowntimeIsPricedWithoutALogbook(t *testing.T) {
	const study = "downtime_cost: {default: 10, B: 100}\ninputs: [{path: a.csv, table: %s}]"
	f := folder{"study.yaml": fmt.Sprintf(study, "totals"), "a.csv": "unit,failures,worked,downtime\nA,4,1000,16\nB,2,1500,5\n"}.results(t, "").Fleet
	wantValue(t, "fleet", f.DowntimeCost, 160+500)
	wantValue(t, "B", f.Units[1].DowntimeCost, 500)
	if r := (folder{"study.yaml": fmt.Sprintf(study, "lives"), "a.csv": "life\n10\n20\n35\n"}).results(t, ""); !r.warns("downtime_cost_unused.no_durations") {
		t.Errorf("got %v", r.Warnings)
	}
}
