// Package models solves the reliability models: those that the study describes,
// and those that a logbook implies. Each kind has its own files and one entry in
// Solve. The mathematics is in packages blocks, repair, simulation and markov.
package models

import (
	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/logbook/fleet"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// Inputs are what a model may be built from.
type Inputs struct {
	Data  *ingest.Data
	Parts []*fitting.Part // by index in Data.Components
	// Log is nil if there is no logbook, and Gauge is then empty.
	Log   *history.Log
	Gauge fleet.Gauge
}

// Solve appends each kind of model to its list in the results, and their
// warnings to the others. Its error is a *Refusal, for a diagram beyond the limits.
func Solve(in Inputs, results *result.Results) error {
	systems, warnings, err := studySystems(in)
	if err != nil {
		return err
	}
	results.Systems, results.Warnings = systems, append(results.Warnings, warnings...)
	for _, kind := range []func(Inputs) []result.Message{
		into(&results.StateModels, studyStateModels),
		into(&results.StandbyPairs, standbyPairs),
		into(&results.RateModels, studyRateModels),
		into(&results.Systems, logbookSystems),
		into(&results.StateModels, logbookStateModels),
		into(&results.RateModels, logbookRateModels),
	} {
		results.Warnings = append(results.Warnings, kind(in)...)
	}
	return nil
}

func into[Model any](list *[]Model, solve func(Inputs) ([]Model, []result.Message)) func(Inputs) []result.Message {
	return func(in Inputs) []result.Message {
		models, warnings := solve(in)
		*list = append(*list, models...)
		return warnings
	}
}

// solveEach solves the study's models of one kind.
func solveEach[Spec, Model any](specs []Spec, solve func(Spec) (Model, []result.Message)) (models []Model, warnings []result.Message) {
	for _, spec := range specs {
		model, doubts := solve(spec)
		models, warnings = append(models, model), append(warnings, doubts...)
	}
	return models, warnings
}

// aboutModel is a message on a model of the study.
func aboutModel(study *ingest.Study, key, name string, line int) result.Message {
	m := result.Message{Key: key, Texts: figure.Texts{"name": name}}
	if line > 0 {
		m.Place = ingest.Place{File: study.File, Line: line}
	}
	return m
}

// assumedRates warns of rates that were taken as per hour in a study whose other
// times are not in hours.
func assumedRates(study *ingest.Study, assumed bool, name string, line int) []result.Message {
	if !assumed || study.TimeUnit == "hours" {
		return nil
	}
	m := aboutModel(study, "time_unit_assumed.rates", name, line)
	m.Texts["unit"] = study.TimeUnit
	return []result.Message{m}
}
