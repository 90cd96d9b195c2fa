package spares

import (
	"cmp"
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/fitting"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/result"
	"fleetlife/fit"
)

// An item is one part that is to be stocked.
type item struct {
	part      *fitting.Part
	installed []lives.Installed
	// issued is set if it is forecast from the store's issues, and otherwise spares and
	// over are. That gives its demand over any horizon.
	issued *result.Issued
	spares *result.Spares
	over   func(*forecast.Horizon) forecast.Demand
	// demand is that over the plan's horizon. within reports false if days cannot be
	// turned into operating time.
	demand forecast.Demand
	within func(days float64) (forecast.Demand, bool)
	// urgent is the share of the demand for which a machine waits, and perJob what one
	// job uses.
	urgent, perJob float64
}

// mostParts keeps a demand within the whole numbers that a float64 holds.
const mostParts = 1e14

// item returns nil for a part that needs no stock, and also the reason if it does
// but nothing can be said of it.
func (pl *planner) item(p *fitting.Part) (it *item, problem *result.Message) {
	switch {
	case pl.store.has(p.Index):
		return pl.fromStore(p), nil
	case p.Result == nil || pl.horizon == nil:
	case p.Source == lives.NotInLogbook:
		it, problem = pl.fromTable(p)
	case p.Source == lives.FromRenewals || p.Source == lives.FromRate:
		it, problem = pl.fromLogbook(p)
	}
	if it == nil {
		return nil, problem
	} else if it.demand = it.over(pl.horizon); !(it.demand.Expected < mostParts) {
		return nil, &result.Message{Key: "no_forecast.too_many", Texts: figure.Texts{"component": p.Name}}
	}
	it.describe(pl.study.Spares.Sufficiency)
	it.perJob = max(*cmp.Or(it.spares.PartsPerJob, new(1.0)), 1)
	if it.demand.Expected > 0 {
		it.urgent = max(1-it.demand.Planned/it.demand.Expected, 0)
	}
	it.within = func(days float64) (forecast.Demand, bool) {
		h := pl.ofDays(days)
		if h == nil {
			return forecast.Demand{}, false
		}
		return it.over(h), true
	}
	return it, nil
}

func cannotForecast(p *fitting.Part) *result.Message {
	return &result.Message{Key: "no_forecast.lives", Texts: figure.Texts{"component": p.Name}}
}

func (pl *planner) fromLogbook(p *fitting.Part) (*item, *result.Message) {
	index := pl.book.index[p.Index]
	if !pl.learnt.Covers(index) {
		return nil, cannotForecast(p)
	}
	a := pl.learnt.Account(index)
	s := &result.Spares{Basis: basisOf(&pl.book.Parts[index], a), Law: string(fit.Weibull), Ages: "logbook", ReplaceAt: a.SetAge}
	s.ReplaceAtSeen = a.SetAge != pl.book.Parts[index].SetAge
	if a.PerJob != 1 {
		s.PartsPerJob = &a.PerJob
	}
	if s.Basis == "given" || a.Named {
		s.Law = p.Spec.Law
	} else if pl.book.Parts[index].Ageless {
		s.Law = string(fit.Exponential)
	}
	if s.Basis != "given" {
		round := func(weight float64) float64 { return math.Round(1000*weight) / 1000 }
		s.Weights = &result.Weights{Replacements: a.Events, WearOut: round(a.WearOut), Season: round(a.Season), Drift: round(a.Drift), Bursts: round(a.Bursts)}
	}
	if c, ok := pl.learnt.Change(index); ok {
		since := (pl.log.End + history.SpanOf(c.Since)).Day()
		s.Change = &result.Change{Kind: "rate", Since: since.Format("2006-01"), Day: since, Ratio: figure.Finite(c.Ratio), Failures: int(c.Failures), Usual: c.Usual}
		if c.NewMake {
			s.Change.Kind = "new_parts"
		}
	}
	over := func(h *forecast.Horizon) forecast.Demand { return pl.learnt.Demand(index, h) }
	if byUnit(p) {
		s.Law, s.OwnConditions, s.Weights, over = p.Result.Regression.Law, true, nil, pl.unitByUnit(p, index)
	}
	return &item{part: p, installed: p.InService, spares: s, over: over}, nil
}

func basisOf(p *forecast.Part, a forecast.Account) string {
	switch {
	case p.Given != nil:
		return "given"
	case a.Events == 0:
		return "no_failures"
	case p.Unplaced:
		return "constant_rate"
	}
	return "fitted"
}

// split divides the stock that covers all use into that for the failures and that for
// the planned replacements.
func split(d forecast.Demand, sufficiency float64) (forFailures, planned int) {
	hold := d.Stock(sufficiency)
	planned = min(hold, int(math.Round(d.Planned)))
	return hold - planned, planned
}

// mostLevels bounds the list of stocks.
const mostLevels = 100

// describe completes the item's result.
func (it *item) describe(sufficiency float64) {
	s, d := it.spares, it.demand
	level := func(stock int) result.StockLevel {
		return result.StockLevel{Stock: stock, Sufficiency: figure.Point(d.Sufficiency(stock + s.Planned))}
	}
	s.Stock, s.Planned = split(d, sufficiency)
	s.Expected, s.Sufficiency, s.PartTime = figure.Point(max(0, d.Expected-d.Planned)), level(s.Stock).Sufficiency, d.PartTime
	for _, p := range it.installed {
		if s.Installed += p.Count; !p.AgeKnown {
			s.UnknownAge += p.Count
		}
	}
	it.compareRules(level)
	first, last := max(0, d.Stock(0.001)-s.Planned), max(s.Stock, d.Stock(0.999)-s.Planned)
	if last < mostLevels {
		first = 0
	}
	for n, step := first, 1+(last-first)/mostLevels; n < last+step; n += step {
		s.Levels = append(s.Levels, level(n))
	}
	it.part.Result.Spares = s
}

// compareRules gives the stocks of the two simpler rules, and fills in the quantity of
// the part's gamma-percent life. Lives of known age that the headline does not trust
// size no stock.
func (it *item) compareRules(level func(stock int) result.StockLevel) {
	s, c := it.spares, it.part.Result
	byLife := func(life float64) *result.StockLevel {
		if n := wholeParts(s.PartTime / life); n != nil && !math.IsInf(life, 0) {
			return new(level(*n))
		}
		return nil
	}
	if c.Headline != nil && c.Headline.Exposure != nil {
		s.ByMeanLife = byLife(c.Headline.Exposure.PartTime / float64(c.Headline.Exposure.Failures))
		return
	}
	if g := c.GammaLife; g != nil && g.Life.Value != nil {
		if s.ByGammaLife = byLife(*g.Life.Value); s.ByGammaLife != nil {
			g.Quantity = new(s.ByGammaLife.Stock)
		}
	}
	if law := it.part.Life.Law; law != nil && !s.OwnConditions {
		s.ByMeanLife = byLife(law.Mean())
	}
}
