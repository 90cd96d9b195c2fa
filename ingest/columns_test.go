package ingest

import "testing"

func TestAValueInTwoColumns(t *testing.T) {
	const repairs = "T1\n01-05 failure p r=1.5\n01-06 failure p r=0.25"
	runCases(t, []loadCase{
		{"a unit for each row", oneFile("Equipment,Malfunct. start,Assembly,Breakdown dur.,Unit\nT1,2026-01-05,p,1.5,H\nT1,2026-01-06,p,15,MIN"), repairs},
		{"a meter in another unit", oneFile("unit,date,meter,UoM\nT1,2026-01-31,100,h\nT1,2026-02-28,250,km"), "! wrong_unit a.csv:3"},
		{"hours and minutes", oneFile("unit,date,part,repair hours,minutes\nT1,2026-01-05,p,1,30\nT1,2026-01-06,p,,15"), repairs},
		{"under one heading", oneFile("Машина;Дата;Вузол;Тривалість ремонту\n;;;год;хв\nT1;05.01.2026;p;1;30\nT1;06.01.2026;p;0;15"), repairs},
		{"one time twice", oneFile("unit,date,part,repair hours,repair minutes\nT1,2026-01-05,p,1.5,90\nT1,2026-01-06,p,0.25,15"), repairs},
	})
}

func TestRowsThatAColumnRulesOut(t *testing.T) {
	const orders = "unit,date,part,status\nT1,2026-01-05,p,Closed\nT1,2026-01-06,p,Cancelled\nT1,2026-01-07,p,CAN"
	runCases(t, []loadCase{
		{"cancelled orders", withSettings("values: {kind: {ignore: [CAN]}}, columns: {kind: none}", orders), "T1\n01-05 failure p\n? row_left_out.cancelled a.csv:3"},
		{"with no study", oneFile("unit,date,part,status\nT1,2026-01-05,p,Closed\nT1,2026-01-06,p,Cancelled"), "T1\n01-05 failure p\n? row_left_out.cancelled a.csv:3"},
		{"said to count", withSettings("columns: {status: none, kind: none}", orders), "T1\n01-05 failure p\n01-06 failure p\n01-07 failure p"},
		{"a row for each measure", oneFile("Worked\nunit,what,2026-01,2026-02\nT1,hours,100,80\nT1,fuel used,900,700"), twoMonths + "\n? row_left_out.other_measure a.csv:4"},
		{"a remark on a unit", oneFile("Worked\nunit,state,2026-01,2026-02\nT1,in repair,100,80\nT2,good,,7"), twoMonths + "\nT2 01-31=0 02-28=7"},
		{"a column for each measure", oneFile("Відпрацьовано\nМашина;01.2026;;02.2026\n;план;факт;план;факт\nT1;150;100;150;80"), twoMonths},
	})
}

