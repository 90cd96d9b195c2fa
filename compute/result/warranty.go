package result

import "time"

// Warranty foretells the returns of the lots in a Nevada chart. Later lots, and the
// parts that replace returned ones, are not in it.
type Warranty struct {
	// Total has the returns of all the Months. Like theirs, its bounds are a prediction interval.
	Total  Estimate       `json:"total"`
	Months []MonthReturns `json:"months"`
}

// MonthReturns are those to come in one month.
type MonthReturns struct {
	Month   string    `json:"month"`
	Start   time.Time `json:"-"`
	Returns Estimate  `json:"returns"`
}
