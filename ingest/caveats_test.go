package ingest

import "testing"

func TestTextsBesideAStudy(t *testing.T) {
	const orders = "Asset,Day,Notes\nT1,2026-03-01,shaft noisy\nT1,2026-03-02,PM for grinder\nT1,2026-03-03,noisy again"
	closed := func(more string) string {
		return "inputs: [{path: a.csv, table: events, guess: false, columns: {unit: Asset, date: Day, description: Notes" + more + "}}]\ncomponents: {shaft: {words: shaft}}"
	}
	const read = "T1\n03-01 failure shaft\n03-02 failure machine\n03-03 failure machine"
	runCases(t, []loadCase{
		{"a repair that replaces a part uses a spare", folder{"study.yaml": "components: {tyre: {words: tyre}}", "a.csv": unindent(`unit,date,kind,description
			T1,2026-03-01,repair,replace tyre
			T1,2026-03-02,repair,patch tyre
			T1,2026-03-03,repair,tyre flat`)},
			"T1\n03-01 failure tyre\n03-02 repair tyre\n03-03 repair tyre"},
		{"planned work among the failures is told of", folder{"a.csv": orders, "study.yaml": closed("")}, read + "\n? column_unused.planned a.csv:1"},
		{"unless the study says that there is no kind", folder{"a.csv": orders, "study.yaml": closed(", kind: none")}, read},
	})
}