func TestColumnsThatChangeTheOthers(t *testing.T) {
	const models = "machine,serial no,date,part\nMTZ,A1,2026-01-01,p\nMTZ,A1,2026-01-02,p\nMTZ,B2,2026-01-03,p\nMTZ,B2,2026-01-04,p"
	readings := tab{name: "Hours", rows: "unit|date|meter\nT1|2026-01-31|100\nT1|2026-02-28|250"}
	runCases(t, []loadCase{
		{"a model for a name", oneFile(models), "! two_columns.doubtful a.csv:1"},
		{"with a study", withSettings("", models), "MTZ\n01-01 failure p\n01-02 failure p\n01-03 failure p\n01-04 failure p\n? column_unused.unit a.csv:1"},
		{"two meters", oneFile("unit,date,odometer,engine hours\nT1,2026-01-31,900,100"), "! two_columns a.csv:1"},
		{"an odometer with no unit", oneFile("unit,date,odometer\nT1,2026-01-31,100\nT1,2026-02-28,250"), twoReadings + "\n? time_unit.distance a.csv:1"},
		{"ticks for a kind", oneFile("machine,date,part,planned\nT1,2026-01-05,p,yes\nT1,2026-01-06,p,no"), "! missing_column.ticks a.csv:1"},
		{"and their cure", withSettings(`columns: {kind: breakdown}, values: {kind: {failure: [X], preventive: [""]}}`, "unit,date,part,breakdown\nT1,2026-01-05,p,X\nT1,2026-01-06,p,"),
			"T1\n01-05 failure p\n01-06 preventive p"},
		{"several parts at once", oneFile("unit,date,part,qty\nT1,2026-01-05,p,4"), "T1\n01-05 failure p"},
		{"said to be a set", withSettings("columns: {count: none}", "unit,date,part,qty\nT1,2026-01-05,p,4"), "T1\n01-05 failure p"},
		{"two parts in a cell", oneFile("unit,date,part\nT1,2026-01-05,p\nT1,2026-01-06,q\nT1,2026-01-07,p + q"),
			"T1\n01-05 failure p\n01-06 failure q\n01-07 failure p + q\n? similar_names.joined a.csv:4"},
		{"two costs", oneFile("unit,date,part,parts cost,work cost\nT1,2026-01-05,p,10,20"), "T1\n01-05 failure p c=20\n? column_unused.cost a.csv:1"},
		{"meters at fitting and failure", oneFile("part,hours at installation,hours at failure,status\np,100,900,failed"), "! life_or_meter a.csv:1"},
		{"a mode for some lives", oneFile("part,life,failure mode\np,5,wear\np,7,"), "p F 5\np S 7\n? blank_cells.mode a.csv:3"},
		{"lives that go on", oneFile("part;life\np;5\np;7,5+\np;> 9"), "p F 5\np S 7.5\np S 9"},
		{"in a column for each part", oneFile("Life\npump,belt\n5,3+\n6+,4+\n7,8"), "pump F 5\npump S 6\npump F 7\nbelt S 3\nbelt S 4\nbelt F 8\n? name_guessed a.csv:2\n? time_unit_assumed a.csv:2"},
		{"and yet failed", oneFile("part,life,status\np,5,failed\np,7+,failed"), "! life_order.unfinished a.csv:3"},
		{"a sign alone", oneFile("part,life\np,5\np,6\np,x+"), "! not_a_number a.csv:4"},
		{"a schedule", oneBook(readings, tab{name: "Service schedule", rows: "unit|date|part\nT1|2026-02-01|p"}), twoReadings + "\n? sheet_passed_over.no_log Service schedule:1"},
		{"failures in a schedule", oneBook(tab{name: "Notes", rows: "hello"}, tab{name: "Service schedule", rows: "unit|date|part|kind\nT1|2026-02-01|p|failure"}), "T1\n02-01 failure p"},
		{"fuel", oneBook(readings, tab{name: "Fuel", rows: "unit|date|litres|cost\nT1|2026-02-01|50|9"}), twoReadings + "\n? sheet_passed_over.no_log Fuel:1"},
	})
}

func TestCountsOfFailedAndSuspended(t *testing.T) {
	const grouped = "a F 5 count=2\na S 5\na S 7 count=3"
	runCases(t, []loadCase{
		{"counts", oneFile("Hours,Failures,Suspensions\n5,2,1\n7,,3\nTotal,2,4"), grouped},
		{"a time of censoring is no count", oneFile("time,failed,censored after\n5,1,900\n7,0,7"), "a F 5\na S 7\n? time_unit_assumed a.csv:1"},
		{"in another order", oneFile("Life,Number suspended,Number failed\n5,1,2\n7,3,0"), grouped},
	})
}

func TestBareNumbersThatMayNotBeHours(t *testing.T) {
	runCases(t, []loadCase{
		{"a title's unit", oneFile("All times in minutes\nunit,date,part,repair time\nT1,2026-01-05,p,90"), "T1\n01-05 failure p r=90\n? bare_numbers.title a.csv:2"},
		{"of lives", oneFile("Ресурс деталей, тис. км\nДеталь;Ресурс\np;5\np;6"), "p F 5\np F 6\n? bare_numbers.title a.csv:2"},
		{"parts of a day", oneFile("unit,date,part,repair time\nT1,2026-01-05,p,0.1041667"), "T1\n01-05 failure p r=0.1041667\n? bare_numbers.days a.csv:1"},
		{"twenty minutes", oneFile("unit,date,part,repair time\nT1,2026-01-05,p,0.3333333"), "T1\n01-05 failure p r=0.3333333\n? time_unit_assumed.duration a.csv:1"},
	})
}
