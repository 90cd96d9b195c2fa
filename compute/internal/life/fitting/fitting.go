package fitting

import (
	"errors"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// A fitting is all the laws fitted to one set of a part's lives.
type fitting struct {
	*result.Component
	study *ingest.Study
	part  *lives.Part
	// stream names the random numbers of its draws.
	stream string

	lives     []fit.Life          // less those dead on arrival
	sample    *fit.Sample         // of those lives
	law       fit.Law             // the one in use, or nil
	fits      map[string]*fit.Fit // those that exist
	selection *fit.Selection      // nil unless the law in use was fitted
	rejected  map[string]bool     // has the laws that were tested
	histogram result.Curve
}

// fitLaws fits the study's laws to some of a part's lives, chooses one, and
// states the headline figures.
func fitLaws(study *ingest.Study, p *lives.Part, name string, observed []fit.Life, e effort) (*fitting, error) {
	f := &fitting{
		Component: &result.Component{Name: name, Fits: map[string]*result.LawFit{}},
		study:     study, part: p, stream: name, fits: map[string]*fit.Fit{}, rejected: map[string]bool{},
	}
	f.lives = f.setAsideDeadOnArrival(observed)
	var err error
	if f.sample, err = fit.NewSample(f.lives); err != nil {
		return nil, err
	}
	f.Failures, f.Suspensions = f.sample.Failures()+f.DeadOnArrivalParts, f.sample.Suspensions()
	if len(f.lives) > 0 {
		laws := slices.Clone(study.Laws)
		if p.Named() && !slices.Contains(laws, p.Spec.Law) {
			laws = append(laws, p.Spec.Law)
		}
		if err := f.estimate(laws); err != nil {
			return nil, err
		}
	}
	if err := f.chooseLaw(); err != nil {
		return nil, err
	}
	f.refine(e)
	for law, fitted := range f.fits {
		f.summarise(f.Fits[law], fitted)
	}
	if f.Basis == "given" {
		f.stateGivenLaw()
	}
	f.InUse = f.law
	f.weighRivals()
	f.stateHeadline()
	return f, nil
}

// options are those for one law, with the study's own method for the bounds.
func (f *fitting) options(law string) fit.Options {
	options := fit.Options{Confidence: f.study.Confidence, Bounds: fit.Method(f.study.Bounds)}
	if f.part.Named() && f.part.Spec.Law == law {
		options.Held = f.part.Spec.Held
	}
	return options
}

// estimate fits laws with the cheapest bounds, since it is not yet known which of
// them deserve better.
func (f *fitting) estimate(laws []string) error {
	fits, errs := make([]*fit.Fit, len(laws)), make([]error, len(laws))
	parallel.Each(len(laws), func(i int) {
		if f.part.Source == lives.FromRate && laws[i] != string(fit.Exponential) {
			errs[i] = fit.Problem("no_position")
			return
		}
		options := f.options(laws[i])
		options.Bounds = fit.Fisher
		fits[i], errs[i] = f.sample.Fit(fit.Family(laws[i]), options)
	})
	for i, law := range laws {
		f.Laws, f.Fits[law] = append(f.Laws, law), &result.LawFit{}
		if problem, ok := errors.AsType[fit.Problem](errs[i]); ok {
			f.Fits[law].Problem = &result.Message{Key: "no_fit." + string(problem)}
		} else if errs[i] != nil {
			return errs[i]
		} else {
			f.fits[law] = fits[i]
		}
	}
	return nil
}

func (f *fitting) summarise(out *result.LawFit, fitted *fit.Fit) {
	out.Params, out.Bounds = map[string]result.Estimate{}, string(fitted.Bounds)
	out.LogLikelihood, out.AIC = figure.Finite(fitted.LogLikelihood), figure.Finite(fitted.AIC)
	out.Mean, out.B10 = life(fitted.Mean), life(fitted.B10)
	for _, param := range fitted.Params {
		out.ParamNames, out.Params[param.Name] = append(out.ParamNames, param.Name), figure.Interval(param.Interval)
		if param.Held {
			out.Held = append(out.Held, param.Name)
		} else if param.Name == "mean" {
			out.Params[param.Name] = life(param.Interval)
		}
	}
	if fitted.Law == nil || fitted.Law.Family() != fit.Weibull || len(out.Held) > 0 {
		return
	}
	if shape, ok := fitted.CorrectedShape(); ok {
		out.CorrectedShape = figure.Point(shape)
	}
	if line, ok := f.sample.RankRegression(); ok && figure.Finite(line.Shape*line.Scale) != nil {
		out.RankRegression = &result.RankRegression{Shape: figure.Point(line.Shape), Scale: figure.Point(line.Scale)}
	}
}

// life cuts an age off at 0, below which the normal and Gumbel laws reach.
func life(i fit.Interval) result.Estimate {
	return figure.Bounded(max(i.Value, 0), max(i.Lower, 0), max(i.Upper, 0))
}
