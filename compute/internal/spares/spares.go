// Package spares says what to stock and what to order: the demand for each part
// over the horizon, the order list, the same forecast tried on the logbook's own
// past, the gamma-percent life and the cheapest age of replacement.
package spares

import (
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares/ledger"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Inputs are what a plan is made from.
type Inputs struct {
	Data  *ingest.Data
	Log   *history.Log   // nil if there is none
	Store *ledger.Ledger // likewise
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

	planner *planner
	items   []*item // by component
}

// Make returns the plan, and fills in GammaLife, Replacement and Spares in each
// part's Result.
func Make(in Inputs) (plan Plan) {
	study := &in.Data.Study
	pl, warnings := newPlanner(in)
	items := make([]*item, len(in.Parts))
	problems := make([]*result.Message, len(in.Parts))
	parallel.Each(len(in.Parts), func(i int) {
		p := in.Parts[i]
		if p.Result != nil {
			p.Result.GammaLife = gammaLife(p, study.Confidence)
			p.Result.Replacement = replacement(p)
		}
		if pl != nil {
			items[i], problems[i] = pl.item(p)
		}
	})
	for i, p := range in.Parts {
		if problems[i] != nil {
			warnings = append(warnings, *problems[i])
		}
		warnings = append(warnings, unusedInputs(study, p)...)
	}
	if slices.ContainsFunc(in.Parts, func(p *fitting.Part) bool { return p.Result != nil }) || in.Store == nil && len(in.Parts) > 0 {
		plan.Table2 = table2()
	}
	plan.planner, plan.items = pl, slices.Clone(items)
	if items = slices.DeleteFunc(items, func(it *item) bool { return it == nil }); len(items) > 0 {
		plan.Outlook, plan.BackTest = pl.outlook(), pl.backTest()
		plan.Order, plan.Warnings = order(in.Data, pl, items)
		plan.Order.AtRisk = pl.atRisk(in.Data)
	}
	if study.Spares.ReviewDays != nil && (plan.Order == nil || plan.Order.ReviewDays == nil) {
		warnings = append(warnings, result.Message{Key: "no_reorder_point", Place: sparesPlace(study)})
	}
	plan.Warnings = slices.Concat(doubtsOf(plan.BackTest), warnings, plan.Warnings)
	return plan
}

// TimeAhead is the operating time within the horizon of a unit of the logbook, by its
// index there. It is 0 if there is no horizon.
func (p *Plan) TimeAhead(unit int) float64 {
	if p.planner == nil || p.planner.horizon == nil {
		return 0
	}
	return p.planner.horizon.Of(unit)
}

// unusedInputs warns of what the study says of a part to no effect.
func unusedInputs(study *ingest.Study, p *fitting.Part) (warnings []result.Message) {
	if p.Spec == nil || p.Result == nil {
		return nil
	}
	place, name := ingest.Place{File: study.File, Line: p.Spec.Line}, figure.Texts{"component": p.Name}
	if s := p.Result.Spares; s != nil && s.Ages == "logbook" && p.Spec.Installed > 0 && p.Spec.Installed != s.Installed {
		warnings = append(warnings, result.Message{Key: "installed_differs", Place: place, Texts: name, Numbers: figure.Numbers{"given": float64(p.Spec.Installed), "n": float64(s.Installed)}})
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
