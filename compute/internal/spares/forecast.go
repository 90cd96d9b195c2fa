package spares

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"fleetlife/compute/internal/fitting"
	"fleetlife/compute/internal/lives"
	"fleetlife/compute/internal/posterior"
	"fleetlife/compute/internal/renewal"
	"fleetlife/compute/internal/result"
	"fleetlife/compute/internal/seed"
	"fleetlife/fit"
)

// A forecast is the demand for one part over the horizon.
type forecast struct {
	part      *lives.Part
	inService []lives.Installed
	ages      string

	basis  string
	family fit.Family
	given  fit.Law        // the law, if it is known
	laws   posterior.Laws // otherwise, those that the lives leave possible

	need need
}

// A need is what some operating time will use of a part.
type need struct {
	failures renewal.Demand
	planned  int
	partTime float64
}

// covered is the probability that a stock meets both kinds of use.
func (n *need) covered(stock int) float64 { return n.failures.Sufficiency(stock - n.planned) }

// forecast returns nil for a part of which none are in service, and also the
// reason if some are but nothing can be said of them.
func (pl *planner) forecast(p *lives.Part) (*forecast, *result.Message) {
	f := &forecast{part: p}
	if f.inService, f.ages = partsInService(p); f.ages == "" {
		if len(p.Lives) > 0 && pl.study.Spares.Line > 0 {
			return nil, &result.Message{Key: "no_forecast.installed", Place: sparesPlace(pl.study), Texts: result.Texts{"component": p.Name}}
		}
		return nil, nil
	}
	if pl.chooseLaws(f) != nil {
		return nil, &result.Message{Key: "no_forecast.lives", Texts: result.Texts{"component": p.Name}}
	}
	if f.need = f.over(pl.usage); !(f.need.failures.Expected < 1e14) {
		return nil, &result.Message{Key: "no_forecast.too_many", Texts: result.Texts{"component": p.Name}}
	}
	return f, nil
}

// partsInService also returns where their ages come from, or "" if nothing says
// that there are any.
func partsInService(p *lives.Part) ([]lives.Installed, string) {
	installed, listed := 0, 0
	if p.Spec != nil {
		installed = p.Spec.Installed
	}
	for _, f := range p.InService {
		listed += f.Count
	}
	switch {
	case p.Source != lives.NotInLogbook:
		return p.InService, "logbook"
	case listed > 0 && installed > 0 && installed != listed:
		return rescale(p.InService, listed, installed), "rescaled"
	case listed > 0:
		return p.InService, "suspended"
	case installed > 0:
		return []lives.Installed{{Unit: -1, Count: installed, AgeKnown: true}}, "new"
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

// chooseLaws never follows the automatic choice of a law: few failures cannot
// prove wear-out, and a stock sized as if there were none runs out. Unless the
// study names a law it weighs Weibull laws, the exponential among them.
func (pl *planner) chooseLaws(f *forecast) (err error) {
	p := f.part
	if p.Spec != nil && p.Spec.Given {
		f.basis, f.family = "given", fit.Family(p.Spec.Law)
		f.given, err = fit.NewLaw(f.family, p.Spec.Held)
		return err
	}
	var held map[string]float64
	switch f.basis, f.family = "fitted", fit.Weibull; {
	case p.Source == lives.FromRate:
		f.basis, f.family = "constant_rate", fit.Exponential
	case p.Named():
		f.family, held = fit.Family(p.Spec.Law), p.Spec.Held
	}
	// So few lives of known age say so little that those of unknown age count too.
	evidence := posterior.Gather(p.Lives, nil)
	if evidence.Failures() < fitting.LeastToChoose && len(p.UnknownAge) > 0 {
		evidence = posterior.Gather(p.Lives, pl.ofUnknownAge()[p.Index])
	}
	if evidence.Failures() == 0 {
		f.basis = "no_failures"
	}
	if f.laws, err = posterior.Weigh(evidence, f.family, held); !errors.Is(err, posterior.ErrFamily) {
		return err
	}
	// A law of more than two parameters has too many for a grid.
	if draws := drawLaws(p, f.family, held); len(draws) > 0 {
		f.laws = posterior.Equally(draws)
		return nil
	}
	f.family = fit.Weibull
	f.laws, err = posterior.Weigh(evidence, f.family, nil)
	return err
}

// lawsDrawn puts the simulation's error in a sufficiency of 0.95 under 0.01.
const lawsDrawn = 400

// drawLaws returns nil if the lives give no fit.
func drawLaws(p *lives.Part, family fit.Family, held map[string]float64) []fit.Law {
	sample, err := fit.NewSample(p.Lives)
	if err != nil {
		return nil
	}
	if fitted := fitQuickly(sample, family, held); fitted != nil {
		return fitted.Draws(lawsDrawn, seed.Of(p.Name))
	}
	return nil
}

// fitQuickly spends nothing on bounds. It returns nil if there is no estimate.
func fitQuickly(sample *fit.Sample, family fit.Family, held map[string]float64) *fit.Fit {
	fitted, err := sample.Fit(family, fit.Options{Held: held, Bounds: fit.Fisher})
	if err != nil || fitted.Law == nil {
		return nil
	}
	return fitted
}

func (f *forecast) over(ahead usage) need {
	var n need
	parts := make([]renewal.Part, len(f.inService))
	for i, p := range f.inService {
		parts[i] = renewal.Part{Age: p.Age, Steady: !p.AgeKnown, Horizon: ahead.of(p.Unit), Count: p.Count}
		n.partTime += float64(p.Count) * parts[i].Horizon
	}
	if f.given != nil {
		n.failures = renewal.Under(f.given, parts)
	} else {
		n.failures = renewal.Averaged(f.laws, parts)
	}
	if f.part.PartTime > 0 {
		n.planned = int(math.Round(min(float64(f.part.Planned)/f.part.PartTime*n.partTime, 1e15)))
	}
	return n
}

// mostLevels bounds the list of stocks.
const mostLevels = 100

// describe also fills in the quantity of the part's gamma-percent life.
func (f *forecast) describe(fitted *fitting.Part, sufficiency float64) *result.Spares {
	demand := f.need.failures
	level := func(stock int) result.StockLevel {
		return result.StockLevel{Stock: stock, Sufficiency: result.Point(demand.Sufficiency(stock))}
	}
	stock := level(demand.Stock(sufficiency))
	s := &result.Spares{
		Expected: result.Point(demand.Expected), Stock: stock.Stock, Sufficiency: stock.Sufficiency, Planned: f.need.planned,
		Basis: f.basis, Law: string(f.family), Ages: f.ages, PartTime: f.need.partTime,
	}
	for _, p := range f.inService {
		if s.Installed += p.Count; !p.AgeKnown {
			s.UnknownAge += p.Count
		}
	}
	byLife := func(life float64) *result.StockLevel {
		if n := wholeParts(s.PartTime / life); n != nil && !math.IsInf(life, 0) {
			return new(level(*n))
		}
		return nil
	}
	if g := fitted.Result.GammaLife; g != nil && g.Life.Value != nil {
		if s.ByGammaLife = byLife(*g.Life.Value); s.ByGammaLife != nil {
			g.Quantity = new(s.ByGammaLife.Stock)
		}
	}
	if fitted.Law != nil {
		s.ByMeanLife = byLife(fitted.Law.Mean())
	}
	first, last := demand.Stock(0.001), max(s.Stock, demand.Stock(0.999))
	if last < mostLevels {
		first = 0
	}
	for n, step := first, 1+(last-first)/mostLevels; n < last+step; n += step {
		s.Levels = append(s.Levels, level(n))
	}
	return s
}
