package spares

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/seed"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// fromTable forecasts a part that is known from life tables or the study alone. It
// returns nil if none are in service, and also the reason if some are but nothing
// can be said of them.
func (pl *planner) fromTable(p *fitting.Part) (*item, *result.Message) {
	it := &item{part: p, spares: &result.Spares{Basis: "fitted"}}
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
		it.over = func(h *forecast.Horizon) forecast.Demand { return forecast.Given(p.Life.Law, s.ReplaceAt, working(h)) }
		return it, nil
	}

	var sizes renewal.Sizes
	if dead := p.Result.DeadOnArrival.Value; dead != nil {
		sizes = untilOneWorks(*dead)
	}
	laws, family := lawsOf(p)
	if len(laws.Draws) == 0 {
		return nil, cannotForecast(p)
	}
	s.Law = string(family)
	demand := func(h *forecast.Horizon) forecast.Demand { return forecast.Averaged(laws, s.ReplaceAt, working(h)) }
	if own := pl.rowByRow(p, s); own != nil {
		s.OwnConditions, demand = true, own
	}
	if p.Sample.Failures() == 0 {
		s.Basis = "no_failures"
	}
	it.over = func(h *forecast.Horizon) forecast.Demand {
		d := demand(h)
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

// lawsOf are those of the life in service. Where that is one distribution of all the lives,
// it never follows the automatic choice: few failures cannot prove
// wear-out, and a stock sized as if there were none runs out. Unless the study names
// a family that the lives can support, it draws Weibull laws.
func lawsOf(p *fitting.Part) (forecast.Posterior, fit.Family) {
	if p.Life.Apart {
		return posteriorOfLife(p.Life, p.Sample), familyOf(p.Result)
	}
	if !p.Life.Known() && p.Spec != nil && len(p.Spec.Factors) > 0 {
		return forecast.Posterior{}, ""
	}
	if p.Sample == nil || !slices.ContainsFunc(p.Lives, func(l fit.Life) bool { return l.Time > l.Entry }) {
		return forecast.Posterior{}, ""
	}
	if p.Named() {
		family := fit.Family(p.Spec.Law)
		if named := posteriorOf(p.Name, p.Sample, family, p.Spec.Held); len(named.Draws) > 0 {
			return named, family
		} else if family == fit.Exponential {
			return withoutFit(p.Lives, 1), family
		} else if family == fit.Weibull && p.Spec.Held["shape"] > 0 {
			return withoutFit(p.Lives, p.Spec.Held["shape"]), family
		}
	}
	if free := posteriorOf(p.Name, p.Sample, fit.Weibull, nil); len(free.Draws) > 0 {
		return free, fit.Weibull
	}
	// The lives give no shape, so those usual for machine parts count equally.
	return withoutFit(p.Lives, 1, 1.5, 2, 2.5, 3), fit.Weibull
}

// withoutFit gives Weibull laws of some shapes for lives that allow no fit. At the shape
// b, r failures give Σt^b/scale^b a gamma distribution. No failures are as if the first
// came now, so that the scale's quantiles are the usual one-sided confidence bounds.
func withoutFit(observed []fit.Life, shapes ...float64) (p forecast.Posterior) {
	var longest, failures float64
	for _, l := range observed {
		longest = max(longest, l.Time, l.To)
		if l.Failed && l.Time+l.To > 0 {
			failures += float64(max(1, l.Count))
		}
	}
	hazard := distuv.Gamma{Alpha: max(1, failures), Beta: 1}
	for _, b := range shapes {
		exposure := 0.0
		for _, l := range observed {
			exposure += float64(max(1, l.Count)) * (math.Pow(max(l.Time, (l.Time+l.To)/2)/longest, b) - math.Pow(l.Entry/longest, b))
		}
		n := lawsDrawn / len(shapes)
		for i := range n {
			scale := longest * math.Pow(exposure/hazard.Quantile((float64(i)+0.5)/float64(n)), 1/b)
			if law, err := fit.NewLaw(fit.Weibull, map[string]float64{"shape": b, "scale": scale}); err == nil {
				p.Draws = append(p.Draws, law)
			}
		}
	}
	return p
}

// lawsDrawn puts the standard error of a sufficiency of 0.95 under 0.01, and far under
// it unless the fit's uncertainty outweighs the scatter of the demand.
const lawsDrawn = 1000

// posteriorOf has no draws if the lives cannot support the family.
func posteriorOf(name string, sample *fit.Sample, family fit.Family, held map[string]float64) forecast.Posterior {
	fitted, err := sample.Fit(family, fit.Options{Held: held, Bounds: fit.Fisher})
	if err != nil || fitted.Law == nil {
		return forecast.Posterior{}
	}
	return forecast.Posterior{Draws: fitted.Draws(lawsDrawn, seed.Of(name)), Tilt: forecast.TiltFor(sample.Failures(), sample.Suspensions())}
}
