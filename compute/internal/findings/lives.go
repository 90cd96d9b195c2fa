package findings

import (
	"slices"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/result"
)

// lives says of the worst components how they fail, and what to do about it.
func lives(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		f := result.Finding{Action: advice(r.Order, c)}
		if service, ok := serviceLife(c); ok {
			f.Statement, f.Details = service.Statement, service.Details
		} else if life, ok := lifeOf(c); ok {
			f.Statement, f.Details = life, c.Remarks
		} else if f.Details = c.Remarks; len(f.Action)+len(f.Details) > 0 {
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

// lifeCodes has, for each pattern of failure, the statement where both B10 and the
// median are within reach of the data, where only B10 is, and where neither is.
var lifeCodes = map[string]struct{ both, b10, neither string }{
	"unclear":        {"life", "life.b10", "life.at_least"},
	"wear_out":       {"wear_out", "wear_out.b10", "wear_out.at_least"},
	"early_failures": {"early_failures", "early_failures.b10", "early_failures.at_least"},
}

// lifeOf states a component's headline. It is false if its life was not estimated
// from the data.
func lifeOf(c *result.Component) (result.Statement, bool) {
	h := c.Headline
	if h == nil || c.Basis == "given" {
		return result.Statement{}, false
	}
	failures := count("failures", c.Failures-c.DeadOnArrivalParts)
	codes, ok := lifeCodes[c.Pattern]
	if !ok {
		codes = lifeCodes["unclear"]
	}
	switch {
	case c.Mended > 0 && c.Failures == 0 && (h.Exposure == nil || h.Exposure.Failures == 0):
		// A bound on the life of a part that is always mended would read as "it does not fail".
		return say("mended", c.Name, count("repairs", c.Mended)), true
	case h.Exposure != nil:
		return lifeByExposure(c.Name, h)
	case c.Basis == "no_failures" && h.Mean.Lower != nil:
		return say("no_failures", c.Name, lifetime("mean", *h.Mean.Lower)), true
	case c.Basis == "few_failures" && h.Mean.Value != nil:
		return say("few_failures", c.Name, failures, lifetime("mean", *h.Mean.Value)), true
	case c.Basis == "few_failures" && h.Mean.Lower != nil:
		return say("few_failures.at_least", c.Name, failures, lifetime("mean", *h.Mean.Lower)), true
	case c.Basis == "few_failures":
	case h.B10.Value != nil && h.Median.Value != nil:
		return say(codes.both, c.Name, lifetime("b10", *h.B10.Value), lifetime("median", *h.Median.Value)), true
	case h.B10.Value != nil && h.Median.Lower != nil && *h.Median.Lower > *h.B10.Value: // else it would read as a contradiction
		return say(codes.b10, c.Name, lifetime("b10", *h.B10.Value), lifetime("median", *h.Median.Lower)), true
	case h.Median.Value != nil: // a wide normal distribution puts B10 below 0
		return say("median", c.Name, lifetime("median", *h.Median.Value)), true
	case h.B10.Lower != nil:
		return say(codes.neither, c.Name, lifetime("b10", *h.B10.Lower)), true
	}
	return result.Statement{}, false
}

// lifeByExposure gives only the mean, which alone does not rest on the constant rate.
func lifeByExposure(name string, h *result.Headline) (result.Statement, bool) {
	failures, time := count("failures", h.Exposure.Failures), lifetime("time", h.Exposure.PartTime)
	switch {
	case h.Mean.Lower == nil:
		return result.Statement{}, false
	case h.Exposure.Failures == 0:
		return say("no_failures", name, lifetime("mean", *h.Mean.Lower)), true
	case h.Mean.Value == nil:
		return say("exposure.at_least", name, failures, time, lifetime("mean", *h.Mean.Lower)), true
	}
	return say("exposure", name, failures, time, lifetime("mean", *h.Mean.Value)), true
}

// loneComponent says how sure the life of a trial's only component is.
func loneComponent(r *result.Results) []result.Finding {
	if len(r.Components) != 1 || r.Components[0].Regression != nil {
		return nil
	}
	c := r.Components[0]
	var found []result.Finding
	if h := c.Headline; h != nil && h.Mean.Lower != nil && c.Failures-c.DeadOnArrivalParts >= fitting.LeastToChoose {
		if h.Mean.Value != nil && h.Mean.Upper != nil {
			found = append(found, find("mean", c.Name, lifetime("mean", *h.Mean.Value), number("lower", *h.Mean.Lower), lifetime("upper", *h.Mean.Upper)))
		} else {
			found = append(found, find("mean.at_least", c.Name, lifetime("mean", *h.Mean.Lower)))
		}
	}
	if len(c.Rivals) > 0 {
		f := find("rivals", c.Name, count("rivals", len(c.Rivals)))
		f.Names = map[string]string{"law": c.Law}
		found = append(found, f)
	}
	if c.Pattern == "unclear" && !slices.ContainsFunc(c.Modes, wearsOut) {
		found = append(found, find("wear_unclear", c.Name))
	}
	return found
}

// groups says whether a component's groups differ. In a field trial that is the
// point, whichever way it falls.
func groups(r *result.Results) []result.Finding {
	var found []result.Finding
	for _, c := range r.WorstFirst() {
		test := c.Comparison
		if test == nil {
			continue
		}
		f := find("groups_alike", c.Name, number("p_value", test.PValue))
		if test.Differ {
			f.Code, f.Details = "groups_differ", test.Gaps
		}
		if found = append(found, f); len(found) == 2 {
			break
		}
	}
	return found
}
