package result

// An Order says what to buy. Its probabilities allow for planned replacements
// as well as failures.
type Order struct {
	Lines []OrderLine `json:"lines"`
	// Cost is that of the lines with a price, and Unpriced counts those that have
	// something to order but no price.
	Cost     *float64 `json:"cost,omitempty"`
	Unpriced int      `json:"unpriced,omitempty"`
	// Sufficiency is the probability that no part at all runs short once the order
	// is in. An order with no lines, which only lists worn parts, has none.
	Sufficiency Estimate `json:"sufficiency,omitzero"`
	Budget      *Budget  `json:"budget,omitempty"`
	// ReviewDays is the time between orders that the reorder points allow for. It is nil
	// if no line has one.
	ReviewDays *float64 `json:"review_days,omitempty"`
	// Surplus has the most valuable first, and SurplusValue sums those with a price.
	Surplus      []Surplus `json:"surplus,omitempty"`
	SurplusValue *float64  `json:"surplus_value,omitempty"`
	// Store is nil if there are no issues.
	Store *Store `json:"store,omitempty"`
	// AtRisk lists the installed parts likeliest to fail within the horizon, the
	// likeliest first.
	AtRisk []AtRisk `json:"at_risk,omitempty"`
}

// An AtRisk is one installed part with its probability of failing within the
// horizon.
type AtRisk struct {
	Unit      string `json:"unit"`
	Component string `json:"component"`
	Position  string `json:"position,omitempty"`
	// Age is nil if nobody knows when the part was fitted.
	Age    *float64 `json:"age,omitempty"`
	Chance Estimate `json:"chance"`
	// Basis is life (the forecast) or wear (the part's own measurements).
	Basis string `json:"basis"`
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
	// ReorderPoint is the least stock that covers the lead time and the time to the next
	// review, at the service level.
	ReorderPoint *int `json:"reorder_point,omitempty"`
	// Issued is set if the line is forecast from the store's issues. The part then has
	// no Spares.
	Issued *Issued `json:"issued,omitempty"`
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
