package ingest

import "testing"

func TestNumbers(t *testing.T) {
	runCases(t, []loadCase{
		{"a later comma", oneFile("part;life\np;1,234\np;2,5"), "p F 1.234\np F 2.5"},
		{"a later point", oneFile("part;life\np;1,234\np;2.5"), "p F 1234\np F 2.5"},
		{"dots for thousands", oneFile("part;life\np;1.234\np;1.234,5"), "p F 1234\np F 1234.5"},
		{"another column settles it", oneFile("part;life;entry\np;1,234;0,5"), "p F 1.234 entry=0.5"},
		{"another file suggests it", folder{"a.csv": "part;life\np;2.400\n", "b.csv": "life;part\n2,5;p\n"}, "p F 2400\np F 2.5\n? decimal_mark.borrowed a.csv:2"},
		{"nothing settles it", oneFile("part;life\np;950\np;1,234"), "! decimal_mark a.csv:3"},
		{"the study settles it", withSettings("decimal: point", "part;life\np;1,234"), "p F 1234"},
		{"against the study", withSettings("decimal: point", "part;life\np;1,5"), "! not_a_number.mark a.csv:2"},
		{"commas between the columns", oneFile("part,life\np,\"1,234\"\np,1.234"), "p F 1234\np F 1.234\n? decimal_mark.thousands a.csv:2"},
		{"split by the separator", withSettings("separator: comma", "part,life\np,1\np,2,5\np,3,a remark"), "! split_number a.csv:3"},
		{"both marks", oneFile("part;life\np;1.5\np;2,5"), "p F 1.5\np F 2.5\n? decimal_mark.mixed a.csv:1"},
		{"both marks and a doubt", oneFile("part;life\np;1.5\np;1.234\np;2,5"), "! decimal_mark a.csv:3"},
		{"a wrong first guess makes no fault", oneFile("part;entry;life\np;1,500;20\np;0,5;7"), "p F 20 entry=1.5\np F 7 entry=0.5"},
		{"with units", oneFile("part;life\np;1 200 h\np;30 мотогод\np;90 min"), "p F 1200\np F 30\np F 1.5"},
		{"with a foreign unit", oneFile("part;life\np;5\np;7 km\np;3 days"), "! wrong_unit a.csv:3\n! wrong_unit a.csv:4"},
		{"the header's unit", oneFile("part,life (km)\np,5"), "p F 5\n? time_unit a.csv:1"},
		{"against the study's", folder{"a.csv": "part,life (km)\np,5\n", "study.yaml": "time_unit: hours"}, "! wrong_unit.study a.csv:1"},
		{"against another column's", folder{"a.csv": "part,life (h)\np,5\n", "b.csv": "part,km\np,5\n"}, "! wrong_unit.mixed b.csv:1"},
		{"what a formula left", oneFile("part,life\np,1\np,#DIV/0!\n#N/A,2\np,NaN\np,1e99"), "! error_cell a.csv:3\n! error_cell a.csv:4\n! empty_cell a.csv:5\n! not_a_number.huge a.csv:6"},
		{"cells of other types", oneBook(tab{name: "L", rows: "life|note\n5|=1+1\n=A2*2\n2026-05-01"}), "! error_cell.formula L:3\n! not_a_number.date L:4"},
	})
}

func TestLives(t *testing.T) {
	runCases(t, []loadCase{
		{"censored", oneFile("time,censored\n5,0\n7,1\n9,yes"), "a F 5\na S 7\na S 9\n? time_unit_assumed a.csv:1"},
		{"a legend", oneFile("time;status (1 = censored)\n5;0\n7;1"), "a F 5\na S 7\n? time_unit_assumed a.csv:1"},
		{"words", oneFile("Напрацювання до відмови, год;Стан;К-сть\n5;Відмова;2\n7;працює;3\n9;F;0"), "a F 5 count=2\na S 7 count=3"},
		{"own codes", withSettings("values: {status: {failed: [2], suspended: [1]}}", "time,status\n5,2.0\n7,1"), "a F 5\na S 7\n? time_unit_assumed a.csv:1"},
		{"unknown codes, once each", oneFile("life,status\n5,2\n6,2\n7,replaced\n8,failed?"), "! unknown_value.status a.csv:2\n! unknown_value.status a.csv:4\n! unknown_value.status a.csv:5"},
		{"no status", oneFile("life,status\n5,\n7,suspended"), "a F 5\na S 7\n? blank_cells.status a.csv:2"},
		{"no tick", oneFile("life,failed\n5,x\n7,"), "! empty_cell.status a.csv:3"},
		{"intervals", oneFile("life,life_to,status\n5,9,failed\n5,5,failed\n,4,failed\n6,,left"), "a F 5 to=9\na F 5\na F 0 to=4\na F 0 to=6"},
		{"impossible", oneFile("life,life_to,entry,count,status\n-1,,,,1\n5,4,,,1\n5,9,,,0\n5,,6,,1\n5,,,1.5,1\n,,,2,1"), `
			! negative_value a.csv:2
			! life_order a.csv:3
			! life_order.suspended a.csv:4
			! life_order.entry a.csv:5
			! not_whole a.csv:6
			! empty_cell a.csv:7`},
	})
}

