package compute

import (
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/renewal"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// planSpares follows the fits.
func (r *run) planSpares() {
	planner := r.newPlanner()
	forecasts := make([]*forecast, len(r.parts))
	problems := make([]*Message, len(r.parts))
	parallel.Each(len(r.parts), func(i int) {
		p := r.parts[i]
		if p.result == nil {
			return
		}
		p.result.GammaLife = p.gammaLife(r.data.Study.Confidence)
		p.result.Replacement = p.replacement()
		if planner != nil && p.source != onlyMended {
			if forecasts[i], problems[i] = planner.forecast(p); forecasts[i] != nil {
				p.result.Spares = forecasts[i].describe(r.data.Study.Spares.Sufficiency)
			}
		}
	})
	var made []*forecast
	for i, p := range r.parts {
		if problems[i] != nil {
			r.warn(*problems[i])
		}
		if forecasts[i] != nil {
			made = append(made, forecasts[i])
		}
		r.checkPlanningInputs(p)
	}
	if len(r.parts) > 0 {
		r.results.Table2 = table2()
	}
	if len(made) > 0 {
		r.results.Outlook = planner.outlook(r.data.Study.Spares.Sufficiency)
		r.results.Order = r.order(planner, made)
		r.results.BackTest = r.backTest(planner, made)
	}
}

// checkPlanningInputs warns of what the study says of a part to no effect.
func (r *run) checkPlanningInputs(p *part) {
	if p.spec == nil || p.result == nil {
		return
	}
	place, name := Place{File: r.data.Study.File, Line: p.spec.Line}, result.Texts{"component": p.name}
	if s := p.result.Spares; s != nil && s.Ages == "logbook" && p.spec.Installed > 0 && p.spec.Installed != s.Installed {
		r.warn(Message{Key: "installed_differs", Place: place, Texts: name, Numbers: result.Numbers{"given": float64(p.spec.Installed), "n": float64(s.Installed)}})
	}
	if p.spec.PlannedCost != nil && p.result.Replacement == nil {
		r.warn(Message{Key: "no_replacement_age", Place: place, Texts: name})
	}
}

func (p *part) replacement() *Replacement {
	if p.law == nil || p.spec == nil || p.spec.PlannedCost == nil || p.spec.FailureCost == nil {
		return nil
	}
	policy := renewal.CheapestPolicy(p.law, *p.spec.PlannedCost, *p.spec.FailureCost)
	if result.Finite(policy.RunToFailure) == nil {
		return nil
	}
	advice := &Replacement{
		CostRate: result.Point(policy.CostRate), RunToFailure: result.Point(policy.RunToFailure),
		PlannedCost: *p.spec.PlannedCost, FailureCost: *p.spec.FailureCost,
	}
	if policy.Age > 0 {
		advice.Age, advice.Saving = result.Point(policy.Age), result.Point(1-policy.CostRate/policy.RunToFailure)
	}
	return advice
}

// sparesPlace is where the study asks for spares.
func sparesPlace(study *ingest.Study) Place {
	return Place{File: study.File, Line: study.Spares.Line}
}
