// Package spares says what to stock and what to order: the demand for each part
// over the horizon, the order list, the same forecast tried on the logbook's own
// past, the gamma-percent life and the cheapest age of replacement.
package spares

import (
	"fleetlife/compute/internal/fitting"
	"fleetlife/compute/internal/history"
	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// Inputs are what a plan is made from.
type Inputs struct {
	Data  *ingest.Data
	Log   *history.Log // nil if there is none
	Lives *lives.Set
	Parts []*fitting.Part // by index in Data.Components
}

// A Plan is what holds for all the parts together. What cannot be had is nil.
type Plan struct {
	Table2   []result.Table2Row
	Outlook  *result.Outlook
	Order    *result.Order
	BackTest *result.BackTest
	Warnings []result.Message
}

// Make returns the plan, and fills in GammaLife, Replacement and Spares in each
// part's Result.
func Make(in Inputs) (plan Plan) {
	study := &in.Data.Study
	planner, warnings := newPlanner(study, in.Log, in.Lives)
	forecasts := make([]*forecast, len(in.Parts))
	problems := make([]*result.Message, len(in.Parts))
	parallel.Each(len(in.Parts), func(i int) {
		p := in.Parts[i]
		if p.Result == nil {
			return
		}
		p.Result.GammaLife = gammaLife(p, study.Confidence)
		p.Result.Replacement = replacement(p, in.Data.Study.Confidence)
		if planner != nil && p.Source != lives.OnlyMended {
			if forecasts[i], problems[i] = planner.forecast(p.Part); forecasts[i] != nil {
				p.Result.Spares = forecasts[i].describe(p, study.Spares.Sufficiency)
			}
		}
	})
	var made []*forecast
	for i, p := range in.Parts {
		if problems[i] != nil {
			warnings = append(warnings, *problems[i])
		}
		if forecasts[i] != nil {
			made = append(made, forecasts[i])
		}
		warnings = append(warnings, unusedInputs(study, p)...)
	}
	if len(in.Parts) > 0 {
		plan.Table2 = table2()
	}
	if len(made) > 0 {
		plan.Outlook = planner.outlook(study.Spares.Sufficiency)
		plan.Order, plan.Warnings = order(in.Data, planner, made)
		plan.BackTest = backTest(in.Data, planner, made)
	}
	plan.Warnings = append(warnings, plan.Warnings...)
	return plan
}

// unusedInputs warns of what the study says of a part to no effect.
func unusedInputs(study *ingest.Study, p *fitting.Part) (warnings []result.Message) {
	if p.Spec == nil || p.Result == nil {
		return nil
	}
	place, name := ingest.Place{File: study.File, Line: p.Spec.Line}, result.Texts{"component": p.Name}
	if s := p.Result.Spares; s != nil && s.Ages == "logbook" && p.Spec.Installed > 0 && p.Spec.Installed != s.Installed {
		warnings = append(warnings, result.Message{Key: "installed_differs", Place: place, Texts: name, Numbers: result.Numbers{"given": float64(p.Spec.Installed), "n": float64(s.Installed)}})
	}
	if p.Spec.PlannedCost != nil && p.Result.Replacement == nil {
		warnings = append(warnings, result.Message{Key: "no_replacement_age", Place: place, Texts: name})
	}
	return warnings
}

// sparesPlace is where the study asks for spares.
func sparesPlace(study *ingest.Study) ingest.Place {
	return ingest.Place{File: study.File, Line: study.Spares.Line}
}
