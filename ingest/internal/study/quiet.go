package study

import (
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/record"
)

// readQuiet reads the times in which nothing happened: days, months or years, or
// spans of them.
func readQuiet(f *File, quiet setting) {
	for _, item := range quiet.items() {
		var span record.Span
		if item.is(outline.Map) {
			g := item.group("from", "to")
			span.From, _ = g.need("from").days()
			_, span.To = g.get("to").days()
			if span.To != 0 && span.To <= span.From {
				g.get("to").refuse("study_range.quiet")
			}
		} else {
			span.From, span.To = item.days()
		}
		if span.From != 0 {
			f.Study.Quiet = append(f.Study.Quiet, span)
		}
	}
}
