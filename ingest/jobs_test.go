package ingest

import (
	"fmt"
	"strings"
	"testing"
)

func numbered(files folder) folder {
	for name, text := range files {
		files[name] = unindent(text)
	}
	files["study.yaml"] = `inputs: [{path: "*.csv", columns: {job: WO}}]`
	return files
}

func TestRowsOfOneJob(t *testing.T) {
	const header = "WO,unit,date,component,repair_hours\n"
	runCases(t, []loadCase{
		{"each part fails once, and the hours add up", numbered(folder{"a.csv": header + `1,T1,2026-03-01,pump,1
			1,T1,2026-03-02,belt,2
			1,T1,2026-03-04,pump,4
			2,T1,2026-03-05,pump,1
			,T1,2026-03-06,hose,1
			,T1,2026-03-07,hose,1`}),
			"T1\n03-01 failure pump r=5\n03-01 failure belt r=2\n03-05 failure pump r=1\n03-06 failure hose r=1\n03-07 failure hose r=1\n? jobs_joined a.csv:3"},
		{"hours that every row repeats, or only one has, are the job's", numbered(folder{"a.csv": header + `1,T1,2026-03-01,pump,4
			1,T1,2026-03-01,belt,4
			2,T1,2026-03-05,pump,6
			2,T1,2026-03-05,hose,6
			3,T1,2026-03-09,pump,
			3,T1,2026-03-09,hose,1`}),
			"T1\n03-01 failure pump r=2\n03-01 failure belt r=2\n03-05 failure pump r=3\n03-05 failure hose r=3\n03-09 failure pump r=0.5\n03-09 failure hose r=0.5\n? jobs_joined.once a.csv:3"},
		{"a number is one unit's, and may be used again next year", numbered(folder{"a.csv": header + "1,T1,2026-03-01,pump,1\n1,T2,2026-03-01,pump,1\n1,T1,2027-03-01,pump,1"}),
			"T1\n03-01 failure pump r=1\n2027-03-01 failure pump r=1\nT2\n03-01 failure pump r=1"},
		{"the latest export wins, whatever its name", numbered(folder{
			"mar.csv": header + "1,T1,2026-03-01,pump,1\n2,T1,2026-03-02,belt,1",
			"apr.csv": header + "1,T1,2026-03-01,pump,9\n2,T1,2026-03-02,hose,2\n3,T1,2026-04-02,belt,3"}),
			"T1\n03-01 failure pump r=9\n03-02 failure hose r=2\n04-02 failure belt r=3\n? jobs_repeated apr.csv:2"},
		{"a row that is dated ahead does not make an export the latest", numbered(folder{
			"mar.csv": "WO,unit,date,kind,repair_hours\n1,T1,2026-03-01,failure,1\n9,T1,2026-05-20,ignore,",
			"apr.csv": "WO,unit,date,kind,repair_hours\n1,T1,2026-03-01,failure,9\n2,T1,2026-04-02,failure,3\n9,T1,2026-05-20,ignore,"}),
			"T1\n03-01 failure machine r=9\n04-02 failure machine r=3\n? jobs_repeated apr.csv:2"},
		{"an exact copy is not said to be counted", numbered(folder{"a.csv": header + "1,T1,2026-03-01,pump,1\n1,T1,2026-03-01,pump,1"}),
			"T1\n03-01 failure pump r=1\n? jobs_repeated.copy a.csv:3"},
		{"a later row's further part is kept", folder{
			"a.csv":      "WO,unit,date,description\n1,T1,2026-03-01,hose burst\n1,T1,2026-03-02,replace hose and belt",
			"study.yaml": "inputs: [{path: a.csv, columns: {job: WO}}]\ncomponents: {hose: {words: hose}, belt: {law: weibull}}"},
			"T1\n03-01 failure hose\n03-01 failure belt\n? jobs_joined a.csv:3"},
		{"among equals, 10 comes after 9", numbered(folder{"day9.csv": header + "1,T1,2026-03-01,pump,1", "day10.csv": header + "1,T1,2026-03-01,pump,2"}),
			"T1\n03-01 failure pump r=2\n? jobs_repeated day10.csv:2"},
		{"a job goes on in the next month's file", numbered(folder{"a.csv": header + "1,T1,2026-03-31,pump,3", "b.csv": header + "1,T1,2026-04-01,pump,2"}),
			"T1\n03-31 failure pump r=5\n? jobs_joined b.csv:2"},
		{"a later export calls the job off", numbered(folder{
			"a.csv": "WO,unit,date,kind\n1,T1,2026-03-01,failure", "b.csv": "WO,unit,date,kind\n1,T1,2026-03-01,ignore\n2,T1,2026-03-02,failure"}),
			"T1\n03-02 failure machine\n? jobs_repeated b.csv:2"},
		{"with no numbers, files that overlap", folder{
			"a.csv":      header + "1,T1,2026-03-01,pump,1\n2,T1,2026-03-02,belt,1\n3,T1,2026-03-03,hose,1\n4,T1,2026-03-04,pump,1",
			"b.csv":      header + "2,T1,2026-03-02,belt,1\n3,T1,2026-03-03,hose,1\n4,T1,2026-03-04,pump,7\n5,T1,2026-03-05,pump,1",
			"study.yaml": `inputs: ["*.csv"]`},
			"T1\n03-01 failure pump r=1\n03-02 failure belt r=1\n03-03 failure hose r=1\n03-04 failure pump r=7\n03-05 failure pump r=1\n? jobs_repeated.unnumbered b.csv:2"},
		{"one like row may be chance", folder{"a.csv": "unit,date,component\nT1,2026-03-01,pump", "b.csv": "unit,date,component\nT1,2026-03-01,pump\nT1,2026-03-02,pump"},
			"T1\n03-01 failure pump\n03-01 failure pump\n03-02 failure pump\n? repeated_rows b.csv:2"},
		{"timed stops within a day use one part, and dated rows one each", oneFile(`unit,date,restored,component
			T1,2026-03-01 08:00,2026-03-01 09:00,pump
			T1,2026-03-01 20:00,2026-03-01 21:00,pump
			T1,2026-03-03 08:00,2026-03-03 09:00,pump
			T1,2026-03-05,,belt
			T1,2026-03-06,2026-03-06 01:00,belt`),
			"T1\n03-01T08:00 failure pump r=1\n03-01T20:00 repair pump r=1\n03-03T08:00 failure pump r=1\n03-05 failure belt\n03-06 failure belt r=1\n? restored_untimed a.csv:6"},
	})
}

