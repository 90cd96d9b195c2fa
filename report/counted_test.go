package report

import (
	"strings"
	"testing"
)

func TestPageOneSaysWhyRowsMakeFewerFailures(t *testing.T) {
	const log = `unit,date,restored
A,2026-01-02 08:00,2026-01-02 10:00
A,2026-01-02 09:00,2026-01-02 11:00
A,2026-01-09 08:00,2026-01-09 10:00
A,2026-02-09 08:00,2026-02-09 10:00
`
	pageOne := func(study, lang string) string {
		return pageOneOf(t, resultsOf(t, folderOf(t, map[string]string{"log.csv": log, "study.yaml": "inputs: [log.csv]\n" + study}), ""), lang)
	}
	says(t, pageOne("", "en"), "every row, 4 in all. They make 3 failures: rows of one machine that overlap in time are one failure.")
	says(t, pageOne("", "uk"), "З них виходить 3 відмови: рядки однієї машини, що перекриваються в часі, є однією відмовою.")
	says(t, pageOne("observed: {to: 2026-01-31}", "en"), "They make 2 failures: rows of one machine that overlap in time are one failure; some rows are faulty or lie outside")
	if page := pageOne("stops: separate", "en"); strings.Contains(page, "They make") {
		t.Error(page)
	}
}
