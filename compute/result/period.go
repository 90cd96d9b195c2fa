package result

import (
	"time"
)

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
	// Gap is true if most of it lies in a gap of the records. It then has the counts
	// of what was recorded, and no indicators.
	Gap bool `json:"gap,omitempty"`
}

// A PeriodReport sets the period asked for against earlier ones. Each of those
// is nil if there are no records of it; for a year the two are the same.
type PeriodReport struct {
	PeriodIndicators
	Workload
	Previous   *PeriodIndicators `json:"previous,omitempty"`
	YearBefore *PeriodIndicators `json:"year_before,omitempty"`
	// UsualFailures is how many failures the period's operating time would have
	// brought, as the time before it foretold. Verdict is "more" or "fewer" if they
	// lie outside the usual range, else "usual". Both need two earlier months.
	UsualFailures *float64 `json:"usual_failures,omitempty"`
	Verdict       string   `json:"verdict,omitempty"`
	// Unusual has "above" or "below" for each indicator, by its RecentIndicator's
	// name, that lies outside the range which the time before foretold.
	Unusual map[string]string `json:"unusual,omitempty"`
	// Excess is given if there were more failures than usual, or some stand out.
	Excess  *Excess          `json:"excess,omitempty"`
	Ranking []Burden         `json:"ranking,omitempty"`
	Units   []UnitIndicators `json:"units"`
}

// An Excess says which parts and machines made a period's failures above the
// usual. Each list has up to five, the greatest excess first, and may be empty.
type Excess struct {
	Failures   float64        `json:"failures"`
	Components []Contribution `json:"components,omitempty"`
	Units      []Contribution `json:"units,omitempty"`
}

// A Contribution is one part's or one unit's failures in a period.
type Contribution struct {
	Name     string `json:"name"`
	Failures int    `json:"failures"`
	// Usual is what the period's work would have brought by its own past.
	Usual float64 `json:"usual"`
	// StandsOut says that chance does not explain it, given how many were compared.
	StandsOut bool `json:"stands_out"`
	// Blamed says that a finding names it as a cause.
	Blamed bool `json:"-"`
}