func TestLengthsOfStops(t *testing.T) {
	runCases(t, []loadCase{
		{"a state lasts until the unit's next row", withSettings(`table: events, columns: {kind: State, restored: {from: next_row}}, values: {kind: {failure: [Trip], idle: [Wait], ignore: ["*"]}}`, `unit,date,State
			T1,2026-03-01 00:00,Trip
			T2,2026-03-01 01:00,Run
			T1,2026-03-01 02:00,Wait
			T1,2026-03-01 05:00,Run
			T1,2026-03-02 05:00,Trip`),
			"T1\n03-01T00:00 failure machine r=2\n03-01T02:00 idle - w=3\n03-02T05:00 failure machine\nT2"},
		{"an alarm that was never cleared swallows no other", folder{"study.yaml": "longest_stop: 200", "a.csv": unindent(`unit,failure date,restored
			T1,2026-03-01 08:00,2026-09-01 08:00
			T1,2026-04-01 08:00,2026-04-01 10:00`)},
			"T1\n03-01T08:00 failure machine\n04-01T08:00 failure machine r=2\n? stop_too_long a.csv:2"},
	})
}

func TestValuesOfTheStudy(t *testing.T) {
	const log = "unit,date,Issue\nT01,2026-03-01,Roll ABNORMAL\nt 1,2026-03-02,roll normal\nT-01,2026-03-03,dusted"
	const spelled = "table: events, columns: {kind: Issue}, values: {unit: {T-01: [T01, T 1]}, kind: "
	runCases(t, []loadCase{
		{"the longest text that a cell contains decides", withSettings(spelled+`{preventive: [{contains: normal}], failure: [{contains: abnormal}], ignore: ["*"]}}`, log),
			"T-01\n03-01 failure machine\n03-02 preventive -"},
		{"a value that only the star catches is new", withSettings(spelled+`{failure: [roll abnormal], ignore: [dusted, "*"]}}`, log),
			"T-01\n03-01 failure machine\n? unlisted_value a.csv:1"},
		{"one spelling of two names", withSettings("values: {unit: {A: [X], B: [x]}}", "unit,failure date\nX,2026-03-01"), "! study_duplicate.meaning study.yaml:1"},
	})
}

