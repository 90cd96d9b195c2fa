package ingest

import "testing"

func TestAStressThatChangesWithinAUnitIsRefused(t *testing.T) {
	runCases(t, []loadCase{{name: "two loads", files: folder{
		"wear.csv":   "unit,Load,meter,measurement\nA,2,100,0.1\nA,3,200,0.2\nB,4,100,0.2\nB,4,200,0.4\n",
		"study.yaml": "components: {bush: {wear: linear, limit: 1, factors: {Load: power}}}",
	}, want: "! conflicting_rows.wear wear.csv:3"}})
}
