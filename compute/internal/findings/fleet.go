package findings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/compute/result"
)

// excessFailures says which parts and machines made a period worse than chance
// explains. Its loss is the excess's share of the period's.
func excessFailures(r *result.Results) []result.Finding {
	p := r.Period
	if p == nil || !hasExcess(p) {
		return nil
	}
	f := find("excess", "", count("failures", p.Failures), expected("usual", *p.UsualFailures))
	f.Period = &p.PeriodIndicators
	f.Loss = windowOf(r).lossOfExcess(p.Excess.Failures)

	parts, units := culprits(p.Excess.Components, p.Excess.Failures), culprits(p.Excess.Units, p.Excess.Failures)
	f.Cause = slices.Concat(contributions("excess.part", parts), contributions("excess.unit", units))
	if len(parts) > 0 {
		f.Action = append(f.Action, about("excess.check_parts", parts))
	}
	if len(units) > 0 {
		f.Action = append(f.Action, about("excess.check_units", units))
	}
	if len(f.Cause) == 0 {
		f.Cause, f.Action = []result.Statement{say("excess.spread", "")}, []result.Statement{say("excess.check_fleet", "")}
	}
	return []result.Finding{f}
}

func hasExcess(p *result.PeriodReport) bool { return p.Verdict == "more" && p.Excess != nil }

// culprits marks and returns the first two that make half of an excess alone, or a
// tenth of it and more than chance explains.
func culprits(all []result.Contribution, excess float64) []result.Contribution {
	var found []result.Contribution
	for i := range all {
		c := &all[i]
		own := float64(c.Failures) - c.Usual
		if c.Blamed = len(found) < 2 && (own >= excess/2 || own >= excess/10 && c.StandsOut); c.Blamed {
			found = append(found, *c)
		}
	}
	return found
}

func contributions(code string, list []result.Contribution) []result.Statement {
	var statements []result.Statement
	for _, c := range list {
		statements = append(statements, say(code, c.Name, count("failures", c.Failures), expected("usual", c.Usual)))
	}
	return statements
}

// about is a statement on several parts or units, whose names fill {names}.
func about(code string, list []result.Contribution) result.Statement {
	var names []string
	for _, c := range list {
		names = append(names, c.Name)
	}
	s := say(code, "", count("n", len(list)))
	s.Names = map[string]string{"names": strings.Join(names, ", ")}
	return s
}

// unitsFailingMore names the units in service whose failures chance does not explain.
func unitsFailingMore(r *result.Results) []result.Finding {
	worse := slices.DeleteFunc(slices.Clone(r.Fleet.Units), func(u result.UnitIndicators) bool { return !u.FailsMore || u.Retired })
	if len(worse) == 0 {
		return nil
	}
	excess := func(u result.UnitIndicators) float64 { return float64(u.Failures) - *u.ExpectedFailures }
	slices.SortStableFunc(worse, func(x, y result.UnitIndicators) int { return cmp.Compare(excess(y), excess(x)) })
	for _, u := range worse[1:] {
		culprits(u.Leading, excess(u))
	}
	worst := worse[0]
	own := []result.Figure{count("failures", worst.Failures), expected("expected", *worst.ExpectedFailures)}
	f := find("unit_fails_more", worst.Name)
	f.Details = []result.Statement{say("unit_record", worst.Name, own...)}
	f.Action = []result.Statement{say("inspect_unit", worst.Name)}
	for _, part := range culprits(worst.Leading, excess(worst)) {
		s := say("unit_part", part.Name, count("failures", part.Failures), expected("usual", part.Usual))
		s.Names = map[string]string{"unit": worst.Name}
		f.Cause = append(f.Cause, s)
	}
	if len(f.Cause) == 0 && len(r.Fleet.Ranking) > 1 && mostNameAPart(r.Fleet.Ranking) {
		f.Cause = []result.Statement{say("unit_spread", worst.Name)}
	}
	if len(worse) > 1 {
		var names []string
		for _, u := range worse[:min(len(worse), most)] {
			names = append(names, u.Name)
		}
		f.Statement = say("units_fail_more", "", count("units", len(worse)))
		f.Names, f.Action = map[string]string{"names": strings.Join(names, ", ")}, []result.Statement{say("inspect_units", worst.Name)}
	}
	f.Loss = lossAboveOthers(windowOf(r), worse)
	return []result.Finding{f}
}

