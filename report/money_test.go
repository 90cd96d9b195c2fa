package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
)

func TestWhereTheMoneyWent(t *testing.T) {
	t.Parallel()
	results := resultsOf(t, folderOf(t, map[string]string{
		"study.yaml": "currency: UAH\ndowntime_cost: 400\ninputs: [{path: log.csv, columns: {reason: why}}]",
		"log.csv": `unit,date,kind,component,why,repair_hours,cost,restored
A,2024-01-05 08:00,failure,pump,repair,2,5000,2024-01-05 10:00
B,2024-02-05 08:00,failure,belt,no parts,16,100,2024-02-06 00:00
A,2024-03-05 08:00,failure,pump,repair,2,100,2024-03-05 10:00
B,2024-03-25 08:00,preventive,,,0,0,2024-03-25 08:00
`}), "")
	// The belt cost less than the pump, but 16 h at 400 put it and unit B near the top.
	says(t, briefOf(t, results, "en"), "The downtime cost 8,000 UAH.", "The recorded cost was 5,200 UAH.", "Cost, UAH | Cost of downtime, UAH | In all, UAH",
		"5,100 | 1,600 | *6,700*", "100 | 6,400 | *6,500*", "no parts | 16 | 80.0% | 6,400")
	says(t, briefOf(t, results, "uk"), "Втрати від простоїв — 8 000 UAH.", "no parts | 16 | 80,0% | 6 400")
	for _, section := range reporterOf(t, Options{}).document(results).Edition(document.WorkbookOnly) {
		for _, block := range section.Blocks {
			if table, ok := block.(document.Table); ok && table.Sheet == "Units" {
				if i := slices.IndexFunc(table.Columns, func(c document.Column) bool { return c.Header == "Cost, UAH" }); i >= 0 && *table.Rows[0][i].Value+*table.Rows[1][i].Value == 5200 {
					return
				}
			}
		}
	}
	t.Error("the sheet of units has no costs")
}

func TestAPageCountsTheUnitsThatItDoesNotListAndTheSheetHasThem(t *testing.T) {
	t.Parallel()
	log := "unit,date,kind,cost\n"
	for unit := range 75 {
		log += fmt.Sprintf("U%d,2024-01-05,failure,%d\nU%[1]d,2024-06-05,failure,1\n", unit, 10+unit)
	}
	d := reporterOf(t, Options{}).document(resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), ""))
	counted, listed := 0, 0
	for _, section := range d.Sections {
		for _, block := range section.Blocks {
			table, _ := block.(document.Table)
			if _, notes := table.Printed(d.Language); table.Only == document.PDFOnly && slices.Contains(notes, "Rows shown: 30 of 75. The workbook has them all.") {
				counted++
			} else if table.Sheet == "Units" {
				listed = len(table.Rows)
			}
		}
	}
	if counted != 2 || listed != 75 {
		t.Errorf("%d tables count the units, and the sheet lists %d", counted, listed)
	}
}

func TestOnlyASmallFleetsUnitsStandOnTheSummarySheetToo(t *testing.T) {
	t.Parallel()
	for units, want := range map[int]int{1000: 1000, 1001: 0} {
		log := "unit,failure date\n"
		for unit := range units {
			log += fmt.Sprintf("U%d,2024-01-05\nU%[1]d,2024-06-05\n", unit)
		}
		d, longest := reporterOf(t, Options{}).document(resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "")), 0
		for _, block := range d.Edition(document.WorkbookOnly)[0].Blocks {
			table, _ := block.(document.Table)
			longest = max(longest, len(table.Rows))
		}
		if longest != want {
			t.Errorf("%d units: the longest table has %d rows", units, longest)
		}
	}
}

func TestOpenJobsByAge(t *testing.T) {
	log := "unit,date,kind,restored\nA,2024-01-05 08:00,failure,\nB,2024-05-10 08:00,failure,\nC,2024-05-12 08:00,failure,\nD,2024-06-01 08:00,failure,2024-06-01 10:00\n"
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), "")
	says(t, briefOf(t, results, "en"), "By age: 2 of 7 to 30 days; 1 of over 90 days.")
	says(t, briefOf(t, results, "uk"), "від 7 до 30 днів — 2; понад 90 днів — 1.")
}

// The pump's parts cost more, but the belt stood longer.
func TestThePriceOfDowntimeReordersTheFindings(t *testing.T) {
	const log = "unit,date,kind,component,repair_hours,cost\nA,2024-01-05,failure,pump,1,900\nA,2024-02-05,failure,belt,19,100\n"
	for study, want := range map[string]string{
		"title: x":           "• pump: 1 failure, and 90% of the components' cost.",
		"downtime_cost: 200": "• belt: 1 failure, and 78% of the components' cost, their downtime included.",
	} {
		results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log, "study.yaml": study}), "")
		if _, facts, _ := strings.Cut(seenIn(t, results, "en")["pdf"], "Facts"); !strings.HasPrefix(squeezed(facts), squeezed(want)) {
			t.Errorf("%s: the facts are %.200s", study, facts)
		}
	}
}
