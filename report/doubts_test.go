package report

import (
	"strings"
	"testing"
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