func TestDates(t *testing.T) {
	log := func(dates ...string) (content string) {
		for _, date := range dates {
			content += "T1;" + date + ";p\n"
		}
		return "unit;date;part\n" + content
	}
	const two = "T1\n03-04 failure p\n03-15 failure p"
	runCases(t, []loadCase{
		{"dotted", oneFile(log("04.03.26", "15.3.2026 р.")), two},
		{"day first", oneFile(log("04/03/2026", "15/03/2026")), two},
		{"month first", oneFile(log("3/4/26", "3/15/26")), two},
		{"named", oneFile(log("4 березня 2026", "Mar 15, 2026")), two},
		{"midnight from an export", oneFile(log("2026-03-04 00:00:00", "2026-03-15T00:00:00")), two},
		{"midnight among times", oneFile(log("2026-03-04 00:00", "2026-03-15T23:30:00-05:00")), "T1\n03-04T00:00 failure p\n03-15T23:30 failure p"},
		{"serial numbers", oneFile(log("46085", "46096")), two + "\n? serial_dates a.csv:2"},
		{"open", oneFile(log("03/03/2026", "04/03/2026")), "! date_order a.csv:3"},
		{"the same both ways", oneFile(log("03/03/2026")), "T1\n03-03 failure p"},
		{"a short year with dashes", oneFile(log("26-03-15")), "! date_order a.csv:2"},
		{"by the study", withSettings("date_order: mdy", log("03/04/2026", "03/15/2026")), two},
		{"against the study", withSettings("date_order: mdy", log("15/03/2026")), "! not_a_date.order a.csv:2"},
		{"by the header", oneFile("unit;Date (mm/dd/yyyy);part\nT1;03/04/2026;p"), "T1\n03-04 failure p"},
		{"by another sheet", oneBook(tab{name: "E", rows: "unit|date|part\nT1|03/04/2026|p"}, tab{name: "U", rows: "unit|in service\nT1|01/20/2026"}), "T1 since=01-20\n03-04 failure p"},
		{"by another month's file", folder{"a.csv": log("03/04/2026"), "b.csv": log("03/15/2026")}, two},
		{"not by another kind of file", folder{"a.csv": log("03/04/2026"), "b.csv": "unit;in service\nT1;01/20/2026\n"}, "! date_order a.csv:2"},
		{"both orders", oneFile(log("15/03/2026", "03/16/2026")), "! date_order.clash a.csv:3"},
		{"impossible", oneFile(log("2026-01-01", "31.02.2026", "31/02/26", "soon", "5", "15 March")),
			"! not_a_date a.csv:3\n! not_a_date a.csv:4\n! not_a_date a.csv:5\n! not_a_date a.csv:6\n! not_a_date.year a.csv:7"},
		{"swapped on import", oneBook(tab{name: "E", rows: "unit|date|part\nT1|2026-01-03|p\nT1|2026-02-03|p\nT1|2026-03-03|p\nT1|15/03/2026|p"}),
			"T1\n01-03 failure p\n02-03 failure p\n03-03 failure p\n03-15 failure p\n? date_order.swapped E:1"},
		{"a column of times", oneBook(tab{name: "E", rows: "unit|date|time|part\nT1|2026-03-04|14h30m|p\nT1|2026-03-15|2:05 PM|p"}), "T1\n03-04T14:30 failure p\n03-15T14:05 failure p"},
	})
}

