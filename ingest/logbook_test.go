package ingest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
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
		"one value too low":     {monthlyHours("meter", 100, 200, 30, 400), "", []string{"meter_falls hours.csv:4"}},
		"one value too high":    {monthlyHours("meter", 100, 2000, 300, 400), "", []string{"meter_falls.spike hours.csv:3"}},
		"first value too high":  {monthlyHours("meter", 1000, 200, 300), "", []string{"meter_falls.spike hours.csv:2"}},
		"replaced late":         {monthlyHours("meter", 500, 600, 700, 10, 90), "", []string{"meter_falls hours.csv:5"}},
		"replaced early":        {monthlyHours("meter", 500, 600, 10, 90, 170), "", []string{"meter_falls hours.csv:4"}},
		"an event's meter":      {sound, "unit,date,meter,component\nA,2025-03-02,150,belt\n", []string{"meter_falls events.csv:2"}},
		"outside the readings":  {sound, "unit,date,component\nA,2025-04-02,belt\n", []string{"no_meter events.csv:2"}},
		"a unit with no hours":  {sound, "unit,date,component\nZ,2025-02-02,belt\nZ,2025-02-03,belt\n", []string{"no_hours events.csv:2"}},
		"more hours than exist": {monthlyHours("meter", 0, 769), "", []string{"too_many_hours hours.csv:3"}},
		"just enough hours":     {monthlyHours("meter", 0, 768), "", nil},
		"one fall in five":      {monthlyHours("hours", 10, 20, 30, 25, 40, 50), "", []string{"meter_or_worked.fall hours.csv:5"}},
		"never changing":        {monthlyHours("hours", 160, 160, 160), "", []string{"meter_or_worked hours.csv:1"}},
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
