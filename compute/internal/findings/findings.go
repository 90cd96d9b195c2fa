// Package findings draws the conclusions from the results: it chooses what the
// brief says, and in what order. The report only words them.
//
// A new finding is a rule, a line in the lists below, and the wording
// finding.CODE in each language.
package findings

import "fleetlife/compute/result"

// A rule returns what it finds, the weightiest first.
type rule func(*result.Results) []result.Finding

// The rules for results with a logbook. Their findings are ranked by cost, and
// those that have none follow in this order.
var logbookRules = []rule{
	excessFailures,
	changedParts,
	costlyComponents,
	unitsFailingMore,
	dearUnit,
	repeatFailures,
	wearLimits,
	requirements,
	effects,
	failureModes,
	waitingForParts,
	models,
	trend,
}

// The rules for results without a logbook, in order of weight.
var trialRules = []rule{
	first(requirements),
	first(effects),
	first(failureModes),
	first(wearLimits),
	others(requirements),
	others(effects),
	models,
	first(lives),
	groups,
	others(failureModes),
	others(wearLimits),
	trialPlans,
	others(lives),
	loneComponent,
}

// most is how many findings one rule may give, and mostInAll how many a meeting
// can take in.
const most, mostInAll = 5, 10

// Conclude sets the results' findings, and the verdicts that stand in the
// sections of a report.
func Conclude(r *result.Results) {
	judge(r)
	rules := trialRules
	if r.Fleet != nil {
		rules, r.Overview, r.RankedBy = logbookRules, overview(r), string(measureOf(r))
	}
	var found []result.Finding
	for _, apply := range rules {
		found = append(found, apply(r)...)
	}
	if r.Fleet != nil {
		rank(found, measureOf(r))
	}
	r.Findings = found[:min(len(found), mostInAll)]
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
