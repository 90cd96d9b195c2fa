package ingest

import (
	"fmt"
	"strings"
	"testing"

	"fleetlife/ingest/internal/survey"
)

const (
	twoReadings = "T1 01-31=100 02-28=250"
	twoMonths   = "T1 2025-12-31=0 01-31=100 02-28=180"
)

func TestHeaders(t *testing.T) {
	const repaired = "T1 03-01=50\n03-01 failure pump d=0.5 r=2"
	runCases(t, []loadCase{
		{"titles and a gap", oneFile("Hours\nMachine:,all\nPrinted,2026-03-01\n\n,Machine,,Date,Hour meter\n,T1,,2026-01-31,100\n\n,T1,,2026-02-28,250"), twoReadings},
		{"a title straight above", oneFile("Hours\nMachine,Date,Meter\nT1,2026-01-31,100\nT1,2026-02-28,250"), twoReadings},
		{"a title in two cells", oneFile("Log for 30 days,,Workshop 2\nMachine,Date,Part,Meter,Diagnosis,Repair\nT1,2026-03-01,pump,50,0.5,2"), repaired + "\n? time_unit_assumed.duration a.csv:2"},
		{"an export's names", oneFile("AssetID,DateOfFailure,FAILED_PART,SMU,Troubleshooting (min),TimeToRepairHrs\nT1,2026-03-01,pump,50,30,2"), repaired},
		{"Ukrainian", oneFile("№ з/п;Інв. №;Дата виходу з ладу;Найменування вузла;Показання лічильника, мото-год;Діагностика, хв;Тривалість ремонту (год.)\n1;T1;01.03.2026;pump;50;30;2"), repaired},
		{"Russian", oneFile("Гос. номер;Дата отказа;Отказавший узел;Наработка, м/ч;Поиск неисправности, мин;Время ремонта, ч\nT1;01.03.2026;pump;50;30;2"), repaired},
		{"two rows", oneFile("Machine,Date,Part,Meter,\"Time, min\"\n,,,,diagnosis,repair\nT1,2026-03-01,pump,50,30,120"), repaired},
		{"two rows, merged", oneBook(tab{name: "Log", merges: "A1:A2 B1:B2 C1:C2 D1:D2 E1:F1",
			rows: "Машина|Дата|Вузол|Лічильник|Тривалість, хв\n||||діагностування|ремонту\nT1|2026-03-01|pump|50|30|120"}), repaired},
		{"a group above", oneFile(",,,,Downtime (minutes)\nMachine,Date,Part,Meter,Diagnosis,Repair\nT1,2026-03-01,pump,50,30,120"), repaired},
		{"groups that mean nothing", oneFile("Details,,,Values\nunit,date,part,Hours,diagnosis_hours,Repair (h)\nT1,2026-03-01,pump,50,0.5,2"), repaired},
		{"hours that may be a repair's", oneFile("unit,date,part,meter,labour hours\nT1,2026-03-01,pump,50,2"), "T1 03-01=50\n03-01 failure pump\n? column_unused a.csv:1"},
		{"a row of units", oneFile("Machine,Date,Part,Meter,Diagnosis,Repair\n,,,h,min,[h]\nT1,2026-03-01,pump,50,30,2"), repaired},
		{"numbered columns", oneFile("Machine,Date,Meter\n1,2,3\nT1,2026-01-31,100\nT1,2026-02-28,250"), twoReadings},
		{"repeated", oneFile("unit,date,meter\nT1,2026-01-31,100\nUnit,Date,Meter\nT1,2026-02-28,250"), twoReadings},
		{"repeated in another order", oneFile("unit,date,meter\nT1,2026-01-31,100\ndate,meter,unit\n2026-02-28,250,T1"), twoReadings},
		{"one table under another", oneFile("unit,group\nT1,old\n\nReadings of the meters:\nunit,date,meter\nT1,2026-01-31,100\nT1,2026-02-28,250"), "T1 group=old 01-31=100 02-28=250"},
		{"a record above the header", oneFile("pump,5\npart,life\npump,7"), "pump F 7\n? row_left_out.above a.csv:1"},
		{"header_row", withSettings("header_row: 3", "life\n1\nlife\n2"), "a F 2"},
		{"a slip of the pen", oneFile("componnet,life\npump,7"), "pump F 7\n? column_guessed a.csv:1"},
		{"statuses under any header", oneFile("life,how it ended\n5,failed\n7,still running"), "a F 5\na S 7\n? column_guessed a.csv:1"},
		{"ones and noughts under any header", oneFile("life,d\n5,1\n7,0"), "a F 5\na F 7\n? column_unused a.csv:1"},
		{"the better of two", oneFile("unit,date,failure date,part,meter,diagnosis,repair\nT1,2026-03-09,2026-03-01,pump,50,0.5,2"), repaired + "\n? time_unit_assumed.duration a.csv:1"},
		{"two alike", oneFile("part,life,life\npump,5,7"), "! two_columns a.csv:1"},
		{"a unit that may be an assembly", oneFile("machine,unit,date,kind\nT1,engine,2026-01-01,repair\nT1,gearbox,2026-01-02,repair"), "! two_columns a.csv:1"},
		{"a number and a name", oneFile("machine no,machine name,date,meter\nT1,Big one,2026-01-31,100\nT1,Big one,2026-02-28,250"), twoReadings},
		{"a column by its letter", withSettings("columns: {status: B}", "life,\n5,0"), "a S 5"},
		{"a column left out", withSettings("columns: {count: none}", "life,count\n5,3"), "a F 5"},
	})
}

