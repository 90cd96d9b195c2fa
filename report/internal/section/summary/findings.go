package summary

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/words"
)

// Page one has room for so many signals, and facts fill it up to so many findings.
const signalsOnPageOne, findingsOnPageOne = 3, 4

// furtherFindings are those that page one has no room for.
type furtherFindings struct{ signals, facts []document.Block }

// findings sets a logbook's signals, which have a cause and an action, apart from
// its facts, which are plain sentences.
func findings(w *words.Writer, results *result.Results) (pageOne []document.Block, further furtherFindings) {
	if results.Fleet == nil {
		return trialFindings(w, results), further
	}
	var signals []document.Finding
	var facts []string
	for _, f := range results.Findings {
		if f.Signal {
			signal := prose.Parts(w, results.Outlook, f)
			signal.Cost = costLines(w, f.Loss, results.RankedBy)
			signals = append(signals, signal)
		} else if f.Code != "no_part_named" { // which is a remark on the data, and stands there
			facts = append(facts, prose.Message(w, results.Outlook, f))
		}
	}
	shown := min(len(signals), signalsOnPageOne)
	if shown > 0 {
		pageOne = under(w.Paragraph(document.Lead, "brief.signals"), document.Findings{Items: signals[:shown]})
	} else if results.Quiet != nil {
		pageOne = under(w.Paragraph(document.Lead, "brief.signals"), document.Paragraph{Text: prose.Sentence(w, results.Outlook, *results.Quiet)})
	}
	if slices.ContainsFunc(signals, func(f document.Finding) bool { return len(f.Cost) > 0 }) {
		pageOne = append(pageOne, w.Paragraph(document.Note, "brief.signals.losses", extent(w, results)))
	}
	if len(signals) > shown {
		further.signals = under(w.Paragraph(document.Lead, "brief.signals.further"), document.Findings{Skipped: shown, Items: signals[shown:]})
	}
	room := min(len(facts), findingsOnPageOne-shown)
	further.facts = listed(w.Paragraph(document.Lead, "brief.facts.further"), facts[room:])
	return append(pageOne, listed(w.Paragraph(document.Lead, "brief.facts"), facts[:room])...), further
}

func listed(lead document.Block, items []string) []document.Block {
	if len(items) == 0 {
		return nil
	}
	return under(lead, document.List{Items: items})
}

func trialFindings(w *words.Writer, results *result.Results) []document.Block {
	lead := w.Paragraph(document.Lead, "summary.findings")
	if !slices.ContainsFunc(results.Findings, func(f result.Finding) bool { return len(f.Cause)+len(f.Action) > 0 }) {
		return listed(lead, prose.Messages(w, results))
	}
	var list document.Findings
	for _, f := range results.Findings {
		list.Items = append(list.Items, prose.Parts(w, results.Outlook, f))
	}
	return under(lead, list)
}

// costLines start with the measure that the findings are ranked by, and are none
// for a finding that it does not rank.
func costLines(w *words.Writer, loss result.Loss, rankedBy string) []string {
	var lines []string
	costKey, downtimeKey, failuresKey := "brief.loss.cost", "brief.loss.downtime", "brief.loss.failures"
	if loss.Excess {
		costKey, downtimeKey, failuresKey = "brief.loss.excess_cost", "brief.loss.excess_downtime", "brief.loss.excess_failures"
	}
	if cost := *cmp.Or(loss.Cost, new(0.0)) + *cmp.Or(loss.DowntimeCost, new(0.0)); rankedBy == "cost" && cost > 0 {
		lines = append(lines, w.Text(costKey, words.Money("cost", roundedAbove(100, cost))))
	}
	if (rankedBy == "downtime" || len(lines) > 0) && loss.Downtime != nil && *loss.Downtime > 0 {
		lines = append(lines, w.Text(downtimeKey, words.Number("hours", roundedAbove(10, *loss.Downtime))))
	}
	if rankedBy == "failures" && loss.Failures != nil {
		lines = append(lines, w.Text(failuresKey, words.Count("n", int(math.Round(*loss.Failures)))))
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
