package compute

import (
	"math"
	"slices"

	"fleetlife/compute/internal/result"
	"fleetlife/ingest"
)

// solveModels needs the parts' laws and, with a logbook, the gauge.
func (r *run) solveModels() {
	study, results := &r.data.Study, r.results
	for _, spec := range study.Systems {
		results.Systems = append(results.Systems, r.studySystem(spec))
	}
	for _, spec := range study.StateModels {
		results.StateModels = append(results.StateModels, r.studyStateModel(spec))
	}
	for _, spec := range study.StandbyPairs {
		results.StandbyPairs = append(results.StandbyPairs, solveStandbyPair(spec))
	}
	for _, spec := range study.RateModels {
		results.RateModels = append(results.RateModels, r.studyRateModel(spec))
	}
	if r.log == nil {
		return
	}
	if len(study.Systems) == 0 {
		results.Systems = r.seriesSystems()
	}
	results.StateModels = append(results.StateModels, r.logbookGraphs()...)
	if m := r.logbookRates(); m != nil {
		results.RateModels = append(results.RateModels, m)
	}
}

// aboutModel is a message on a model of the study.
func (r *run) aboutModel(key, name string, line int) Message {
	m := Message{Key: key, Texts: result.Texts{"name": name}}
	if line > 0 {
		m.Place = ingest.Place{File: r.data.Study.File, Line: line}
	}
	return m
}

// timesOr returns the study's times in order or, if it gives none, about five
// round ones up to end.
func timesOr(given []float64, end float64) []float64 {
	if len(given) > 0 {
		return slices.Compact(slices.Sorted(slices.Values(given)))
	} else if !(end > 0) || math.IsInf(end, 0) {
		return nil
	}
	exponent := int(math.Floor(math.Log10(end / 3)))
	step := 5.0
	for _, smaller := range []float64{2, 1} {
		if 3*step*math.Pow10(exponent) > end {
			step = smaller
		}
	}
	var times []float64
	for n := step; n*math.Pow10(exponent) <= end; n += step {
		// Dividing gives 0.3, where multiplying by 0.1 does not.
		times = append(times, n*math.Pow10(max(exponent, 0))/math.Pow10(max(-exponent, 0)))
	}
	return times
}