func TestKindsOfTable(t *testing.T) {
	readings := tab{name: "Hours", rows: "unit|date|meter\nT1|2026-01-31|100\nT1|2026-02-28|250"}
	runCases(t, []loadCase{
		{"a type of machine is no kind", oneFile("machine,type,date,hours\nT1,MTZ-82,2026-01-31,100\nT1,MTZ-82,2026-02-28,250"), twoReadings},
		{"codes may be kinds", oneFile("machine,type,date,hours\nT1,PM01,2026-01-31,100\nT1,PM02,2026-02-28,250"), "! which_table a.csv:1"},
		{"monthly downtime", oneFile("machine,date,meter,downtime\nT1,2026-01-31,100,0\nT1,2026-02-28,250,4"), "! which_table a.csv:1"},
		{"hours worked beside repairs", oneFile("machine,date,hours worked,repair hours\nT1,2026-01-31,100,2"), "! which_table a.csv:1"},
		{"a bare meter among events", oneFile("unit,date,part,meter\nT1,2026-01-31,pump,100\nT1,2026-02-28,,250"), "! reading_or_failure a.csv:3"},
		{"said to be a reading", withSettings(`values: {kind: {reading: [""]}}`, "unit,date,kind,meter\nT1,2026-01-31,failure,100\nT1,2026-02-28,,250"), twoReadings + "\n01-31 failure machine"},
		{"a table for the whole book spares its readings", folder{"study.yaml": "inputs: [{path: a.xlsx, table: events}]",
			"a.xlsx": workbookOf(readings, tab{name: "Log", rows: "unit|date\nT1|2026-02-01"})}, twoReadings + "\n02-01 failure machine"},
		{"but not failures with only a meter", folder{"study.yaml": "inputs: [{path: a.xlsx, table: events}]",
			"a.xlsx": workbookOf(readings, tab{name: "2026", rows: "unit|date|meter\nT1|2026-02-01|110"})},
			"T1 01-31=100 02-01=110 02-28=250\n02-01 failure machine\n? table_as_given 2026:1"},
		{"a month's summary", oneBook(readings, tab{name: "Feb 2026", rows: "Machine|Hours|MTBF, h\nT1|150|75\nT2|150|75"}), twoReadings + "\n? sheet_passed_over.unclear Feb 2026:1"},
		{"two samples side by side", oneFile("life,life of the new\n5,7"), "a F 5\n? column_unused a.csv:1"},
		{"units and dates alone", oneFile("unit,date\nT1,2026-01-31"), "! which_table.one a.csv:1"},
		{"lives with serial numbers", oneFile("serial no,hours,status\nA1,5,failed\nA2,7,running"), "a F 5\na S 7"},
		{"the state of a machine", oneFile("unit,date,hours,status\nT1,2026-01-31,100,working\nT1,2026-02-28,250,working"), twoReadings},
		{"lives or a log", oneFile("machine,date,hours,status\nT1,2026-01-31,100,working\nT1,2026-02-28,250,failed"), "! which_table a.csv:1"},
		{"an order's number is no unit", oneFile("id,date,part\n1,2026-01-01,p\n2,2026-01-02,p\n3,2026-01-03,p\n4,2026-01-04,p"), "! missing_column.unit a.csv:1"},
		{"an item's number is no component", oneFile("item,life\n1,5\n2,6\n3,7\n4,8"), "a F 5\na F 6\na F 7\na F 8"},
		{"a description is no component", oneFile("unit,failure date,description\nT1,2026-01-01,it broke"), "T1\n01-01 failure machine"},
		{"a part's supplier is no group", oneBook(readings, tab{name: "P", rows: "name|supplier|stock\nbelt|Acme|1"}), twoReadings + "\npart belt stock=1"},
		{"two dates are not months across", oneFile("unit,start,end,type\nT1,2026-02-01,2026-03-01,repair"), "T1\n02-01 repair machine r=672\n? restored_untimed a.csv:2"},
		{"nor are three", oneBook(readings, tab{name: "U", rows: "unit|ordered|in service|retired\nT1|2019-01-01|2020-01-01|2027-01-01"}),
			"T1 since=2020-01-01 01-31=100 02-28=250 until=2027-01-01"},
		{"nor is one", oneBook(readings, tab{name: "U", rows: "Машина|Група|В експлуатації з\nТрактор (приклад)||2025-01-01\nТрактор||2025-02-01"}),
			twoReadings + "\nТрактор (приклад) since=2025-01-01\nТрактор since=2025-02-01\n? no_readings :0\n? no_readings :0"},
		{"a remark is no kind", oneFile("unit,date,meter,remarks\nT1,2026-01-31,100,\nT1,2026-02-28,250,repair"), twoReadings},
		{"one planned job among reasons", oneFile("unit,date,part,reason\nT1,2026-01-01,p,worn\nT1,2026-01-02,p,worn\nT1,2026-01-03,p,planned"), "! unknown_value.kind a.csv:2"},
		{"lives with their machines and dates", oneFile("machine,date,part,life,status\nT1,2026-01-31,pump,5,failed"), "pump F 5"},
		{"events by meter alone", oneFile("unit,part,hours\nT1,pump,5"), "T1 =0 =5\nfailure pump"},
		{"hours of anything else", oneFile("driver,hours\nIvan,5\nOlha,7"), "! which_table.one a.csv:1"},
		{"no unit", oneFile("thing,date,meter\nT1,2026-01-31,100"), "! missing_column.suggestion a.csv:1"},
		{"no unit in a workbook", oneBook(readings, tab{name: "Log", rows: "Thing|Date|Part\nT1|2026-02-01|pump"}), "! missing_column.suggestion Log:1"},
		{"no header", oneFile("5,1\n7,0\n9,1"), "! no_header a.csv:1"},
		{"notes", oneBook(tab{name: "Read me", rows: "Hours\nFill in every Friday.\nunit|the machine's number\ndate|the day\nlife|hours to failure"}, readings), twoReadings},
		{"a summary", oneBook(readings, tab{name: "Summary", rows: "Machine|Hours|Failures|MTBF\nT1|150|2|75\nT2|150|2|75"}), twoReadings + "\n? sheet_passed_over.incomplete Summary:1"},
		{"hidden", oneBook(readings, tab{name: "Old", rows: "life\n5", hidden: true}), twoReadings + "\n? sheet_passed_over.hidden Old:0"},
		{"lists", oneBook(readings,
			tab{name: "Fleet", rows: "Tractor|Model|Commissioned|Written off\nT1|MTZ|2020-05-01|2026-06-30"},
			tab{name: "Store", rows: "Part|Unit|Qty per machine|On hand|Lead time, weeks|Unit price, UAH|Service life\nbelt|pcs|2|0|3|120.5|900\nTotal|||0"}),
			"T1 group=MTZ since=2020-05-01 01-31=100 02-28=250 until=06-30\npart belt per_unit=2 stock=0 lead=21 price=120.5"},
		{"lists that disagree", oneBook(readings, tab{name: "U", rows: "unit|group\nT1|a\nt1|A\nT1|b"}, tab{name: "P", rows: "part|stock\nbelt|1\nbelt|2"}),
			"! conflicting_rows U:4\n! conflicting_rows P:3"},
		{"the component is the sheet or the file", oneBook(tab{name: "Pumps", rows: "life\n5"}, tab{name: "Аркуш2", rows: "life\n7"}), "Pumps F 5\na F 7"},
	})
}