func TestHoursWithNoDate(t *testing.T) {
	with := func(study string) folder {
		return folder{"a.csv": "unit,failure date\nT1,2026-03-02\nT1,2026-03-09", "b.csv": "unit,worked\nT1,40\nT2,30",
			"study.yaml": "inputs: [a.csv, {path: b.csv, table: hours}]\n" + study}
	}
	runCases(t, []loadCase{
		{"are those of the window", with("observed: {from: 2026-03-01, to: 2026-03-07}"), "T1 02-28=0 03-07=40\n03-02 failure machine\nT2 02-28=0 03-07=30\n? hours_undated.outside a.csv:3"},
		{"or of the events' days", with(""), "T1 03-01=0 03-09=40\n03-02 failure machine\n03-09 failure machine\nT2 03-01=0 03-09=30\n? hours_undated b.csv:2"},
	})
}

func TestUnitsSeenOnce(t *testing.T) {
	load := func(once, twice int, study string) (units, unassigned int, key string) {
		var log strings.Builder
		log.WriteString("unit,failure date\n")
		for i := range 120 {
			fmt.Fprintf(&log, "%d,2026-%02d-%02d\n", 4000+i%10, 1+i/10, 1+i%10)
		}
		for i := range once + 2*twice {
			fmt.Fprintf(&log, "%d,2026-06-%02d\n", 7000+i-max(0, i-once+1)/2, 1+i)
		}
		folder{"a.csv": log.String(), "study.yaml": study}.write(t)
		d, err := Load(Request{Inputs: []string{"."}})
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range d.Warnings {
			key += m.Key
		}
		return len(d.Units), len(d.Unassigned), key
	}
	for _, c := range []struct {
		once, twice       int
		study             string
		units, unassigned int
		key               string
	}{{8, 1, "", 11, 8, "units_seen_once"}, {8, 5, "", 23, 0, "units_seen_once.kept"}, {2, 0, "", 12, 0, ""}, {8, 1, "spans: whole", 19, 0, ""}} {
		if units, unassigned, key := load(c.once, c.twice, c.study); units != c.units || unassigned != c.unassigned || key != c.key {
			t.Errorf("%+v: got %d units, %d events of none, and %q", c, units, unassigned, key)
		}
	}
}

func TestATimeWorkedOutFromTheMeterIsNoTimedStop(t *testing.T) {
	folder{"hours.csv": "unit,date,meter\nT1,2026-03-01,0\nT1,2026-03-11,100", "log.csv": "unit,meter,component,kind\nT1,52,pump,failure\nT1,55,pump,failure"}.write(t)
	d, err := Load(Request{Inputs: []string{"."}})
	if err != nil {
		t.Fatal(err)
	}
	if second := d.Units[0].Events[1]; second.Kind != Failure || second.Continues {
		t.Errorf("the second failure is %+v", second)
	}
}

func TestKeysOfALogbookAreNotIgnoredBesideTotals(t *testing.T) {
	for key, value := range map[string]string{"longest_stop": "2", "quiet": "[2024-01]", "observed": "{from: 2024-01-01, to: 2024-12-31}"} {
		folder{"a.csv": "unit,failures,worked\nA,4,1000", "study.yaml": "inputs: [{path: a.csv, table: totals}]\n" + key + ": " + value}.write(t)
		d, err := Load(Request{Inputs: []string{"."}})
		if err != nil || len(d.Warnings) != 1 || d.Warnings[0].Texts["key"] != key {
			t.Errorf("%s: got %v and %v", key, err, d.Warnings)
		}
	}
}
