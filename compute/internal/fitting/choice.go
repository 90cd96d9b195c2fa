package fitting

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// chooseLaw settles the law in use, and why it is.
func chooseLaw(study *ingest.Study, p *lives.Part, f *fitting, hasLives bool) error {
	const exponential = string(fit.Exponential)
	best := f.lowestAIC()
	switch {
	case p.Named() && p.Spec.Given:
		return f.useGiven(p.Spec.Law, p.Spec.Held)
	case !hasLives && p.Source == lives.OnlyMended:
		f.Basis = "only_mended"
		return nil
	case !hasLives:
		f.Basis = "no_lives"
		return nil
	case p.Source == lives.FromRate:
		f.Law, f.Basis = exponential, "constant_rate"
	case p.Named() && f.fits[p.Spec.Law] != nil:
		f.Law, f.Basis = p.Spec.Law, "named"
	case f.Failures < LeastToChoose:
		f.Law, f.Basis = exponential, "few_failures"
	case best != "":
		f.Law, f.Basis = best, "lowest_aic"
	default:
		f.Law, f.Basis = exponential, "no_other_fit"
	}
	if f.Fits[f.Law] == nil {
		if err := tryLaws(study, p, f, []string{f.Law}, true); err != nil {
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
		if aic := f.Fits[law].AIC; aic != nil && *aic < least {
			best, least = law, *aic
		}
	}
	return best
}

// useGiven takes a law whose parameters all come from the study.
func (f *fitting) useGiven(name string, params map[string]float64) error {
	law, err := fit.NewLaw(fit.Family(name), params)
	if err != nil {
		return err
	}
	given := &result.LawFit{Params: map[string]result.Estimate{}, Mean: result.Point(law.Mean()), B10: result.Point(law.Quantile(0.1))}
	for _, param := range law.Params() {
		given.ParamNames, given.Params[param.Name] = append(given.ParamNames, param.Name), result.Point(param.Value)
	}
	given.Held = given.ParamNames
	if tried := f.Fits[name]; tried == nil {
		f.Laws = append(f.Laws, name)
	} else {
		given.LogLikelihood, given.AIC, given.PValue = tried.LogLikelihood, tried.AIC, tried.PValue
	}
	delete(f.fits, name)
	f.Law, f.Basis, f.law, f.Fits[name] = name, "given", law, given
	return nil
}

func (f *fitting) weighRivals() {
	tested := 0
	for _, law := range f.Laws {
		if f.Fits[law].PValue != nil {
			tested++
			f.NoLawFits = (tested == 1 || f.NoLawFits) && f.rejected[law]
		}
		if aic := f.Fits[law].AIC; f.Basis == "lowest_aic" && law != f.Law && aic != nil && *aic-*f.Fits[f.Law].AIC < rivalGap {
			f.Rivals = append(f.Rivals, law)
		}
	}
	weibull := f.Fits[string(fit.Weibull)]
	if weibull == nil || weibull.Problem != nil || slices.Contains(weibull.Held, "shape") || f.Failures < LeastToChoose {
		return
	}
	if shape := weibull.Params["shape"]; *cmp.Or(shape.Lower, new(0.0)) > 1 {
		f.Pattern = "wear_out"
	} else if *cmp.Or(shape.Upper, new(1.0)) < 1 {
		f.Pattern = "early_failures"
	} else {
		f.Pattern = "unclear"
	}
}
