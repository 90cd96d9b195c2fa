package ingest

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"fleetlife/ingest/record"
)

// A folder holds files by name. A workbook's content is given by workbookOf.
type folder map[string]string

func (f folder) write(t testing.TB) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range f {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o755), os.WriteFile(name, []byte(content), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
}

// A reading of a folder, and all that should come of it: the records, then the
// warnings and problems, as outcome writes them.
type loadCase struct {
	name  string
	files folder
	want  string
}

func runCases(t *testing.T, cases []loadCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			c.files.write(t)
			expect(t, Request{Inputs: []string{"."}}, c.want)
			if _, hasStudy := c.files["study.yaml"]; !hasStudy && !strings.Contains(c.want, "! ") {
				checkDraftAgrees(t)
			}
		})
	}
}

// checkDraftAgrees drafts a study for a folder that is read without one, and wants
// the same records from it.
func checkDraftAgrees(t *testing.T) {
	t.Helper()
	records := func() []string {
		return slices.DeleteFunc(outcome(Load(Request{Inputs: []string{"."}})), func(line string) bool { return strings.HasPrefix(line, "? ") })
	}
	want := records()
	text, _, err := Draft([]string{"."}, "study.yaml", keyWording{})
	if err := errors.Join(err, os.WriteFile("study.yaml", text, 0o644)); err != nil {
		t.Errorf("the draft does not run: %v\n%s", err, text)
	} else if diff := cmp.Diff(want, records()); diff != "" {
		t.Errorf("the draft reads otherwise (-plain +draft)\n%s\n%s", diff, text)
	}
}

func expect(t *testing.T, req Request, want string) *Data {
	t.Helper()
	d, err := Load(req)
	var lines []string
	for line := range strings.Lines(strings.TrimSpace(want)) {
		lines = append(lines, strings.TrimSpace(line))
	}
	if diff := cmp.Diff(lines, outcome(d, err)); diff != "" {
		t.Errorf("(-want +got)\n%s\n%v", diff, err)
	}
	return d
}

// outcome lists the problems ("!") or else the records and warnings ("?").
func outcome(d *Data, err error) (lines []string) {
	brief := func(mark string, m Message) string {
		where := m.Place.File
		if m.Place.Sheet != "" {
			where = m.Place.Sheet
		}
		return fmt.Sprintf("%s %s %s:%d", mark, m.Key, where, max(m.Place.Row, m.Place.Line))
	}
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		for _, m := range refusal.Problems {
			lines = append(lines, brief("!", m))
		}
		return lines
	}
	for _, l := range d.Lives {
		lines = append(lines, d.Components[l.Component]+map[bool]string{true: " F", false: " S"}[l.Failed]+fmt.Sprint(" ", l.Time)+
			unless(l.To, 0, "to")+unless(l.Entry, 0, "entry")+unless(l.Count, 1, "count")+unless(d.Groups[l.Group], "", "group"))
	}
	for _, u := range d.Units {
		lines = append(lines, unitLines(d, u)...)
	}
	for _, p := range d.Parts {
		lines = append(lines, "part "+d.Components[p.Component]+unless(d.Groups[p.Group], "", "group")+unless(p.PerUnit, 0, "per_unit")+
			pointed(p.Stock, "stock")+pointed(p.LeadDays, "lead")+pointed(p.Price, "price"))
	}
	for _, m := range d.Warnings {
		lines = append(lines, brief("?", m))
	}
	return lines
}

func unitLines(d *Data, u Unit) []string {
	line := u.Name + unless(d.Groups[u.Group], "", "group")
	if u.InService != 0 {
		line += " since=" + shortMoment(u.InService+record.SecondsPerDay)
	}
	for _, r := range u.Readings {
		line += fmt.Sprintf(" %s=%v", shortMoment(r.At), r.Meter)
	}
	lines := []string{line + unless(shortMoment(u.Retired), "", "until")}
	for _, e := range u.Events {
		component := "-"
		if e.Component != NoComponent {
			component = d.Components[e.Component]
		}
		line := fmt.Sprint(shortMoment(e.At), " ", []string{"failure", "repair", "technological", "preventive", "idle"}[e.Kind], " ", component)
		for i, v := range []float64{e.Diagnosis, e.Repair, e.Waiting, e.Cost} {
			if !math.IsNaN(v) {
				line += fmt.Sprintf(" %c=%v", "drwc"[i], v)
			}
		}
		lines = append(lines, strings.TrimSpace(line+unless(d.Positions[e.Position], "", "at")))
	}
	return lines
}

// shortMoment leaves out the year 2026, and the time at a day's end.
func shortMoment(m Moment) string {
	if m == 0 {
		return ""
	}
	text := strings.TrimPrefix(m.Day().Format(time.DateOnly), "2026-")
	if seconds := int(m % record.SecondsPerDay); seconds != 0 {
		text += fmt.Sprintf("T%02d:%02d", seconds/3600, seconds/60%60)
	}
	return text
}