func TestMonths(t *testing.T) {
	month := func(name, title string, hours int) tab {
		return tab{name: name, rows: fmt.Sprintf("%s\nMachine|Hours worked\nT1|%d\nTotal|%[2]d", title, hours)}
	}
	across := func(name, rows string) folder { return oneBook(tab{name: name, rows: rows}) }
	runCases(t, []loadCase{
		{"dotted", oneFile("Hours worked\nunit;01.2026;02.2026;Total\nT1;100;80;180\nTotal;100;80;180"), twoMonths},
		{"date cells", across("Worked", "unit|2026-01-01|2026-02-01\nT1|100|80"), twoMonths},
		{"slashed", oneFile("Hours worked\nunit,01/01/2026,02/01/2026\nT1,100,80"), twoMonths},
		{"short names", across("Sheet1", "Tractor|Jan-26|Feb-26\nT1|100|80"), twoMonths},
		{"the year in a title", across("Sheet1", "Відпрацьовано за 2026 рік\n\n№|Машина|Січень|Лютий|Березень|Разом\n1|T1|100|80||180"), twoMonths},
		{"the year in the sheet's name", across("2026", "Машина|январь|февраль\nT1|100|80"), twoMonths},
		{"years above", across("Worked", "Machine|2025|2026\n|Dec|Jan|Feb\nT1|20|100|80"), "T1 2025-11-30=0 2025-12-31=20 01-31=120 02-28=200"},
		{"a season", across("Worked 2025-2026", "Machine|Dec|Jan\nT1|20|100"), "T1 2025-11-30=0 2025-12-31=20 01-31=120"},
		{"a column of years", across("Worked", "Machine|Year|Jan|Feb\nT1|2026|100|80"), twoMonths},
		{"a block for each year", across("Worked", "2025\nMachine|Nov|Dec\nT1||20\n2026\nMachine|Nov|Dec\nT1||0"), "T1 2025-11-30=0 2025-12-31=20 11-30=20 12-31=20"},
		{"a year of manufacture", across("Worked 2026", "Machine|Year|Jan|Feb\nT1|2015|100|80"), twoMonths},
		{"a total by another name", across("Worked 2026", "Machine|Jan|Feb|Mar\nA|1|1|1\nB|2|2|2\nWhole farm|3|3|3"),
			"A 2025-12-31=0 01-31=1 02-28=2 03-31=3\nB 2025-12-31=0 01-31=2 02-28=4 03-31=6\n? row_left_out.sum Worked 2026:4"},
		{"a total above its group", across("Worked 2026", "Machine|Jan|Feb|Mar\nTractors|3|3|3\nA|1|1|1\nB|2|2|2\nC|5"),
			"A 2025-12-31=0 01-31=1 02-28=2 03-31=3\nB 2025-12-31=0 01-31=2 02-28=4 03-31=6\nC 2025-12-31=0 01-31=5\n? row_left_out.sum Worked 2026:2"},
		{"a unit that happens to be the sum", across("Worked 2026", "Machine|Jan|Feb|Mar\nA|1|1|1\nB|1|1|1\nC|2|2|2"),
			"A 2025-12-31=0 01-31=1 02-28=2 03-31=3\nB 2025-12-31=0 01-31=1 02-28=2 03-31=3\nC 2025-12-31=0 01-31=2 02-28=4 03-31=6"},
		{"Roman numerals", across("Worked 2026", "unit|І|II|III|IV|V|VI|VII|VIII|IX|Х|XI|XII\nT1|100|80"), twoMonths},
		{"a quarter's total", across("Worked 2026", "unit|Jan|Feb|Mar|Q1\nT1|100|80||180"), twoMonths},
		{"no year", across("Worked", "Machine|Jan|Feb\nT1|100|80"), "! no_year Worked:1"},
		{"a year that turns", across("Worked 2026", "Machine|Dec|Jan\nT1|100|80"), "! no_year Worked 2026:1"},
		{"meters", across("Sheet1", "unit|'2026-01|'2026-02\nT1|100|250"), twoReadings},
		{"an empty corner and a start", across("Worked 2026", "|Jan|Feb|Start meter\nT1|100|80|5"), "T1 2025-12-31=5 01-31=105 02-28=185\n? column_guessed Worked 2026:1"},
		{"a misspelled month", across("Worked 2026", "unit|Jan|Feb|Marhc\nT1|100|80|5"), twoMonths + "\n? column_unused.month Worked 2026:1"},
		{"fuel is not hours", oneBook(month("2026-01", "", 100), tab{name: "Fuel 2026", rows: "unit|Jan|Feb\nT1|900|700"}),
			"T1 2025-12-31=0 01-31=100\n? sheet_passed_over.other_measure Fuel 2026:1"},
		{"days", across("Worked, February 2026", "unit|1|2|3|4|5|6|7|8|9|10|11|12|13|14|15|16|17|18|19|20|21|22|23|24|25|26|27|28|29|30|31\nT1|8|7"), "T1 01-31=0 02-01=8 02-02=15"},
		{"a sheet for each", oneBook(month("Jan 2026", "", 100), month("Лютий 2026", "", 80)), twoMonths},
		{"named in the title", oneBook(month("Sheet1", "Hours for January 2026", 100), month("Sheet2", "Hours for February 2026", 80)), twoMonths},
		{"the year in the file's name", folder{"fleet 2026.xlsx": workbookOf(month("January", "", 100), month("February", "", 80))}, twoMonths},
		{"a stale title", oneBook(month("Feb 2026", "Hours for January 2026", 80)), "! missing_column.date Feb 2026:2"},
		{"a file for each", folder{"hours_2026-01.csv": "unit,worked\nT1,100\n", "hours_202602.csv": "unit,worked\nT1,80\n"}, twoMonths},
		{"a title for each", oneFile("Hours for January 2026\nunit,worked\nT1,100\nHours for February 2026\nunit,worked\nT1,80"), twoMonths},
		{"a heading for each", oneFile("January 2026\nunit,worked\nT1,100\nFebruary 2026\nT1,80"), twoMonths},
		{"a column of months", oneBook(tab{name: "Hours", rows: "unit|month|worked\nT1|2026-01-01|100\nT1|'Feb 2026|80"}), twoMonths},
		{"year and month apart", oneFile("unit,year,month,worked\nT1,2026,1,100\nT1,2026,February,80"), twoMonths},
		{"days of the sheet's month", oneBook(tab{name: "March 2026", rows: "unit|day|part\nT1|5|pump"}), "T1\n03-05 failure pump"},
	})
}

