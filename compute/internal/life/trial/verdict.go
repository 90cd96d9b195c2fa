package trial

import (
	"cmp"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/trialplan"
	"fleetlife/compute/result"
)

// precision is nil where the mean life is not the point: it was given, or mixes
// conditions that a regression tells apart.
func precision(p *fitting.Part, confidence float64) *result.Precision {
	if p.Life.Law == nil || p.Life.Given() || p.Result.Regression != nil {
		return nil
	}
	relativeError, ok := trialplan.Reached(p.Life.Law, p.Sample.Failures(), confidence)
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
// life, and not met if its upper bound is below.
func verdict(p *fitting.Part) *result.Requirement {
	if p.Spec == nil || p.Spec.Required == nil {
		return nil
	}
	spec, c, life := p.Spec.Required, p.Result, p.Life.Maintained()
	r := &result.Requirement{Figure: spec.Figure, Required: spec.Life, AtService: c.Regression != nil, ReplaceAt: p.Life.ReplaceAt, Verdict: "undecided"}
	if spec.Figure == "quantile" {
		r.Reliability = &spec.Reliability
	}
	// The fits are of the parts that worked at all, but a requirement is on every part.
	alive := 1 - *cmp.Or(c.DeadOnArrival.Value, new(0.0))
	failing := 1 - spec.Reliability/alive
	switch {
	case !life.Known():
		return r
	case spec.Figure == "mean":
		r.Found = scaled(life.Mean(), alive)
	case failing <= 0:
		// The share dead on arrival decides, so it has to be surely too large.
		if r.Found = figure.Point(0); *cmp.Or(c.DeadOnArrival.Lower, new(0.0)) > 1-spec.Reliability {
			r.Verdict = "not_met"
		}
		return r
	case spec.Figure == "b10" && alive == 1:
		r.Found = life.Quantile(0.1) // 1 − 0.9 is not quite 0.1
	default:
		r.Found = life.Quantile(failing)
	}
	lower, upper := r.Found.Lower, r.Found.Upper
	if life.Given() {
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
