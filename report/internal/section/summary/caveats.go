package summary

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

const warningsOnPageOne = 3

// gravest are the codes of the warnings that most change how far the figures
// can be trusted, in order.
var gravest = []string{
	"draft_unchecked", "back_test_failed", "left_out", "row_skipped", "uncalculated_formulas", "sheet_passed_over", "partial_period", "no_operating_time", "mostly_down", "stops_overlap", "calendar_time", "duration_unit", "open_jobs", "repeated_rows", "stray_date",
	"meter_set_aside", "no_unit", "own_spans", "stops_joined", "name_unused", "column_unused", "bare_numbers",
	"too_many_hours", "first_days", "no_law_fits", "no_position", "duration_assumed",
}

// caveats say what was assumed or left out: one warning of each code, the gravest first.
func caveats(w *words.Writer, results *result.Results) []document.Block {
	rank := func(m result.Message) int {
		if i := slices.Index(gravest, m.Code()); i >= 0 {
			return i
		}
		return len(gravest)
	}
	list, seen := document.List{Style: document.Warning}, map[string]bool{}
	guessed, warnings := guesses(w, results.Warnings)
	for _, m := range slices.SortedStableFunc(slices.Values(warnings), func(x, y result.Message) int { return rank(x) - rank(y) }) {
		if !seen[m.Code()] && len(list.Items) < warningsOnPageOne {
			seen[m.Code()], list.Items = true, append(list.Items, w.Sentence(m))
		}
	}
	rest := len(warnings) - len(list.Items)
	if guessed != "" {
		list.Items = slices.Insert(list.Items, 0, guessed)
	}
	if len(list.Items) == 0 {
		return nil
	}
	blocks := []document.Block{w.Paragraph(document.Lead, "summary.warnings"), list}
	if rest > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "summary.more_warnings", words.Count("n", rest)))
	}
	return blocks
}

// trackRecord says how the forecast behind the order has done on these records. A
// poor record is also the gravest warning.
func trackRecord(w *words.Writer, results *result.Results) []document.Block {
	test := results.BackTest
	if results.Order == nil || results.Fleet == nil {
		return nil
	} else if test == nil || len(test.Trials) == 0 {
		return []document.Block{w.Paragraph(document.Note, "brief.record.none")}
	}
	args := []words.Arg{words.Count("covered", test.Covered), words.Count("n", len(test.Trials)), words.ServiceLevel(results.Outlook)}
	return []document.Block{w.Paragraph(document.Note, "brief.record", args...)}
}