func unless[T comparable](v, usual T, name string) string {
	if v == usual {
		return ""
	}
	return fmt.Sprintf(" %s=%v", name, v)
}

func pointed[T any](v *T, name string) string {
	if v == nil {
		return ""
	}
	return fmt.Sprintf(" %s=%v", name, *v)
}

func TestInputs(t *testing.T) {
	const lives, reportLives = "component,life\npump,10\n", "\uFEFFcomponent,unit,position,start,end,life,entry,status,first_row,last_row\npump,T1,,0,5,5,0,failed,2,3\n"
	runCases(t, []loadCase{
		{"left-overs", folder{"a.csv": lives, "~$a.xlsx": "x", ".~lock.a.csv#": "x", "lives.csv": reportLives, "report.json": "{}", "photo.jpg": "x", "readme.txt": "Ask the workshop."}, "pump F 10"},
		{"a copy", folder{"a.csv": lives, "b.csv": lives}, "pump F 10\n? copied_file b.csv:0"},
		{"a copy whose name is its component", folder{"a.csv": "life\n10\n", "b.csv": "life\n10\n"}, "a F 10\nb F 10\n? copied_file.read b.csv:0"},
		{"the same lives in two forms", folder{"a.csv": "part,life\np,1\np,2\np,4\n", "b.csv": "part;life\np;1\np;2\np;4\n"},
			"p F 1\np F 2\np F 4\np F 1\np F 2\np F 4\n? repeated_rows.table b.csv:0"},
		{"named twice", folder{"a.csv": lives, "study.yaml": "inputs: [a.csv, ./a.csv, '*.csv']"}, "pump F 10"},
		{"a study with no inputs", folder{"a.csv": lives, "study.yaml": "title: Pumps"}, "pump F 10"},
		{"a pattern, and settings for one match", folder{"in/a.csv": lives, "in/b.csv": "x,y\nvalve,7\n", "other.csv": "life\n1\n",
			"study.yaml": "inputs:\n- in/*.csv\n- {path: in/b.csv, columns: {component: x, life: y}}"}, "pump F 10\nvalve F 7\n? file_unread other.csv:0\n? time_unit_assumed in/b.csv:1"},
		{"no match", folder{"study.yaml": "title: x\ninputs: ['*.xlsx', b.csv]"}, "! no_input study.yaml:2\n! no_input.missing study.yaml:2"},
		{"nothing at all", folder{"photo.jpg": "x"}, "! no_input .:0"},
		{"only a header", folder{"a.csv": "life,status\n"}, "! no_records a.csv:0"},
		{"an unknown column", folder{"a.csv": lives, "study.yaml": "inputs:\n- path: a.csv\n  columns: {status: Stat}"}, "! unknown_column study.yaml:3"},
		{"an unknown sheet", folder{"a.xlsx": workbookOf(tab{name: "Pumps", rows: "life\n1"}), "study.yaml": "inputs:\n- {path: a.xlsx, sheet: Pump}"}, "! unknown_sheet study.yaml:2"},
		{"a named sheet of notes", folder{"a.xlsx": workbookOf(tab{name: "N", rows: "Ask the workshop."}), "study.yaml": "inputs: [{path: a.xlsx, sheet: N}]"}, "! no_header.named N:0"},
		{"two sheets named apart", folder{"a.xlsx": workbookOf(tab{name: "A", rows: "x\n1"}, tab{name: "B", rows: "y\n2", hidden: true}, tab{name: "C", rows: "life\n3"}),
			"study.yaml": "inputs:\n- {path: a.xlsx, sheet: a, columns: {life: x}}\n- {path: a.xlsx, sheet: B, columns: {life: y}}"}, "A F 1\nB F 2\n? sheet_unread C:0\n? time_unit_assumed A:1"},
	})
}

func TestModelsAloneNeedNoRecords(t *testing.T) {
	folder{"models/study.yaml": "components: {pump: {law: exponential, mean: 100}}"}.write(t)
	d, err := Load(Request{Inputs: []string{"models"}})
	if err != nil || !slices.Equal(d.Components, []string{"pump"}) {
		t.Errorf("got %v, %v", d.Components, err)
	}
}

func TestPathsAreShownAsNamed(t *testing.T) {
	folder{"farm [2]/study.yaml": "inputs: ['in/*.csv']", "farm [2]/in/a.csv": "life\n1\n"}.write(t)
	study, _ := filepath.Abs("farm [2]/study.yaml")
	d := expect(t, Request{Inputs: []string{study}}, "a F 1")
	// From: printf 'life\n1\n' | sha256sum
	if f := d.Files[0]; f.Path != "in/a.csv" || f.Rows != 1 || f.SHA256 != "56b6599e73dbf1108323fdefcf5a45ea3271538f4b16230a8c81a4c545b62b13" {
		t.Errorf("got %+v", f)
	}
}

