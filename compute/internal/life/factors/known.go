package factors

import (
	"cmp"
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// known has the coefficients that the study gives, by column.
func (s *sample) known() map[int]float64 {
	known := map[int]float64{}
	for i, c := range s.columns {
		if c.spec.Coefficient != nil {
			known[i] = *c.spec.Coefficient
		}
	}
	return known
}

// knownShift is the analysis's shift where every coefficient is given.
func (a *analysis) knownShift(conditions []float64) (shift float64) {
	for i, c := range a.columns {
		shift += *c.spec.Coefficient * (c.Relation.X(conditions[i]) - c.Relation.X(a.service[i]))
	}
	return shift
}

// farthestShift stands for an infinite one, at a level where nothing has failed.
const farthestShift = 30

// carry takes the effects as known, and fits the lives as one sample at the service
// conditions. Unlike a regression, that gives a bound with few failures or none.
func (a *analysis) carry(shift func(conditions []float64) float64) error {
	study, spec := a.data.Study, &ingest.ComponentSpec{Law: a.part.Spec.Law, Held: a.part.Spec.Held}
	study.Laws = []string{string(fit.Exponential), string(fit.Weibull)}
	p, err := fitting.Lives(&study, spec, a.part.Name, a.modeName(), a.carried(shift), false)
	if err != nil {
		return err
	} else if !p.Life.Known() {
		return fit.TooFewFailures
	}
	a.model, a.shift = nil, shift
	a.settleLife(func(conditions []float64) *service.Life {
		by := shift(conditions)
		if by == 0 {
			return new(*p.Life)
		}
		ratio := math.Exp(min(max(by, -farthestShift), farthestShift))
		l := &service.Life{Confidence: study.Confidence, Reach: figure.Interval}
		if p.Life.Law != nil {
			l.Law = stretched(p.Life.Law, ratio)
		}
		for _, c := range p.Life.Candidates {
			l.Candidates = append(l.Candidates, service.NewCandidate(c.Label, c.AIC, c.Flexible, func() (laws []fit.Law) {
				for _, law := range c.Draws() {
					laws = append(laws, cmp.Or(stretched(law, ratio), law))
				}
				return laws
			}))
		}
		return l
	})
	r, fitted := a.newResult(fit.Family(p.Result.Law)), p.Result.Fits[p.Result.Law]
	r.Carried, r.Sigma = true, fitted.Params["sigma"]
	// The log-likelihood is of the carried lives. With no failures its greatest is 0.
	r.LogLikelihood, r.AIC = *cmp.Or(fitted.LogLikelihood, new(0.0)), *cmp.Or(fitted.AIC, new(2.0))
	if shape := fitted.Params["shape"]; shape.Value != nil {
		r.Sigma, r.Shape = reciprocal(shape), shape
	} else if r.Law == string(fit.Exponential) {
		r.Sigma = figure.Point(1)
	}
	return nil
}
