package ingest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fleetlife/ingest/internal/column"
)

// madeStops is a made-up log of n stops of two machines. The i-th begins at 8:00 on
// its own day and lasts minutesOf(i); row gives its cells.
func madeStops(header string, n int, row func(i int, unit, start, end string) string) string {
	lines := []string{header}
	for i := range n {
		start := time.Date(2026, 1, 13+i, 8, 0, 0, 0, time.UTC)
		end := start.Add(time.Duration(minutesOf(i)) * time.Minute)
		lines = append(lines, row(i, []string{"Oven", "Mixer"}[i%2], start.Format("02.01.2006 15:04"), end.Format("02.01.2006 15:04")))
	}
	return strings.Join(lines, "\n")
}

func minutesOf(i int) int { return 30 + i*42%180 }

// sumUp gives the number of units and of failures, the minutes of repair, and the
// keys of the warnings; or the keys of the problems.
func sumUp(d *Data, err error) string {
	var keys []string
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		for _, m := range refusal.Problems {
			keys = append(keys, m.Key)
		}
		return "refused " + strings.Join(keys, " ")
	}
	failures, hours := 0, 0.0
	for _, u := range d.Units {
		for _, e := range u.Events {
			if e.Kind.IsFailure() {
				failures, hours = failures+1, hours+column.ZeroIfNaN(e.Repair)
			}
		}
	}
	for _, m := range d.Warnings {
		keys = append(keys, m.Key)
	}
	return strings.TrimSpace(fmt.Sprintf("%d units, %d failures, %.0f min %s", len(d.Units), failures, 60*hours, strings.Join(keys, " ")))
}

// twelveStops is what any right reading of madeStops(…, 12, …) comes to.
var twelveStops = func() string {
	minutes := 0
	for i := range 12 {
		minutes += minutesOf(i)
	}
	return fmt.Sprintf("2 units, 12 failures, %d min", minutes)
}()

func loadOne(t *testing.T, files folder) string {
	t.Helper()
	files.write(t)
	return sumUp(Load(Request{Inputs: []string{"."}}))
}

func TestLanguagesAndExports(t *testing.T) {
	for _, header := range []string{
		"Ticket;Asset;Stop Began;Stop Ended;Part",
		"Nr zgłoszenia;Maszyna;Początek awarii;Koniec awarii;Podzespół",
		"Lp.;URZADZENIE;Data rozpoczecia;Data zakonczenia;Czesc",
		"Auftrag;Fahrzeug;Störungsbeginn;Störungsende;Baugruppe",
		"Nº OT;Máquina;Fecha de inicio;Fecha de fin;Pieza",
		"OS;Equipamento;Início da parada;Fim da parada;Peça",
		"N°;Équipement;Début de panne;Fin de panne;Organe",
		"QMNUM;EQUNR;AUSVN;AUSBS;OTEIL",
		"Notification;Equipment;Malfunct. start;Malfunct. end;Object part",
		"WONUM;ASSETNUM;FAILDATE;ACTFINISH;ITEMNUM",
		"序号;设备名称;故障开始时间;故障结束时间;故障部件",
	} {
		log := madeStops(header, 12, func(i int, unit, start, end string) string {
			return fmt.Sprintf("%d;%s;%s;%s;belt", 7001+i, unit, start, end)
		})
		if got := loadOne(t, oneFile(log)); got != twelveStops {
			t.Errorf("%s: got %s, want %s", header, got, twelveStops)
		}
	}
}

