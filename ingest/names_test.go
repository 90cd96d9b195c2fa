package ingest

import "testing"

func withStudy(settings string, tabs ...tab) folder {
	return folder{"a.xlsx": workbookOf(tabs...), "study.yaml": "inputs: [{path: a.xlsx, " + settings + "}]"}
}

const (
	firstsReadings  = "date|meter\n2026-01-31|100\n2026-02-28|250"
	secondsReadings = "date|meter\n2026-01-31|5\n2026-02-28|9"
	twoUnits        = twoReadings + "\nT2 01-31=5 02-28=9"
)

func TestAUnitWithNoColumn(t *testing.T) {
	named := func(first, second string) []tab {
		return []tab{{name: first, rows: firstsReadings}, {name: second, rows: secondsReadings}}
	}
	runCases(t, []loadCase{
		{"a sheet for each", oneBook(named("T1", "T2")...), twoUnits + "\n? name_guessed T1:1"},
		{"sheets that are no machines", oneBook(named("Week 1", "Week 2")...), "! missing_column.unit Week 1:1\n! missing_column.unit Week 2:1"},
		{"said to be so", withStudy("columns: {unit: {from: sheet}}", append(named("Red", "Blue"), tab{name: "Log", rows: "unit|date|part\nRed|2026-02-01|p"})...),
			"Red 01-31=100 02-28=250\n02-01 failure p\nBlue 01-31=5 02-28=9"},
		{"a file for each", folder{"T1.csv": "date,meter\n2026-01-31,5\n", "T2.csv": "date,meter\n2026-01-31,5\n", "study.yaml": `inputs: [{path: "*.csv", columns: {unit: {from: file}}}]`},
			"T1 01-31=5\nT2 01-31=5\n? copied_file.read T2.csv:0"},
		{"one machine", withSettings("columns: {unit: {value: T1}}", "date,meter\n2026-01-31,100\n2026-02-28,250\nTotal,350"), twoReadings},
		{"a title for each", oneBook(tab{name: "H", rows: "Машина:|T1\n" + firstsReadings + "\n\nМашина: T2\n" + secondsReadings}), twoUnits + "\n? name_guessed H:2"},
		{"a heading for each", oneFile("Machine: T1\ndate,meter\n2026-01-31,100\n2026-02-28,250\nMachine: T2\n2026-01-31,5\n2026-02-28,9"), twoUnits + "\n? name_guessed a.csv:2"},
		{"a title that names none", oneFile("Machine: T1\ndate,meter\n2026-01-31,100\nThe other\ndate,meter\n2026-02-28,900"), "! missing_column.unit a.csv:5"},
		{"hours and events under one title", oneBook(tab{name: "Card", rows: "Machine: T1\n" + firstsReadings + "\n\ndate|part\n2026-02-01|p"}),
			twoReadings + "\n02-01 failure p\n? name_guessed Card:2"},
		{"a stale title", oneBook(tab{name: "T1", rows: "Machine: T1\n" + firstsReadings}, tab{name: "T2", rows: "Machine: T1\n" + secondsReadings}), "! missing_column.unit T2:2"},
		{"no title", withSettings("columns: {unit: {from: title}}", "date,meter\n2026-01-31,100"), "! no_title a.csv:1"},
		{"an assembly is no machine", oneBook(tab{name: "T1", rows: "Дата відмови|Агрегат\n2026-01-05|p"}, tab{name: "T2", rows: "Дата відмови|Агрегат\n2026-01-06|p"}),
			"T1\n01-05 failure p\nT2\n01-06 failure p\n? name_guessed T1:1"},
		{"said to be meters", withStudy("table: events", tab{name: "T1", rows: "part|hours\np|50"}, tab{name: "T2", rows: "part|hours\np|70"}),
			"T1 =0 =50\nfailure p\nT2 =0 =70\nfailure p\n? name_guessed T1:1"},
		{"a copy of a sheet", oneBook(append(named("T1", "T2"), tab{name: "T1 (2)", rows: firstsReadings})...), "! missing_column.unit T1 (2):1"},
		{"a column that may name them", oneBook(tab{name: "Yard 1", rows: "Thing|date|part\n5|2026-01-05|p\n5|2026-01-06|p"}, tab{name: "Yard 2"}), "! missing_column.suggestion Yard 1:1"},
		{"meters or lives", oneBook(tab{name: "T1", rows: "part|hours\np|50"}, tab{name: "T2", rows: "part|hours\np|70"}), "! which_table T1:1\n! which_table T2:1"},
	})
}

