package main

import (
	"bytes"
	"encoding/json"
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

// A monthly job is left alone with one study, while the export that it reads changes as
// real ones do. The plant and its records are simulated.

const machines = 6

type job struct {
	number      int
	machine     string
	from, until time.Time
	planned     bool
}

func monthStart(month int) time.Time {
	return time.Date(2024, time.Month(1+month), 1, 0, 0, 0, 0, time.UTC)
}

// simulateJobs gives each machine about nine jobs a month, and now and then a stop of weeks.
func simulateJobs(random *rand.Rand, months int) (jobs []job) {
	minutes := func(mean float64) time.Duration { return time.Duration(10+mean*random.ExpFloat64()) * time.Minute }
	for m := range machines {
		for at := monthStart(0).Add(minutes(4000)); at.Before(monthStart(months)); {
			j := job{number: 5000 + len(jobs), machine: fmt.Sprintf("Press %c", 'A'+m), from: at, until: at.Add(minutes(200)), planned: random.IntN(4) == 0}
			if !j.planned && random.IntN(60) == 0 {
				j.until = j.until.AddDate(0, 0, 15+random.IntN(30))
			}
			jobs, at = append(jobs, j), j.until.Add(minutes(4500))
		}
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return a.from.Compare(b.from) })
	return jobs
}

// truthOf counts a month's failures and downtime from the jobs themselves.
func truthOf(jobs []job, month int) (failures int, downtime, availability float64) {
	from, until := monthStart(month), monthStart(month+1)
	var failed float64
	for _, j := range jobs {
		hours := max(0, min(j.until.Sub(from), until.Sub(from))-max(j.from.Sub(from), 0)).Hours()
		downtime += hours
		if !j.planned {
			failed += hours
			if !j.from.Before(from) && j.from.Before(until) {
				failures++
			}
		}
	}
	working := machines*until.Sub(from).Hours() - downtime
	return failures, downtime, working / (working + failed)
}

// An export is one month's file, with its header as the first row.
type export struct {
	names     []string // it is saved under each
	separator string
	rows      [][]string
}

const clockForm = "2006-01-02 15:04"

func exportOf(jobs []job, month int) *export {
	e := &export{names: []string{monthStart(month).Format("2006-01") + ".csv"}, separator: ",", rows: [][]string{{"Work order", "Machine", "Start", "End", "Type"}}}
	for _, j := range jobs {
		if !j.from.Before(monthStart(month)) && j.from.Before(monthStart(month+1)) {
			kind := map[bool]string{false: "Breakdown", true: "Preventive"}[j.planned]
			e.rows = append(e.rows, []string{fmt.Sprint("WO-", j.number), j.machine, j.from.Format(clockForm), j.until.Format(clockForm), kind})
		}
	}
	return e
}

func (e *export) add(header string, values ...string) {
	e.rows[0] = append(e.rows[0], header)
	for i := 1; i < len(e.rows); i++ {
		e.rows[i] = append(e.rows[i], values[i%len(values)])
	}
}

func (e *export) drop(column int) {
	for i := range e.rows {
		e.rows[i] = slices.Delete(e.rows[i], column, column+1)
	}
}

// respell changes a value in every other row that has it.
func (e *export) respell(column int, old, spelling string) {
	for i := 1; i < len(e.rows); i += 2 {
		if e.rows[i][column] == old {
			e.rows[i][column] = spelling
		}
	}
}

