package findings

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
)

// unusualPeriod says that the fleet, or else a part or a unit, failed more in the period
// than its own past foretold; or that the fleet failed less.
func unusualPeriod(r *result.Results) []result.Finding {
	p := r.Period
	switch {
	case p == nil || p.UsualFailures == nil:
		return nil
	case p.Verdict == "more" && p.Excess != nil:
		return []result.Finding{fleetInExcess(r)}
	}
	var found []result.Finding
	if p.Verdict == "fewer" {
		f := find("shortfall", "", count("failures", p.Failures), expected("usual", *p.UsualFailures))
		f.Period, f.Action = &p.PeriodIndicators, []result.Statement{say("check_recording", "")}
		found = append(found, f)
	}
	if p.Excess == nil {
		return found
	}
	w := windowOf(r)
	alone := func(code, action string, list []result.Contribution, lossOf func(string) result.Loss) {
		for i := range list {
			c := &list[i]
			c.Blamed = c.StandsOut
			if c.Blamed {
				f := find(code, c.Name, count("failures", c.Failures), expected("usual", c.Usual))
				f.Period, f.Action = &p.PeriodIndicators, []result.Statement{about(action, list[i:i+1])}
				f.Loss = excessOf(lossOf(c.Name), 1-c.Usual/float64(c.Failures))
				found = append(found, f)
			}
		}
	}
	alone("excess_of_part", "excess.check_parts", p.Excess.Components, w.lossOfPart)
	alone("excess_of_unit", "excess.check_units", p.Excess.Units, w.lossOfUnit)
	return found
}

// fleetInExcess says which parts and machines made it. Its loss is the excess's share of
// the period's.
func fleetInExcess(r *result.Results) result.Finding {
	p := r.Period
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
	return f
}

// culprits marks and returns the first two that make half of an excess alone, or a
// tenth of it and more than chance explains.
func culprits(all []result.Contribution, excess float64) []result.Contribution {
	var found []result.Contribution
	for i := range all {
		c := &all[i]
		own := float64(c.Failures) - c.Usual
		c.Blamed = len(found) < 2 && (own >= excess/2 || own >= excess/10 && c.StandsOut)
		if c.Blamed {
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
