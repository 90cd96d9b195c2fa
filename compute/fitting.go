package compute

import (
	"errors"
	"slices"
	"sync"

	"fleetlife/compute/internal/parallel"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
)

const (
	// leastToChoose is the fewest failures from which a law is chosen.
	leastToChoose = 3
	// rivalGap is the difference in AIC below which two laws are not told apart.
	rivalGap = 2
	// A law is rejected at a p-value below rejectBelow, unless it misses the data
	// by under tolerableGap of the failures, as it may with very many lives.
	rejectBelow, tolerableGap = 0.05, 0.01
)

// A fitting is all the laws fitted to one set of a part's lives.
type fitting struct {
	*Component
	sample    *fit.Sample
	law       fit.Law             // the one in use, or nil
	fits      map[string]*fit.Fit // those that exist
	rejected  map[string]bool
	histogram Curve
}

// fitParts fits and describes each component.
func (r *run) fitParts() {
	known := r.partsKnown()
	errs := make([]error, len(r.parts))
	fittings := make([]*fitting, len(r.parts))
	var progress sync.Mutex
	done := 0
	parallel.Each(len(r.parts), func(i int) {
		if known[i] {
			fittings[i], errs[i] = r.fitPart(r.parts[i])
		}
		if r.options.Progress != nil {
			progress.Lock()
			defer progress.Unlock()
			done++
			r.options.Progress(done, len(r.parts))
		}
	})
	for i, p := range r.parts {
		if errs[i] != nil {
			r.refuse(Message{Key: "unfit_lives", Texts: result.Texts{"component": p.name, "detail": errs[i].Error()}})
		} else if known[i] {
			r.results.Components = append(r.results.Components, p.result)
		}
	}
	if len(r.problems) == 0 {
		markStandingOut(fittings)
		r.warnOfFits(fittings)
	}
}

// partsKnown tells which components belong in the results: not one that is
// named only in idle time, or only after the period.
func (r *run) partsKnown() []bool {
	known := make([]bool, len(r.parts))
	for i, p := range r.parts {
		known[i] = p.source != notInLogbook || len(p.lives) > 0 || p.spec != nil || len(p.rows) > 0
	}
	return known
}

func (r *run) fitPart(p *part) (*fitting, error) {
	f, err := r.fitLaws(p, p.name, p.lives, true)
	if err != nil {
		return nil, err
	}
	p.sample, p.result, p.law, p.fit = f.sample, f.Component, f.law, f.fits[f.Law]
	for _, n := range p.unknownAge {
		f.UnknownAge += n
	}
	f.Mended = p.mends
	if p.mends > 0 {
		between := meanBetween(p.unitTime, p.mends, r.data.Study.Confidence)
		if between.Value != nil && between.Lower != nil && between.Upper != nil {
			f.MendRate = result.Bounded(1 / *between.Value, 1 / *between.Upper, 1 / *between.Lower)
		}
	}
	if p.source == fromRate {
		return f, nil // its lives were never seen, so there is nothing to plot
	}
	f.describe()
	if !r.options.FitsOnly {
		f.plot(p.lives)
	}
	return f, r.fitGroups(p, f)
}

// fitLaws fits the study's laws to some of a part's lives, and chooses one.
func (r *run) fitLaws(p *part, name string, lives []fit.Life, test bool) (*fitting, error) {
	sample, err := fit.NewSample(lives)
	if err != nil {
		return nil, err
	}
	f := &fitting{
		Component: &Component{Name: name, Failures: sample.Failures(), Suspensions: sample.Suspensions(), Fits: map[string]*LawFit{}},
		sample:    sample, fits: map[string]*fit.Fit{}, rejected: map[string]bool{},
	}
	if len(lives) > 0 {
		laws := slices.Clone(r.data.Study.Laws)
		if p.named() && !slices.Contains(laws, p.spec.Law) {
			laws = append(laws, p.spec.Law)
		}
		if err := r.tryLaws(p, f, laws, test); err != nil {
			return nil, err
		}
	}
	if err := r.chooseLaw(p, f, len(lives) > 0); err != nil {
		return nil, err
	}
	result.SetLaw(f.Component, f.law)
	f.weighRivals()
	return f, nil
}

func (r *run) fitOptions(p *part, law string) fit.Options {
	options := fit.Options{Confidence: r.data.Study.Confidence, Bounds: fit.Method(r.data.Study.Bounds)}
	if p.named() && p.spec.Law == law {
		options.Held = p.spec.Held
	}
	return options
}

func (r *run) tryLaws(p *part, f *fitting, laws []string, test bool) error {
	type attempt struct {
		fit      *fit.Fit
		err      error
		goodness fit.Goodness
		tested   bool
	}
	attempts := make([]attempt, len(laws))
	parallel.Each(len(laws), func(i int) {
		a := &attempts[i]
		if p.source == fromRate && laws[i] != string(fit.Exponential) {
			a.err = fit.Problem("no_position")
			return
		}
		a.fit, a.err = f.sample.Fit(fit.Family(laws[i]), r.fitOptions(p, laws[i]))
		if a.err == nil && a.fit.Law != nil && test && p.source != fromRate {
			a.goodness, a.tested = a.fit.Goodness()
		}
	})
	for i, a := range attempts {
		law := laws[i]
		f.Laws = append(f.Laws, law)
		if problem, ok := errors.AsType[fit.Problem](a.err); ok {
			f.Fits[law] = &LawFit{Problem: &Message{Key: "no_fit." + string(problem)}}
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

func (f *fitting) summarise(fitted *fit.Fit) *LawFit {
	out := &LawFit{
		Params: map[string]Estimate{}, LogLikelihood: result.Finite(fitted.LogLikelihood), AIC: result.Finite(fitted.AIC),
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
		out.RankRegression = &RankRegression{result.Point(line.Shape), result.Point(line.Scale)}
	}
	return out
}
