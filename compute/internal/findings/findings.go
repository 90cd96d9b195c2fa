// Package findings draws the conclusions from the results: it chooses what the
// brief says, and in what order. The report only words them.
//
// A new finding is a rule, a line in the lists below, and the wording
// finding.CODE in each language.
package findings

import (
	"slices"
	"strings"

	"fleetlife/compute/internal/logbook/signals"
	"fleetlife/compute/result"
)

// A rule returns what it finds, the weightiest first.
type rule func(*result.Results) []result.Finding

// The rules for results with a logbook. Their signals and then their facts are ranked
// by cost, and those that have none follow in this order. Package signals has made the
// tests, at one level for the whole report.
var logbookRules = []rule{
	signal(unusualPeriod),
	signal(changedParts),
	components,
	signal(unitsFailingMore),
	signal(dearUnit),
	signal(repeatFailures),
	signal(wearLimits),
	signalIf(requirements, func(f result.Finding) bool { return f.Code == "requirement_not_met" }),
	signalIf(effects, func(f result.Finding) bool {
		return f.Effect.Direction != "unclear" && f.Effect.PValue < signals.GroupsLevel
	}),
	standingUnits,
	fact(failureModes),
	fact(waitingForParts),
	fact(models),
	signal(trend),
}

// The rules for results without a logbook, in order of weight.
var trialRules = []rule{
	returnsToCome,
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
		if len(found) == 0 || !found[0].Signal {
			r.Quiet = new(quiet(r))
		}
	}
	r.Findings = found[:min(len(found), mostInAll)]
}

// quiet says that a logbook has no signal, and why if it could have none.
func quiet(r *result.Results) result.Statement {
	switch p := r.Period; {
	case p != nil && p.Gap:
		return say("no_signals.gap", "")
	case !r.Fleet.Signals.Foretold || p != nil && p.Verdict == "":
		return say("no_signals.short", "")
	case p == nil:
		return say("no_signals.whole", "")
	}
	return say("no_signals", "")
}

// signalIf makes signals of some of a rule's findings, and facts of the rest. A fact has
// no cause, and no action but on stock, so those become details.
func signalIf(apply rule, isSignal func(result.Finding) bool) rule {
	return func(r *result.Results) []result.Finding {
		found := apply(r)
		for i := range found {
			f := &found[i]
			f.Signal = isSignal(*f)
			if !f.Signal {
				f.Details, f.Cause = slices.Concat(f.Details, f.Cause), nil
				if slices.ContainsFunc(f.Action, func(s result.Statement) bool { return !strings.HasPrefix(s.Code, "stock.") }) {
					f.Details, f.Action = append(f.Details, f.Action...), nil
				}
			}
		}
		return found
	}
}

func signal(apply rule) rule { return signalIf(apply, func(result.Finding) bool { return true }) }

func fact(apply rule) rule { return signalIf(apply, func(result.Finding) bool { return false }) }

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
