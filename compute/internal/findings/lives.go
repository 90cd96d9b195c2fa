package findings

import "fleetlife/compute/internal/result"

// lives says of the worst components how they fail, and what to do about it.
func lives(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		f := result.Finding{Action: advice(r.Order, c)}
		if life, ok := lifeOf(c); ok {
			f.Statement = life
		} else if len(f.Action) > 0 {
			f.Statement = say("part", c.Name)
		} else {
			continue
		}
		if found = append(found, f); len(found) == most {
			break
		}
	}
	return found
}

// lifeOf is false for a component whose life was not estimated from the data.
func lifeOf(c *result.Component) (result.Statement, bool) {
	f := c.Fits[c.Law]
	switch {
	case f == nil:
		return result.Statement{}, false
	case c.Basis == "no_failures" && f.Mean.Lower != nil:
		return say("no_failures", c.Name, lifetime("mean", *f.Mean.Lower)), true
	case c.Basis == "given" || f.B10.Value == nil || c.Median.Value == nil:
		return result.Statement{}, false
	case c.Basis == "few_failures" && f.Mean.Value != nil:
		return say("few_failures", c.Name, count("failures", c.Failures), lifetime("mean", *f.Mean.Value)), true
	case *f.B10.Value <= 0: // as a wide normal distribution has it
		return say("median", c.Name, lifetime("median", *c.Median.Value)), true
	}
	code := "life"
	if c.Pattern == "wear_out" || c.Pattern == "early_failures" {
		code = c.Pattern
	}
	return say(code, c.Name, lifetime("b10", *f.B10.Value), lifetime("median", *c.Median.Value)), true
}

// loneComponent says how sure the life of a trial's only component is.
func loneComponent(r *result.Results) []result.Finding {
	if len(r.Components) != 1 {
		return nil
	}
	c := r.Components[0]
	var found []result.Finding
	if f := c.Fits[c.Law]; f != nil && f.Mean.Value != nil && f.Mean.Lower != nil && f.Mean.Upper != nil {
		found = append(found, find("mean", c.Name, lifetime("mean", *f.Mean.Value), number("lower", *f.Mean.Lower), lifetime("upper", *f.Mean.Upper)))
	}
	if len(c.Rivals) > 0 {
		f := find("rivals", c.Name, count("rivals", len(c.Rivals)))
		f.Names = map[string]string{"law": c.Law}
		found = append(found, f)
	}
	if c.Pattern == "unclear" {
		found = append(found, find("wear_unclear", c.Name))
	}
	return found
}

// groups says whether a component's groups differ. In a field trial that is the
// point, whichever way it falls; in a logbook it is news only if it stands out.
func groups(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		test := c.Comparison
		if test == nil || r.Fleet != nil && !test.StandsOut {
			continue
		}
		f := find("groups_alike", c.Name, number("p_value", test.PValue))
		if test.Differ {
			if f.Code = "groups_differ"; test.Ratio != nil {
				f.Details = append(f.Details, *test.Ratio)
			}
		}
		if found = append(found, f); len(found) == 2 {
			break
		}
	}
	return found
}
