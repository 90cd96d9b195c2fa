package result

// StockAvailability is the fleet's availability over the horizon of the spares
// forecast, where each part that is used is reordered at once and a machine
// stands while its part is not in stock.
type StockAvailability struct {
	// Availability is that with the stock on hand, and Ceiling that if no machine
	// ever waited for a part.
	Availability Estimate `json:"availability"`
	Ceiling      Estimate `json:"ceiling"`
	// WithRepairs is false if there are no repair hours to set against the
	// operating time. The figures then count only the waiting.
	WithRepairs bool `json:"with_repairs"`
	// WaitingDays are the machine-days spent waiting for parts.
	WaitingDays float64 `json:"waiting_days"`
	// WaitingHours are the hours of work that those lose, and WaitingCost their price.
	// Both are nil unless the study prices downtime.
	WaitingHours *float64 `json:"waiting_hours,omitempty"`
	WaitingCost  *float64 `json:"waiting_cost,omitempty"`
	// Parts have the longest waiting first. Unlisted counts those that are left out
	// because the parts table gives neither their stock nor their lead time.
	Parts    []StockedPart `json:"parts"`
	Unlisted int           `json:"unlisted,omitempty"`
	// Curve starts at no spend. No purchase gives more than a point of it for less.
	Curve []SpendPoint `json:"curve"`
	// Purchase is nil if nothing was asked for and nothing is worth buying.
	Purchase *StockPurchase `json:"purchase,omitempty"`
}

// A StockedPart is what one part's stock costs in waiting.
type StockedPart struct {
	Component string `json:"component"`
	OnHand    int    `json:"on_hand"`
	// With no LeadDays, nothing that is reordered comes within the horizon.
	LeadDays    *float64 `json:"lead_days,omitempty"`
	Price       *float64 `json:"price,omitempty"`
	WaitingDays float64  `json:"waiting_days"`
}

// A SpendPoint is the availability that a spend on more stock gives.
type SpendPoint struct {
	Spend        float64 `json:"spend"`
	Availability float64 `json:"availability"`
}

// A StockPurchase is the cheapest stock that gives an availability.
type StockPurchase struct {
	// Target is the study's. With none, the purchase wins back nine tenths of
	// what any could.
	Target *float64 `json:"target,omitempty"`
	// Reached is false if no stock gives the Target. The purchase is then the one
	// made without a target.
	Reached      bool     `json:"reached"`
	Cost         float64  `json:"cost"`
	Availability Estimate `json:"availability"`
	// Saving is the WaitingCost that it avoids within the horizon.
	Saving *float64 `json:"saving,omitempty"`
	// Optimal is false if there were too many purchases to rule all others out.
	Optimal bool `json:"optimal"`
	// Lines have the greatest gain first.
	Lines []StockPurchaseLine `json:"lines,omitempty"`
}

// A StockPurchaseLine is how many more of one part to hold.
type StockPurchaseLine struct {
	Component string  `json:"component"`
	Quantity  int     `json:"quantity"`
	Cost      float64 `json:"cost"`
	// Gain is the rise in availability from this line alone.
	Gain float64 `json:"gain"`
}