func TestRowsThatAreNoRecords(t *testing.T) {
	runCases(t, []loadCase{
		{"totals", oneFile("unit,date,meter\nT1,2026-01-31,100\nT1,2026-02-28,250\nT1 total,,350\nРазом:,2026-02-28,350\n,Total,350"), twoReadings},
		{"a total of lives", oneFile("part,life\npump,5\nTotal,5\nAverage,5"), "pump F 5"},
		{"a total beside the row numbers", oneFile("no,life,status\n1,5,failed\nTotal,5,"), "a F 5"},
		{"statistics", oneFile("no,life\n1,5\nMedian,5\nMean life,5"), "a F 5\n? row_left_out.total a.csv:3"},
		{"a sum with no label", oneFile("life,status\n5,1\n7,0\n9,1\n21,"), "a F 5\na S 7\na F 9\n? row_left_out.total a.csv:5"},
		{"a life that happens to be the sum", oneFile("life\n1\n2\n3\n6"), "a F 1\na F 2\na F 3\na F 6"},
		{"a part called total", oneFile("part,life,status\nTotal,5,failed\nTotal station,7,failed"), "Total F 5\nTotal station F 7"},
		{"a unit called total", oneFile("unit,date,part,remarks\nTotal 2,2026-01-31,sum,total"), "Total 2\n01-31 failure sum"},
		{"a bad record with total in a remark", oneFile("unit,date,part,remarks\nT1,2026-01-31,pump,\nT1,,pump,total"), "! empty_cell a.csv:3"},
		{"a signature", oneFile("unit,date,meter\nT1,2026-01-31,100\nT1,2026-02-28,250\n\nPrepared by:,O. Koval\nSee the next sheet"), twoReadings + "\n? row_left_out.text a.csv:5"},
		{"a form not filled in", oneFile("no,unit,date,meter\n1,T1,2026-01-31,100\n2,T1,2026-02-28,250\n3,T1,2026-03-31,-\n4,-,-,-\n5"), twoReadings + "\n? row_left_out.no_hours a.csv:4"},
		{"a lone word is a fault", oneFile("life,status\n5,failed\nabout 300\nbroken"), "! not_a_number a.csv:3\n! not_a_number a.csv:4"},
	})
}

