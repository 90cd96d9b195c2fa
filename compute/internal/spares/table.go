package spares

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/life/posterior"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// fromTable forecasts a part that is known from life tables or the study alone. It
// returns nil if none are in service, and also the reason if some are but nothing
// can be said of them.
//
// It never follows the automatic choice of a law: few failures cannot prove
// wear-out, and a stock sized as if there were none runs out. Unless the study names
// a law it weighs Weibull laws, the exponential among them.
func (pl *planner) fromTable(p *fitting.Part) (*item, *result.Message) {
	it := &item{part: p, spares: &result.Spares{Basis: "fitted", Law: string(fit.Weibull)}}
	s := it.spares
	if it.installed, s.Ages = installedOf(p.Part); s.Ages == "" {
		if len(p.Lives) > 0 && pl.study.Spares.Line > 0 {
			return nil, &result.Message{Key: "no_forecast.installed", Place: sparesPlace(pl.study), Texts: figure.Texts{"component": p.Name}}
		}
		return nil, nil
	}
	if p.Spec != nil {
		s.ReplaceAt = p.Spec.ReplaceAt
	}
	working := func(h *forecast.Horizon) []renewal.Part {
		parts := make([]renewal.Part, len(it.installed))
		for i, p := range it.installed {
			parts[i] = renewal.Part{Age: p.Age, Horizon: h.Usual, Count: p.Count}
		}
		return parts
	}
	if p.Spec != nil && p.Spec.Given {
		s.Basis, s.Law = "given", p.Spec.Law
		it.over = func(h *forecast.Horizon) forecast.Demand { return forecast.Given(p.Law, s.ReplaceAt, working(h)) }
		return it, nil
	}

	worked := p.Lives
	var sizes renewal.Sizes
	if dead := p.Result.DeadOnArrival.Value; dead != nil {
		worked = slices.DeleteFunc(slices.Clone(worked), func(l fit.Life) bool { return l.Failed && l.Time == 0 && l.To == 0 })
		sizes = untilOneWorks(*dead)
	}
	var laws posterior.Laws
	err := posterior.ErrFamily
	if p.Named() {
		if laws, err = weighNamed(p.Name, worked, nil, fit.Family(p.Spec.Law), p.Spec.Held); err == nil {
			s.Law = p.Spec.Law
		}
	}
	if errors.Is(err, posterior.ErrFamily) {
		laws, err = posterior.Weigh(posterior.Gather(worked, nil), fit.Weibull, nil)
	}
	if err != nil {
		return nil, cannotForecast(p)
	} else if !slices.ContainsFunc(worked, func(l fit.Life) bool { return l.Failed }) {
		s.Basis = "no_failures"
	}
	it.over = func(h *forecast.Horizon) forecast.Demand {
		d := forecast.Averaged(laws, s.ReplaceAt, working(h))
		d.Demand, d.Planned = d.InParts(sizes), d.Planned*sizes.PerJob()
		return d
	}
	return it, nil
}

// untilOneWorks is the geometric number of parts that a job uses, if a share of them
// are dead on arrival.
func untilOneWorks(dead float64) renewal.Sizes {
	quantiles := make([]int, 1000)
	for i := range quantiles {
		quantiles[i] = 1 + int(min(math.Log((float64(i)+0.5)/1000)/math.Log(dead), 1000))
	}
	return renewal.NewSizes(quantiles)
}

// installedOf also returns where the ages come from, or "" if nothing says that any
// parts are in service.
func installedOf(p *lives.Part) ([]lives.Installed, string) {
	installed, listed := 0, 0
	if p.Spec != nil {
		installed = p.Spec.Installed
	}
	for _, f := range p.InService {
		listed += f.Count
	}
	switch {
	case listed > 0 && installed > 0 && installed != listed:
		return rescale(p.InService, listed, installed), "rescaled"
	case listed > 0:
		return p.InService, "suspended"
	case installed > 0:
		return []lives.Installed{{Count: installed, AgeKnown: true}}, "new"
	}
	return nil, ""
}

// rescale spreads another number of parts over the same ages. Rounding the
// running total keeps both that number and the ages' distribution.
func rescale(parts []lives.Installed, from, to int) []lives.Installed {
	parts = slices.Clone(parts)
	slices.SortFunc(parts, func(a, b lives.Installed) int { return cmp.Compare(a.Age, b.Age) })
	passed, placed := 0, 0
	for i := range parts {
		passed += parts[i].Count
		due := int(math.Round(float64(passed) / float64(from) * float64(to)))
		parts[i].Count, placed = due-placed, due
	}
	return parts
}

// lawsDrawn puts the simulation's error in a sufficiency of 0.95 under 0.01.
const lawsDrawn = 400

// weighNamed returns the posterior of a family that the study names, or
// posterior.ErrFamily if the lives cannot support it.
func weighNamed(name string, known, ofUnknownAge []fit.Life, family fit.Family, held map[string]float64) (posterior.Laws, error) {
	laws, err := posterior.Weigh(posterior.Gather(known, ofUnknownAge), family, held)
	if !errors.Is(err, posterior.ErrFamily) {
		return laws, err
	}
	// The other families have no grid, and are drawn from their fit.
	if sample, unfit := fit.NewSample(known); unfit == nil {
		if fitted := fitQuickly(sample, family, held); fitted != nil {
			if draws := fitted.Draws(lawsDrawn, seed.Of(name)); len(draws) > 0 {
				return posterior.Equally(draws), nil
			}
		}
	}
	return nil, err
}

// fitQuickly spends nothing on bounds. It returns nil if there is no estimate.
func fitQuickly(sample *fit.Sample, family fit.Family, held map[string]float64) *fit.Fit {
	fitted, err := sample.Fit(family, fit.Options{Held: held, Bounds: fit.Fisher})
	if err != nil || fitted.Law == nil {
		return nil
	}
	return fitted
}
