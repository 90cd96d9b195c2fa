package summary

import (
	"cmp"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/words"
)

// Title is the study's own, or the default.
func Title(w *words.Writer, results *result.Results) string {
	return cmp.Or(results.Study.Title, w.Text("title.default"))
}

// Subtitle names the period, the fleet and the extent of the records.
func Subtitle(w *words.Writer, results *result.Results) string {
	r := results
	var parts []string
	if r.Period != nil {
		parts = append(parts, w.Text("title.period", words.Text("period", w.PeriodName(r.Period.Period))))
	}
	if r.Fleet != nil {
		parts = append(parts, w.Text("title.units", words.Count("n", len(r.Fleet.Units))))
	}
	if !r.To.IsZero() {
		parts = append(parts, w.Text("title.records", words.Date("from", r.From), words.Date("to", r.To)))
	}
	if r.Fleet == nil {
		lives := 0
		for _, c := range r.Components {
			lives += c.Failures + c.Suspensions
		}
		if lives > 0 {
			parts = append(parts, w.Text("title.lives", words.Count("lives", lives), words.Count("n", len(r.Components))))
		}
	}
	return strings.Join(parts, " · ")
}
