package trial

import (
	"cmp"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/trialplan"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// precision is nil where the mean life is not the point: it was given, or mixes
// conditions that a regression tells apart.
func precision(p *fitting.Part, confidence float64) *result.Precision {
	if p.Fit == nil || p.Result.Regression != nil {
		return nil
	}
	relativeError, ok := trialplan.Reached(p.Law, p.Sample.Failures(), confidence)
	if !ok {
		return nil
	}
	out := &result.Precision{Error: relativeError}
	mean := p.Result.Headline.Mean
	if mean.Value != nil && mean.Lower != nil {
		out.Below = figure.Finite(1 - *mean.Lower / *mean.Value)
	}
	if mean.Value != nil && mean.Upper != nil {
		out.Above = figure.Finite(*mean.Upper / *mean.Value - 1)
	}
	return out
}

// verdict is met if the lower bound of the required figure is above the required
// life, and not met if its upper bound is below. atService gives the quantiles of
// the component's regression, if it has one.
func verdict(p *fitting.Part, atService func(p float64) fit.Interval) *result.Requirement {
	if p.Spec == nil || p.Spec.Required == nil {
		return nil
	}
	spec, c := p.Spec.Required, p.Result
	r := &result.Requirement{Figure: spec.Figure, Required: spec.Life, AtService: c.Regression != nil, Verdict: "undecided"}
	if spec.Figure == "quantile" {
		r.Reliability = &spec.Reliability
	}
	// The fits are of the parts that worked at all, but a requirement is on every part.
	alive := 1 - *cmp.Or(c.DeadOnArrival.Value, new(0.0))
	failing := 1 - spec.Reliability/alive
	switch {
	case c.Headline == nil || len(p.Spec.Factors) > 0 && c.Regression == nil:
		return r
	case spec.Figure == "mean" && r.AtService:
		r.Found = scaled(c.Regression.Mean, alive)
	case spec.Figure == "mean":
		r.Found = scaled(c.Headline.Mean, alive)
	case failing <= 0:
		// The share dead on arrival decides, so it has to be surely too large.
		if r.Found = figure.Point(0); *cmp.Or(c.DeadOnArrival.Lower, new(0.0)) > 1-spec.Reliability {
			r.Verdict = "not_met"
		}
		return r
	case r.AtService:
		r.Found = figure.Interval(atService(failing))
	case spec.Figure == "b10" && alive == 1:
		r.Found = c.Headline.B10
	default:
		r.Found = p.Quantile(failing)
	}
	lower, upper := r.Found.Lower, r.Found.Upper
	if c.Basis == "given" {
		lower, upper = r.Found.Value, r.Found.Value
	}
	if lower != nil && *lower >= spec.Life {
		r.Verdict = "met"
	} else if upper != nil && *upper < spec.Life {
		r.Verdict = "not_met"
	}
	return r
}

func scaled(e result.Estimate, factor float64) result.Estimate {
	for _, figure := range []**float64{&e.Value, &e.Lower, &e.Upper} {
		if *figure != nil {
			*figure = new(**figure * factor)
		}
	}
	return e
}
