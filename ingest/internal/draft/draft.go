// Package draft writes a study file for records that have none: the likeliest
// reading of each sheet, with the reasons and the alternatives as comments. It then
// runs that study, and settles what is still asked.
package draft

import (
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/table"
)

// Wording words a key of package templates, and a problem.
type Wording interface {
	Text(key string, values problem.Message) string
	Explain(m problem.Message) string
}

// A Loader reads and reconciles the inputs, as ingest.Load does.
type Loader func(*source.Inputs, table.Options) table.Result

// A Study is a draft.
type Study struct {
	Text []byte // nil if the files hold no table
	// Guesses counts the lines marked to be checked.
	Guesses int
	// Refusal holds the problems that keep it from running, or is nil.
	Refusal *problem.Refusal
}

// A plan is what the draft will say.
type plan struct {
	timeUnit        string // "" if there are no lives or meters
	timeUnitAssumed bool
	entries         []*entry
	// notRead says why sheets are passed over, and leftOut names those that a guess
	// could have read.
	notRead []problem.Message
	leftOut []string
	// badRows are to be skipped, and problems keep the study from running.
	badRows, problems *problem.Refusal
}

// Write drafts the study that is to lie at studyPath, from the files at paths.
func Write(paths []string, studyPath string, load Loader, words Wording) Study {
	inputs := source.FindRecords(paths)
	first := load(inputs, table.Options{Draft: true})
	if len(first.Tables) == 0 {
		return Study{Refusal: first.Problems.Refusal()}
	}
	p := newPlan(inputs, first, filepath.Dir(studyPath))
	// Each round settles all that the last one asked, which may bring the next
	// questions to light: kinds before the rows' own faults.
	const mostRounds = 4
	for round := 1; ; round++ {
		text, _ := p.write(words)
		file, faults := study.Parse(studyPath, text)
		run := load(source.OfStudy(file, faults), table.Options{})
		if !run.Problems.Refused() {
			break
		} else if round < mostRounds && p.settle(run.Problems.Refusal().Problems) {
			continue
		}
		p.problems = run.Problems.Refusal()
		if !run.Problems.Broken() {
			if skipping := load(source.OfStudy(file, faults), table.Options{SkipBadRows: true}); !skipping.Problems.Refused() {
				p.badRows, p.problems = skipped(skipping), nil
			}
		}
		break
	}
	text, guesses := p.write(words)
	return Study{text, guesses, p.problems}
}

// skipped lists the rows that a run left out.
func skipped(run table.Result) *problem.Refusal {
	rows := &problem.Refusal{Problems: run.Problems.Skipped()}
	for _, t := range run.Data.Tables {
		rows.More += t.Skipped
	}
	rows.More -= len(rows.Problems)
	return rows
}

// settle gives the likeliest answer to each problem that has one, and reports
// whether any had.
func (p *plan) settle(problems []problem.Message) (settled bool) {
	for _, m := range problems {
		for _, e := range p.entries {
			if e.path == m.Place.File && (e.sheet == "" || e.sheet == m.Place.Sheet) && e.settle(m) {
				settled = true
			}
		}
	}
	return settled
}

func (e *entry) settle(m problem.Message) bool {
	switch m.Key {
	case "date_order":
		return e.set(setting{"date_order", "dmy", guess("draft.date_order", nil)})
	case "which_table", "which_table.one":
		asked := e.tableGuessed
		e.tableGuessed = true
		return !asked && e.table != ""
	case "decimal_mark":
		// A mark of thousands would hardly stand in a file with no decimals at all.
		mark := "point"
		if strings.Contains(m.Texts["value"], ",") {
			mark = "comma"
		}
		return e.set(setting{"decimal", mark, guess("draft.decimal", m.Texts)})
	case "reading_or_failure":
		// A meter and nothing else is never made a failure.
		if i := slices.IndexFunc(e.codes, func(c code) bool { return c.Text == "" && c.meaning != "reading" }); i >= 0 {
			e.codes[i].meaning, e.codes[i].basis = "reading", "draft.code.unknown"
			return true
		}
	}
	return false
}
