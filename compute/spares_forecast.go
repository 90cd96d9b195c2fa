package compute

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"fleetlife/compute/internal/posterior"
	"fleetlife/compute/internal/renewal"
	"fleetlife/compute/internal/result"
	"fleetlife/fit"
)

// A forecast is the demand for one part over the horizon.
type forecast struct {
	part      *part
	inService []fitted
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
func (pl *planner) forecast(p *part) (*forecast, *Message) {
	f := &forecast{part: p}
	if f.inService, f.ages = p.partsInService(); f.ages == "" {
		if len(p.lives) > 0 && pl.run.data.Study.Spares.Line > 0 {
			return nil, &Message{Key: "no_forecast.installed", Place: sparesPlace(&pl.run.data.Study), Texts: result.Texts{"component": p.name}}
		}
		return nil, nil
	}
	if pl.chooseLaws(f) != nil {
		return nil, &Message{Key: "no_forecast.lives", Texts: result.Texts{"component": p.name}}
	}
	if f.need = f.over(pl.usage); !(f.need.failures.Expected < 1e14) {
		return nil, &Message{Key: "no_forecast.too_many", Texts: result.Texts{"component": p.name}}
	}
	return f, nil
}

// partsInService also returns where their ages come from, or "" if nothing says
// that there are any.
func (p *part) partsInService() ([]fitted, string) {
	installed, listed := 0, 0
	if p.spec != nil {
		installed = p.spec.Installed
	}
	for _, f := range p.inService {
		listed += f.count
	}
	switch {
	case p.source != notInLogbook:
		return p.inService, "logbook"
	case listed > 0 && installed > 0 && installed != listed:
		return rescale(p.inService, listed, installed), "rescaled"
	case listed > 0:
		return p.inService, "suspended"
	case installed > 0:
		return []fitted{{unit: -1, count: installed, ageKnown: true}}, "new"
	}
	return nil, ""
}

// rescale spreads another number of parts over the same ages. Rounding the
// running total keeps both that number and the ages' distribution.
func rescale(parts []fitted, from, to int) []fitted {
	parts = slices.Clone(parts)
	slices.SortFunc(parts, func(a, b fitted) int { return cmp.Compare(a.age, b.age) })
	passed, placed := 0, 0
	for i := range parts {
		passed += parts[i].count
		due := int(math.Round(float64(passed) / float64(from) * float64(to)))
		parts[i].count, placed = due-placed, due
	}
	return parts
}

// chooseLaws never follows the automatic choice of a law: few failures cannot
// prove wear-out, and a stock sized as if there were none runs out. Unless the
// study names a law it weighs Weibull laws, the exponential among them.
func (pl *planner) chooseLaws(f *forecast) (err error) {
	p := f.part
	if p.spec != nil && p.spec.Given {
		f.basis, f.family = "given", fit.Family(p.spec.Law)
		f.given, err = fit.NewLaw(f.family, p.spec.Held)
		return err
	}
	var held map[string]float64
	switch f.basis, f.family = "fitted", fit.Weibull; {
	case p.source == fromRate:
		f.basis, f.family = "constant_rate", fit.Exponential
	case p.named():
		f.family, held = fit.Family(p.spec.Law), p.spec.Held
	}
	// So few lives of known age say so little that those of unknown age count too.
	evidence := posterior.Gather(p.lives, nil)
	if evidence.Failures() < leastToChoose && len(p.unknownAge) > 0 {
		evidence = posterior.Gather(p.lives, pl.ofUnknownAge()[p.index])
	}
	if evidence.Failures() == 0 {
		f.basis = "no_failures"
	}
	if f.laws, err = posterior.Weigh(evidence, f.family, held); !errors.Is(err, posterior.ErrFamily) {
		return err
	}
	// A law of more than two parameters has too many for a grid.
	if draws := p.drawLaws(f.family, held); len(draws) > 0 {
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
func (p *part) drawLaws(family fit.Family, held map[string]float64) []fit.Law {
	sample, err := fit.NewSample(p.lives)
	if err != nil {
		return nil
	}
	if fitted := fitQuickly(sample, family, held); fitted != nil {
		return fitted.Draws(lawsDrawn, streamOf(p.name))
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

// watchUnknownAges returns a function that gives each part's lives of unknown
// age, by the time for which they were watched. It walks the logbook only if it
// is called, and then once.
func (r *run) watchUnknownAges(log *logbook, parts []*part) func() [][]fit.Life {
	return sync.OnceValue(func() [][]fit.Life {
		watched := make([][]fit.Life, len(parts))
		for l := range r.lives(log, parts) {
			if !l.ageKnown {
				watched[l.component] = append(watched[l.component], fit.Life{Time: l.end - l.start, Count: l.count, Failed: l.failed()})
			}
		}
		return watched
	})
}

func (f *forecast) over(ahead usage) need {
	var n need
	parts := make([]renewal.Part, len(f.inService))
	for i, p := range f.inService {
		parts[i] = renewal.Part{Age: p.age, Steady: !p.ageKnown, Horizon: ahead.of(p.unit), Count: p.count}
		n.partTime += float64(p.count) * parts[i].Horizon
	}
	if f.given != nil {
		n.failures = renewal.Under(f.given, parts)
	} else {
		n.failures = renewal.Averaged(f.laws, parts)
	}
	if f.part.partTime > 0 {
		n.planned = int(math.Round(min(float64(f.part.planned)/f.part.partTime*n.partTime, 1e15)))
	}
	return n
}

// mostLevels bounds the list of stocks.
const mostLevels = 100

// describe also fills in the quantity of the part's gamma-percent life.
func (f *forecast) describe(sufficiency float64) *Spares {
	demand := f.need.failures
	level := func(stock int) StockLevel { return StockLevel{stock, result.Point(demand.Sufficiency(stock))} }
	stock := level(demand.Stock(sufficiency))
	s := &Spares{
		Expected: result.Point(demand.Expected), Stock: stock.Stock, Sufficiency: stock.Sufficiency, Planned: f.need.planned,
		Basis: f.basis, Law: string(f.family), Ages: f.ages, PartTime: f.need.partTime,
	}
	for _, p := range f.inService {
		if s.Installed += p.count; !p.ageKnown {
			s.UnknownAge += p.count
		}
	}
	byLife := func(life float64) *StockLevel {
		if n := wholeParts(s.PartTime / life); n != nil && !math.IsInf(life, 0) {
			return new(level(*n))
		}
		return nil
	}
	if g := f.part.result.GammaLife; g != nil && g.Life.Value != nil {
		if s.ByGammaLife = byLife(*g.Life.Value); s.ByGammaLife != nil {
			g.Quantity = new(s.ByGammaLife.Stock)
		}
	}
	if f.part.law != nil {
		s.ByMeanLife = byLife(f.part.law.Mean())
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
