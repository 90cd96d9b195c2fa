// Package fitting fits the study's life distributions to each component, chooses
// one, compares groups and samples the plots. The estimation itself is package fit's.
package fitting

import (
	"sync"

	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/recurrence"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A Part is a component's lives with what was fitted to them.
type Part struct {
	*lives.Part
	Sample *fit.Sample
	Law    fit.Law  // the one in use; nil if there is none
	Fit    *fit.Fit // of that law; nil if it was given
	// Result is nil for a component that is named only in idle time, or only
	// after the period.
	Result *result.Component
}

// Options say how Components works.
type Options struct {
	Plots bool
	// Progress, if set, is told how many components are done, one call at a time.
	Progress func(done, total int)
}

// mostProblems is how many a refusal lists.
const mostProblems = 50

// Components fits and describes each part, and returns them in the same order.
// Its error is a *ingest.Refusal.
func Components(data *ingest.Data, parts []*lives.Part, options Options) ([]*Part, []result.Message, error) {
	errs := make([]error, len(parts))
	fittings := make([]*fitting, len(parts))
	var progress sync.Mutex
	done := 0
	parallel.Each(len(parts), func(i int) {
		if p := parts[i]; p.Source != lives.NotInLogbook || len(p.Lives) > 0 || p.Spec != nil || len(p.Rows) > 0 {
			fittings[i], errs[i] = fitPart(data, p, options.Plots)
		}
		if options.Progress != nil {
			progress.Lock()
			defer progress.Unlock()
			done++
			options.Progress(done, len(parts))
		}
	})
	fitted := make([]*Part, len(parts))
	var problems []result.Message
	for i, p := range parts {
		fitted[i] = &Part{Part: p}
		if f := fittings[i]; errs[i] != nil {
			problems = append(problems, result.Message{Key: "unfit_lives", Texts: result.Texts{"component": p.Name, "detail": errs[i].Error()}})
		} else if f != nil {
			fitted[i] = &Part{Part: p, Sample: f.sample, Law: f.law, Fit: f.fits[f.Law], Result: f.Component}
		}
	}
	if shown := min(len(problems), mostProblems); shown > 0 {
		return nil, nil, &ingest.Refusal{Problems: problems[:shown], More: len(problems) - shown}
	}
	markStandingOut(fittings)
	return fitted, doubtsOf(&data.Study, parts, fittings), nil
}

func fitPart(data *ingest.Data, p *lives.Part, plots bool) (*fitting, error) {
	f, err := fitLaws(&data.Study, p, p.Name, p.Lives, true)
	if err != nil {
		return nil, err
	}
	for _, n := range p.UnknownAge {
		f.UnknownAge += n
	}
	f.Mended = p.Mends
	if p.Mends > 0 {
		between := recurrence.MeanBetween(p.UnitTime, p.Mends, data.Study.Confidence)
		if between.Value != nil && between.Lower != nil && between.Upper != nil {
			f.MendRate = result.Bounded(1 / *between.Value, 1 / *between.Upper, 1 / *between.Lower)
		}
	}
	if p.Source == lives.FromRate {
		return f, nil // its lives were never seen, so there is nothing to plot
	}
	f.describe()
	if plots {
		f.plot(p.Lives)
	}
	return f, fitGroups(data, p, f)
}
