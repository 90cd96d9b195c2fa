package ingest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// madeDays is a made-up log of two machines whose i-th row ends in cells(i).
func madeDays(header string, n int, cells func(i int) string) string {
	return madeStops(header, n, func(i int, unit, start, _ string) string { return unit + ";" + start[:10] + ";" + cells(i) })
}

func inTurn(values ...string) func(int) string {
	return func(i int) string { return values[i%len(values)] }
}

// loadDrafted sums up the records as the unedited draft reads them.
func loadDrafted(t *testing.T, files folder) string {
	t.Helper()
	files.write(t)
	path := filepath.Join("new", "study.yaml")
	text, _, err := Draft([]string{"."}, path, keyWording{})
	if err := errors.Join(err, os.Mkdir("new", 0o755), os.WriteFile(path, text, 0o644)); err != nil {
		t.Fatal(err)
	}
	return strings.Replace(sumUp(Load(Request{Study: path})), " draft_unchecked", "", 1)
}

func TestAColumnForEachCause(t *testing.T) {
	// In ten days: three failures of 1.5, 2 and 2 hours, and a planned stop.
	shifts := inTurn("1.5;;", ";;", "0;0;0", "2;2;", ";;", ";;8", ";-;", ";;", ";;", ";;")
	const read = "2 units, 6 failures, 660 min column_guessed.causes"
	for name, c := range map[string]struct {
		files folder
		want  string
	}{
		"hours":                   {oneFile(madeDays("machine;date;Hydraulic;Electrical;Planned", 20, shifts)), read},
		"in Spanish":              {oneFile(madeDays("equipo;fecha;Mecánica (h);Eléctrica (h);Preventivo (h)", 20, shifts)), read},
		"minutes":                 {oneFile(madeDays("machine;date;Mechanical, min;Electrical, min", 12, inTurn("30;", ";", ";45", ";"))), "1 units, 6 failures, 225 min column_guessed.causes"},
		"one is chosen":           {withSettings("columns: {repair_hours: {column: Hydraulic, unit: hours}}", madeDays("machine;date;Hydraulic;Electrical;Other", 20, shifts)), "2 units, 4 failures, 420 min row_left_out.no_stop"},
		"beside their sum":        {oneFile(madeDays("machine;date;Hydraulic;Planned;Total downtime", 12, inTurn("1.5;;1.5", ";;0", ";;0", "2;8;10", ";8;8", ";;"))), "2 units, 4 failures, 420 min column_guessed.causes"},
		"the labour of one job":   {oneFile(madeDays("machine;date;Hydraulic;Electrical;Downtime, h", 12, inTurn("1.5;;1", "2;2;3", ";1;2"))), "2 units, 12 failures, 1440 min"},
		"a word among the hours":  {oneFile(madeDays("machine;date;Hydraulic;Electrical;Planned", 20, shifts) + "\nOven;20.02.2026;long;;"), "refused not_a_number"},
		"a cause with words only": {oneFile(madeDays("machine;date;Hydraulic;Electrical;Planned;Pneumatic", 20, shifts) + "\nOven;20.02.2026;;;;long"), read + " column_unused"},
		"counts":                  {oneFile(madeDays("machine;date;Hydraulic;Electrical", 20, inTurn("1;", ";", ";2", ";"))), "refused missing_column.suggestion"},
		"money":                   {oneFile(madeDays("machine;date;Hydraulic;Electrical", 20, inTurn("120.5;", ";", ";80", ";"))), "refused missing_column.suggestion"},
		"a bad date, once":        {oneFile(madeDays("machine;date;Hydraulic;Electrical;Planned", 20, shifts) + "\nOven;soon;1;1;"), "refused not_a_date"},
	} {
		if got := loadOne(t, c.files); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	if got := loadDrafted(t, oneFile(madeDays("machine;date;Hydraulic;Electrical;Planned", 20, shifts))); got != read {
		t.Errorf("drafted: got %s, want %s", got, read)
	}
}

func TestCausesOutsideTheEquipment(t *testing.T) {
	sorted := func(i int) string { return []string{"Other", "Vehicle", "Weather"}[max(0, i-300)/10] + ";30" }
	for name, c := range map[string]struct{ log, plain, drafted string }{
		"the equipment is one cause": {madeDays("machine;date;cause;delay, min", 12, inTurn("Equipment;30", "Customer;5", "Other;5")), "refused missing_column.kind", "2 units, 4 failures, 120 min"},
		"sorted by cause":            {madeDays("machine;date;main cause;delay, min", 330, sorted), "refused missing_column.kind", "2 units, 10 failures, 300 min"},
		"an emergency of a person":   {madeDays("machine;date;cause;delay, min", 12, inTurn("Mechanical;30", "Medical emergency;5", "Diversion;5")), "refused missing_column.kind", "2 units, 4 failures, 120 min"},
		"all within the machine":     {madeDays("machine;date;cause;delay, min", 12, inTurn("Machine overload;30", "Dirt;5", "Age;5")), "2 units, 12 failures, 160 min column_unused.causes", "2 units, 12 failures, 160 min"},
	} {
		if plain, drafted := loadOne(t, oneFile(c.log)), loadDrafted(t, oneFile(c.log)); plain != c.plain || drafted != c.drafted {
			t.Errorf("%s: got %s and %s, want %s and %s", name, plain, drafted, c.plain, c.drafted)
		}
	}
}

func TestDurationsByTheirValues(t *testing.T) {
	crews := madeDays("unit;failure date;repair time, min;people;minutes", 12, func(i int) string { return fmt.Sprintf("%d;%d;%d", (1+i%3)*minutesOf(i), 1+i%3, minutesOf(i)) })
	hours := func(perMinute float64) string {
		return madeDays("unit;failure date;part;qq", 12, func(i int) string { return fmt.Sprintf("belt;%.6f", float64(20+60*i)*perMinute) })
	}
	months := "unit;month;part;repair hours\nOven;2026-01;belt;2\nMixer;2026-01;;\nOven;2026-02;belt;\nMixer;2026-02;pump;1"
	for name, c := range map[string]struct{ log, want string }{
		"labour is not the stop": {crews, twelveStops + " column_guessed"},
		"whole minutes as hours": {hours(1.0 / 60), "2 units, 12 failures, 4200 min time_unit_assumed.duration"},
		"other fractions":        {hours(1.0 / 61), "2 units, 12 failures, 0 min"},
		"a month with no stop":   {months, "2 units, 3 failures, 180 min row_left_out.no_stop"},
		"hour of the day, or unit": {madeStops("machine/area;failure date;hr start;hr end", 12, func(_ int, unit, start, end string) string {
			return unit + ";" + start[:10] + ";" + start[11:] + ";" + end[11:]
		}), twelveStops},
	} {
		if got := loadOne(t, oneFile(c.log)); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAComponentOfOneLetter(t *testing.T) {
	oneFile("component,life,status\na,2036.9,failed").write(t)
	expect(t, Request{Inputs: []string{"."}}, "a F 2036.9")
}

func TestOutageRegisters(t *testing.T) {
	apart := madeStops("unit;FaultYear;FaultMonth;FaultDay;part", 12, func(i int, unit, _, _ string) string { return fmt.Sprintf("%s;2026;%d;%d;belt", unit, 1+i/4, 13+i) })
	lifts := madeStops("escalator;out of service;back in service;latitude", 12, func(_ int, unit, start, end string) string { return unit + ";" + start + ";" + end + ";50.45" })
	for log, want := range map[string]string{apart: "2 units, 12 failures, 0 min", lifts: twelveStops} {
		if got := loadOne(t, oneFile(log)); got != want {
			t.Errorf("got %s, want %s\n%s", got, want, log)
		}
	}
}

func TestPlannedWorkBeyondTheSample(t *testing.T) {
	log := madeDays("unit;date;assembly", 400, func(i int) string {
		return map[int]string{0: "Service", 399: "Planned work"}[i] + map[bool]string{true: "belt"}[i%399 != 0]
	})
	if got, want := loadOne(t, oneFile(log)), "2 units, 398 failures, 0 min kind_guessed.component"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestADraftLeavesOutSummariesBesideTheLog(t *testing.T) {
	piped := func(log string) string { return strings.ReplaceAll(log, ";", "|") }
	log := tab{name: "Log", rows: piped(madeDays("unit;date;kind", 90, inTurn("breakdown", "planned", "planned")))}
	for name, side := range map[string]string{
		"jobs with no kind": madeDays("unit;date;description", 4, inTurn("routine greasing", "new belt")),
		"unknown statuses":  "life;status\n120;green\n340;amber",
		"few units": madeStops("unit;failure date;kind", 12, func(i int, _, start, _ string) string {
			return inTurn("Oven", "Oven", "")(i) + ";" + start + ";breakdown"
		}),
	} {
		if got, want := loadDrafted(t, oneBook(log, tab{name: "Today", rows: piped(side)})), "2 units, 30 failures, 0 min"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
