package result

import "time"

// A Period is a month, a quarter or a year.
type Period struct {
	Name   string    `json:"name"` // 2026-03, 2026-Q1 or 2026
	Start  time.Time `json:"-"`    // its first day
	Months int       `json:"-"`
}

// PeriodIndicators sum up one period.
type PeriodIndicators struct {
	Period
	Indicators
	// Partial is true if the records cover only a part of the period.
	Partial bool `json:"partial,omitempty"`
}

// A PeriodReport sets the period asked for against earlier ones. Each of those
// is nil if there are no records of it; for a year the two are the same.
type PeriodReport struct {
	PeriodIndicators
	Previous   *PeriodIndicators `json:"previous,omitempty"`
	YearBefore *PeriodIndicators `json:"year_before,omitempty"`
	// UsualFailures is how many failures the period's operating time would have
	// brought at the rate of all the time before it. Verdict is "more" or
	// "fewer" if chance does not explain the difference, else "usual".
	UsualFailures *float64         `json:"usual_failures,omitempty"`
	Verdict       string           `json:"verdict,omitempty"`
	Ranking       []Burden         `json:"ranking,omitempty"`
	Units         []UnitIndicators `json:"units"`
}
