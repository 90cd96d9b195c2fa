// Package compute turns checked records into results: lives and fitted laws,
// the fleet's indicators, system models and spares. It reads no file and words
// no sentence, and the same records always give the same results.
package compute

import (
	"slices"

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

// A run holds what the steps of one computation share.
type run struct {
	data    *ingest.Data
	options Options
	results *Results

	log   *logbook // cut to the period; nil if there is no logbook
	gauge gauge
	parts []*part // by index in data.Components

	problems []Message
}

// Run computes everything that the data allow. It uses at most GOMAXPROCS cores
// and leaves data as it is. Its error is a *Refusal.
func Run(data *ingest.Data, options Options) (*Results, error) {
	r := &run{data: data, options: options, results: newResults(data)}
	steps := []func(){r.openLogbook, r.findParts, r.fitParts}
	if !options.FitsOnly {
		steps = append(steps, r.summariseLogbook, r.solveModels, r.planSpares)
	}
	for _, step := range steps {
		if step(); len(r.problems) > 0 {
			shown := min(len(r.problems), 50)
			return nil, &Refusal{Problems: r.problems[:shown], More: len(r.problems) - shown}
		}
	}
	return r.results, nil
}

func (r *run) openLogbook() {
	units := r.data.Units
	if r.data.Calendar {
		units = r.calendarUnits()
	}
	r.log = newLogbook(units)
	if r.options.Period != nil && len(r.problems) == 0 {
		r.cutToPeriod(*r.options.Period)
	}
	if r.log == nil {
		return
	}
	r.warnOfSilentUnits()
	if r.log.end != 0 {
		r.results.From, r.results.To = r.log.start.Day(), r.log.end.Day()
		r.results.LastMonth = r.results.To.Format("2006-01")
	}
}

func (r *run) summariseLogbook() {
	if r.log == nil {
		return
	}
	r.summariseFleet()
	if r.options.Period != nil {
		r.summarisePeriod(*r.options.Period)
	}
}

// warn and refuse are not for use inside inParallel, where their order would
// depend on the cores.
func (r *run) warn(m Message)   { r.results.Warnings = append(r.results.Warnings, m) }
func (r *run) refuse(m Message) { r.problems = append(r.problems, m) }

func newResults(data *ingest.Data) *Results {
	return &Results{Study: data.Study, Files: data.Files, Tables: data.Tables, Warnings: slices.Clone(data.Warnings)}
}