func TestUnitsAcross(t *testing.T) {
	const rows = "\n2026-01-31|100|5\n2026-02-28|250|9"
	runCases(t, []loadCase{
		{"readings", oneBook(tab{name: "Hours", rows: "Date|T1|T2" + rows}), twoUnits + "\n? name_guessed.headers Hours:1"},
		{"under a heading", oneBook(tab{name: "S", rows: "Date|Hour meter\n|T1|T2" + rows, merges: "A1:A2 B1:C1"}), twoUnits + "\n? name_guessed.headers S:2"},
		{"numbers for names", oneBook(tab{name: "Meters", rows: "Date|7|12" + rows}), "7 01-31=100 02-28=250\n12 01-31=5 02-28=9\n? name_guessed.headers Meters:1"},
		{"months, totals and a gap", oneFile("Відпрацьовано за 2026 рік\nМісяць;T1;T2;Разом\nСічень;100;;100\nЛютий;80;7;87\nРазом;180;7;187"),
			twoMonths + "\nT2 01-31=0 02-28=7\n? name_guessed.headers a.csv:2"},
		{"numbers of anything", oneBook(tab{name: "S", rows: "Date|T1|T2" + rows}), "! missing_column.across S:1"},
		{"names of anything", oneBook(tab{name: "Hours", rows: "Date|Ivan|Olha" + rows}), "! missing_column.across Hours:1"},
		{"said to be units", withStudy("columns: {unit: {from: headers}}", tab{name: "S", rows: "Date|T1, h|T2, h" + rows}), twoUnits},
		{"said to be hours worked", withSettings("columns: {unit: {from: headers}, worked: A1}", "month,A1,B1\n2026-01,1,3\n2026-02,2,4"),
			"A1 2025-12-31=0 01-31=1 02-28=3\nB1 2025-12-31=0 01-31=3 02-28=7"},
		{"the study's months are no unit", withSettings("columns: {unit: {from: headers}, month: Zq, worked: A1}", "Zq,A1,B1\n202601,1,3\n202602,2,4"),
			"A1 2025-12-31=0 01-31=1 02-28=3\nB1 2025-12-31=0 01-31=3 02-28=7"},
		{"fuel", oneBook(tab{name: "Fuel", rows: "Date|T1|T2" + rows}, tab{name: "L", rows: "life\n5"}), "L F 5\n? sheet_passed_over.other_measure Fuel:1"},
	})
}

func TestWhatANameSaysOfItsRows(t *testing.T) {
	const event = "unit|date|part\nT1|2026-01-05|p"
	belts, pumps := tab{name: "belt", rows: "unit|failure date\nT1|2026-01-05"}, tab{name: "pump", rows: "unit|failure date\nT1|2026-01-06"}
	runCases(t, []loadCase{
		{"planned work", oneBook(tab{name: "Журнал ТО 2026", rows: event}), "T1\n01-05 preventive p\n? name_guessed.kind Журнал ТО 2026:1"},
		{"by the workbook's name", folder{"planned.xlsx": workbookOf(tab{name: "Sheet1", rows: event})}, "T1\n01-05 preventive p\n? name_guessed.kind Sheet1:1"},
		{"by a title", oneFile("Planned maintenance\nNorth yard\nunit,date,part\nT1,2026-01-05,p"), "T1\n01-05 preventive p\n? name_guessed.kind a.csv:3"},
		{"any work", oneBook(tab{name: "Service log", rows: event}), "T1\n01-05 failure p\n? name_unused.kind Service log:1"},
		{"said to be idle", withStudy("columns: {kind: {value: idle}}", tab{name: "Service log", rows: event}), "T1\n01-05 idle p"},
		{"a sheet for each part", oneBook(belts, pumps), "T1\n01-05 failure machine\n01-06 failure machine\n? name_unused.component belt:1"},
		{"said to be so, beside readings", withStudy("columns: {component: {from: sheet}}", belts, tab{name: "H", rows: "unit|date|meter\nT1|2026-01-01|0\nT1|2026-01-31|9"}),
			"T1 01-01=0 01-31=9\n01-05 failure belt"},
		{"a value that no table takes", withSettings("columns: {component: {value: belt}}", "unit,date,meter\nT1,2026-01-01,5"), "! unknown_column.given study.yaml:1"},
		{"parts that still run", oneBook(tab{name: "Still running", rows: "part|life\np|5"}), "! missing_column.status Still running:1"},
		{"said to be suspended", withSettings("columns: {status: {value: suspended}}", "part,life\np,5\nTotal,5"), "p S 5"},
		{"lives under titles", oneFile("pump\nlife,status\n5,1\n\nbelt\nlife,status\n7,0"), "pump F 5\nbelt S 7\n? name_guessed a.csv:2"},
		{"a title on each page", oneFile("Bench trial\nlife,status\n5,1\nBench trial\nlife,status\n7,0"), "a F 5\na S 7\n? row_left_out.text a.csv:4"},
		{"fuel under the hours", oneFile("Worked\nunit,2026-01,2026-02\nT1,100,80\n\nFuel used\nunit,2026-01,2026-02\nT1,900,700"), twoMonths + "\n? sheet_passed_over.other_measure a.csv:6"},
		{"a short month", oneBook(tab{name: "01.26", rows: "unit|worked\nT1|100"}, tab{name: "02.26", rows: "unit|worked\nT1|80"}), twoMonths},
		{"a date needs a column", withSettings("columns: {date: {from: sheet}}", "life\n5"), "! study_conflict.given study.yaml:1"},
		{"two sources", withSettings("columns: {unit: {from: sheet, value: T1}}", "life\n5"), "! study_conflict.source study.yaml:1"},
	})
}

func TestAColumnForEachSample(t *testing.T) {
	const samples = "pump F 5\npump F 6\nbelt F 7"
	runCases(t, []loadCase{
		{"under a title", oneBook(tab{name: "S", rows: "Life, h\nNo|pump|belt\n1|5|7\n2|6"}), samples + "\n? name_guessed S:2"},
		{"said to be so", withSettings("columns: {component: {from: headers}}", "pump,belt\n5,7\n6"), samples + "\n? time_unit_assumed a.csv:1"},
		{"numbers of anything", oneBook(tab{name: "S", rows: "pump|belt\n5|7\n6|8"}), "! no_records a.xlsx:0\n! sheet_passed_over.samples S:1"},
		{"failed beside suspended", oneFile("Time to failure,Suspensions\n50,70\n60"), "a F 50\na F 60\na S 70\n? time_unit_assumed a.csv:1"},
		{"codes are no sample", oneFile("Time to failure,Censored\n50,2\n60,2"), "! unknown_value.status a.csv:2"},
		{"a flag is no sample", oneFile("Time to failure,Suspended\n5,1\n6,0"), "a S 5\na F 6\n? time_unit_assumed a.csv:1"},
	})
}
