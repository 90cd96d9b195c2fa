package factors

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/fit/aft"
)

// A profile has a regression's figures under some conditions.
type profile struct {
	model      *aft.Model
	conditions []float64
}

func (p profile) Mean() fit.Interval              { return p.model.Mean(p.conditions) }
func (p profile) Quantile(q float64) fit.Interval { return p.model.Quantile(q, p.conditions) }

func (a *analysis) modeName() string { return *cmp.Or(a.mode, new("")) }

// regressionLives gives the life under any conditions, all from the same draws. Its
// figures are stated however far they lie beyond the ages seen: that is what a trial
// under stress is for, and the report says when a condition is extrapolated.
func (a *analysis) regressionLives() func(conditions []float64) *service.Life {
	models, stream := a.model.Each(), seed.Of(a.part.Name+"\x00"+a.modeName())
	draws := make([]func() func([]float64) []fit.Law, len(models))
	for i, m := range models {
		draws[i] = sync.OnceValue(func() func([]float64) []fit.Law { return m.Draws(service.Draws, stream) })
	}
	return func(conditions []float64) *service.Life {
		l := &service.Life{Law: a.model.Law(conditions), Confidence: a.data.Study.Confidence, Profile: profile{a.model, conditions}, Reach: figure.Interval}
		for i, m := range models {
			// A scatter is assumed only where there is one family, so it has no rival to yield to.
			l.Candidates = append(l.Candidates, service.NewCandidate(string(m.Family), m.AIC, true, func() []fit.Law { return draws[i]()(conditions) }))
		}
		return l
	}
}

// settleLife takes the life at the service conditions from those under any.
func (a *analysis) settleLife(under func(conditions []float64) *service.Life) {
	a.Life = under(a.service)
	a.Life.ReplaceAt = a.part.Spec.ReplaceAt
	a.Life.Evidence = service.Evidence{Apart: true, Failures: a.failures, TimeCensored: service.TimeCensored(a.Lives)}
	for _, l := range a.thinned(mostMarks).carried(a.shift) {
		a.Life.Oldest = max(a.Life.Oldest, l.Time, l.To)
	}
	a.Life.Conditions = &service.Conditions{
		Under:  under,
		OfUnit: func(name string) []float64 { return a.own(lives.Provenance{Stay: &lives.Stay{Unit: name}}) },
		OfRow:  func(row int) []float64 { return a.own(lives.Provenance{Row: int32(row)}) },
	}
}

// own are the conditions under which a part goes on working. A unit keeps its own. So does
// a row of a life table, but for a stress that the study sets: that is one of a test.
func (a *analysis) own(from lives.Provenance) []float64 {
	conditions := slices.Clone(a.service)
	for i, c := range a.columns {
		value, _, _ := lookUp(a.data, c.source, from)
		usable := !math.IsNaN(value) && !math.IsInf(c.Relation.X(value), 0) && !math.IsNaN(c.Relation.X(value))
		if c.isCategory() {
			usable = usable && slices.Contains(c.tried, int(value))
		}
		if usable && (from.Stay != nil || c.spec.Value == nil) {
			conditions[i] = value
		}
	}
	return conditions
}

// carried are the lives as they would have been at the service conditions. Those that
// cannot be carried, as from a level where nothing has failed, are left out.
func (s *sample) carried(shift func(conditions []float64) float64) (all []fit.Life) {
	for i, l := range s.Lives {
		ratio := math.Exp(-shift(s.conditions(i)))
		if l.Time, l.To, l.Entry = ratio*l.Time, ratio*l.To, ratio*l.Entry; ratio > 0 && l.Time+l.To < math.MaxFloat64 {
			all = append(all, l)
		}
	}
	return all
}

// newResult has the figures of the life.
func (a *analysis) newResult(family fit.Family) *result.Regression {
	a.Result = &result.Regression{Law: string(family), Failures: a.failures, Suspensions: a.suspensions, At: a.at, Effects: []result.Effect{}}
	a.Result.Mean, a.Result.Median, a.Result.B10 = a.Life.Mean(), a.Life.Quantile(0.5), a.Life.Quantile(0.1)
	return a.Result
}
