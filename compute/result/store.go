package result

import "time"

// A Store describes the records of a store's issues.
type Store struct {
	// From and To are their first and last days, as 2026-03-31.
	From     string    `json:"from"`
	To       string    `json:"to"`
	FirstDay time.Time `json:"-"`
	LastDay  time.Time `json:"-"`
	// Parts counts the lines of the order that are forecast from the issues, and
	// FromLogbook the issued parts of which the logbook is as full a record.
	Parts       int `json:"parts"`
	FromLogbook int `json:"from_logbook,omitempty"`
}

// Issued is a part's record in the store, net of returns, with the forecast from it.
type Issued struct {
	Total    float64 `json:"total"`
	LastYear float64 `json:"last_year"` // in the last twelve months of the records
	// Expected is the mean quantity that the horizon will use, for any purpose.
	Expected Estimate `json:"expected"`
}

// A Surplus is the stock of a part beyond what two years will use, with a probability
// of 99%.
type Surplus struct {
	Component string   `json:"component"`
	OnHand    int      `json:"on_hand"`
	Quantity  int      `json:"quantity"`
	Value     *float64 `json:"value,omitempty"` // nil if it has no price
}