func TestCellsThatRepeat(t *testing.T) {
	const two = twoReadings + "\nT2 01-31=5 02-28=9"
	const blocks = "unit|date|meter\nT1|2026-01-31|100\n|2026-02-28|250\nT2|2026-01-31|5\n|2026-02-28|9"
	runCases(t, []loadCase{
		{"merged", oneBook(tab{name: "H", rows: blocks, merges: "A2:A3 A4:A5"}), two},
		{"blank", oneBook(tab{name: "H", rows: blocks}), two + "\n? blank_cells.above H:3"},
		{"blank by mistake", oneFile("unit,date,meter\nT1,2026-01-31,100\nT1,2026-02-28,250\n,2026-03-31,300"), "! empty_cell a.csv:4"},
		{"as headings", oneFile("unit,date,meter\nT1\n,2026-01-31,100\n,2026-02-28,250\nT2\n,2026-01-31,5\n,2026-02-28,9"), two + "\n? blank_cells.above a.csv:3"},
		{"ditto", oneFile("unit,date,meter\nT1,2026-01-31,100\n-//-,2026-02-28,250"), twoReadings},
		{"a merged duration counts once", oneBook(tab{name: "E", rows: "unit|date|part|repair\nT1|2026-01-31|pump|4\n||belt", merges: "A2:A3 B2:B3 D2:D3"}),
			"T1\n01-31 failure pump r=4\n01-31 failure belt r=0\n? time_unit_assumed.duration E:1\n? merged_cells.amount E:3"},
	})
}

