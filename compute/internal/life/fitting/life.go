package fitting

import (
	"fmt"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/fit"
)

// inService is the life that the pooled lives give. Package trial puts another in its
// place where modes or factors tell them apart.
func (f *fitting) inService() *service.Life {
	l := &service.Life{Law: f.law, Confidence: f.study.Confidence, Reach: figure.Interval, Evidence: service.Evidence{
		Failures: f.sample.Failures(), TimeCensored: service.TimeCensored(f.part.Lives), Oldest: f.sample.Longest(), Doubted: f.rejected[f.Law],
	}}
	if f.part.Spec != nil {
		l.ReplaceAt = f.part.Spec.ReplaceAt
	}
	if f.selection == nil {
		return l
	}
	l.Profile, l.Reach = profile{f}, f.withinReach
	if l.Exposure = f.Headline.Exposure; l.Exposure != nil {
		l.Law, l.Profile, l.Reach, l.Doubted = f.selection.Fits()[0].Law, f.selection, f.withinExposure, false
	}
	for _, fitted := range f.selection.Fits() {
		l.Candidates = append(l.Candidates, candidateOf(fitted, f.stream))
	}
	return l
}

func candidateOf(fitted *fit.Fit, stream string) *service.Candidate {
	label, free := "", slices.DeleteFunc(slices.Clone(fitted.Params), func(p fit.Estimate) bool { return p.Held })
	if fitted.Law != nil {
		label = string(fitted.Law.Family())
	}
	for _, p := range fitted.Params {
		if p.Held {
			label += fmt.Sprint(" ", p.Value)
		}
	}
	return service.NewCandidate(label, fitted.AIC, len(free) > 1, func() []fit.Law { return fitted.Draws(service.Draws, seed.Of(stream)) })
}

// A profile has the headline's figures.
type profile struct{ *fitting }

func (p profile) Mean() fit.Interval              { return p.mean() }
func (p profile) Quantile(q float64) fit.Interval { return p.quantile(q) }
