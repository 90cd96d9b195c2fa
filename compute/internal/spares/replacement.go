package spares

import (
	"fleetlife/compute/internal/fitting"
	"fleetlife/compute/internal/renewal"
	"fleetlife/compute/internal/result"
)

func replacement(p *fitting.Part) *result.Replacement {
	if p.Law == nil || p.Spec == nil || p.Spec.PlannedCost == nil || p.Spec.FailureCost == nil {
		return nil
	}
	policy := renewal.CheapestPolicy(p.Law, *p.Spec.PlannedCost, *p.Spec.FailureCost)
	if result.Finite(policy.RunToFailure) == nil {
		return nil
	}
	advice := &result.Replacement{
		CostRate: result.Point(policy.CostRate), RunToFailure: result.Point(policy.RunToFailure),
		PlannedCost: *p.Spec.PlannedCost, FailureCost: *p.Spec.FailureCost,
	}
	if policy.Age > 0 {
		advice.Age, advice.Saving = result.Point(policy.Age), result.Point(1-policy.CostRate/policy.RunToFailure)
	}
	return advice
}
