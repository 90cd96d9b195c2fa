package spares

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// replacement finds the cheapest age under the life in service, and advises it only if
// it also saves under the other laws and parameters that the data allow.
func replacement(p *fitting.Part) *result.Replacement {
	law := p.Life.Law
	if law == nil || p.Spec == nil || p.Spec.PlannedCost == nil || p.Spec.FailureCost == nil {
		return nil
	}
	planned, failure := *p.Spec.PlannedCost, *p.Spec.FailureCost
	var policy renewal.Policy
	if !math.IsInf(law.Mean(), 1) { // else running to failure costs nothing in the long run
		policy = renewal.CheapestPolicy(law, planned, failure)
	}
	if figure.Finite(policy.RunToFailure) == nil {
		return nil
	}
	r := &result.Replacement{
		CostRate: figure.Point(policy.CostRate), RunToFailure: figure.Point(policy.RunToFailure),
		PlannedCost: planned, FailureCost: failure,
	}
	if policy.Age > 0 {
		r.Age, r.Saving = figure.Point(policy.Age), figure.Point(1-policy.CostRate/policy.RunToFailure)
	}
	if policy.Age > 0 && !p.Life.Given() {
		r.Saving = figure.Interval(p.Life.Bound(func(law fit.Law) float64 { return renewal.Saving(law, policy.Age, planned, failure) }))
	}
	r.Reason = reasonFor(p, r)
	r.Advised = r.Reason == "saves"
	return r
}

func reasonFor(p *fitting.Part, r *result.Replacement) string {
	c := p.Result
	switch known := c.Basis == "given" || c.Basis == "named"; {
	case r.PlannedCost >= r.FailureCost, r.Age.Value == nil && (known || c.Pattern == "early_failures"):
		return "no_saving"
	case c.Basis == "given":
		return "saves"
	case c.Basis == "few_failures":
		return "too_few_failures"
	case r.Saving.Lower == nil || *r.Saving.Lower <= 0:
		return "unproven"
	case !known && *r.Age.Value > p.Life.Oldest, p.Life.Doubted && (p.Life.Conditions != nil || !observedSaving(p, r)):
		return "unproven"
	}
	return "saves"
}

// observedSaving checks a law that the test of fit rejects against the lives
// themselves: the cost rate from the Kaplan-Meier estimate must be below that of
// running to failure, even at the upper bound of the mean life.
func observedSaving(p *fitting.Part, r *result.Replacement) bool {
	age, from, reliability, area := *r.Age.Value, 0.0, 1.0, 0.0
	for _, step := range p.Sample.Steps() {
		at := (step.From + step.Time) / 2
		if at > age {
			break
		}
		area, from, reliability = area+reliability*(at-from), at, step.Reliability
	}
	area += reliability * (age - from)
	upper := p.Life.Mean().Upper
	return upper != nil && (r.PlannedCost*reliability+r.FailureCost*(1-reliability))/area < r.FailureCost / *upper
}
