package findings

import (
	"cmp"
	"slices"

	"fleetlife/compute/result"
)

// costlyComponents makes one finding of each of the three components that cost
// most, and of any other whose groups differ: how it fails, and what to do.
func costlyComponents(r *result.Results) []result.Finding {
	const leastShare = 0.02
	costliest, w := 3, windowOf(r)
	m, ranking := measureOf(r), slices.Clone(w.ranking)
	slices.SortStableFunc(ranking, func(x, y result.Burden) int { return cmp.Compare(m.of(lossOf(y)), m.of(lossOf(x))) })
	components, total := map[string]*result.Component{}, 0.0
	for _, c := range r.Components {
		components[c.Name] = c
	}
	for _, b := range ranking {
		total += m.of(lossOf(b))
	}
	var found []result.Finding
	for _, b := range ranking {
		c := cmp.Or(components[b.Name], &result.Component{Name: b.Name})
		if b.Failures == 0 || m.of(lossOf(b)) < leastShare*total || len(found) == most || len(found) >= costliest && !groupsStandOut(c) {
			continue
		}
		code := map[measure]string{byCost: "share_of_cost", byDowntime: "share_of_downtime", byFailures: "share_of_failures"}[m]
		f := find(code, b.Name, count("failures", b.Failures), share("share", m.of(lossOf(b))/total))
		if b.WholeMachine {
			costliest++ // it takes no part's place
			f.Statement = say("no_part_named", "", count("failures", b.Failures))
			f.Cause, f.Action = []result.Statement{say("cause_unknown", "")}, []result.Statement{say("record_parts", "")}
			if len(r.Descriptions) > 0 {
				f.Cause, f.Action = []result.Statement{say("texts_unmatched", "")}, []result.Statement{say("give_words", "")}
			}
		} else {
			repairs := repairsOf(r.Fleet.JackKnife, b.Name)
			f.Cause, f.Action = causeOf(c, r.Fleet.JackKnife, repairs), actionOn(r.Order, c, repairs)
			if dear, ok := w.dearJobs(b.Name, b.Failures, b.Repairs); ok && m == byCost {
				f.Cause = append([]result.Statement{dear}, slices.DeleteFunc(f.Cause, func(s result.Statement) bool { return s.Code == "pattern_unknown" })...)
				if dear.Code == "one_dear_job" && len(f.Action) > 0 && f.Action[0].Code == "find_root_cause" {
					f.Action[0] = say("review_dear_job", b.Name)
				}
			}
		}
		if !b.WholeMachine || len(ranking) > 1 { // alone it is all the loss, and explains none
			f.Loss = lossOf(b)
		}
		found = append(found, f)
		delete(components, b.Name)
	}
	// A difference between groups is news even in a period when the part did not fail.
	for _, f := range groups(r) {
		if c := components[f.Subject]; c != nil {
			f.Details, f.Cause = nil, f.Details[max(0, len(f.Details)-1):]
			f.Action = []result.Statement{say("compare_groups", c.Name)}
			found = append(found, f)
		}
	}
	return found
}

func groupsStandOut(c *result.Component) bool { return c.Comparison != nil && c.Comparison.StandsOut }

// repairsOf is a part's point on the jack-knife plot. It has no class if there is none.
// The plot divides at the average, but repairs a little above that explain nothing.
func repairsOf(plot *result.JackKnife, name string) result.JackKnifePoint {
	if plot != nil {
		if i := slices.IndexFunc(plot.Points, func(p result.JackKnifePoint) bool { return p.Name == name }); i >= 0 {
			point := plot.Points[i]
			if isAcute(point) && point.MeanRepair < 1.25*plot.RepairLimit {
				point.Class = map[string]string{"acute": "neither", "both": "chronic"}[point.Class]
			}
			return point
		}
	}
	return result.JackKnifePoint{}
}

func isAcute(p result.JackKnifePoint) bool { return p.Class == "acute" || p.Class == "both" }

// causeOf says what the records show of why a component costs what it does.
func causeOf(c *result.Component, plot *result.JackKnife, repairs result.JackKnifePoint) []result.Statement {
	var cause []result.Statement
	replaced := c.Failures
	if c.Headline != nil && c.Headline.Exposure != nil {
		replaced = c.Headline.Exposure.Failures
	}
	// The life of a part that is seldom replaced speaks of few of its failures.
	if c.Mended > replaced && c.MendRate.Value != nil {
		cause = append(cause, say("mostly_mended", c.Name, count("repairs", c.Mended), lifetime("between", 1 / *c.MendRate.Value)))
	} else if life, ok := lifeOf(c); ok {
		cause = append(cause, life)
	}
	cause = append(cause, c.Remarks...)
	if groupsStandOut(c) { // the last of the gaps is the plainest
		gaps := append([]result.Statement{say("groups_differ", c.Name)}, c.Comparison.Gaps...)
		cause = append(cause, gaps[len(gaps)-1])
	}
	if isAcute(repairs) {
		cause = append(cause, say("long_repairs", c.Name, number("hours", repairs.MeanRepair), number("usual", plot.RepairLimit)))
	}
	if len(cause) == 0 && repairs.Class == "chronic" {
		cause = append(cause, say("fails_often", c.Name, count("failures", repairs.Failures), expected("usual", plot.FailureLimit)))
	} else if len(cause) == 0 {
		cause = append(cause, say("pattern_unknown", c.Name))
	}
	return cause
}

// actionOn is what to do about a component. That its stock will do calls for nothing.
func actionOn(order *result.Order, c *result.Component, repairs result.JackKnifePoint) []result.Statement {
	return slices.DeleteFunc(append(remedyOf(c, repairs), advice(order, c)...), func(s result.Statement) bool {
		return s.Code == "stock_enough" || s.Code == "no_spares"
	})
}

// remedyOf is what the way a component fails calls for, where the costs have not
// already settled when to replace it.
func remedyOf(c *result.Component, repairs result.JackKnifePoint) []result.Statement {
	var code string
	switch {
	case c.Pattern == "early_failures":
		code = "check_quality"
	case c.Pattern == "wear_out" && c.Replacement == nil:
		code = "consider_replacement"
	case isAcute(repairs):
		code = "shorten_repairs"
	case c.Replacement == nil || !c.Replacement.Advised:
		code = "find_root_cause"
	default:
		return nil
	}
	return []result.Statement{say(code, c.Name)}
}