func TestNamedInputsTakeTheStudysSettings(t *testing.T) {
	folder{"s/study.yaml": "inputs: [{path: 'e*.csv', columns: {life: x}}]", "s/e1.csv": "x\n1\n", "e2.csv": "x\n2\n", "f.csv": "x\n3\n"}.write(t)
	expect(t, Request{Inputs: []string{"e2.csv"}, Study: "s/study.yaml"}, "e2 F 2\n? time_unit_assumed e2.csv:1")
	expect(t, Request{Inputs: []string{"f.csv"}, Study: "s/study.yaml"}, "f F 3\n? settings_borrowed f.csv:0\n? time_unit_assumed f.csv:1")
}

func TestProblemsAreCappedAndInOrder(t *testing.T) {
	folder{
		"a.csv": "unit,date,meter\nT1,2026-01-01,10\nT1,2026-02-01,20\nT1,2026-03-01,5\n",
		"b.csv": "life,status\n1,failed\n" + strings.Repeat("-1,failed\n", 1000),
		"c.csv": "life,entry,count\n1,0,1\n" + strings.Repeat("x,x,x\n5,0,1\n", 20),
	}.write(t)
	_, err := Load(Request{Inputs: []string{"."}})
	r, _ := errors.AsType[*Refusal](err)
	// Of the first 50, the 20 of the flood stand as one, which counts it all.
	if r == nil || len(r.Problems) != 31 || r.More != 31 || r.Problems[0].Key != "meter_falls" || r.Problems[30].Place.Row != 21 {
		t.Fatalf("got %v", err)
	} else if flood := r.Problems[1]; flood.More != 999 || flood.Asks != "columns.life" {
		t.Errorf("the flood is %v, and asks %q", flood, flood.Asks)
	}

	d, err := Load(Request{Inputs: []string{"b.csv"}, SkipBadRows: true})
	if err != nil || len(d.Lives) != 1 || d.Tables[0].Skipped != 1000 || d.Tables[0].Rows != 1001 {
		t.Fatalf("got %+v, %v", d.Tables, err)
	}
	if first := d.Warnings[0]; len(d.Warnings) != 1 || first.Cause.Key != "negative_value" || first.Place.Row != 3 || first.More != 999 {
		t.Errorf("got %v", d.Warnings)
	}
}

func TestSkippingLeavesNoTraceAndCuresNoColumn(t *testing.T) {
	folder{"a.csv": "component;life\nghost;x\npump;5\n", "b.csv": "component;life\npump;1,234\n"}.write(t)
	d := expect(t, Request{Inputs: []string{"a.csv"}, SkipBadRows: true}, "pump F 5\n? row_skipped a.csv:2")
	if !slices.Equal(d.Components, []string{"pump"}) {
		t.Errorf("components are %v", d.Components)
	}
	expect(t, Request{Inputs: []string{"b.csv"}, SkipBadRows: true}, "! decimal_mark b.csv:2")
}

func TestProgressRisesToTheTotal(t *testing.T) {
	// The last row makes the file be read twice.
	content := "life;status\n" + strings.Repeat("1,234;1\n", 20_000) + "2,5;1\n"
	folder{"a.csv": content}.write(t)
	var last int64
	d, err := Load(Request{Inputs: []string{"."}, Progress: func(done, total int64) {
		if done < last || total != int64(len(content)) {
			t.Errorf("%d of %d after %d", done, total, last)
		}
		last = done
	}})
	if err != nil || last != int64(len(content)) || len(d.Lives) != 20_001 || d.Lives[0].Time != 1.234 {
		t.Errorf("got %d bytes, %d lives, %v", last, len(d.Lives), err)
	}
}

func TestSharedSpreadsheets(t *testing.T) {
	const cases = "../../shared/cases/spreadsheets"
	if _, err := os.Stat(cases); err != nil {
		t.Skip("the folder ../shared is not there")
	}
	for name, want := range map[string]string{
		"months-across": "43 in 31508", "saved-as-ods": "43 in 31508", "saved-as-xls": "43 in 31508", "sheet-per-year": "43 in 31508",
		"ukrainian-csv": "43 in 31508", "workshop-workbook": "43 in 31508", "excavator-orders": "5217 in 0", "wind-turbines": "28 in 0",
		"cut-short": "damaged_file", "day-or-month": "date_order", "meter-runs-back": "meter_falls", "skip-bad-rows": "not_a_number",
	} {
		d, err := Load(Request{Inputs: []string{filepath.Join(cases, name)}})
		failures, hours := 0, 0.0
		for _, u := range d.Units {
			failures += len(slices.DeleteFunc(u.Events, func(e Event) bool { return !e.Kind.IsFailure() || e.Joined }))
			if n := len(u.Readings); n > 0 {
				hours += u.Readings[n-1].Meter - u.Readings[0].Meter
			}
		}
		got := fmt.Sprint(failures, " in ", hours)
		if r, ok := errors.AsType[*Refusal](err); ok {
			got = r.Problems[0].Code()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