func mostNameAPart(ranking []result.Burden) bool {
	balance := 0
	for _, b := range ranking {
		if balance += b.Failures; b.WholeMachine {
			balance -= 2 * b.Failures
		}
	}
	return balance > 0
}

// lossAboveOthers costs the failures that some units had beyond the other units'
// rate. The fleet's mean cost of a failure would overstate many small jobs, and the
// units' own a few large ones, so the lesser of the two is taken.
func lossAboveOthers(w window, some []result.UnitIndicators) result.Loss {
	chosen := map[string]bool{}
	for _, u := range some {
		chosen[u.Name] = true
	}
	var own, ownTime, ownCost, ownDowntime, rest, restTime float64
	for _, u := range w.units {
		if chosen[u.Name] {
			own, ownTime = own+float64(u.Failures), ownTime+u.OperatingTime
			ownCost, ownDowntime = ownCost+u.Repairs.Total, ownDowntime+valueOf(u.Downtime)
		} else {
			rest, restTime = rest+float64(u.Failures), restTime+u.OperatingTime
		}
	}
	if restTime == 0 || own == 0 {
		return result.Loss{}
	}
	excess := own - rest*ownTime/restTime
	loss := w.lossOfExcess(excess)
	loss.Cost, loss.Downtime = positive(min(valueOf(loss.Cost), ownCost*excess/own)), positive(min(valueOf(loss.Downtime), ownDowntime*excess/own))
	return loss
}

// repeatFailures names the place where a repair most often did not hold. One
// repeat proves little. It has no loss: where parts fail weekly nearly every
// failure is a repeat, and it would head every list.
func repeatFailures(r *result.Results) []result.Finding {
	w := windowOf(r)
	if len(w.Repeats) == 0 || w.Repeats[0].Failures < 2 {
		return nil
	}
	worst := w.Repeats[0]
	f := find("repeats", "", count("repeats", *w.RepeatFailures), count("failures", w.Failures))
	cause := say("repeats.worst", worst.Component, count("repeats", worst.Failures))
	cause.Names = map[string]string{"unit": worst.Unit}
	f.Cause, f.Action = []result.Statement{cause}, []result.Statement{say("repeats.check", worst.Component)}
	return []result.Finding{f}
}

// trend says so if failures clearly come faster, or more slowly, as time goes on.
func trend(r *result.Results) []result.Finding {
	t := r.Fleet.Trend
	if t == nil || t.Direction == "unclear" {
		return nil
	}
	code, action := "trend_rising", "plan_overhauls"
	switch falling := t.Direction == "falling"; {
	case falling && r.Fleet.AgesUnknown:
		code, action = "rate_falling", "check_recording"
	case falling:
		code, action = "trend_falling", "check_recording"
	case r.Fleet.AgesUnknown:
		code, action = "rate_rising", "check_change"
	}
	f := find(code, "", number("shape", valueOf(t.Shape.Value)))
	// Under the power law the rate goes as t^(shape−1).
	f.Details = []result.Statement{say("trend_size", "", share("ratio", math.Exp2(valueOf(t.Shape.Value)-1)))}
	f.Action = []result.Statement{say(action, "")}
	return []result.Finding{f}
}

// dearUnit names the unit that cost most, if its jobs are dear. One that fails
// more has its own finding.
func dearUnit(r *result.Results) []result.Finding {
	const leastFailures = 10 // fewer may be one large job
	w := windowOf(r)
	if len(w.units) < 2 || measureOf(r) != byCost {
		return nil
	}
	u := slices.MaxFunc(w.units, func(x, y result.UnitIndicators) int { return cmp.Compare(valueOf(x.Cost), valueOf(y.Cost)) })
	if u.FailsMore || u.Retired || min(u.Failures, w.Failures-u.Failures) < leastFailures {
		return nil
	}
	cause, ok := w.dearJobs(u.Name, u.Failures, u.Repairs)
	if !ok || cause.Code == "one_dear_job" { // that says nothing of the machine
		return nil
	}
	f := find("dear_unit", u.Name, count("failures", u.Failures), share("share", *u.Cost / *w.Cost))
	f.Cause, f.Action = []result.Statement{cause}, []result.Statement{say("review_dear_jobs", u.Name)}
	atOthersRate := (w.Repairs.Total - u.Repairs.Total) * float64(u.Failures) / float64(w.Failures-u.Failures)
	f.Cost, f.Excess = positive(u.Repairs.Total-atOthersRate), true
	return []result.Finding{f}
}
