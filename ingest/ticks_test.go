package ingest

import "testing"

func TestAColumnOfTicksIsAskedAboutUnlessEveryRowIsAFailure(t *testing.T) {
	const header = "machine,date,component,Breakdown\nT1,2026-01-05,belt,yes\nT1,2026-01-09,belt,"
	runCases(t, []loadCase{
		{"all yes", oneFile(header + "yes"), "T1\n01-05 failure belt\n01-09 failure belt"},
		{"a no", oneFile(header + "no"), "! missing_column.ticks a.csv:1"},
		{"digits", oneFile("machine,date,component,Defect\nT1,2026-01-05,belt,1\nT1,2026-01-09,belt,0"), "! missing_column.ticks a.csv:1"},
		{"a blank", oneFile(header), "! missing_column.ticks a.csv:1"},
	})
}
