package summary

import (
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/words"
)

// gravest are the codes of the warnings that most change how far the figures
// can be trusted, in order.
var gravest = []string{
	"row_skipped", "sheet_passed_over", "partial_period", "calendar_time", "stray_date", "name_unused", "column_unused", "bare_numbers",
	"too_many_hours", "first_days", "repeated_rows", "no_law_fits", "no_position", "duration_assumed",
}

// pageOneWarnings gives one warning of each code, the gravest first.
func pageOneWarnings(w *words.Writer, warnings []compute.Message) []string {
	rank := func(m compute.Message) int {
		if i := slices.Index(gravest, m.Code()); i >= 0 {
			return i
		}
		return len(gravest)
	}
	var items []string
	seen := map[string]bool{"more_alike": true}
	for _, m := range slices.SortedStableFunc(slices.Values(warnings), func(x, y compute.Message) int { return rank(x) - rank(y) }) {
		if !seen[m.Code()] && len(items) < warningsOnPageOne {
			seen[m.Code()], items = true, append(items, w.Sentence(m))
		}
	}
	if rest := len(warnings) - len(items); rest > 0 {
		items = append(items, w.Text("summary.more_warnings", words.Count("n", rest)))
	}
	return items
}
