// Package fitting fits the study's life distributions to each component, chooses
// one, compares groups and samples the plots. The estimation itself is package fit's.
package fitting

import (
	"sync"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/logbook/recurrence"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A Part is a component's lives with what was fitted to them.
type Part struct {
	*lives.Part
	Sample *fit.Sample // without the parts that were dead on arrival
	// Life is what all later steps take. It is never nil, but may be unknown.
	Life *service.Life
	// Result is nil for a component that is named only in idle time, only
	// after the period, or only by the built-in list of parts.
	Result *result.Component
}

// Options say how Components works.
type Options struct {
	Plots bool
	// Fleet, if there is one, ranks the components. The first get the most work.
	Fleet *result.Fleet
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
	efforts := effortsFor(parts, options.Fleet)
	var progress sync.Mutex
	done := 0
	parallel.Each(len(parts), func(i int) {
		if isKnown(parts[i]) && !data.Unnamed[parts[i].Index] {
			fittings[i], errs[i] = fitPart(&data.Study, parts[i], efforts[i], options.Plots)
		}
		if f := fittings[i]; f != nil && f.part.Source != lives.FromRate {
			errs[i] = fitGroups(data.Groups, f, efforts[i])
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
		fitted[i] = &Part{Part: p, Life: &service.Life{}}
		if f := fittings[i]; errs[i] != nil {
			problems = append(problems, result.Message{Key: "unfit_lives", Texts: figure.Texts{"component": p.Name, "detail": errs[i].Error()}})
		} else if f != nil {
			fitted[i] = f.asPart()
		}
	}
	if shown := min(len(problems), mostProblems); shown > 0 {
		return nil, nil, &ingest.Refusal{Problems: problems[:shown], More: len(problems) - shown}
	}
	markStandingOut(fittings)
	return fitted, doubtsOf(&data.Study, parts, fittings), nil
}

// Lives fits and describes lives that are no component's own, such as those of a
// failure mode, in full detail. The spec may be nil, or name their law. The owner
// keeps their draws apart from those of another component's lives of that name.
func Lives(study *ingest.Study, spec *ingest.ComponentSpec, owner, name string, observed []fit.Life, plots bool) (*Part, error) {
	f, err := fitPart(study, &lives.Part{Name: name, Spec: spec, Lives: observed}, inDetail, plots)
	if err != nil {
		return nil, err
	}
	f.stream = owner + "\x00" + name
	return f.asPart(), nil
}

// isKnown is false for a component that is named only in idle time, or only after
// the period.
func isKnown(p *lives.Part) bool {
	return p.Source != lives.NotInLogbook || len(p.Lives) > 0 || p.Spec != nil || p.OnUnits
}

func (f *fitting) asPart() *Part {
	return &Part{Part: f.part, Sample: f.sample, Life: f.inService(), Result: f.Component}
}

func fitPart(study *ingest.Study, p *lives.Part, e effort, plots bool) (*fitting, error) {
	f, err := fitLaws(study, p, p.Name, p.Lives, e)
	if err != nil {
		return nil, err
	}
	for _, n := range p.UnknownAge {
		f.UnknownAge += n
	}
	f.Mended = p.Mends + p.OpeningMends
	if p.Mends > 0 {
		between := recurrence.MeanBetween(p.UnitTime, p.Mends, study.Confidence)
		if between.Value != nil && between.Lower != nil && between.Upper != nil {
			f.MendRate = figure.Bounded(1 / *between.Value, 1 / *between.Upper, 1 / *between.Lower)
		}
	}
	if p.Source == lives.FromRate {
		return f, nil // its lives were never seen, so there is nothing to plot
	}
	f.describe()
	if plots {
		f.plot()
	}
	if f.needsAllExposure() {
		return f, f.countAllExposure()
	}
	f.stateChosenRate()
	return f, nil
}
