package compute_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"fleetlife/compute"
	"fleetlife/ingest"
)

// An export is one month's simulated file, before it is written.
type export struct {
	name string
	rows [][]string // the header first: date, unit, component, Type
}

// simulatedMonth has a job or two a day, of which it counts the failures.
func simulatedMonth(random *rand.Rand, month time.Time) (x export, failures int) {
	x = export{month.Format("2006-01.csv"), [][]string{{"date", "unit", "component", "Type"}}}
	for day := month; day.Month() == month.Month(); day = day.AddDate(0, 0, 1) {
		for _, unit := range random.Perm(6)[:1+random.IntN(2)] {
			kind := []string{"BD", "BD", "PL"}[random.IntN(3)]
			x.rows = append(x.rows, []string{day.Format(time.DateOnly), fmt.Sprint("T", unit), []string{"belt", "hose"}[random.IntN(2)], kind})
			failures += strings.Count(kind, "BD")
		}
	}
	return x, failures
}

func (x export) write(t *testing.T) {
	var text strings.Builder
	for _, row := range x.rows {
		text.WriteString(strings.Join(row, ",") + "\n")
	}
	if err := os.WriteFile(x.name, []byte(text.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}

func (x export) each(change func(i int, row []string) []string) export {
	changed := export{name: x.name}
	for i, row := range x.rows {
		changed.rows = append(changed.rows, change(i, slices.Clone(row)))
	}
	return changed
}

// exportChanges are what befalls real exports. Each gives the files that arrive, and
// the code of the message that must say what is wrong, or "" if the month must be right.
var exportChanges = []struct {
	name, says string
	arrive     func(x, before export) []export
}{
	{"none", "", func(x, _ export) []export { return []export{x} }},
	{"columns in another order", "", func(x, _ export) []export {
		return []export{x.each(func(_ int, row []string) []string { slices.Reverse(row); return row })}
	}},
	{"a column comes, with cancelled jobs", "column_lost", func(x, _ export) []export {
		return []export{x.each(func(i int, row []string) []string {
			return append(row, []string{"Status", "Cancelled", "Closed"}[min(i, 2)])
		})}
	}},
	{"a column of remarks comes", "", func(x, _ export) []export {
		return []export{x.each(func(i int, row []string) []string { return append(row, []string{"Remarks", "seen"}[min(i, 1)]) })}
	}},
	{"the kind goes", "column_lost", func(x, _ export) []export {
		return []export{x.each(func(_ int, row []string) []string { return row[:3] })}
	}},
	{"the kind is renamed", "", func(x, _ export) []export { x.rows[0][3] = "Work type"; return []export{x} }},
	{"a new code", "unknown_value", func(x, _ export) []export { x.rows[1][3] = "Q7"; return []export{x} }},
	{"the file comes twice", "", func(x, _ export) []export { return []export{x, {"again " + x.name, x.rows}} }},
	{"it repeats the end of the last", "", func(x, before export) []export {
		x.rows = slices.Concat(x.rows[:1], before.rows[len(before.rows)-9:], x.rows[1:])
		return []export{x}
	}},
	{"it has another extension", "file_unread", func(x, _ export) []export { return []export{{x.name + ".tsv", x.rows}} }},
}

func TestOneStudyOverMonthsOfAChangingExport(t *testing.T) {
	t.Chdir(t.TempDir())
	const study = `{inputs: [{path: "*.csv", values: {kind: {failure: [BD], preventive: [PL]}}}], laws: [exponential], bounds: fisher}`
	if err := os.WriteFile("study.yaml", []byte(study), 0o644); err != nil {
		t.Fatal(err)
	}
	random, month := rand.New(rand.NewPCG(19, 1)), time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	before, total := simulatedMonth(random, month)
	before.write(t)
	for _, i := range random.Perm(len(exportChanges)) {
		change := exportChanges[i]
		month = month.AddDate(0, 1, 0)
		sound, failures := simulatedMonth(random, month)
		total += failures
		files := change.arrive(sound.each(func(_ int, row []string) []string { return row }), before)
		for _, x := range files {
			x.write(t)
		}
		got, said := countFailures(t)
		if change.says == "" && got != total || change.says != "" && !slices.Contains(said, change.says) {
			t.Errorf("%s: %d failures of %d, and the messages %v", change.name, got, total, said)
		}
		if change.says != "" { // the owner mends it
			if err := os.Remove(files[0].name); err != nil {
				t.Fatal(err)
			}
			sound.write(t)
		}
		before = sound
	}
}

// countFailures runs the study in the working folder. A refusal counts none.
func countFailures(t *testing.T) (failures int, codes []string) {
	data, err := ingest.Load(ingest.Request{Study: "study.yaml"})
	messages := data.Warnings
	if refusal, ok := errors.AsType[*ingest.Refusal](err); ok {
		messages = refusal.Problems
	} else if results, err := compute.Run(data, compute.Options{}); err != nil {
		t.Fatal(err)
	} else {
		failures = results.Fleet.Failures
	}
	for _, m := range messages {
		codes = append(codes, m.Code())
	}
	return failures, codes
}
