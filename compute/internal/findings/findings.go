// Package findings draws the conclusions from the results: it chooses what page
// one says, and in what order. The report only words them.
//
// A new finding is a rule, a line in the lists below, and the wording
// finding.CODE in each language.
package findings

import "fleetlife/compute/internal/result"

// A rule returns what it finds, the weightiest first.
type rule func(*result.Results) []result.Finding

// The rules, in order of weight, for results with a logbook and without one.
var (
	logbookRules = []rule{failuresInPeriod, heaviestComponent, unitsFailingMore, first(lives), models, groups, trend, others(lives)}
	trialRules   = []rule{models, first(lives), groups, others(lives), loneComponent}
)

// most is how many findings fit on page one.
const most = 5

// Conclude sets the results' findings, and the verdicts that stand in the
// sections of a report.
func Conclude(r *result.Results) {
	judge(r)
	rules := trialRules
	if r.Fleet != nil {
		rules = logbookRules
	}
	var found []result.Finding
	for _, apply := range rules {
		found = append(found, apply(r)...)
	}
	r.Findings = found[:min(len(found), most)]
}

// first and others split a rule, so that the lesser of its findings give way to
// those of other rules.
func first(apply rule) rule {
	return func(r *result.Results) []result.Finding {
		found := apply(r)
		return found[:min(len(found), 1)]
	}
}

func others(apply rule) rule {
	return func(r *result.Results) []result.Finding {
		found := apply(r)
		return found[min(len(found), 1):]
	}
}