func TestMergesBeyondTheFirstRows(t *testing.T) {
	rows := "part|life|status\n" + strings.Repeat("pump|5|failed\n", 2*survey.SampleRows) + "belt|7|failed\n|9|failed"
	oneBook(tab{name: "L", rows: rows, merges: fmt.Sprintf("A%d:A%d", 2*survey.SampleRows+2, 2*survey.SampleRows+3)}).write(t)
	expect(t, Request{Inputs: []string{"."}}, strings.Repeat("pump F 5\n", 2*survey.SampleRows)+"belt F 7\nbelt F 9")
}

func TestTablesSideBySide(t *testing.T) {
	runCases(t, []loadCase{
		{"hours and events", oneFile("unit,date,meter,,unit,date,part\nT1,2026-01-31,100,,T1,2026-02-01,p\nT1,2026-02-28,250"), twoReadings + "\n02-01 failure p"},
		{"a list in two halves", oneFile("unit,date,meter,unit,date,meter\nT1,2026-01-31,100,T1,2026-02-28,250"), twoReadings},
		{"events and parts", oneFile("unit,date,part,,part,stock\nT1,2026-02-01,p,,p,3\n,,,,q,4"), "T1\n02-01 failure p\npart p stock=3\npart q stock=4"},
		{"a block for each unit", oneFile("T1,,,T2\ndate,meter,,date,meter\n2026-01-31,100,,2026-01-31,5\n2026-02-28,250,,2026-02-28,9"), twoUnits + "\n? name_guessed a.csv:2"},
		{"a block for each part", oneFile("pump,,,belt\nlife,status,,life,status\n5,1,,7,0"), "pump F 5\nbelt S 7\n? name_guessed a.csv:2"},
		{"a block for each month", oneFile("Jan 2026,,,Feb 2026\nunit,worked,,unit,worked\nT1,100,,T1,80"), twoMonths},
		{"one table with a gap", oneFile("unit,date,,part,cost\nT1,2026-02-01,,p,30"), "T1\n02-01 failure p c=30"},
		{"a fault keeps its row", oneFile("life,status,,life,status\n5,1,,7,0\n,,,x,0"), "! not_a_number a.csv:3"},
		{"beyond the first rows", oneFile("part,life,,part,life\n" + strings.Repeat("p,5,,q,7\n", 2*survey.SampleRows) + ",,,q,-1"), fmt.Sprintf("! negative_value a.csv:%d", 2*survey.SampleRows+2)},
	})
}
