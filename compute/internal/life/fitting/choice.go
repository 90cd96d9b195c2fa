package fitting

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/effect"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

const (
	// LeastToChoose is the fewest failures from which a law is chosen.
	LeastToChoose = 3
	// rivalGap is the difference in AIC below which two laws are not told apart.
	rivalGap = 2
)

// chooseLaw settles the law in use, and why it is.
func (f *fitting) chooseLaw() (err error) {
	const exponential = string(fit.Exponential)
	p, best := f.part, f.lowestAIC()
	switch {
	case p.Named() && p.Spec.Given:
		f.Law, f.Basis = p.Spec.Law, "given"
		f.law, err = fit.NewLaw(fit.Family(f.Law), p.Spec.Held)
		return err
	case len(f.lives) == 0 && p.Source == lives.OnlyMended:
		f.Basis = "only_mended"
		return nil
	case len(f.lives) == 0:
		f.Basis = "no_lives"
		return nil
	case p.Source == lives.FromRate:
		f.Law, f.Basis = exponential, "constant_rate"
	case p.Named() && f.fits[p.Spec.Law] != nil:
		f.Law, f.Basis = p.Spec.Law, "named"
	case f.sample.Failures() < LeastToChoose:
		f.Law, f.Basis = exponential, "few_failures"
	case best != "":
		f.Law, f.Basis = best, "lowest_aic"
	default:
		f.Law, f.Basis = exponential, "no_other_fit"
	}
	if f.Fits[f.Law] == nil {
		if err := f.estimate([]string{f.Law}); err != nil {
			return err
		}
	}
	if f.fits[f.Law] == nil {
		f.Law, f.Basis = "", "no_lives"
	} else if f.law = f.fits[f.Law].Law; f.law == nil {
		f.Basis = "no_failures"
	}
	return nil
}

func (f *fitting) lowestAIC() string {
	best, least := "", math.Inf(1)
	for _, law := range f.Laws {
		if fitted := f.fits[law]; fitted != nil && fitted.AIC < least {
			best, least = law, fitted.AIC
		}
	}
	return best
}

// stateGivenLaw describes a law whose parameters all come from the study. Of its
// fit to the lives, if there are any, only the measures of fit remain.
func (f *fitting) stateGivenLaw() {
	exactly := func(age float64) result.Estimate { return figure.Point(max(age, 0)) }
	given := &result.LawFit{Params: map[string]result.Estimate{}, Mean: exactly(f.law.Mean()), B10: exactly(f.law.Quantile(0.1))}
	for _, param := range f.law.Params() {
		given.ParamNames, given.Params[param.Name] = append(given.ParamNames, param.Name), figure.Point(param.Value)
	}
	given.Held = given.ParamNames
	if tried := f.Fits[f.Law]; tried == nil {
		f.Laws = append(f.Laws, f.Law)
	} else {
		given.LogLikelihood, given.AIC, given.PValue = tried.LogLikelihood, tried.AIC, tried.PValue
	}
	delete(f.fits, f.Law)
	f.Fits[f.Law], f.Median = given, exactly(f.law.Quantile(0.5))
}

func (f *fitting) weighRivals() {
	for _, law := range f.Laws {
		if aic := f.Fits[law].AIC; f.Basis == "lowest_aic" && law != f.Law && aic != nil && *aic-*f.Fits[f.Law].AIC < rivalGap {
			f.Rivals = append(f.Rivals, law)
		}
	}
	f.readPattern()
}

// readPattern says what the bounds of the Weibull shape show.
func (f *fitting) readPattern() {
	weibull := f.Fits[string(fit.Weibull)]
	if f.Law == string(fit.Weibull3) {
		return // a plain Weibull fit takes the failure-free period for wear-out
	}
	if weibull == nil || weibull.Problem != nil || slices.Contains(weibull.Held, "shape") || f.sample.Failures() < LeastToChoose {
		return
	}
	if weibull.Bounds == string(fit.Fisher) && f.Fits[f.Law] != nil && f.Fits[f.Law].Bounds == string(fit.Adjusted) {
		return // on few failures Fisher's bounds would see wear-out everywhere
	}
	f.Pattern = PatternOf(weibull.Params["shape"])
}

// PatternOf is what the bounds of a Weibull shape show.
func PatternOf(shape result.Estimate) string { return patterns[effect.Of(shape)] }

var patterns = map[effect.Side]string{effect.Above: "wear_out", effect.Below: "early_failures", effect.Unclear: "unclear"}
