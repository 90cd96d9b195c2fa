package ingest

import "testing"

const february = "date,unit,component,Type\n2026-02-01,T1,pump,Breakdown\n2026-02-02,T1,belt,Planned\n"

func TestFilesOfOneTableAreCompared(t *testing.T) {
	const both = "T1\n02-01 failure pump\n02-02 preventive belt\n03-01 failure hose"
	const march, states = "date,unit,component\n2026-03-01,T1,hose\n", "date,unit,component,Status\n2026-02-01,T1,pump,Closed\n2026-02-02,T1,belt,Cancelled\n"
	for _, c := range []loadCase{
		{"the kind is lost", folder{"feb.csv": february, "mar.csv": march}, "! column_lost mar.csv:1"},
		{"it is renamed, and has new codes", folder{"feb.csv": february, "mar.csv": "date,unit,component,ZZ\n2026-03-01,T1,hose,Z1\n"}, "! column_lost.renamed mar.csv:1"},
		{"it is there, but empty", folder{"feb.csv": february, "mar.csv": "date,unit,component,Type\n2026-03-01,T1,hose,\n"}, "! column_lost mar.csv:1"},
		{"it has another known header", folder{"feb.csv": february, "mar.csv": "date,unit,component,kind\n2026-03-01,T1,hose,failure\n"}, both},
		{"the state of the jobs is lost", folder{"feb.csv": states, "mar.csv": march}, "! column_lost mar.csv:1"},
		{"the column of where is lost", folder{"feb.csv": "date,unit,component,Site\n2026-02-01,T1,pump,N\n2026-02-02,T1,belt,S\n", "mar.csv": march,
			"study.yaml": `inputs: [{path: "*.csv", where: {Site: N}}]`}, "! column_lost.where mar.csv:1"},
		{"the status of lives is lost", folder{"a.csv": "component,life,status\nx,5,failed\nx,6,suspended\n", "b.csv": "component,life\nx,7\n"}, "! column_lost b.csv:1"},
		{"the study says that all count", folder{"feb.csv": february, "mar.csv": march, "study.yaml": `inputs: [{path: mar.csv, columns: {kind: none}}, "*.csv"]`}, both},
		{"the file's name says so", folder{"feb.csv": february, "breakdowns.csv": march}, both},
		{"the column decided nothing", folder{"feb.csv": "date,unit,component,Type\n2026-02-01,T1,pump,Breakdown\n", "mar.csv": march}, "T1\n02-01 failure pump\n03-01 failure hose"},
		{"the cost is lost", folder{"feb.csv": "date,unit,component,cost\n2026-02-01,T1,pump,5\n", "mar.csv": march}, "T1\n02-01 failure pump c=5\n03-01 failure hose\n? column_lacking mar.csv:1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.files.write(t)
			expect(t, Request{Inputs: []string{"."}}, c.want)
		})
	}
}

func TestWhatArrivesBesideAStudysFilesIsNamed(t *testing.T) {
	const read = "T1\n02-01 failure pump\n02-02 preventive belt"
	with := func(inputs string) folder {
		return folder{"in/feb.csv": february, "in/mar.csv.gz": "", "in/notes.txt": "", "in/~$feb.csv": "", "study.yaml": "inputs: " + inputs}
	}
	runCases(t, []loadCase{
		{"beside a file", with("[in/feb.csv]"), read + "\n? file_unread in/mar.csv.gz:0"},
		{"outside a pattern", with(`["in/*.csv"]`), read + "\n? file_unread in/mar.csv.gz:0"},
		{"beside the study", folder{"in/feb.csv": february, "mar.csv": "", "study.yaml": "inputs: [in/feb.csv]"}, read + "\n? file_unread mar.csv:0"},
		{"declined", with(`[in/feb.csv, {path: "in/m*", table: none}]`), read},
		{"declined within a folder", with(`[in/feb.csv, "in/*.gz", {path: in/mar.csv.gz, table: none}]`), read},
	})
}

func TestASheetThatArrivesBesideAStudysIsNamed(t *testing.T) {
	with := func(inputs string) folder {
		return folder{"study.yaml": "inputs: [{path: a.xlsx, sheet: Feb}" + inputs + "]", "a.xlsx": workbookOf(
			tab{name: "Feb", rows: "unit|failure date\nT1|2026-02-01"}, tab{name: "Mar", rows: "unit|failure date\nT1|2026-03-01"}, tab{name: "Apr", rows: "unit|failure date"})}
	}
	runCases(t, []loadCase{
		{"unless it has no records yet", with(""), "T1\n02-01 failure machine\n? sheet_unread Mar:0"},
		{"or is declined", with(", {path: a.xlsx, sheet: Mar, table: none}"), "T1\n02-01 failure machine"},
	})
}

func TestTotals(t *testing.T) {
	const study = "inputs: [{path: a.csv, table: totals}"
	const totals = "unit,failures,worked\nT1,2,100\nT2,0,50\nT1,1,30\nTotal,3,180"
	folder{"study.yaml": study + "]", "a.csv": totals}.write(t)
	if d := expect(t, Request{Inputs: []string{"."}}, "T1\nT2\n? totals_summed a.csv:4"); len(d.Totals) != 2 || d.Totals[0].Failures != 3 || d.Totals[0].Worked != 130 {
		t.Errorf("got %+v", d.Totals)
	}
	runCases(t, []loadCase{
		{"beside a log", folder{"study.yaml": study + ", b.csv]", "a.csv": totals, "b.csv": february}, "! totals_beside_log a.csv:2"},
		{"failures with no work", folder{"study.yaml": study + "]", "a.csv": "unit,failures,worked\nT1,2,0"}, "! totals_unworked a.csv:2"},
	})
}
