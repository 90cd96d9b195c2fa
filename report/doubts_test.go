package report

import (
	"fmt"
	"strings"
	"testing"

	"fleetlife/compute"
)

func TestPageOneCountsAllUnreadRowsAndPromisesNoDowntime(t *testing.T) {
	log := "unit,date,status\nA,2026-01-05,Completed\nA,2026-01-09,Open\nB,2026-01-12,Completed\nB,2026-02-12,Completed\nA,,Completed\nB,,Completed\nA,24/04/,Completed\n"
	study := "bad_rows: skip\ninputs: [{path: log.csv, table: events, columns: {status: status}}]"
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log, "study.yaml": study}), "")
	page := pageOneOf(t, results, "en")
	says(t, page, "could not be read is left out (and 2 more like it)")
	if strings.Count(page, "could not be read") != 1 || strings.Contains(page, "downtime will grow") || *results.Fleet.OpenJobs != 1 {
		t.Error(page)
	}
}

func TestPageOneSaysThatStopsTimedByDatesAreRough(t *testing.T) {
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": "unit,date,restored\nA,2026-01-05,2026-01-05\nA,2026-01-09,2026-01-11\n"}), "")
	says(t, pageOneOf(t, results, "en"), "one within a day counts as 0 h")
	says(t, pageOneOf(t, results, "uk"), "не має часу доби")
}

func TestManyDoubtsOfOneKindLeaveRoomForAnother(t *testing.T) {
	files := map[string]string{"study.yaml": "inputs: [log.csv]", "log.csv": "unit,date,repair_hours\nA,2026-01-05,2\nA,2026-02-09,\nB,2026-01-12,3\nB,2026-02-12,1\n"}
	files["other.csv"] = ""
	results := resultsOf(t, folderOf(t, files), "")
	unread := results.Warnings[0]
	for i := range 5 { // as many as the page holds, each in words of its own
		unread.Place.File = fmt.Sprint("more", i, ".csv")
		results.Warnings = append(results.Warnings, unread)
	}
	says(t, pageOneOf(t, results, "en"), "was not read", "1 failure has no repair time", "taken to work 24 hours a day")
}

func TestPageOneSaysWhenTheTimeWorkedIsAssumed(t *testing.T) {
	logged := func(log string) *compute.Results {
		return resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "")
	}
	dated, metered := logged("unit,failure date\nA,2026-01-05\nA,2026-02-09\n"), logged("unit,failure date,meter\nA,2026-01-05,10\nA,2026-02-09,200\n")
	for lang, words := range map[string]string{"en": "The time worked is assumed, not recorded.", "uk": "прийнято за календарем"} {
		if says(t, pageOneOf(t, dated, lang), words); strings.Contains(pageOneOf(t, metered, lang), words) {
			t.Errorf("%s: the meters' time is called assumed", lang)
		}
	}
}

// Unit 0 fails 24 times and the nine others twice, an hour each time. It alone is serviced.
func TestAUnitsLossIsItsFailuresExtraHoursWithoutPlannedWork(t *testing.T) {
	log := "unit,date,meter,kind,repair_hours\n"
	for unit := range 10 {
		log += fmt.Sprintf("U%d,2024-12-31,0,reading,\nU%[1]d,2025-12-31,1300,reading,\n", unit)
		for month := 1; month <= 12; month++ {
			if unit == 0 {
				log += fmt.Sprintf("U0,2025-%02d-05,,failure,1\nU0,2025-%02[1]d-15,,failure,1\nU0,2025-%02[1]d-25,,preventive,50\n", month)
			} else if month%6 == unit%6 {
				log += fmt.Sprintf("U%d,2025-%02d-10,,failure,1\n", unit, month)
			}
		}
	}
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "2025")
	says(t, pageOneOf(t, results, "en"), "22 h extra downtime")
	says(t, pageOneOf(t, results, "uk"), "зайвий простій 22 год")
}

func TestAStockThatRestsOnPlannedJobsSaysWhatItAssumes(t *testing.T) {
	for kind, want := range map[string]bool{"preventive": true, "failure": false} {
		log := "unit,date,kind,component\nA,2025-01-02,failure,belt\n"
		for month := 1; month <= 12; month++ {
			log += fmt.Sprintf("A,2025-%02d-15,%s,belt\nB,2025-%02[1]d-20,%[2]s,belt\n", month, kind)
		}
		results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "")
		for lang, words := range map[string]string{"en": "If such jobs only inspect it, hold fewer.", "uk": "Якщо це лише огляди"} {
			if page := pageOneOf(t, results, lang); strings.Contains(page, words) != want {
				t.Errorf("%s jobs:\n%s", kind, page)
			}
		}
	}
}

func TestNoStockIsAdvisedBesideFailuresThatAreRepairedInPlace(t *testing.T) {
	for kind, want := range map[string]bool{"repair": false, "failure": true} {
		log := "unit,date,kind,component\nA,2025-01-02,failure,belt\nB,2025-07-02,failure,belt\n"
		for month := 1; month <= 12; month++ {
			log += fmt.Sprintf("A,2025-%02d-15,%s,belt\nB,2025-%02[1]d-20,preventive,belt\n", month, kind)
		}
		page := pageOneOf(t, resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), ""), "en")
		if says(t, page, "What to hold"); strings.Contains(page, "sure of covering") != want {
			t.Errorf("%s:\n%s", kind, page)
		}
	}
}
