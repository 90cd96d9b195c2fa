package compute

import (
	"math"

	"fleetlife/compute/internal/budget"
)

// An Order says what to buy. Its probabilities allow for planned replacements
// as well as failures.
type Order struct {
	Lines []OrderLine `json:"lines"`
	// Cost is that of the lines with a price, and Unpriced counts those that have
	// something to order but no price.
	Cost     *float64 `json:"cost,omitempty"`
	Unpriced int      `json:"unpriced,omitempty"`
	// Sufficiency is the probability that no part at all runs short once the order
	// is in.
	Sufficiency Estimate `json:"sufficiency"`
	Budget      *Budget  `json:"budget,omitempty"`
}

// An OrderLine is one part of an order. What the parts table does not give is
// nil, as is what would follow from it.
type OrderLine struct {
	Component string   `json:"component"`
	OnHand    *int     `json:"on_hand,omitempty"`
	LeadDays  *float64 `json:"lead_days,omitempty"`
	Price     *float64 `json:"price,omitempty"`
	// LastsLeadTime and LastsHorizon are the probabilities that the stock on hand
	// lasts so long.
	LastsLeadTime Estimate `json:"lasts_lead_time,omitzero"`
	LastsHorizon  Estimate `json:"lasts_horizon,omitzero"`
	// Hold is the forecast's stock with the planned replacements, and Quantity
	// what is missing from it.
	Hold     int      `json:"hold"`
	Quantity int      `json:"quantity"`
	Cost     *float64 `json:"cost,omitempty"`
	// Purchase is the line's share of the budget.
	Purchase *Purchase `json:"purchase,omitempty"`
}

// A Purchase is what a budget buys of one part.
type Purchase struct {
	Quantity    int      `json:"quantity"`
	Cost        float64  `json:"cost"`
	Sufficiency Estimate `json:"sufficiency"`
}

// A Budget sums up the purchase that gives the best chance of no shortage among
// the parts that have a price.
type Budget struct {
	Limit       float64  `json:"limit"`
	Cost        float64  `json:"cost"`
	Sufficiency Estimate `json:"sufficiency"`
	// Optimal is false if there were too many purchases to rule all others out.
	Optimal bool `json:"optimal"`
}

// Shortages names the components whose stock on hand is below what the horizon
// needs. One with no stock recorded is not among them.
func (r *Results) Shortages() []string {
	if r.Order == nil {
		return nil
	}
	var names []string
	for _, line := range r.Order.Lines {
		if line.OnHand != nil && line.Quantity > 0 {
			names = append(names, line.Component)
		}
	}
	return names
}

func (l *OrderLine) onHand() int {
	if l.OnHand == nil {
		return 0
	}
	return *l.OnHand
}

func (r *run) order(pl *planner, forecasts []*forecast) *Order {
	o := &Order{Lines: make([]OrderLine, len(forecasts))}
	for i, f := range forecasts {
		o.Lines[i] = r.storeRecord(f.part)
	}
	inParallel(len(forecasts), func(i int) { pl.complete(&o.Lines[i], forecasts[i]) })
	all := 1.0
	for i, line := range o.Lines {
		all *= forecasts[i].need.covered(line.onHand() + line.Quantity)
		if line.Cost != nil {
			if o.Cost == nil {
				o.Cost = new(0.0)
			}
			*o.Cost += *line.Cost
		} else if line.Quantity > 0 {
			o.Unpriced++
		}
	}
	o.Sufficiency = point(all)
	if limit := r.data.Study.Spares.Budget; limit != nil {
		o.Budget = r.spend(*limit, o.Lines, forecasts)
	}
	return o
}

// storeRecord joins a part's rows of the parts table, one for each group of
// units: their stocks add up, and the longest lead time and highest price hold.
func (r *run) storeRecord(p *part) OrderLine {
	line := OrderLine{Component: p.name}
	greater := func(a, b *float64) *float64 {
		if a == nil || b != nil && *b > *a {
			return b
		}
		return a
	}
	stocked := 0
	for _, row := range p.rows {
		line.LeadDays, line.Price = greater(line.LeadDays, row.LeadDays), greater(line.Price, row.Price)
		if row.Stock != nil {
			if line.OnHand = new(line.onHand() + *row.Stock); *row.Stock > 0 {
				stocked++
			}
		}
	}
	if stocked > 1 {
		r.warn(Message{Key: "stock_added", Place: r.data.Place(p.rows[0].Origin), Texts: texts{"component": p.name}, Numbers: numbers{"n": float64(*line.OnHand)}})
	}
	return line
}

func (pl *planner) complete(line *OrderLine, f *forecast) {
	line.Hold = f.part.result.Spares.Stock + f.need.planned
	line.Quantity = max(0, line.Hold-line.onHand())
	if line.Price != nil {
		line.Cost = finite(float64(line.Quantity) * *line.Price)
	}
	if line.OnHand == nil {
		return
	}
	line.LastsHorizon = point(f.need.covered(*line.OnHand))
	if line.LeadDays != nil {
		if ahead, ok := pl.usageOver(*line.LeadDays); ok {
			meanwhile := f.over(ahead)
			line.LastsLeadTime = point(meanwhile.covered(*line.OnHand))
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
func (r *run) spend(limit float64, lines []OrderLine, forecasts []*forecast) *Budget {
	var priced []*OrderLine
	var unpriced []string
	var quantities [][]int
	var options [][]budget.Option
	everyQuantity := true
	for i := range lines {
		line, need := &lines[i], &forecasts[i].need
		if line.Price == nil {
			unpriced = append(unpriced, line.Component)
			continue
		}
		worth, step := quantitiesWorthBuying(line, need, limit)
		var choice []budget.Option
		for _, n := range worth {
			choice = append(choice, budget.Option{Cost: float64(n) * *line.Price, Chance: need.covered(line.onHand() + n)})
		}
		priced, quantities, options = append(priced, line), append(quantities, worth), append(options, choice)
		everyQuantity = everyQuantity && step == 1
	}
	if len(unpriced) > 0 {
		r.warn(Message{Key: "no_price", Place: sparesPlace(&r.data.Study), Texts: texts{"components": someOf(unpriced)}})
	}
	if len(priced) == 0 {
		return nil
	}
	chosen, optimal := budget.Allocate(options, limit)
	b, all := &Budget{Limit: limit, Optimal: optimal && everyQuantity}, 1.0
	for i, j := range chosen {
		o := options[i][j]
		priced[i].Purchase = &Purchase{Quantity: quantities[i][j], Cost: o.Cost, Sufficiency: point(o.Chance)}
		b.Cost, all = b.Cost+o.Cost, all*o.Chance
	}
	b.Sufficiency = point(all)
	return b
}

// quantitiesWorthBuying are none, and those from the first that has any chance
// to the one that is ample, as far as the money goes.
func quantitiesWorthBuying(line *OrderLine, n *need, limit float64) (quantities []int, step int) {
	missing := func(sufficiency float64) int { return n.failures.Stock(sufficiency) + n.planned - line.onHand() }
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
