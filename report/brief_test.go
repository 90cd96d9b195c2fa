package report

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/transcript"
)

// briefOf is the text of a brief.
func briefOf(t *testing.T, results *compute.Results, lang string) string {
	t.Helper()
	doc := reporterOf(t, Options{Language: lang}).document(results)
	doc.Sections = doc.Sections[:1]
	return strings.ReplaceAll(transcript.Of(doc), "\u00a0", " ")
}

func says(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

// badDecember is a year of three units that work 100 h a month. A belt takes 1 h
// to change and costs 10, and fails each month on the units in turn. The pump
// failed twice and took 40 h. In December unit A's belt fails nine times more.
func badDecember(t *testing.T) *compute.Results {
	hours, events := "unit,date,meter\n", "unit,date,component,kind,repair_hours,cost\n"
	for month := range 13 {
		end := time.Date(2025, time.Month(month+1), 0, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		for _, unit := range "ABC" {
			hours += fmt.Sprintf("%c,%s,%d\n", unit, end, 100*month)
		}
		if month > 0 {
			events += fmt.Sprintf("%c,2025-%02d-02,belt,failure,1,10\n", "ABC"[month%3], month)
		}
	}
	for day := range 9 {
		events += fmt.Sprintf("A,2025-12-%02d,belt,failure,1,10\n", 4+3*day)
	}
	events += "B,2025-03-15,pump,failure,40,500\nC,2025-12-15,pump,failure,40,500\nB,2025-12-20,,preventive,50,0\n"
	return resultsOf(t, folderOf(t, map[string]string{"hours.csv": hours, "events.csv": events}), "2025-12")
}

func TestTheBriefNamesTheCauseOfABadMonth(t *testing.T) {
	results := badDecember(t)
	text := briefOf(t, results, "en")
	says(t, text,
		"Failures: 11  | ▲ from 1, Nov 2025", "(MTBF): 27.3 h | ▼ from 300, Nov 2025", "Dec 2025: ",
		"Planned share of work: 50%  | ▲ from 0%, Nov 2025", "Cost per operating hour: 2 ", "Repeat failures: 9 ",
		// The 12 failures of 11 months make about 1.1 usual, so 9.9 of 11 are the excess: 90% of 600.
		"1. December 2025 had 11 failures where its work would usually bring 1.1: more than chance explains.  [extra cost 541; 45 h extra downtime]",
		"Cause: belt made 10 of them, against a usual 1.0. Unit A had 10, against a usual 0.28.",
		"pump: 1 failure, and 83% of the components' cost.",
		"A | belt | 9",
		"*A* | December 2025 | 10 | 0.276",
	)
	says(t, briefOf(t, results, "uk"), "Причина: На деталь «belt» припало 10")
}

func TestTheJackKnifeTellsChronicFromAcute(t *testing.T) {
	whole := func(lang string) string {
		return transcript.Of(reporterOf(t, Options{Language: lang}).document(badDecember(t)))
	}
	says(t, whole("en"), "Chronic, so look for the root cause: belt.", "Acute, so shorten the repair: pump.", "belt at 21, 1", "pump at 2, 40")
	says(t, whole("uk"), "Хронічні, тож шукайте першопричину: belt.", "Гострі, тож скорочуйте ремонт: pump.")
}

func TestTheBriefSaysHowTheForecastHasDone(t *testing.T) {
	results := badDecember(t)
	results.BackTest = &compute.BackTest{Trials: make([]compute.Trial, 20), Covered: 19}
	says(t, briefOf(t, results, "en"), "enough stock in 19 of 20")
	results.BackTest = nil
	says(t, briefOf(t, results, "en"), "no track record")
}

func TestTheBriefTellsOpenJobsFromThoseNeverClosed(t *testing.T) {
	results := badDecember(t)
	results.Period.Unfinished = []compute.OpenJob{{Unit: "A", Component: "belt"}, {Unit: "B", Component: "pump", RanSince: true}}
	says(t, briefOf(t, results, "en"), "A | belt | may still be down", "B | pump | has worked since")
}

func TestTheBriefHasFourPagesAtMost(t *testing.T) {
	long := strings.Repeat("a very long name ", 8)
	lives, events := "component,life,status\n", "unit,date,component,repair_hours,cost\n"
	for i := range 13 * 5 {
		lives += fmt.Sprintf("%s%d,%d,failed\n", long, i%13, 100+37*i)
		events += fmt.Sprintf("%s%d,2025-%02d-%02d,%s%d,%d,%d\n", long, i%2, 1+i/6, 1+i%28, long, i%13, 1+i%7, i)
	}
	for name, content := range map[string]string{"lives.csv": lives, "events.csv": events} {
		results := resultsOf(t, folderOf(t, map[string]string{name: content, "study.yaml": "report: {brief: true}\nlanguage: uk\nbounds: fisher\nspares: {horizon: 500}"}), "")
		files, err := reporterOf(t, Options{Study: &results.Study}).Render(results, []string{"pdf"})
		if err != nil {
			t.Fatal(err)
		}
		if pages := bytes.Count(contentOf(t, files[0]), []byte("/Type /Page\n")); pages < 3 || pages > 4 {
			t.Errorf("%s: %d pages", name, pages)
		}
	}
}

func TestALogbooksReportDoesNotSpeakOfThePapers(t *testing.T) {
	results := badDecember(t)
	for lang, words := range map[string]string{"en": `(?i)the paper|two-phase|Zhuravel`, "uk": `(?i)статт|двофазн|Журав`} {
		if found := regexp.MustCompile(words).FindString(transcript.Of(reporterOf(t, Options{Language: lang}).document(results))); found != "" {
			t.Errorf("%s has %q", lang, found)
		}
	}
}

func TestAUnitThatFailsMoreHasItsPartNamed(t *testing.T) {
	hours, events := "unit,date,meter\n", "unit,date,component\n"
	for _, unit := range "ABCDE" {
		hours += fmt.Sprintf("%c,2024-12-31,0\n%[1]c,2026-01-03,1000\n", unit)
		events += fmt.Sprintf("%c,2025-02-10,pump\n%[1]c,2025-03-10,belt\n%[1]c,2025-09-10,belt\n", unit)
	}
	for day := range 20 {
		events += fmt.Sprintf("C,2025-06-%02d,belt\n", 1+day)
	}
	text := briefOf(t, resultsOf(t, folderOf(t, map[string]string{"hours.csv": hours, "events.csv": events}), ""), "en")
	says(t, text, "Unit C fails significantly more", "belt failed 22 times on C, against 2.0 at the other units' rate.", "*C* | since Feb 2025 | 23 | 3 | belt",
		"Failures: 35  | Dec 2025 alone: 0") // and not the three days of January
}

func TestUnitsWithNoDowntimeOrCostAreRankedByFailures(t *testing.T) {
	log := "unit,date,kind\nSound,2025-01-05,failure\nPoor,2025-01-06,failure\nPoor,2025-01-19,failure\nPoor,2025-02-06,failure\n"
	_, losses, _ := strings.Cut(briefOf(t, resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), ""), "en"), "Where time and money went")
	if poor, sound := strings.Index(losses, "Poor"), strings.Index(losses, "Sound"); poor < 0 || sound < poor {
		t.Errorf("the unit that fails most is not first in\n%s", losses)
	}
}

func TestTheListOfLivesShowsAnAgeAtEntry(t *testing.T) {
	results := badDecember(t)
	results.Lives = func(yield func(compute.DerivedLife) bool) {
		yield(compute.DerivedLife{Component: "belt", Unit: "A", End: 900, Age: 900, Entry: 417, Status: "failed"})
	}
	var lives []document.Cell
	for _, section := range reporterOf(t, Options{}).document(results).Sections {
		for _, block := range section.Blocks {
			if table, ok := block.(document.Table); ok && table.Sheet == "Lives" {
				lives = table.Rows[0]
			}
		}
	}
	if !slices.ContainsFunc(lives, func(c document.Cell) bool { return c.Value != nil && *c.Value == 417 }) {
		t.Errorf("the row is %+v", lives)
	}
}
