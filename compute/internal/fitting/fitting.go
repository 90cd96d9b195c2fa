package fitting

import (
	"errors"
	"slices"

	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

const (
	// LeastToChoose is the fewest failures from which a law is chosen.
	LeastToChoose = 3
	// rivalGap is the difference in AIC below which two laws are not told apart.
	rivalGap = 2
	// A law is rejected at a p-value below rejectBelow, unless it misses the data
	// by under tolerableGap of the failures, as it may with very many lives.
	rejectBelow, tolerableGap = 0.05, 0.01
)

// A fitting is all the laws fitted to one set of a part's lives.
type fitting struct {
	*result.Component
	sample    *fit.Sample
	law       fit.Law             // the one in use, or nil
	fits      map[string]*fit.Fit // those that exist
	rejected  map[string]bool
	histogram result.Curve
}

// fitLaws fits the study's laws to some of a part's lives, and chooses one.
func fitLaws(study *ingest.Study, p *lives.Part, name string, observed []fit.Life, test bool) (*fitting, error) {
	sample, err := fit.NewSample(observed)
	if err != nil {
		return nil, err
	}
	f := &fitting{
		Component: &result.Component{Name: name, Failures: sample.Failures(), Suspensions: sample.Suspensions(), Fits: map[string]*result.LawFit{}},
		sample:    sample, fits: map[string]*fit.Fit{}, rejected: map[string]bool{},
	}
	if len(observed) > 0 {
		laws := slices.Clone(study.Laws)
		if p.Named() && !slices.Contains(laws, p.Spec.Law) {
			laws = append(laws, p.Spec.Law)
		}
		if err := tryLaws(study, p, f, laws, test); err != nil {
			return nil, err
		}
	}
	if err := chooseLaw(study, p, f, len(observed) > 0); err != nil {
		return nil, err
	}
	result.SetLaw(f.Component, f.law)
	f.weighRivals()
	return f, nil
}

func fitOptions(study *ingest.Study, p *lives.Part, law string) fit.Options {
	options := fit.Options{Confidence: study.Confidence, Bounds: fit.Method(study.Bounds)}
	if p.Named() && p.Spec.Law == law {
		options.Held = p.Spec.Held
	}
	return options
}

func tryLaws(study *ingest.Study, p *lives.Part, f *fitting, laws []string, test bool) error {
	type attempt struct {
		fit      *fit.Fit
		err      error
		goodness fit.Goodness
		tested   bool
	}
	attempts := make([]attempt, len(laws))
	parallel.Each(len(laws), func(i int) {
		a := &attempts[i]
		if p.Source == lives.FromRate && laws[i] != string(fit.Exponential) {
			a.err = fit.Problem("no_position")
			return
		}
		a.fit, a.err = f.sample.Fit(fit.Family(laws[i]), fitOptions(study, p, laws[i]))
		if a.err == nil && a.fit.Law != nil && test && p.Source != lives.FromRate {
			a.goodness, a.tested = a.fit.Goodness()
		}
	})
	for i, a := range attempts {
		law := laws[i]
		f.Laws = append(f.Laws, law)
		if problem, ok := errors.AsType[fit.Problem](a.err); ok {
			f.Fits[law] = &result.LawFit{Problem: &result.Message{Key: "no_fit." + string(problem)}}
			continue
		} else if a.err != nil {
			return a.err
		}
		f.fits[law], f.Fits[law] = a.fit, f.summarise(a.fit)
		if a.tested {
			f.Fits[law].PValue = result.Finite(a.goodness.PValue)
			f.rejected[law] = a.goodness.PValue < rejectBelow && a.goodness.Gap > tolerableGap
		}
	}
	return nil
}

func (f *fitting) summarise(fitted *fit.Fit) *result.LawFit {
	out := &result.LawFit{
		Params: map[string]result.Estimate{}, LogLikelihood: result.Finite(fitted.LogLikelihood), AIC: result.Finite(fitted.AIC),
		Mean: result.Interval(fitted.Mean), B10: result.Interval(fitted.B10), Bounds: string(fitted.Bounds),
	}
	for _, param := range fitted.Params {
		out.ParamNames, out.Params[param.Name] = append(out.ParamNames, param.Name), result.Interval(param.Interval)
		if param.Held {
			out.Held = append(out.Held, param.Name)
		}
	}
	if fitted.Law == nil || fitted.Law.Family() != fit.Weibull || len(out.Held) > 0 {
		return out
	}
	if shape, ok := fitted.CorrectedShape(); ok {
		out.CorrectedShape = result.Point(shape)
	}
	if line, ok := f.sample.RankRegression(); ok && result.Finite(line.Shape*line.Scale) != nil {
		out.RankRegression = &result.RankRegression{Shape: result.Point(line.Shape), Scale: result.Point(line.Scale)}
	}
	return out
}
