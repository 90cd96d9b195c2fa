package main

import (
	"log"
	"math/rand/v2"
	"strconv"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/ingest/record"
)

// noRecords is what a run with the default study and an empty table has read.
func noRecords() *record.Data {
	return &record.Data{
		Groups: []string{""}, Positions: []string{""}, Modes: []string{""}, Tables: make([]record.Table, 1),
		Study: record.Study{
			TimeUnit: "hours", HoursPerDay: 24, Confidence: confidence, Bounds: "calibrated",
			Laws: []string{"weibull", "normal", "lognormal", "exponential"},
		},
	}
}

func mustRun(data *record.Data, options compute.Options) *result.Results {
	results, err := compute.Run(data, options)
	if err != nil {
		log.Fatal(err)
	}
	return results
}

// components reports on each trial as one component of a study with the default laws.
func components(trials int, spec record.ComponentSpec, random *rand.Rand, trial func(*rand.Rand) []record.Life) []*result.Component {
	data := noRecords()
	for i := range trials {
		spec.Name = strconv.Itoa(i)
		data.Components, data.Study.Components = append(data.Components, spec.Name), append(data.Study.Components, spec)
		for _, life := range trial(random) {
			life.Component = int32(i)
			data.Lives = append(data.Lives, life)
			for int(life.Group) >= len(data.Groups) {
				data.Groups = append(data.Groups, strconv.Itoa(len(data.Groups)))
			}
			for int(life.Mode) >= len(data.Modes) {
				data.Modes = append(data.Modes, strconv.Itoa(len(data.Modes)))
			}
		}
	}
	return mustRun(data, compute.Options{FitsOnly: spec.PlannedCost == nil}).Components
}
