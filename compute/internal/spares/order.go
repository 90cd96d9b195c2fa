package spares

import (
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/lives"
	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/spares/budget"
	"fleetlife/compute/internal/spares/forecast"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

func onHand(l *result.OrderLine) int {
	if l.OnHand == nil {
		return 0
	}
	return *l.OnHand
}

func order(data *ingest.Data, pl *planner, items []*item) (o *result.Order, warnings []result.Message) {
	o = &result.Order{Lines: make([]result.OrderLine, len(items)), Store: pl.store.describe()}
	for i, it := range items {
		line, doubts := stockRecord(data, it.part.Part)
		o.Lines[i], warnings = *line, append(warnings, doubts...)
	}
	surplus := make([]*result.Surplus, len(items))
	parallel.Each(len(items), func(i int) {
		pl.complete(&o.Lines[i], items[i])
		surplus[i] = pl.surplusOf(items[i], &o.Lines[i])
	})
	listSurplus(o, surplus)
	if slices.ContainsFunc(o.Lines, func(l result.OrderLine) bool { return l.ReorderPoint != nil }) {
		o.ReviewDays = new(pl.reviewDays())
	}
	all := 1.0
	for i := range o.Lines {
		line := &o.Lines[i]
		all *= items[i].demand.Sufficiency(onHand(line) + line.Quantity)
		if line.Cost != nil {
			if o.Cost == nil {
				o.Cost = new(0.0)
			}
			*o.Cost += *line.Cost
		} else if line.Quantity > 0 {
			o.Unpriced++
		}
	}
	o.Sufficiency = figure.Point(all)
	if limit := data.Study.Spares.Budget; limit != nil {
		var doubts []result.Message
		o.Budget, doubts = spend(&data.Study, *limit, o.Lines, items)
		warnings = append(warnings, doubts...)
	}
	return o, warnings
}

// stockRecord joins a part's rows of the parts table, one for each group of
// units: their stocks add up, and the longest lead time and highest price hold.
func stockRecord(data *ingest.Data, p *lives.Part) (line *result.OrderLine, warnings []result.Message) {
	line = &result.OrderLine{Component: p.Name}
	greater := func(a, b *float64) *float64 {
		if a == nil || b != nil && *b > *a {
			return b
		}
		return a
	}
	stocked := 0
	for _, row := range p.Rows {
		line.LeadDays, line.Price = greater(line.LeadDays, row.LeadDays), greater(line.Price, row.Price)
		if row.Stock != nil {
			if line.OnHand = new(onHand(line) + *row.Stock); *row.Stock > 0 {
				stocked++
			}
		}
	}
	if stocked > 1 {
		warnings = append(warnings, result.Message{Key: "stock_added", Place: data.Place(p.Rows[0].Origin), Texts: figure.Texts{"component": p.Name}, Numbers: figure.Numbers{"n": float64(*line.OnHand)}})
	}
	return line, warnings
}

func (pl *planner) complete(line *result.OrderLine, it *item) {
	line.Hold, line.Issued = it.demand.Stock(pl.study.Spares.Sufficiency), it.issued
	line.ReorderPoint = pl.reorderPoint(it, line.LeadDays)
	line.Quantity = max(0, line.Hold-onHand(line))
	if line.Price != nil {
		line.Cost = figure.Finite(float64(line.Quantity) * *line.Price)
	}
	if line.OnHand == nil {
		return
	}
	line.LastsHorizon = figure.Point(it.demand.Sufficiency(*line.OnHand))
	if line.LeadDays != nil {
		if lead, ok := it.within(*line.LeadDays); ok {
			line.LastsLeadTime = figure.Point(lead.Sufficiency(*line.OnHand))
		}
	}
}

const (
	// ampleSufficiency is where a budget stops buying a part.
	ampleSufficiency = 0.9999
	// mostQuantities bounds the quantities of one part that are compared.
	mostQuantities = 1000
)

// spend shares a budget among the lines that have a price, and returns nil if
// none has.
func spend(study *ingest.Study, limit float64, lines []result.OrderLine, items []*item) (b *result.Budget, warnings []result.Message) {
	var priced []*result.OrderLine
	var unpriced []string
	var quantities [][]int
	var options [][]budget.Option
	everyQuantity := true
	for i := range lines {
		line, demand := &lines[i], items[i].demand
		if line.Price == nil {
			unpriced = append(unpriced, line.Component)
			continue
		}
		worth, step := quantitiesWorthBuying(line, demand, limit)
		var choice []budget.Option
		for _, n := range worth {
			choice = append(choice, budget.Option{Cost: float64(n) * *line.Price, Chance: demand.Sufficiency(onHand(line) + n)})
		}
		priced, quantities, options = append(priced, line), append(quantities, worth), append(options, choice)
		everyQuantity = everyQuantity && step == 1
	}
	if len(unpriced) > 0 {
		warnings = append(warnings, result.Message{Key: "no_price", Place: sparesPlace(study), Texts: figure.Texts{"components": figure.NameList(unpriced)}})
	}
	if len(priced) == 0 {
		return nil, warnings
	}
	chosen, optimal := budget.Allocate(options, limit)
	b, all := &result.Budget{Limit: limit, Optimal: optimal && everyQuantity}, 1.0
	for i, j := range chosen {
		o := options[i][j]
		priced[i].Purchase = &result.Purchase{Quantity: quantities[i][j], Cost: o.Cost, Sufficiency: figure.Point(o.Chance)}
		b.Cost, all = b.Cost+o.Cost, all*o.Chance
	}
	b.Sufficiency = figure.Point(all)
	return b, warnings
}

// quantitiesWorthBuying are none, and those from the first that has any chance
// to the one that is ample, as far as the money goes.
func quantitiesWorthBuying(line *result.OrderLine, demand forecast.Demand, limit float64) (quantities []int, step int) {
	missing := func(sufficiency float64) int { return demand.Stock(sufficiency) - onHand(line) }
	most := max(missing(ampleSufficiency), line.Quantity)
	if *line.Price > 0 {
		most = int(min(float64(most), math.Floor(limit / *line.Price * (1+1e-12))))
	}
	least := 1
	if most > mostQuantities {
		least = max(1, min(missing(1e-9), most))
	}
	step = 1 + max(0, most-least)/mostQuantities
	quantities = []int{0}
	for q := least; q <= most; q += step {
		quantities = append(quantities, q)
	}
	return quantities, step
}
