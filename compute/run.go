// Package compute turns checked records into results: lives and fitted laws,
// the fleet's indicators, system models and spares. It reads no file and words
// no sentence, and the same records always give the same results.
package compute

import (
	"slices"

	"fleetlife/compute/internal/findings"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/trial"
	"fleetlife/compute/internal/life/trialplan"
	"fleetlife/compute/internal/logbook/fleet"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/logbook/overhaul"
	"fleetlife/compute/internal/logbook/services"
	"fleetlife/compute/internal/logbook/signals"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares"
	"fleetlife/compute/internal/spares/ledger"
	"fleetlife/compute/internal/system/models"
	"fleetlife/ingest"
)

// Options say what Run is to compute.
type Options struct {
	// Period, if set, is reported on, and all that comes after it is dropped.
	Period *Period
	// FitsOnly stops after the components' laws are fitted.
	FitsOnly bool
	// Progress, if set, is told how many components are done, one call at a time.
	Progress func(done, total int)
}

// Run computes everything that the data allow. It uses at most GOMAXPROCS cores
// and leaves data as it is. Its error is a *Refusal.
func Run(data *ingest.Data, options Options) (*Results, error) {
	r := &Results{Study: data.Study, Files: data.Files, Tables: data.Tables, Descriptions: data.Descriptions, Warnings: slices.Clone(data.Warnings)}
	warn := func(warnings []Message) { r.Warnings = ingest.Collapse(append(r.Warnings, warnings...)) }

	log, warnings, err := history.Open(data, options.Period)
	if err != nil {
		return nil, err
	}
	warn(warnings)
	store, err := ledger.Open(data, options.Period, log == nil)
	if err != nil {
		return nil, err
	}
	if log != nil && log.End != 0 {
		r.From, r.To = log.FirstDay(), log.End.Day()
	} else if store != nil {
		r.From, r.To = store.FirstDay(), store.End.Day()
	}
	if !r.To.IsZero() {
		r.LastMonth = r.To.Format("2006-01")
	}

	var gathered *lives.Set
	var summary fleet.Summary
	parallel.Do(func() { gathered = lives.Gather(data, log) }, func() {
		if log != nil && !options.FitsOnly {
			summary = fleet.Summarise(data, log, options.Period)
			signals.Mark(data, log, summary.Fleet, summary.Period)
		}
	})
	warn(gathered.Warnings)
	if log != nil {
		r.Lives, r.LifeCount = gathered.List(), gathered.Count
	}

	trials, warnings, err := trial.Gather(data, log, gathered, options.Period != nil)
	if err != nil {
		return nil, err
	}
	warn(warnings)

	parts, warnings, err := fitting.Components(data, gathered.Parts, fitting.Options{Plots: !options.FitsOnly, Fleet: summary.Fleet, Progress: options.Progress})
	if err != nil {
		return nil, err
	}
	warn(warnings)
	for _, p := range parts {
		if p.Result != nil {
			r.Components = append(r.Components, p.Result)
		}
	}
	if warnings, err = trial.Analyse(trials, parts, !options.FitsOnly); err != nil {
		return nil, err
	}
	warn(warnings)
	if r.TrialPlans, err = trialplan.Solve(&data.Study); err != nil {
		return nil, err
	}
	if options.FitsOnly {
		findings.Conclude(r)
		return r, nil
	}

	r.Fleet, r.Period = summary.Fleet, summary.Period
	warn(summary.Warnings)
	schedule := services.Review(data, log)
	r.Services, r.ServicePlan = schedule.Services, schedule.Plan
	warn(schedule.Warnings)
	if len(data.Totals) > 0 {
		r.Fleet, warnings = fleet.OfTotals(data)
		warn(warnings)
	} else if log == nil {
		warn(fleet.Unpriced(&data.Study))
	}

	var plan spares.Plan
	parallel.Do(func() {
		warnings = overhaul.Advise(&data.Study, log, summary.Fleet)
	}, func() {
		plan = spares.Make(spares.Inputs{Data: data, Log: log, Store: store, Lives: gathered, Parts: parts})
	}, func() {
		err = models.Solve(models.Inputs{Data: data, Parts: parts, Log: log, Gauge: summary.Gauge}, r)
	})
	if err != nil {
		return nil, err
	}
	warn(warnings)
	r.Table2, r.Outlook, r.Order, r.BackTest = plan.Table2, plan.Outlook, plan.Order, plan.BackTest
	warn(plan.Warnings)
	r.StockAvailability, warnings = plan.StockAvailability(&data.Study, r.Fleet)
	warn(warnings)
	r.Order, warnings = trial.AtRisk(trials, parts, r.Order, plan.TimeAhead)
	warn(warnings)
	findings.Conclude(r)
	return r, nil
}