func (e *export) save(t *testing.T, dir string) {
	t.Helper()
	var text strings.Builder
	for _, row := range e.rows {
		text.WriteString(strings.Join(row, e.separator) + "\n")
	}
	for _, name := range e.names {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// A mishap changes a month's export. The report must then be right or, unless the mishap
// is harmless, name its file or say that records are missing.
type mishap struct {
	name     string
	harmless bool
	change   func(e, before *export)
}

var mishaps = []mishap{
	{"none", true, func(_, _ *export) {}},
	{"a column comes", true, func(e, _ *export) { e.add("Priority", "High", "Low", "Medium") }},
	{"a column of numbers comes", true, func(e, _ *export) { e.add("Invoice", "1204", "1377", "1420") }},
	{"the columns change places", true, func(e, _ *export) {
		for _, row := range e.rows {
			slices.Reverse(row)
		}
	}},
	{"semicolons", true, func(e, _ *export) { e.separator = ";" }},
	{"a status comes, with cancelled jobs", false, func(e, _ *export) {
		e.add("Status", "Closed")
		for i, row := range e.rows[1:9] {
			e.rows = append(e.rows, []string{fmt.Sprint("WO-", 9000+i), "Press A", row[2], row[3], "Breakdown", "Cancelled"})
		}
	}},
	{"the type goes", false, func(e, _ *export) { e.drop(4) }},
	{"the end goes", false, func(e, _ *export) { e.drop(3) }},
	{"the machine goes", false, func(e, _ *export) { e.drop(1) }},
	{"the type is renamed", false, func(e, _ *export) { e.rows[0][4] = "Cat." }},
	{"the end is renamed", false, func(e, _ *export) { e.rows[0][3] = "Handed back" }},
	{"the machine is renamed", false, func(e, _ *export) { e.rows[0][1] = "Funct. loc." }},
	{"a new code for failures", false, func(e, _ *export) { e.respell(4, "Breakdown", "ZM03") }},
	{"a new code for planned work", false, func(e, _ *export) { e.respell(4, "Preventive", "ZM07") }},
	{"the day comes first", false, func(e, _ *export) {
		for _, row := range e.rows[1:] {
			for _, column := range []int{2, 3} {
				at, _ := time.Parse(clockForm, row[column])
				row[column] = at.Format("02/01/2006 15:04")
			}
		}
	}},
	{"saved twice", false, func(e, _ *export) { e.names = append(e.names, strings.Replace(e.names[0], ".csv", " (1).csv", 1)) }},
	{"it holds last month too", true, func(e, before *export) { e.rows = slices.Insert(e.rows, 1, before.rows[1:]...) }},
	{"last month's file under a new name", false, func(e, before *export) { e.rows = before.rows }},
	{"late", false, func(e, _ *export) { e.names = nil }},
	{"no rows", false, func(e, _ *export) { e.rows = e.rows[:1] }},
	{"only a job that is planned ahead", false, func(e, _ *export) {
		at, _ := time.Parse(clockForm, e.rows[1][2])
		e.rows = [][]string{e.rows[0], {"WO-9900", "Press B", at.AddDate(0, 2, 0).Format(clockForm), at.AddDate(0, 2, 0).Add(time.Hour).Format(clockForm), "Preventive"}}
	}},
	{"cut off after a week", false, func(e, _ *export) { e.rows = e.rows[:len(e.rows)/4] }},
	{"another extension", false, func(e, _ *export) { e.names[0], e.separator = strings.Replace(e.names[0], ".csv", ".txt", 1), "\t" }},
}

// judgeMonth makes a month's report, and returns what is wrong with it, or "".
func judgeMonth(t *testing.T, study string, jobs []job, month int, m mishap) string {
	name, out := monthStart(month).Format("2006-01"), t.TempDir()
	var printed bytes.Buffer
	code := run([]string{"report", "--study", study, "--period", name, "--format", "json", "-q", "-o", out}, &printed, &printed)
	if code != exitDone {
		if m.harmless || code != 1 || !strings.Contains(printed.String(), name) {
			return fmt.Sprintf("exit code %d: %s", code, &printed)
		}
		return ""
	}
	var report struct {
		Period struct {
			Failures     int
			Downtime     float64
			Availability struct{ Value float64 }
		}
		Warnings []struct{ Code, File, Message string }
	}
	content, _ := os.ReadFile(filepath.Join(out, "report.json"))
	if err := json.Unmarshal(content, &report); err != nil {
		t.Fatal(err)
	}
	failures, downtime, availability := truthOf(jobs, month)
	got := report.Period
	// The records end with the month's last job, up to a few days before the month does.
	if got.Failures == failures && math.Abs(got.Downtime-downtime) < 0.01 && math.Abs(got.Availability.Value-availability) < 0.1*(1-availability) {
		return ""
	}
	for _, w := range report.Warnings {
		missing := w.Code == "records_gap" || w.Code == "partial_period" && got.Failures < failures
		// Cancelled jobs that overlap others get a warning too, but not one that tells the fault.
		ofFile := w.Code != "stops_joined" && strings.Contains(w.File+w.Message, name+".")
		if !m.harmless && (missing || ofFile) {
			return ""
		}
	}
	return fmt.Sprintf("got %+v, want %d failures, %.2f h and %.4f; it says %s", got, failures, downtime, availability, &printed)
}

func TestEachMonthIsRightOrSaysWhatIsWrong(t *testing.T) {
	const settled = 6 // months before the job is left alone
	for seed, study := range []string{
		`inputs: ["exports/*.csv"]`,
		`inputs:
  - path: "exports/*.csv"
    columns: {job: Work order, unit: Machine, date: Start, restored: End, kind: Type}
    values: {kind: {failure: [Breakdown], preventive: [Preventive]}}`,
		"", // as setup writes it
	} {
		t.Run(fmt.Sprint("study ", seed), func(t *testing.T) {
			t.Parallel()
			random, dir := rand.New(rand.NewPCG(uint64(seed), 19)), t.TempDir()
			jobs, exports, file := simulateJobs(random, settled+len(mishaps)), filepath.Join(dir, "exports"), filepath.Join(dir, "study.yaml")
			if err := os.Mkdir(exports, 0o777); err != nil {
				t.Fatal(err)
			}
			for month := range settled {
				exportOf(jobs, month).save(t, exports)
			}
			if study == "" {
				call(t, exitDone, "setup", dir, "--from", exports, "--accept")
			} else if err := os.WriteFile(file, []byte(study), 0o666); err != nil {
				t.Fatal(err)
			}
			for i, which := range random.Perm(len(mishaps)) {
				month, m := settled+i, mishaps[which]
				e := exportOf(jobs, month)
				m.change(e, exportOf(jobs, month-1))
				e.save(t, exports)
				if wrong := judgeMonth(t, file, jobs, month, m); wrong != "" {
					t.Errorf("%s, %s: %s", monthStart(month).Format("2006-01"), m.name, wrong)
				}
				// Someone mends what could do harm before the next run. The rest stays.
				if !m.harmless {
					for _, name := range e.names {
						os.Remove(filepath.Join(exports, name))
					}
					exportOf(jobs, month).save(t, exports)
				}
			}
		})
	}
}
