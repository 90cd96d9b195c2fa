package compute

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// visits simulates 150 cars that run 100 km a day and fail once in 120 days, for two years.
// Their odometers are read only then. The last month has so many times the failures.
func visits(lastMonth float64) folder {
	random, log := rand.New(rand.NewPCG(1, 21)), "unit,date,meter\n"
	for day := range 731 {
		for car := range 150 {
			if random.Float64() < factor(day >= 700, lastMonth)/120 {
				log += fmt.Sprintf("C%d,%s,%d\n", car, time.Date(2024, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), 5000+100*day)
			}
		}
	}
	return folder{"log.csv": log, "study.yaml": "time_unit: km\ninputs: [{path: log.csv, table: events}]\n"}
}

func overviewHas(r outcome, code string) bool {
	return slices.ContainsFunc(r.Overview, func(s Statement) bool { return s.Code == code })
}

func TestWorkNotYetReadOffTheMetersMakesNoBadMonth(t *testing.T) {
	r := visits(1).results(t, "2025-12")
	if said := signalsOf(t, r); len(said) > 0 || len(r.Period.Unusual) > 0 || !overviewHas(r, "meters_behind") {
		t.Errorf("an ordinary month has %q, %v and %v", said, r.Period.Unusual, r.Overview)
	}
	if r = visits(1).results(t, "2024-12"); overviewHas(r, "meters_behind") {
		t.Error("later readings do not make up an earlier month")
	}
	if r = visits(1).results(t, ""); !overviewHas(r, "unrated") {
		t.Errorf("MTBF is not time over failures, and the overview is %v", r.Overview)
	}
	if said := signalsOf(t, visits(12).results(t, "2025-12")); !slices.Contains(said, "excess") {
		t.Errorf("a month that is bad has %q", said)
	}
}

func TestLongRepairsMustStillBeLong(t *testing.T) {
	for later, want := range map[int]bool{1: false, 40: true} {
		var w world
		for i := range 20 {
			w.more += fmt.Sprintf("2024-%02d-15,U%d,valve,60,150\n", 3+i/8, i%8)
		}
		for month := 7; month <= 12; month++ {
			w.more += fmt.Sprintf("2025-%02d-15,U%d,valve,%d,150\n", month, month-7, later)
		}
		if said := signalsOf(t, w.folder(1).results(t, "")); slices.Contains(said, "long_repairs valve") != want {
			t.Errorf("with the last repairs at %d h: %q", later, said)
		}
	}
}

// quietFleet has 60 units that each failed once in 2025.
func quietFleet() string {
	log := "date,unit,component\n"
	for i := range 60 {
		log += fmt.Sprintf("2025-%02d-%02d,U%d,seal\n", 1+i%12, 1+i%28, i)
	}
	return log
}

func wholeYear(log string) folder {
	return folder{"log.csv": log, "study.yaml": "observed: {from: 2025-01-01, to: 2025-12-31}\nspans: whole\nlaws: [exponential]\n"}
}

func TestOneInspectionMakesNoBadUnit(t *testing.T) {
	for step, want := range map[int]bool{0: false, 1: true} {
		log := quietFleet() + "2025-08-20,U1,seal\n2025-12-20,U1,seal\n"
		for i := range 12 {
			log += fmt.Sprintf("2025-%02d-%02d,U1,part %d\n", 11-step*(i%4), 3+step*i, i)
		}
		if said := signalsOf(t, wholeYear(log).results(t, "")); slices.Contains(said, "unit_fails_more U1") != want {
			t.Errorf("with its defects %d days apart: %q", step, said)
		}
	}
}

func TestAUnitsPartIsCountedAsItsFailuresAre(t *testing.T) {
	log := quietFleet()
	for i := range 36 {
		log += fmt.Sprintf("2025-%02d-10 %02d:30,Room,disk\n", 1+i/3, 8+i%3)
	}
	r := wholeYear(log).results(t, "")
	room := r.Fleet.Units[slices.IndexFunc(r.Fleet.Units, func(u UnitIndicators) bool { return u.Name == "Room" })]
	if room.Lately == nil || len(room.Leading) == 0 || room.Leading[0].Failures != room.Lately.Failures {
		t.Errorf("all its failures are of disks, but it has %+v and %+v", room.Lately, room.Leading)
	}
	if !r.warns("jobs_continued") {
		t.Error("two disks in three take no spare, and nothing says so")
	}
}

func TestADozenBadUnitsAreAnotherKindOfMachine(t *testing.T) {
	for bad, want := range map[int]string{2: "inspect_units", 12: "group_units"} {
		var log strings.Builder
		for i := range bad * 36 {
			fmt.Fprintf(&log, "2025-%02d-%02d,Mill%d,seal\n", 1+i%12, 1+9*(i/12%3), i/36)
		}
		found := wholeYear(quietFleet()+log.String()).results(t, "").Findings
		if i := slices.IndexFunc(found, func(f Finding) bool { return f.Code == "units_fail_more" }); i < 0 || found[i].Action[0].Code != want {
			t.Errorf("%d units: %+v", bad, found)
		}
	}
}

func TestNoMedianLifeOfTheFewPlacesThatFailedBefore(t *testing.T) {
	log := quietFleet()
	for i := range 150 {
		log += fmt.Sprintf("2025-06-01,V%d,belt\n", i)
	}
	for i := range 12 {
		log += fmt.Sprintf("2025-12-%02d,U%d,seal\n2025-12-30,U%[2]d,seal\n2025-12-31,U%[2]d,seal\n", 13+i, i)
	}
	r := wholeYear(log).results(t, "")
	if seal := r.named(t, "seal"); seal.Failures < 10 || seal.UnknownAge <= seal.Failures+seal.Suspensions {
		t.Fatalf("the seal has %d, %d and %d lives", seal.Failures, seal.Suspensions, seal.UnknownAge)
	}
	for _, f := range r.Findings {
		if slices.ContainsFunc(f.Details, func(s Statement) bool { return s.Code == "half_fail" }) {
			t.Errorf("got %+v", f)
		}
	}
}

func TestNoMedianLifeOfAPartThatGoesInSets(t *testing.T) {
	for quantity, want := range map[int]bool{1: true, 4: false} {
		log := "date,unit,component,quantity\n"
		for i := range 36 {
			log += fmt.Sprintf("2025-%02d-%02d,U%d,tyre,%d\n", 1+i/3, 1+i*i%28, i%3, quantity)
		}
		found := folder{"log.csv": log, "study.yaml": "laws: [exponential]\n"}.results(t, "").Findings
		if got := slices.ContainsFunc(found, func(f Finding) bool {
			return slices.ContainsFunc(f.Details, func(s Statement) bool { return s.Code == "half_fail" })
		}); got != want {
			t.Errorf("%d at a time: %+v", quantity, found)
		}
	}
}
