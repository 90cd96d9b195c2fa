package findings

import (
	"cmp"
	"slices"

	"fleetlife/compute/result"
)

// requirements gives each verdict, those not met first.
func requirements(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, code := range []string{"requirement_not_met", "requirement_undecided", "requirement_met"} {
		for _, c := range r.Components {
			need := c.Requirement
			if need == nil || "requirement_"+need.Verdict != code {
				continue
			}
			f := find(code, c.Name, lifetime("required", need.Required))
			f.Requirement, f.Details = need, foundLife.of(c.Name, need.Found)
			if need.Verdict == "undecided" {
				f.Action = []result.Statement{say("test_more", c.Name)}
			}
			found = append(found, f)
		}
	}
	return found
}

// A phrasing has the codes for an estimate with both bounds, with the lower or
// the upper alone, and with neither.
type phrasing struct {
	between, atLeast, atMost, plain string
	figure                          func(name string, value float64) result.Figure
}

var (
	foundLife     = phrasing{"found_life", "found_life_at_least", "found_life_at_most", "found_life_value", lifetime}
	medianLife    = phrasing{"median_life", "median_life_at_least", "median_life_at_most", "median_life_value", lifetime}
	remainingLife = phrasing{"remaining_life", "remaining_life_at_least", "remaining_life_at_most", "remaining_life_value", lifetime}
	lifeRatio     = phrasing{"life_ratio", "life_ratio_at_least", "life_ratio_at_most", "life_ratio_value", number}
)

func (p phrasing) of(subject string, e result.Estimate) []result.Statement {
	switch {
	case e.Value != nil && e.Lower != nil && e.Upper != nil:
		return []result.Statement{say(p.between, subject, p.figure("value", *e.Value), p.figure("lower", *e.Lower), p.figure("upper", *e.Upper))}
	case e.Lower != nil:
		return []result.Statement{say(p.atLeast, subject, p.figure("lower", *e.Lower))}
	case e.Upper != nil:
		return []result.Statement{say(p.atMost, subject, p.figure("upper", *e.Upper))}
	case e.Value != nil:
		return []result.Statement{say(p.plain, subject, p.figure("value", *e.Value))}
	}
	return nil
}

var effectCodes = map[string]string{"shorter": "effect_shorter", "longer": "effect_longer", "unclear": "effect_unclear"}

// mostEffects is how many factors of one component page one names, each by its surest level.
const mostEffects = 3

// effects says which factors change life, the surest first, or that none is shown to.
func effects(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		if c.Regression == nil {
			continue
		}
		all := slices.SortedStableFunc(slices.Values(c.Regression.Effects), func(a, b result.Effect) int { return cmp.Compare(a.PValue, b.PValue) })
		var named []string
		for i, e := range all {
			if len(named) == mostEffects || i > 0 && e.Direction == "unclear" {
				break
			} else if slices.Contains(named, e.Factor) {
				continue
			}
			named = append(named, e.Factor)
			f := find(effectCodes[e.Direction], c.Name, number("p_value", e.PValue))
			f.Effect, f.Details = &e, lifeRatio.of(c.Name, e.LifeRatio)
			f.Names = map[string]string{"factor": e.Factor}
			found = append(found, f)
		}
	}
	return found
}

// serviceLife stands for the life of a component whose lives mix conditions. It is
// false for any other.
func serviceLife(c *result.Component) (result.Finding, bool) {
	r := c.Regression
	if r == nil {
		return result.Finding{}, false
	}
	f := find("service_life", c.Name)
	if f.Conditions, f.Details = r.At, medianLife.of(c.Name, r.Median); f.Details == nil {
		return f, false
	}
	if slices.ContainsFunc(r.At, func(at result.Condition) bool { return at.Extrapolated }) {
		f.Details = append(f.Details, say("extrapolated", c.Name))
	}
	return f, true
}

// failureModes names the mode whose removal would gain most, and any that wears out.
func failureModes(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		var best *result.Component
		failures := 0
		for _, m := range c.Modes {
			if failures += m.Failures; m.Name != "" && (best == nil || surelyGained(m) > surelyGained(best)) {
				best = m
			}
		}
		if best == nil {
			continue
		}
		f := result.Finding{Statement: ofMode(say("main_mode", c.Name, count("failures", best.Failures), count("all", failures)), best)}
		if g := best.Without; g != nil && g.MeanRatio.Lower != nil {
			f.Action = []result.Statement{ofMode(say("remove_mode_at_least", c.Name, number("lower", *g.MeanRatio.Lower)), best)}
			if g.MeanRatio.Value != nil {
				f.Action[0].Code, f.Action[0].Figures = "remove_mode", append(f.Action[0].Figures, number("value", *g.MeanRatio.Value))
			}
		}
		if i := slices.IndexFunc(c.Modes, wearsOut); i >= 0 {
			code, m := "mode_wears_out", c.Modes[i]
			if c.Pattern != "wear_out" {
				code = "mode_wears_out_hidden"
			}
			shape := m.Fits["weibull"].Params["shape"]
			if m.Regression != nil {
				shape = m.Regression.Shape
			}
			f.Details = []result.Statement{ofMode(say(code, c.Name, number("shape", valueOf(shape.Value))), m)}
		}
		found = append(found, f)
	}
	return found
}

func wearsOut(mode *result.Component) bool { return mode.Name != "" && mode.Pattern == "wear_out" }

func surelyGained(mode *result.Component) float64 {
	if mode.Without == nil {
		return 0
	}
	return *cmp.Or(mode.Without.MeanRatio.Lower, new(0.0))
}

func ofMode(s result.Statement, mode *result.Component) result.Statement {
	s.Names = map[string]string{"mode": mode.Name}
	return s
}

// wearLimits names each component's measured part with the least life left.
func wearLimits(r *result.Results) []result.Finding {
	var urgent, others []result.Finding
	for _, c := range r.WorstFirst() {
		if c.Wear == nil {
			continue
		}
		var next *result.WearPart
		near := 0
		for i, p := range c.Wear.Parts {
			if p.NearLimit {
				near++
			}
			if !p.Replaced && p.Remaining.Value != nil && (next == nil || *p.Remaining.Value < *next.Remaining.Value) {
				next = &c.Wear.Parts[i]
			}
		}
		if next == nil {
			continue
		}
		f := find("wear_limit", c.Name)
		f.Names, f.Details = map[string]string{"unit": next.Unit}, remainingLife.of(c.Name, next.Remaining)
		if next.Position != "" {
			f.Names["unit"] += " (" + next.Position + ")"
		}
		if *next.Remaining.Value == 0 {
			f.Code, f.Details = "wear_limit_reached", nil
		}
		if near > 0 {
			f.Action = []result.Statement{say("inspect_worn", c.Name, count("parts", near))}
			urgent = append(urgent, f)
		} else if r.Fleet == nil {
			others = append(others, f)
		}
	}
	return append(urgent, others...)
}

func trialPlans(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, p := range r.TrialPlans {
		f := find("plan_error", p.Name, count("objects", p.Objects), kind("level")("error", p.Error))
		if p.MTBF > 0 {
			f = find("plan_mtbf", p.Name, lifetime("time", p.TotalTime), count("failures", *p.Failures), lifetime("mtbf", p.MTBF))
		} else if p.Failures != nil {
			f = find("plan_reliability", p.Name, count("objects", p.Objects), kind("level")("reliability", p.Reliability),
				lifetime("life", p.Life), lifetime("time", p.TestTime), count("failures", *p.Failures))
		}
		found = append(found, f)
	}
	return found
}
