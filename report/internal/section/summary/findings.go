package summary

import (
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/words"
)

// findingsOnPageOne leaves a logbook's page one room for the order and the warnings,
// in print that can be read. The other findings stand under what to do.
func findingsOnPageOne(results *result.Results) int {
	if results.Order != nil && len(results.Warnings) >= warningsOnPageOne {
		return 4
	}
	return 5
}

func findingsOf(w *words.Writer, results *result.Results) []document.Finding {
	all := make([]document.Finding, len(results.Findings))
	for i, f := range results.Findings {
		all[i] = prose.Parts(w, results.Outlook, f)
		all[i].Cost = costLines(w, f.Loss, results.RankedBy)
	}
	return all
}

// costLines start with the measure that the findings are ranked by, and are none
// for a finding that it does not rank.
func costLines(w *words.Writer, loss result.Loss, rankedBy string) []string {
	var lines []string
	costKey := "brief.loss.cost"
	if loss.Excess {
		costKey = "brief.loss.excess_cost"
	}
	if rankedBy == "cost" && loss.Cost != nil {
		lines = append(lines, w.Text(costKey, words.Formatted("cost", roundedAbove(100, *loss.Cost), document.Money)))
	}
	if (rankedBy == "downtime" || len(lines) > 0) && loss.Downtime != nil && *loss.Downtime > 0 {
		lines = append(lines, w.Text("brief.loss.downtime", words.Number("hours", roundedAbove(10, *loss.Downtime))))
	}
	if rankedBy == "failures" && loss.Failures != nil {
		lines = append(lines, w.Text("brief.loss.failures", words.Count("n", int(math.Round(*loss.Failures)))))
	}
	return lines
}

// roundedAbove drops the decimals of a loss, which is often a share and not a sum.
func roundedAbove(limit, v float64) float64 {
	if v > limit && v < 1000 { // a larger one is written with none
		return math.Round(v)
	}
	return v
}

func firstFindings(w *words.Writer, results *result.Results, findings []document.Finding) []document.Block {
	if len(findings) == 0 {
		return nil
	}
	lead := w.Paragraph(document.Lead, "summary.findings")
	if len(findings[0].Cost) > 0 {
		lead = w.Paragraph(document.Lead, "brief.ranked_by."+results.RankedBy, extent(w, results))
	}
	if results.Fleet == nil && !slices.ContainsFunc(findings, func(f document.Finding) bool { return f.Cause != "" || f.Action != "" }) {
		return under(lead, document.List{Items: prose.Messages(w, results)})
	}
	blocks := under(lead, document.Findings{Items: findings})
	if len(findings) > 1 && len(findings[1].Cost) > 0 {
		blocks = append(blocks, w.Paragraph(document.Note, "brief.overlap"))
	}
	return blocks
}
