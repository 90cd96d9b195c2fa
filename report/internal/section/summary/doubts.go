package summary

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// mostDoubts is how many page one has room for.
const mostDoubts = 5

// gravest are the codes of the warnings that can move a logbook's headline figures
// most, in order.
var gravest = []string{
	"draft_unchecked", "file_unread", "sheet_unread", "unlisted_value", "column_lacking",
	"column_unused", "name_unused", "records_gap", "partial_period", "no_operating_time", "mostly_down", "duration_unit", "bare_numbers",
	"uncalculated_formulas", "jobs_continued", "restored_untimed", "row_skipped", "sheet_passed_over", "duration_assumed", "units_seen_once",
	"calendar_time", "stops_overlap", "back_test_failed", "open_jobs",
	"repeated_rows", "stray_date", "date_order", "blank_cells", "kind_guessed", "name_guessed", "parts_from_text", "left_out",
}

// doubts say in plain words what could move the figures: no path, row or study key.
// The warnings themselves, with their cures, stand under Data and methods.
func doubts(w *words.Writer, results *result.Results) []document.Block {
	rank := func(m result.Message) int { return cmp.Or(1+slices.Index(gravest, m.Code()), 1+len(gravest)) }
	var said, further []string // the first of each kind, and the rest, which must not crowd those out
	kinds := map[string]bool{}
	for _, m := range slices.SortedStableFunc(slices.Values(worthSaying(results)), func(x, y result.Message) int { return rank(x) - rank(y) }) {
		switch text := doubt(w, m, results.Fleet != nil); {
		case text == "" || slices.Contains(said, text) || slices.Contains(further, text):
		case !kinds[m.Code()]:
			kinds[m.Code()], said = true, append(said, text)
		case len(further) < mostDoubts:
			further = append(further, text)
		}
	}
	said = append(said, further...)
	said = said[:min(len(said), mostDoubts)]
	var blocks []document.Block
	if len(said) > 0 {
		blocks = append(blocks, document.Paragraph{Text: strings.Join(said, " "), Style: document.Warning})
	}
	if n := len(results.Warnings); n > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "reading.warnings", words.Count("n", n)))
	}
	return blocks
}

// worthSaying makes one warning of the rows that could not be read, whatever the reasons,
// and leaves out that of a growing downtime where there is none.
func worthSaying(results *result.Results) (warnings []result.Message) {
	skipped := -1
	for _, m := range results.Warnings {
		switch {
		case m.Key == "open_jobs" && results.Fleet != nil && results.Fleet.Downtime == nil:
			continue
		case m.Key == "row_skipped" && skipped >= 0:
			warnings[skipped].More += 1 + m.More
			continue
		case m.Key == "row_skipped":
			skipped = len(warnings)
		}
		warnings = append(warnings, m)
	}
	return warnings
}

// doubt is the wording doubt.KEY of a warning, or "". A trial's page one is made of
// its fits, so there any other warning on the results stands too, without its cure.
func doubt(w *words.Writer, m result.Message, inLogbook bool) string {
	texts := map[string]string{"header": oneLine(m.Place.Column), "sheet": cmp.Or(m.Place.Sheet, fileName(m.Place.File))}
	maps.Copy(texts, m.Texts)
	m.Texts = texts
	if key := "doubt." + m.Key; w.Has(key) && m.More > 0 {
		return w.Text("reading.alike", words.Text("doubt", strings.TrimSuffix(w.Fill(key, m), ".")), words.Count("n", m.More))
	} else if w.Has(key) {
		return w.Fill(key, m)
	} else if inLogbook || m.Place.Row > 0 || m.Place.Sheet != "" || m.Cause != nil {
		return ""
	}
	for name, text := range texts {
		texts[name] = strings.ReplaceAll(text, "; ", ";\u00a0") // so that a name cannot end the clause
	}
	m.Place, m.More = result.Message{}.Place, 0
	clause, _, _ := strings.Cut(w.Sentence(m), "; ")
	return strings.TrimSuffix(clause, ".") + "."
}

func fileName(path string) string { return path[strings.LastIndexAny(path, `/\`)+1:] }

// trackRecord says how the forecast behind the order has done on these records. A
// poor record is also a doubt.
func trackRecord(w *words.Writer, results *result.Results) []document.Block {
	test := results.BackTest
	if results.Order == nil || results.Fleet == nil && results.Order.Store == nil {
		return nil
	} else if test == nil || len(test.Trials) == 0 {
		return []document.Block{w.Paragraph(document.Note, "brief.record.none")}
	}
	args := []words.Arg{words.Count("covered", test.Covered), words.Count("n", len(test.Trials)), words.ServiceLevel(results.Outlook)}
	return []document.Block{w.Paragraph(document.Note, "brief.record", args...)}
}
