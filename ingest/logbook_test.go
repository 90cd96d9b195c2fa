package ingest

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// loadLogbook reads the tables that are not empty, and gives the problems or, if
// there are none, the warnings as "key file:row".
func loadLogbook(t *testing.T, hours, events, units string, skip bool) (*Data, []string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range map[string]string{"hours.csv": hours, "events.csv": events, "units.csv": units} {
		if content != "" {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	data, err := Load(Request{Inputs: []string{dir}, SkipBadRows: skip})
	messages := data.Warnings
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		messages = refusal.Problems
	}
	var said []string
	for _, m := range messages {
		said = append(said, fmt.Sprintf("%s %s:%d", m.Key, filepath.Base(m.Place.File), m.Place.Row))
	}
	return data, said
}

func monthlyHours(header string, values ...float64) string {
	table := "unit,date," + header + "\n"
	for i, v := range values {
		table += fmt.Sprintf("A,2025-%02d-28,%v\n", i+1, v)
	}
	return table
}

func metersOf(u Unit) []float64 {
	var meters []float64
	for _, r := range u.Readings {
		meters = append(meters, r.Meter)
	}
	return meters
}

func TestLogbookSense(t *testing.T) {
	sound := monthlyHours("meter", 100, 200, 300)
	for name, c := range map[string]struct {
		hours, events string
		want          []string
	}{
		"one value too low":      {monthlyHours("meter", 100, 200, 30, 400), "", []string{"meter_falls hours.csv:4"}},
		"one value too high":     {monthlyHours("meter", 100, 2000, 300, 400), "", []string{"meter_falls.spike hours.csv:3"}},
		"first value too high":   {monthlyHours("meter", 1000, 200, 300), "", []string{"meter_falls.spike hours.csv:2"}},
		"replaced late":          {monthlyHours("meter", 500, 600, 700, 10, 90), "", []string{"meter_falls hours.csv:5"}},
		"replaced early":         {monthlyHours("meter", 500, 600, 10, 90, 170), "", []string{"meter_falls hours.csv:4"}},
		"an event's meter":       {sound, "unit,date,meter,component\nA,2025-03-02,150,belt\n", []string{"meter_set_aside events.csv:2"}},
		"a reading among events": {sound, "unit,date,meter,kind\nA,2025-03-02,150,reading\n", []string{"meter_falls events.csv:2"}},
		"outside the readings":   {sound, "unit,date,component\nA,2025-04-02,belt\n", []string{"no_meter events.csv:2"}},
		"a unit with no hours":   {sound, "unit,date,component\nZ,2025-02-02,belt\nZ,2025-02-03,belt\n", []string{"no_hours events.csv:2"}},
		"more hours than exist":  {monthlyHours("meter", 0, 769), "", []string{"too_many_hours hours.csv:3"}},
		"just enough hours":      {monthlyHours("meter", 0, 768), "", nil},
		"one fall in five":       {monthlyHours("hours", 10, 20, 30, 25, 40, 50), "", []string{"meter_or_worked.fall hours.csv:5"}},
		"never changing":         {monthlyHours("hours", 160, 160, 160), "", []string{"meter_or_worked hours.csv:1"}},
		"a meter beside hours worked from no known start": {
			monthlyHours("worked", 100, 100, 100), "unit,date,meter,component\nA,2025-02-10,2150,belt\n", []string{"meter_and_worked.events events.csv:2"},
		},
		"one day's rows in any order": {
			sound, "unit,date,meter,component\nA,2025-02-28 15:00,203,belt\nA,2025-02-28,195,hose\n", nil,
		},
	} {
		if _, got := loadLogbook(t, c.hours, c.events, "", false); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestLogbookMeters(t *testing.T) {
	for name, c := range map[string]struct {
		hours, events, units string
		want                 []float64
		startsNew            bool
	}{
		"hours that rise":    {monthlyHours("hours", 0, 100, 250), "", "", []float64{0, 100, 250}, true},
		"hours that vary":    {monthlyHours("hours", 20, 10, 15, 5), "", "", []float64{0, 20, 30, 45, 50}, false},
		"a starting meter":   {monthlyHours("worked", 0.1, 0.2), "", "unit,start_meter\nA,0\n", []float64{0, 0.1, 0.3}, true},
		"seen from new":      {monthlyHours("meter", 7, 90), "", "unit,in_service\nA,2025-01-28\n", []float64{7, 90}, true},
		"a month left blank": {"unit,date,worked\nA,2025-01,10\nA,2025-03,20\n", "", "", []float64{0, 10, 10, 30}, false},
		"no dates":           {"", "unit,meter,component\nA,70,belt\nA,30,belt\n", "", []float64{0, 30, 70}, true},
		"a new meter": {
			"unit,date,meter,new_meter\nA,2025-01-31,900,\nA,2025-02-28,40,yes\nA,2025-03-31,140,\n", "", "", []float64{900, 940, 1040}, false,
		},
		"both meters read on one day": {
			monthlyHours("meter", 900, 30), "unit,date,meter,kind\nA,2025-02-10,0,new_meter\nA,2025-02-10,950,reading\n", "", []float64{900, 950, 950, 980}, false,
		},
	} {
		data, said := loadLogbook(t, c.hours, c.events, c.units, false)
		if u := data.Units[0]; !slices.Equal(metersOf(u), c.want) || u.StartsNew != c.startsNew {
			t.Errorf("%s: got %v, new %v, %q; want %v, new %v", name, metersOf(u), u.StartsNew, said, c.want, c.startsNew)
		}
	}
}

func TestLogbookSkipsEachBadMeter(t *testing.T) {
	data, said := loadLogbook(t, monthlyHours("meter", 100, 2000, 300, 400, 40, 50, 700), "", "", true)
	if got := metersOf(data.Units[0]); !slices.Equal(got, []float64{100, 300, 400, 700}) || data.Tables[0].Skipped != 3 {
		t.Errorf("got %v, %q", got, said)
	}
}

func TestLogbookDatesAnEventFromItsMeter(t *testing.T) {
	data, said := loadLogbook(t, "unit,date,meter\nA,2025-01-31,0\nA,2025-03-02,300\n", "unit,meter,component\nA,95,belt\n", "", false)
	if len(said) > 0 || data.Units[0].Events[0].At.Day().Format("2006-01-02") != "2025-02-10" {
		t.Errorf("got %v, %q", data.Units[0].Events, said)
	}
}

func TestHoursThatCoverOneTimeTwice(t *testing.T) {
	const months = "unit,month,worked\nT1,2026-01,100\nT1,2026-02,80\n"
	runCases(t, []loadCase{
		{"a summary of the months", folder{"a.csv": months, "b.csv": "Worked\nunit,2026-01,2026-02\nT1,100,80\n"},
			twoMonths + "\n? repeated_rows.month b.csv:3\n? repeated_rows.month b.csv:3"},
		{"a summary of the days", folder{"a.csv": "unit,date,worked\nT1,2026-01-05,8\nT1,2026-01-06,7\n", "b.csv": months}, "! conflicting_rows.hours b.csv:2"},
		{"two shifts in two files", folder{"a.csv": "unit,date,worked\nT1,2026-01-05,8", "b.csv": "unit,date,worked\nT1,2026-01-05,6"},
			"T1 01-04=0 01-05=8 01-05=14\n? repeated_rows.hours b.csv:2"},
		{"two shifts", oneFile("unit,date,worked\nT1,2026-01-05,8\nT1,2026-01-05,8"), "T1 01-04=0 01-05=8 01-05=16\n? repeated_rows.hours a.csv:3"},
		{"readings of the same hours", folder{"a.csv": "unit,month,meter\nT1,2025-12,0\nT1,2026-01,100\nT1,2026-02,180\n", "b.csv": months},
			"T1 2025-12-31=0 01-31=100 01-31=100 02-28=180 02-28=180"},
		{"a meter among hours worked", folder{"a.csv": monthlyHours("hours", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11),
			"b.csv": strings.ReplaceAll(monthlyHours("hours", 9, 8, 7, 6, 5, 4, 3), "A,", "B,")}, "! meter_or_worked a.csv:1"},
	})
}

func TestWhenHoursBeginAndEnd(t *testing.T) {
	const opened = "T1 2025-12-31=40 01-31=140 02-28=220"
	runCases(t, []loadCase{
		{"opening and closing", oneFile("unit,month,start hours,end hours\nT1,2026-01,40,140\nT1,2026-02,140,220"), opened},
		{"opening and worked", oneFile("unit,month,opening reading,worked\nT1,2026-01,40,100\nT1,2026-02,140,80"), opened},
		{"the meter at purchase", oneFile("unit,date,initial meter,meter\nT1,2026-01-31,5,100\nT1,2026-02-28,5,250"), twoReadings},
		{"months' last days", oneFile("unit,date,worked\nT1,2026-01-31,100\nT1,2026-02-28,80"), twoMonths},
		{"from and to", oneFile("unit,from,to,worked\nT1,2026-01-01,2026-01-31,100\nT1,2026-02-01,2026-02-28,80"), twoMonths},
		{"months' first days", oneFile("unit,date,worked\nT1,2026-01-01,10\nT1,2026-02-01,80"), "T1 2025-12-31=0 01-01=10 02-01=90\n? first_days.worked a.csv:2"},
		{"said to be months", withSettings("columns: {month: date}", "unit,date,worked\nT1,2026-01-01,100\nT1,2026-02-01,80"), twoMonths},
		{"readings under first days", oneFile("Meter readings\nunit;01.01.2026;01.02.2026\nT1;100;250"), twoReadings + "\n? first_days.meter a.csv:2"},
	})
}

func TestRowsWithNoDate(t *testing.T) {
	const readings = "unit,date,meter,kind\nT1,2026-01-31,100,reading\nT1,2026-02-28,250,reading\n"
	runCases(t, []loadCase{
		{"a reading beyond the others", oneFile(readings + "T1,,900,reading"), "! no_date a.csv:4"},
		{"a reading among them", oneFile(readings + "T1,,200,reading"), twoReadings},
		{"a unit with none", oneFile(readings + "T2,,900,failure"), twoReadings + "\nT2 =0 =900\nfailure machine\n? no_date.unit a.csv:4"},
		{"a new meter", oneFile("unit,meter,kind\nT1,900,failure\nT1,0,new meter\nT1,50,failure"), "! no_date.new_meter a.csv:3"},
		{"on either of two meters", oneFile(readings + "T1,2026-03-01,0,new meter\nT1,2026-04-01,200,reading\nT1,,150,failure"), "! no_date.new_meter a.csv:6"},
	})
}

func TestAMistypedYear(t *testing.T) {
	hours := monthlyHours("meter", 10, 20, 30, 40, 50, 60, 70, 80, 90, 100)
	for year, want := range map[string][]string{"2026": nil, "2052": {"stray_date hours.csv:12"}} {
		if _, got := loadLogbook(t, hours+"A,"+year+"-11-28,110\n", "", "", false); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", year, got, want)
		}
	}
}

// eventMeters are noted on repairs a month apart. A negative one is left blank.
func eventMeters(values ...float64) string {
	table := "unit,date,odometer,kind\n"
	for i, v := range values {
		table += strings.Replace(fmt.Sprintf("A,%s,%v,repair\n", time.Date(2025, 1, 1+30*i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly), v), ",-1,", ",,", 1)
	}
	return table
}

func TestABadMeterDoesNotCostItsEvent(t *testing.T) {
	for name, c := range map[string]struct {
		given, want []float64
		said        string
	}{
		"stale":                  {[]float64{100, 130, 160, 130, 220}, []float64{100, 130, 160, 190, 220}, "meter_set_aside events.csv:5"},
		"stale at the end":       {[]float64{100, 130, 160, 130}, []float64{100, 130, 160, 160}, "meter_set_aside events.csv:5"},
		"a digit too many":       {[]float64{100, 130, 1600, 190}, []float64{100, 130, 160, 190}, "meter_set_aside events.csv:4"},
		"that at the end":        {[]float64{100, 130, 160, 190, 2200}, []float64{100, 130, 160, 190, 190}, "meter_set_aside events.csv:6"},
		"0 for not known":        {[]float64{0, 0, 5000, 5030, 5060, 5090}, []float64{5000, 5000, 5000, 5030, 5060, 5090}, "meter_set_aside events.csv:2"},
		"faster than the clock":  {[]float64{100, 130, 1600}, []float64{100, 130, 130}, "meter_set_aside events.csv:4"},
		"new at 0":               {[]float64{0, 100, 130, 160, 190}, []float64{0, 100, 130, 160, 190}, ""},
		"blank at the end":       {[]float64{100, 130, -1}, []float64{100, 130, 130}, "meter_set_aside.outside events.csv:4"},
		"replaced in silence":    {[]float64{500, 530, 560, 590, 10, 40, 70}, []float64{500, 530, 560, 590, 590, 620, 650}, "meter_set_aside.replaced events.csv:6"},
		"mistyped for some time": {[]float64{5000, 5030, 5060, 90, 120, 150, 5180, 5210}, []float64{5000, 5030, 5060, 5090, 5120, 5150, 5180, 5210}, "meter_set_aside events.csv:5"},
	} {
		data, said := loadLogbook(t, "", eventMeters(c.given...), "", false)
		var got []float64
		for _, e := range data.Units[0].Events {
			got = append(got, math.Round(e.Meter))
		}
		said = slices.DeleteFunc(said, func(s string) bool { return !strings.HasPrefix(s, "meter") })
		if !slices.Equal(got, c.want) || strings.Join(said, "; ") != c.said {
			t.Errorf("%s: got %v, %q", name, got, said)
		}
	}
}

// Whatever the values, every event is kept, in order, and no more are set aside
// than the longest rise, found by trying all subsets, leaves out.
func TestTheFewestMetersAreSetAside(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		values := make([]float64, 5)
		for i := range values {
			values[i] = float64(100 + 10*rng.IntN(8))
		}
		longest := 0
		for subset := range 1 << len(values) {
			var run []float64
			for i, v := range values {
				if subset>>i&1 == 1 {
					run = append(run, v)
				}
			}
			if slices.IsSorted(run) {
				longest = max(longest, len(run))
			}
		}
		data, _ := loadLogbook(t, "", eventMeters(values...), "", false)
		aside := 0
		for _, m := range data.Warnings {
			aside += int(m.Numbers["n"])
		}
		events := data.Units[0].Events
		if len(events) != len(values) || aside != len(values)-longest || !slices.IsSortedFunc(events, func(a, b Event) int { return int(a.At - b.At) }) {
			t.Fatalf("%v: %d set aside, events %v", values, aside, events)
		}
	}
}

func TestAMeterAndHoursWorkedOnOneRow(t *testing.T) {
	runCases(t, []loadCase{
		{"months", oneFile("unit,month,hours worked,meter\nT1,2026-01,100,140\nT1,2026-02,80,220"), "T1 2025-12-31=40 01-31=140 02-28=220"},
		{"weeks", oneFile("unit,date,meter,worked\nT1,2026-01-14,140,40\nT1,2026-01-21,170,30"), "T1 01-07=100 01-14=140 01-21=170"},
	})
}

func TestABadEndDoesNotCostItsEvent(t *testing.T) {
	data, said := loadLogbook(t, "", "unit,failure date,restored\nA,2025-01-10 08:00,2025-01-09 09:00\nA,2025-01-20 08:00,2025-01-20 09:00\n", "", false)
	if e := data.Units[0].Events; len(e) != 2 || !math.IsNaN(e[0].Repair) || e[0].Open || !slices.Equal(said, []string{"restored_set_aside.early events.csv:2"}) {
		t.Errorf("got %v, %q", e, said)
	}
}

func TestAStopIsJoinedAcrossMidnightInAWorkbook(t *testing.T) {
	book := workbookOf(tab{name: "Log", rows: `unit|failure date|restored
A|2025-01-10 20:00|2025-01-11 00:00
A|2025-01-11 00:00|2025-01-11 03:00
A|2025-01-20 08:00|2025-01-20 09:00`})
	path := filepath.Join(t.TempDir(), "log.xlsx")
	if err := os.WriteFile(path, []byte(book), 0o666); err != nil {
		t.Fatal(err)
	}
	data, err := Load(Request{Inputs: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	if e := data.Units[0].Events; len(e) != 2 || math.Abs(e[0].Repair-7) > 1e-3 {
		t.Errorf("got %v, %v", e, data.Warnings)
	}
}

// The log has a failure every other day, from 1 January to 27 August 2025.
func TestALoneDateDoesNotStretchTheCalendar(t *testing.T) {
	busy := "unit,failure date\n"
	for i := range 120 {
		busy += "A," + time.Date(2025, 1, 1+2*i, 0, 0, 0, 0, time.UTC).Format(time.DateOnly) + "\n"
	}
	for given, want := range map[string]string{"2026-08-27": "2025-08-27", "2015-01-01": "2025-01-01", "2026-01-31": "2026-01-31"} {
		data, said := loadLogbook(t, "", busy+"B,"+given+"\n", "", false)
		if got := data.Units[1].Events[0].At.Day().Format(time.DateOnly); got != want || (len(said) == 1) != (given != want) {
			t.Errorf("%s: got %s, %q", given, got, said)
		}
	}
}
