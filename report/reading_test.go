package report

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/transcript"
)

// pageOneOf is the text of the brief's first page.
func pageOneOf(t *testing.T, results *compute.Results, lang string) string {
	t.Helper()
	doc := reporterOf(t, Options{Language: lang}).document(results)
	doc.Sections = doc.Sections[:1]
	for i, block := range doc.Sections[0].Blocks {
		if _, ok := block.(document.BriefPage); ok {
			doc.Sections[0].Blocks = doc.Sections[0].Blocks[:i]
			break
		}
	}
	return strings.ReplaceAll(transcript.Of(doc), "\u00a0", " ")
}

func TestPageOneSaysHowTheFileWasRead(t *testing.T) {
	log := "Asset,Date,Job type,Downtime\n"
	for i := range 12 {
		log += fmt.Sprintf("M%d,2026-01-%02d,%s,%d\n", i%2, 1+i, []string{"BRK", "BRK", "PM"}[i%3], 30+i)
	}
	log += "M1,2026-01-12,PM,41\n"
	results := resultsOf(t, folderOf(t, map[string]string{"log.csv": log, "study.yaml": `draft: unchecked
inputs:
  - path: log.csv
    columns: {unit: Asset, kind: Job type, repair_hours: {column: Downtime, unit: minutes}}
    values: {kind: {failure: [BRK], preventive: [PM]}}`}), "")
	says(t, pageOneOf(t, results, "en"), `Machines: column "Asset", 2 of them.`, `Failures: "Job type" is "BRK", 8 of 13 rows.`, `Downtime: "Downtime" in minutes.`,
		"a draft that nobody has confirmed", "every machine is taken to work 24 hours a day", "1 row repeats another exactly")
	says(t, pageOneOf(t, results, "uk"), "Машини: стовпець «Asset», усього 2.", "стоїть «BRK» — 8 із 13 рядків.", "«Downtime» у хвилинах.", "чернетка")
	for _, lang := range []string{"en", "uk"} {
		if found := regexp.MustCompile(`\.csv|\.yaml|row \d|рядок \d|[a-z]_[a-z]|[{}]|names? no part`).FindString(pageOneOf(t, results, lang)); found != "" {
			t.Errorf("page one in %s has %q", lang, found)
		}
	}
	says(t, transcript.Of(reporterOf(t, Options{}).document(results)), "log.csv, row 14", "hours_per_day", "8 failures name no part. They count")
}

func TestEveryGuessedColumnIsMarkedOnPageOne(t *testing.T) {
	log := "aa,bb,cc,downtime,type\n"
	for i := range 12 {
		log += fmt.Sprintf("%s,2026-01-%02d 08:00,2026-01-%02[2]d 08:%d,%[3]d,Major breakdown\n", []string{"Oven", "Mixer"}[i%2], i+1, 10+4*i)
	}
	says(t, pageOneOf(t, resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), ""), "en"),
		`column "aa" (a guess)`, `Dates: "bb" (a guess)`, `"cc" (a guess)`, `"downtime" in minutes (a guess)`, `"Major breakdown" (a guess), 12 of 12 rows`)
}

func TestSignalsStandApartFromFacts(t *testing.T) {
	results := badDecember(t)
	whole := func(failures float64) result.Statement {
		return result.Statement{Code: "whole", Figures: []result.Figure{{Name: "operating_time", Value: 5, Kind: "time"}, {Name: "failures", Value: failures, Kind: "count"}}}
	}
	results.Findings = []result.Finding{{Statement: whole(777), Signal: true}, {Statement: whole(888)}}
	if page := pageOneOf(t, results, "en"); !regexp.MustCompile(`(?s)Signals.*777.*Facts.*888`).MatchString(page) {
		t.Error(page)
	}
	results.Findings, results.Quiet = results.Findings[1:], new(whole(999))
	if page := pageOneOf(t, results, "en"); !regexp.MustCompile(`(?s)Signals.*999.*Facts.*888`).MatchString(page) {
		t.Error(page)
	}
}

func TestAnArrowIsColouredOnlyBeyondTheUsual(t *testing.T) {
	results := badDecember(t)
	results.Period.Unusual = map[string]string{"failures": "above", "planned_share": "above"}
	says(t, briefOf(t, results, "en"), "▲ from 1, Nov 2025; above the usual (worse)", "▲ from 0%, Nov 2025; above the usual (better)")
	results.Period.Unusual = nil
	if text := briefOf(t, results, "en"); strings.Contains(text, "(worse)") || strings.Contains(text, "(better)") {
		t.Error(text)
	}
}

func TestOnlyAPartWhoseLivesSaySomethingHasAPage(t *testing.T) {
	log := "unit,date,meter,kind,component\n"
	for unit := range 12 {
		log += fmt.Sprintf("U%d,2020-01-01,0,reading,\nU%[1]d,2025-01-01,3000,reading,\n", unit)
		log += fmt.Sprintf("U%d,,%d,failure,belt\nU%[1]d,,%[3]d,failure,belt\n", unit, 900+20*unit, 2100-15*unit)
	}
	log += "U1,,700,failure,lamp\nU2,,2500,failure,lamp\n"
	doc := reporterOf(t, Options{}).document(resultsOf(t, folderOf(t, map[string]string{"log.csv": log}), ""))
	for medium, want := range map[document.Medium]string{document.PDFOnly: "belt", document.WorkbookOnly: "belt lamp"} {
		var headed []string
		for _, section := range doc.Edition(medium) {
			for _, block := range section.Blocks {
				if h, ok := block.(document.Heading); ok && section.ID == "components" {
					headed = append(headed, h.Text)
				}
			}
		}
		if got := strings.Join(headed, " "); got != want {
			t.Errorf("medium %d has %q, want %q", medium, got, want)
		}
	}
}