func TestTheUnitOfADuration(t *testing.T) {
	withTimes := func(header string, perMinute float64) string {
		return madeStops("unit;failure date;restored;"+header, 12, func(i int, unit, start, end string) string {
			return fmt.Sprintf("%s;%s;%s;%.7g", unit, start, end, perMinute*float64(minutesOf(i)))
		})
	}
	alone := madeStops("unit;failure date;downtime", 12, func(i int, unit, start, _ string) string { return fmt.Sprintf("%s;%s;%d", unit, start, minutesOf(i)) })
	for name, c := range map[string]struct {
		files folder
		want  string
	}{
		"hours":                               {oneFile(withTimes("downtime", 1.0/60)), twelveStops},
		"minutes":                             {oneFile(withTimes("downtime", 1)), twelveStops + " duration_unit"},
		"seconds":                             {oneFile(withTimes("downtime", 60)), twelveStops + " duration_unit"},
		"days":                                {oneFile(withTimes("downtime", 1.0/1440)), twelveStops + " duration_unit"},
		"minutes headed as hours":             {oneFile(withTimes("repair hours", 1)), twelveStops + " duration_unit"},
		"longer than the stop":                {oneFile(withTimes("repair hours", 0.1)), twelveStops + " duration_unit.unused"},
		"not entered":                         {oneFile(withTimes("repair hours", 0)), twelveStops},
		"beside dates that lost their format": {oneFile("unit;failure date;restored;downtime\nT1;46000.5;46000.625;180\nT1;46003.25;46003.5;360"), "1 units, 2 failures, 540 min duration_unit serial_dates serial_dates"},
		"nothing to check it":                 {oneFile(alone), "refused duration_unit.ask"},
		"the answer to that":                  {withSettings("columns: {repair_hours: {column: downtime, unit: minutes}}", alone), twelveStops},
		"the study's unit is wrong":           {withSettings("columns: {repair_hours: {column: D, unit: seconds}}", withTimes("downtime", 1)), "2 units, 12 failures, 22 min duration_unit.disagrees"},
	} {
		if got := loadOne(t, c.files); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestKindsThatAreNotListed(t *testing.T) {
	log := func(n int, kind func(i int) string) folder {
		return oneFile(madeStops("unit;date;kind", n, func(i int, unit, start, _ string) string { return unit + ";" + start + ";" + kind(i) }))
	}
	among := func(usual string, others ...string) func(int) string {
		return func(i int) string { return append(others, usual)[min(i, len(others))] }
	}
	for name, c := range map[string]struct {
		files folder
		want  string
	}{
		"by their words":       {log(3, among("Major breakdown", "PR - preventive")), "2 units, 2 failures, 0 min kind_guessed kind_guessed"},
		"but not when negated": {log(3, among("breakdown", "Non-repair")), "refused unknown_value.kind"},
		"one type of order":    {log(20, among("PM01")), "2 units, 20 failures, 0 min kind_guessed"},
		"and then another":     {log(400, func(i int) string { return []string{"PM01", "PM02"}[i/350] }), "refused unknown_value.kind unknown_value.kind"},
		"a stray code":         {log(200, among("breakdown", "Q7")), "2 units, 199 failures, 0 min kind_guessed"},
		"too many to be stray": {log(200, among("breakdown", "Q7", "Q7", "Q7")), "refused unknown_value.kind"},
	} {
		if got := loadOne(t, c.files); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestLivesFromDatesAndInspections(t *testing.T) {
	const dated = "part,Installed,Failed\np,2026-01-01,2026-01-11\np,2026-01-06,\nq,2026-01-10,2026-01-31"
	study := func(text string) folder { return folder{"a.csv": dated + "\n", "study.yaml": text} }
	runCases(t, []loadCase{
		{"to the latest date", oneFile(dated), "p F 10\np S 25\nq F 21\n? time_unit a.csv:1\n? end_assumed a.csv:1"},
		{"to the end of observation", study("time_unit: days\nobserved: {to: 2026-02-05}"), "p F 10\np S 30\nq F 21"},
		{"in working hours", study("time_unit: hours\nhours_per_day: 10\nobserved: {to: 2026-02-05}"), "p F 100\np S 300\nq F 210"},
		{"in km", study("time_unit: km"), "! wrong_unit.dates a.csv:1"},
		{"removed while sound", withSettings("", "Installed,Removed,Status\n2026-01-01,2026-01-11,failed\n2026-01-01,2026-01-21,suspended"), "a F 10\na S 20\n? time_unit a.csv:1"},
		{"failed before it was there", oneFile("Installed,Failed\n2026-02-01,2026-01-11"), "! life_order.dates a.csv:2"},
		{"last inspected", oneFile("Last Inspected,State F or S,\"State End Time, h\"\n0,F,500\n500,F,900\n900,S,900"), "a F 0 to=500\na F 500 to=900\na S 900"},
		{"inspected after it failed", oneFile("life,last_sound\n5,7"), "! life_order.last_sound a.csv:2"},
		{"left, after a late entry", oneFile("life,status,entry\n900,left,200"), "a F 200 to=900 entry=200"},
	})
}

func TestFurtherLayouts(t *testing.T) {
	const quarters = "T1 2025-12-31=0 03-31=300 06-30=500"
	runCases(t, []loadCase{
		{"quarters across", oneFile("Hours worked 2026\nunit,Q1,Q2,Total\nT1,300,200,500"), quarters},
		{"in Roman numerals", oneFile("Відпрацьовано\nМашина;I квартал 2026;ІІ кв. 2026 р.\nT1;300;200"), quarters},
		{"quarters down", oneFile("unit,quarter,worked\nT1,2026-Q1,300\nT1,2026-Q2,200"), quarters},
		{"numbered", oneFile("unit,year,quarter,worked\nT1,2026,1,300\nT1,2026,2,200"), quarters},
		{"a subtotal on top", oneFile("unit,month,worked\nT1,,180\n,2026-01,100\n,2026-02,80\nT2,,7\n,2026-02,7"), twoMonths + "\nT2 01-31=0 02-28=7\n? blank_cells.above a.csv:3"},
		{"dotted dates with the year above", oneFile("Log 2026\nunit;date;part\nT1;15.03;p\nT1;02.10.;p"), "T1\n03-15 failure p\n10-02 failure p"},
		{"and with none", oneFile("unit;date;part\nT1;15.03;p"), "! not_a_date.year a.csv:2"},
		{"days with nothing wrong", oneFile("unit,date,part,\"downtime, h\"\nT1,2026-01-01,OK,OK\nT1,2026-01-02,p,2"), "T1\n01-02 failure p r=2"},
		{"the date of the report for a blank", oneFile("unit,failure date,reported on\nT1,2026-01-01,2026-01-03\nT1,,2026-01-05"),
			"T1\n01-01 failure machine\n01-05 failure machine\n? blank_cells.date a.csv:3"},
		{"a life that looks like a month", oneFile("component,life,status\np,2036.9,failed"), "p F 2036.9"},
		{"months with the year first", oneFile("Hours worked\nunit,2026.01,2026.02\nT1,100,80"), twoMonths},
		{"a day that runs past midnight", oneFile("unit,failure date,time,end time\nT1,2026-01-05,24:30,25:15\nT1,2026-01-07,8:00,9:00\nT1,2026-01-08,8:00,9:00"),
			"T1\n01-06T00:30 failure machine r=0.75\n01-07T08:00 failure machine r=1\n01-08T08:00 failure machine r=1"},
		{"French times", oneFile("Machine;Date;Heure début;Heure fin;Pièce\nT1;05.01.2026;8h15;09h45;p"), "T1\n01-05T08:15 failure p r=1.5"},
		{"money is no part", oneFile("unit,failure date,Parts $\nT1,2026-01-01,30"), "T1\n01-01 failure machine"},
		{"a blank among counts", oneFile("life,count\n5,2\n6,\n7,3"), "a F 5 count=2\na F 6\na F 7 count=3\n? blank_cells.count a.csv:3"},
		{"a negative duration", oneFile("unit,failure date,repair hours\nT1,2026-01-01,-2\nT1,2026-01-02,3"), "T1\n01-01 failure machine\n01-02 failure machine r=3\n? duration_set_aside a.csv:2"},
	})
}

func TestALogOfOneMachine(t *testing.T) {
	log := madeStops("Shutdown start;Shutdown end", 12, func(_ int, _, start, end string) string { return start + ";" + end })
	if got, want := loadOne(t, folder{"dryer.csv": log}), "1"+twelveStops[1:]+" name_guessed"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := loadOne(t, folder{"January 2026.csv": log}); got != "refused missing_column.unit" {
		t.Errorf("a month was taken for a machine: %s", got)
	}
}

// keyWording shows a comment's key and values in place of its words.
type keyWording struct{}

func (keyWording) Explain(m Message) string { return m.String() }

func (keyWording) Text(key string, m Message) string {
	m.Key = key
	return m.String()
}

func TestADraftRunsAsItIs(t *testing.T) {
	unknown := madeStops("aa;bb;cc;dd;ee", 12, func(i int, unit, start, end string) string {
		return fmt.Sprintf("%d;%s;%s;%s;%s", 7001+i, []string{"red", "green", "blue"}[i/4], start, end, "EX-"+unit[:1]+"1")
	})
	coded := madeStops("machine;date;order type;description;\"down\ntime\"", 24, func(i int, unit, start, _ string) string {
		if i >= 12 {
			return fmt.Sprintf("%s;%s;Z1;monthly inspection;60", unit, start)
		}
		return fmt.Sprintf("%s;%s;\"Breakdown: \"\"x\"\"\";breakdown;%d", unit, start, minutesOf(i))
	})
	plain := madeStops("unit;failure date;restored", 12, func(_ int, unit, start, end string) string { return unit + ";" + start + ";" + end })
	for name, c := range map[string]struct {
		files folder
		want  string
		says  []string
	}{
		"headers that mean nothing": {folder{"a.csv": unknown}, twelveStops, []string{"unit: ee", "evidence.numbers", "table: events"}},
		"codes and minutes":         {folder{"a.csv": coded}, twelveStops, []string{"unit: minutes", `failure: ["Breakdown: \"x\""]`, "ignore: [Z1]"}},
		"a bad row":                 {folder{"a.csv": plain + "\nOven;soon;"}, twelveStops + " row_skipped", []string{"bad_rows: skip"}},
		"dates both ways":           {oneFile("unit,failure date\nT1,01/02/2026\nT1,02/02/2026"), "1 units, 2 failures, 0 min", []string{"date_order: dmy"}},
		"a bare meter is a reading": {oneFile("unit,date,kind,meter\nT1,2026-01-01,,10\nT1,2026-02-01,failure,50"), "1 units, 1 failures, 0 min", []string{"reading:"}},
		"ticks":                     {oneFile("machine,date,part,planned\nT1,2026-01-01,p,yes\nT1,2026-02-01,p,no\nT1,2026-03-01,p,"), "1 units, 2 failures, 0 min", nil},
		"a small sheet beside the log": {oneBook(tab{name: "Log", rows: strings.ReplaceAll(plain, ";", "|")}, tab{name: "Faults", rows: "date|part\n2026-01-13|belt\n2026-01-14|belt"}),
			twelveStops, []string{"sheet: Faults table: none"}},
		"a sheet of something else": {oneBook(tab{name: "Log", rows: "unit|failure date\nT1|2026-01-01"}, tab{name: "Output", rows: "unit|date|xx\nT9|2026-01-01|5"}),
			"1 units, 1 failures, 0 min", []string{"sheet: Output table: none"}},
	} {
		c.files.write(t)
		path := filepath.Join("new", "study.yaml")
		text, guesses, err := Draft([]string{"."}, path, keyWording{})
		if err := errors.Join(err, os.Mkdir("new", 0o755), os.WriteFile(path, text, 0o644)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		c.want = strings.Replace(c.want, " min", " min draft_unchecked", 1)
		if got := sumUp(Load(Request{Study: path})); got != c.want || guesses == 0 {
			t.Errorf("%s: got %s with %d guesses, want %s\n%s", name, got, guesses, c.want, text)
		}
		joined := strings.Join(strings.Fields(strings.ReplaceAll(string(text), "# ", "")), " ")
		for _, want := range c.says {
			if !strings.Contains(joined, want) {
				t.Errorf("%s: the draft lacks %s\n%s", name, want, text)
			}
		}
	}
}

func TestAllThatIsMissingIsNamedAtOnce(t *testing.T) {
	oneFile("xx,yy,part\nT1,2026-01-01,p\nT1,2026-01-02,p").write(t)
	_, err := Load(Request{Inputs: []string{"."}})
	r, _ := errors.AsType[*Refusal](err)
	if r == nil || r.Problems[0].Texts["fields"] != "unit, date" || r.Problems[0].Texts["columns"] != `{unit: "xx", date: "yy"}` {
		t.Errorf("got %v", err)
	}
}
