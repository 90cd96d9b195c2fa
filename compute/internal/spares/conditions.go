package spares

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/service"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

func posteriorOfLife(life *service.Life, pooled *fit.Sample) forecast.Posterior {
	return forecast.Posterior{Draws: life.Possible(), Tilt: forecast.TiltFor(pooled.Failures(), pooled.Suspensions())}
}

// familyOf names a life whose modes or factors are told apart: by its regression, or its
// commonest mode.
func familyOf(c *result.Component) fit.Family {
	if c.Regression != nil {
		return fit.Family(c.Regression.Law)
	}
	return fit.Family(c.Modes[0].Law)
}

// byUnit reports whether a logbook's part is forecast from its regression. It is not where
// that rests on a biased few lives of known age.
func byUnit(p *fitting.Part) bool {
	return p.Life.Conditions != nil && p.Result.Headline != nil && p.Result.Headline.Exposure == nil
}

// placeUnits gives the logbook each unit's own law, by which its parts are at risk.
func (pl *planner) placeUnits(parts []*fitting.Part) {
	for i, p := range parts {
		if index := pl.book.index[i]; index >= 0 && byUnit(p) {
			c := p.Life.Conditions
			pl.book.Parts[index].OnUnitLaw = func(unit int) fit.Law { return c.Under(c.OfUnit(pl.book.names[unit])).Law }
		}
	}
}

// unitByUnit forecasts a logbook's parts, each at its unit's values of the factors.
func (pl *planner) unitByUnit(p *fitting.Part, index int) func(*forecast.Horizon) forecast.Demand {
	conditions := make([][]float64, len(pl.book.names))
	for unit, name := range pl.book.names {
		conditions[unit] = p.Life.Conditions.OfUnit(name)
	}
	posteriors, classOf := classify(p, conditions)
	return func(h *forecast.Horizon) forecast.Demand {
		return pl.learnt.DemandUnder(index, h, posteriors, classOf)
	}
}

// rowByRow does the same for the running parts of a life table, or the measured ones. It
// is nil if they all work at the service conditions, as those of `installed` are taken to.
func (pl *planner) rowByRow(p *fitting.Part, s *result.Spares) func(*forecast.Horizon) forecast.Demand {
	c := p.Life.Conditions
	if c == nil || s.Ages != "suspended" {
		return nil
	}
	var parts []renewal.Part
	var conditions [][]float64
	for _, l := range p.InService {
		if l.Unit != "" {
			parts, conditions = append(parts, renewal.Part{Age: l.Age, Count: l.Count}), append(conditions, c.OfUnit(l.Unit))
		}
	}
	for row := range pl.data.Lives {
		if l := &pl.data.Lives[row]; l.Component == p.Index && !l.Failed && l.Count > 0 {
			parts, conditions = append(parts, renewal.Part{Age: l.Time, Count: int(l.Count)}), append(conditions, c.OfRow(row))
		}
	}
	inService := c.OfUnit("")
	if !slices.ContainsFunc(conditions, func(own []float64) bool { return !slices.Equal(own, inService) }) {
		return nil
	}
	posteriors, classOf := classify(p, conditions)
	return func(h *forecast.Horizon) forecast.Demand {
		byClass := make([][]renewal.Part, len(posteriors))
		for i, part := range parts {
			part.Horizon = h.Usual
			byClass[classOf[i]] = append(byClass[classOf[i]], part)
		}
		return forecast.Together(posteriors, s.ReplaceAt, byClass)
	}
}

// mostClasses bounds the work. Lives that differ tenfold are then each within 8% of their class's.
const mostClasses = 16

// classify returns the laws of some classes of conditions, and the class of each. Where
// there are many, those of like median life share the laws of the middle one.
func classify(p *fitting.Part, conditions [][]float64) (posteriors []forecast.Posterior, classOf []int) {
	type kind struct {
		values  []float64
		logLife float64
		members []int
	}
	var kinds []*kind
	byValues := map[string]*kind{}
	for i, values := range conditions {
		key := fmt.Sprint(values)
		if byValues[key] == nil {
			byValues[key] = &kind{values: values, logLife: math.Inf(1)}
			if law := p.Life.Conditions.Under(values).Law; law != nil {
				byValues[key].logLife = math.Log(law.Quantile(0.5))
			}
			kinds = append(kinds, byValues[key])
		}
		byValues[key].members = append(byValues[key].members, i)
	}
	slices.SortStableFunc(kinds, func(a, b *kind) int { return cmp.Compare(a.logLife, b.logLife) })
	width := 0.0
	for _, k := range kinds {
		if span := k.logLife - kinds[0].logLife; len(kinds) > mostClasses && span < math.MaxFloat64 {
			width = span / mostClasses
		}
	}
	classOf = make([]int, len(conditions))
	for len(kinds) > 0 {
		n := 1
		for n < len(kinds) && kinds[n].logLife-kinds[0].logLife < width {
			n++
		}
		for _, k := range kinds[:n] {
			for _, i := range k.members {
				classOf[i] = len(posteriors)
			}
		}
		posteriors, kinds = append(posteriors, posteriorOfLife(p.Life.Conditions.Under(kinds[n/2].values), p.Sample)), kinds[n:]
	}
	return posteriors, classOf
}
