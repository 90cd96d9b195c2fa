package compute

import (
	"time"

	"fleetlife/compute/internal/renewal"
	"fleetlife/ingest"
)

// An Outlook is the time that the spares are to cover.
type Outlook struct {
	// Sufficiency is the probability of no shortage that was asked for.
	Sufficiency float64 `json:"sufficiency"`
	// Days is the horizon, unless it was given as an operating time. Horizon is
	// the operating time of each unit, or their mean.
	Days    float64 `json:"days,omitempty"`
	Horizon float64 `json:"horizon"`
	// Seasonal units are taken to work as in the same days a year earlier,
	// OwnRate units at their own recent rate, and FleetRate units, which have too
	// little history, as the others do on average.
	Seasonal  int `json:"seasonal_units,omitempty"`
	OwnRate   int `json:"own_rate_units,omitempty"`
	FleetRate int `json:"fleet_rate_units,omitempty"`
	Retired   int `json:"retired_units,omitempty"`

	From time.Time `json:"-"` // the last day of the records, if they have dates
}

// Spares is the forecast of how many of a part will fail over the horizon, if
// each is left in place until it does.
type Spares struct {
	Expected Estimate `json:"expected"`
	// Stock is the least that covers the failures with the probability asked for,
	// and Sufficiency the probability with which it does.
	Stock       int      `json:"stock"`
	Sufficiency Estimate `json:"sufficiency"`
	// Planned is how many more parts planned replacements will use, if they go on
	// at their past rate.
	Planned int `json:"planned,omitempty"`

	// Basis is given (the study's law, taken as true), fitted (averaged over the
	// uncertainty of Law's fit), constant_rate (likewise, for parts that cannot be
	// told apart) or no_failures (a cautious figure).
	Basis string `json:"basis"`
	Law   string `json:"law"`
	// Installed parts have their Ages from the logbook, the suspended rows of a
	// life table, or those rows rescaled to the study's number; or they are new.
	// UnknownAge of them are taken at the steady rate of renewal.
	Installed  int    `json:"installed"`
	Ages       string `json:"ages"`
	UnknownAge int    `json:"unknown_age,omitempty"`
	// PartTime is the operating time ahead of all the installed parts together.
	PartTime float64 `json:"part_time"`

	// The stocks that two simpler rules give: PartTime over the gamma-percent
	// life, and over the mean life.
	ByGammaLife *StockLevel `json:"by_gamma_life,omitempty"`
	ByMeanLife  *StockLevel `json:"by_mean_life,omitempty"`
	// Levels run through the stocks that matter, in even steps if they are many.
	Levels []StockLevel `json:"levels"`
}

// A StockLevel is a stock with the probability that it covers the failures.
type StockLevel struct {
	Stock       int      `json:"stock"`
	Sufficiency Estimate `json:"sufficiency"`
}

// Replacement is the cheapest way to run a part under its law. Cost rates are
// for one part and one unit of operating time.
type Replacement struct {
	Age      Estimate `json:"age,omitzero"` // none if it is best run to failure
	CostRate Estimate `json:"cost_rate"`
	// RunToFailure is the cost rate with no planned replacement, and Saving the
	// share of it that is saved.
	RunToFailure Estimate `json:"run_to_failure"`
	Saving       Estimate `json:"saving,omitzero"`

	PlannedCost float64 `json:"planned_cost"`
	FailureCost float64 `json:"failure_cost"`
}

// planSpares follows the fits.
func (r *run) planSpares() {
	planner := r.newPlanner()
	forecasts := make([]*forecast, len(r.parts))
	problems := make([]*Message, len(r.parts))
	inParallel(len(r.parts), func(i int) {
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
	place, name := Place{File: r.data.Study.File, Line: p.spec.Line}, texts{"component": p.name}
	if s := p.result.Spares; s != nil && s.Ages == "logbook" && p.spec.Installed > 0 && p.spec.Installed != s.Installed {
		r.warn(Message{Key: "installed_differs", Place: place, Texts: name, Numbers: numbers{"given": float64(p.spec.Installed), "n": float64(s.Installed)}})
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
	if finite(policy.RunToFailure) == nil {
		return nil
	}
	result := &Replacement{
		CostRate: point(policy.CostRate), RunToFailure: point(policy.RunToFailure),
		PlannedCost: *p.spec.PlannedCost, FailureCost: *p.spec.FailureCost,
	}
	if policy.Age > 0 {
		result.Age, result.Saving = point(policy.Age), point(1-policy.CostRate/policy.RunToFailure)
	}
	return result
}

// sparesPlace is where the study asks for spares.
func sparesPlace(study *ingest.Study) Place {
	return Place{File: study.File, Line: study.Spares.Line}
}
