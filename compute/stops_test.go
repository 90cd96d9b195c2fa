package compute

import (
	"fmt"
	"testing"
	"time"
)

// P1 stands for 48 h of December, all 744 of January and 216 of February.
const longStop = `date,restored,unit,component,cost
2025-10-03 08:00,2025-10-03 12:00,P1,belt,1
2025-10-20 08:00,2025-10-20 09:00,P2,belt,1
2025-12-30 00:00,2026-02-10 00:00,P1,pump,500
2026-01-14 08:00,2026-01-14 10:00,P2,belt,1
`

func TestDowntimeBelongsToTheMonthsInWhichTheMachineStood(t *testing.T) {
	f := folder{"log.csv": longStop + "2026-03-02 08:00,2026-03-02 09:00,P2,belt,1\n"}
	want := map[string]float64{"2025-10": 5, "2025-11": 0, "2025-12": 48, "2026-01": 746, "2026-02": 216, "2026-03": 1}
	for _, m := range f.results(t, "").Fleet.Months {
		wantNear(t, m.Month, Estimate{Value: m.Downtime}, want[m.Month], 1e-3)
		wantNear(t, "period "+m.Month, Estimate{Value: f.results(t, m.Month).Period.Downtime}, want[m.Month], 1e-3)
	}
	december := f.results(t, "2025-12")
	wantValue(t, "MTTR", december.Period.MTTR.Value, 1008)
	wantValue(t, "cost", december.Period.Cost, 500)
	wantFigure(t, "downtime so far", Estimate{Value: december.Fleet.Downtime}, 53, 1e-4)

	january := f.results(t, "2026-01").Period
	wantFigure(t, "availability", january.Availability, 742.0/1488, 1e-6)
	wantValue(t, "P1", january.Units[0].Downtime, 744)
	if pump := january.Ranking[0]; pump.Name != "pump" || pump.Failures != 0 || *pump.Downtime != 744 || *pump.Cost != 0 {
		t.Errorf("January's ranking opens with %+v", pump)
	}
}

func TestAStopIsCutByTheWindow(t *testing.T) {
	r := folder{"log.csv": longStop, "study.yaml": "observed: {from: 2026-01-01, to: 2026-01-31}"}.results(t, "")
	wantFigure(t, "availability", r.Fleet.Availability, 742.0/1488, 1e-6)
	wantValue(t, "MTTR", r.Fleet.MTTR.Value, 2)
}

func TestALongStopShowsThatTheRecordsGoOn(t *testing.T) {
	wantFigure(t, "availability", folder{"log.csv": longStop}.results(t, "2026-01").Period.Availability, 742.0/1488, 1e-6)
}

func TestWorkingHoursAreSpreadOverWorkingDays(t *testing.T) {
	f := folder{"study.yaml": "hours_per_day: 8", "log.csv": "date,unit,repair_hours\n2025-01-02,A,1\n2025-01-26,A,80\n2025-01-31,B,6\n2025-02-27,B,1\n"}
	wantValue(t, "January", f.results(t, "2025-01").Period.Downtime, 1+5*8+6)
	wantValue(t, "February", f.results(t, "2025-02").Period.Downtime, 5*8+1)

	byMonth := folder{"log.csv": "date,unit,repair_hours\n2025-01,A,1\n2025-02,A,80\n2025-03,B,6\n"}
	wantValue(t, "a month's own hours", byMonth.results(t, "2025-02").Period.Downtime, 80)
}

func TestAMeterRestsWhileItsMachineStands(t *testing.T) {
	january := folder{
		"log.csv":   longStop,
		"hours.csv": "unit,date,meter\nP1,2025-09-30,0\nP1,2026-03-31,1000\nP2,2025-09-30,0\nP2,2026-03-31,1820\n",
	}.results(t, "2026-01").Period
	wantNear(t, "P1", Estimate{Value: &january.Units[0].OperatingTime}, 0, 1e-9)
	wantFigure(t, "availability", january.Availability, 310.0/(310+746), 1e-6)
}

func TestAMachineUnderRepairHasNotLeftTheFleet(t *testing.T) {
	log := "date,restored,unit\n"
	for day := range 200 {
		date := time.Date(2025, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		log += fmt.Sprintf("%s 08:00,%[1]s 09:00,A\n", date)
		if day < 120 {
			log += fmt.Sprintf("%s 08:00,%[1]s 09:00,B\n", date)
		}
	}
	for end, left := range map[string]bool{"2025-05-01 09:00": true, "2025-07-25 09:00": false, "": false} {
		r := folder{"log.csv": log + "2025-05-01 08:00," + end + ",B\n"}.results(t, "")
		if r.Fleet.Units[1].Retired != left {
			t.Errorf("restored at %q: retired should be %v", end, left)
		}
	}
}