func TestEvents(t *testing.T) {
	runCases(t, []loadCase{
		{"kinds and components", oneFile("unit;date;kind;part;position\nT1;2026-01-01;Breakdown;;\nT1;2026-01-02;ТО-2;-;\nT1;2026-01-03;забивання;header;\nT1;2026-01-04;planned;tyre;left\nT2;soon;cancelled;x;"),
			"T1\n01-01 failure machine\n01-02 preventive -\n01-03 technological header\n01-04 preventive tyre at=left"},
		{"an unknown kind", oneFile("unit,date,type,part\nT1,2026-01-01,PM01,p\nT1,2026-01-02,PM01,p"), "! unknown_value.kind a.csv:2"},
		{"the status of an order is no kind", oneFile("unit,date,status,part\nT1,2026-01-01,closed,p"), "T1\n01-01 failure p"},
		{"durations and costs", oneFile("unit;date;diagnosis;repair;waiting, days;cost\nT1;2026-01-01;45 min;1:30;2;$1,200.50\nT1;2026-01-02;n/a;2 год 15 хв;—;(20)"),
			"T1\n01-01 failure machine d=0.75 r=1.5 w=48 c=1200.5\n01-02 failure machine r=2.25 c=-20"},
		{"a duration cell under minutes", oneBook(tab{name: "E", rows: "unit|date|repair, min\nT1|2026-01-01|27h30m\nT1|2026-01-02|90"}), "T1\n01-01 failure machine r=27.5\n01-02 failure machine r=1.5"},
		{"hours and minutes with a dot", oneFile("machine;date;repair (h.mm)\nT1;2026-01-01;1.30"), "! wrong_unit.clock a.csv:2"},
		{"downtime", oneFile("unit,date,kind,downtime\nT1,2026-01-01,repair,3\nT1,2026-01-02,idle,8"), "T1\n01-01 repair machine r=3\n01-02 idle - w=8\n? time_unit_assumed.duration a.csv:1"},
		{"downtime beside repair", oneFile("unit,date,repair time,downtime\nT1,2026-01-01,3,9"), "T1\n01-01 failure machine r=3\n? time_unit_assumed.duration a.csv:1\n? column_unused.downtime a.csv:1"},
		{"restored", oneFile("unit,date,waiting,restored\nT1,2026-03-28T22:00+02:00,2,2026-03-29T09:30+03:00\nT1,2026-04-01 08:00,,11:15"),
			"T1\n03-28T22:00 failure machine r=8.5 w=2\n04-01T08:00 failure machine r=3.25\n? time_unit_assumed.duration a.csv:1"},
		{"restored, in four columns", oneFile("unit,part,start date,start time,end date,end time\nT1,p,2026-01-01,22:00,2026-01-02,01:00"), "T1\n01-01T22:00 failure p r=3"},
		{"restored on a day", oneFile("unit,date,restored\nT1,2026-01-01,2026-01-03"), "T1\n01-01 failure machine r=48\n? restored_untimed a.csv:2"},
		{"restored too early", oneFile("unit,date,restored\nT1,2026-01-03,2026-01-01"), "T1\n01-03 failure machine\n? restored_set_aside.early a.csv:2"},
		{"a new meter in hours", oneFile("unit,date,meter,new_meter\nT1,2026-01-31,100,\nT1,2026-02-28,30,yes"), "T1 01-31=100 02-28=130\n? new_meter a.csv:3"},
		{"a new meter in events", oneFile("unit,date,meter,kind\nT1,2026-01-31,100,reading\nT1,2026-02-28,30,заміна лічильника"), "T1 01-31=100 02-28=130\n? new_meter a.csv:3"},
		{"repeats differ in a remark", oneFile("unit,date,part,remark\nT1,2026-01-01,p,a\nT1,2026-01-01,p,b\nT1,01.01.2026,P,b"),
			"T1\n01-01 failure p\n01-01 failure p\n01-01 failure p\n? repeated_rows a.csv:4"},
	})
}

func TestNames(t *testing.T) {
	runCases(t, []loadCase{
		{"one name", oneFile("part,life\nКрайній  вал,1\n\"\u00A0краи\u0306ніи\u0306 ВАЛ \",2"), "Крайній вал F 1\nКрайній вал F 2"},
		{"leading zeros", oneBook(tab{name: "L", rows: "part|life\n'007|1\n7|2"}), "007 F 1\n7 F 2\n? similar_names L:3"},
		{"two alphabets", oneFile("part,life\nT1,1\nТ1,2\nT2,3"), "T1 F 1\nТ1 F 2\nT2 F 3\n? similar_names.alphabets a.csv:3"},
		{"turned into a date", oneBook(tab{name: "L", rows: "part|life\npump|1\n2026-12-03|2"}), "! not_a_name L:3"},
	})
}
