package result

import "time"

// Fleet sums up a logbook: all of it, or all up to the end of the period.
type Fleet struct {
	Indicators
	Workload
	Units  []UnitIndicators  `json:"units"`
	Months []MonthIndicators `json:"months,omitempty"`
	// Recent has each indicator over the last 13 months, if there are two or more.
	Recent []RecentIndicator `json:"recent,omitempty"`
	// Ranking has the components by their downtime or, where no durations are
	// recorded, by their failures.
	Ranking []Burden `json:"ranking,omitempty"`
	Trend   *Trend   `json:"trend,omitempty"`
	// MCF is Nelson's mean cumulative number of failures per unit, at each
	// distinct time of failure. Its times are ages, unless AgesUnknown: they
	// then run from the start of the records, for all units alike.
	MCF         []CumulativeCount `json:"-"`
	AgesUnknown bool              `json:"ages_unknown,omitempty"`

	// These answer the study's key machines.
	RepairEffect *RepairEffect `json:"repair_effect,omitempty"`
	Overhaul     *RenewalAge   `json:"overhaul,omitempty"`
	EconomicLife *RenewalAge   `json:"economic_life,omitempty"`

	fleetState
}

// Indicators sum up a stretch of a logbook. MTTR and the three ratios are left
// out where no durations are recorded, and the ratios also where meters are not
// in hours or never move.
type Indicators struct {
	OperatingTime           float64  `json:"operating_time"`
	Failures                int      `json:"failures"`
	MTBF                    Estimate `json:"mtbf,omitzero"`
	MTTR                    Estimate `json:"mttr,omitzero"`
	Availability            Estimate `json:"availability,omitzero"`
	TechnicalUse            Estimate `json:"technical_use,omitzero"`
	OperationalAvailability Estimate `json:"operational_availability,omitzero"`
	// Downtime is the hours of diagnosis, repair, preventive work and waiting.
	Downtime *float64    `json:"downtime,omitempty"`
	Cost     *float64    `json:"cost,omitempty"`
	Repairs  RepairCosts `json:"-"`
	// DowntimeParts add up to Downtime, where there is one.
	DowntimeParts DowntimeParts `json:"-"`
	// DowntimeCost is Downtime at the study's prices, on top of Cost. A month has none.
	DowntimeCost *float64 `json:"downtime_cost,omitempty"`

	// Unrated counts the failures with no operating time behind them, such as one
	// that opens its unit's records. They are in Failures, but not in MTBF.
	Unrated int `json:"unrated_failures,omitempty"`
	// PlannedShare is planned work's share of the hours of all work or, if the
	// Workload says so, of the jobs. A logbook with no planned work has none.
	PlannedShare Estimate `json:"planned_share,omitzero"`
	// CostPerHour is Cost over OperatingTime, in whatever unit that is.
	CostPerHour Estimate `json:"cost_per_hour,omitzero"`
	// RepeatFailures are those of a part that had failed on the same unit within 30
	// days before. It is nil if the logbook has no dates, or names no parts.
	RepeatFailures *int `json:"repeat_failures,omitempty"`
	// OpenJobs counts the unfinished repairs that had begun by the end of the
	// stretch. It is nil if the logbook has neither times of restoration nor states.
	OpenJobs *int `json:"open_jobs,omitempty"`
}

// DowntimeParts tell the hours that failures are recorded to have cost from the rest.
type DowntimeParts struct {
	Failures float64 // their waiting too
	Planned  float64 // and that of any other stop which was no failure
	// Estimated is the mean repair time for each failure that is open or has no duration.
	Estimated float64
}

// RepairCosts are those of failures alone, without planned work.
type RepairCosts struct{ Total, Largest float64 }

// UnitIndicators sum up one unit.
type UnitIndicators struct {
	Name    string `json:"name"`
	Group   string `json:"group,omitempty"`
	Retired bool   `json:"retired,omitempty"`
	Indicators
	// ExpectedFailures is the unit's share of the fleet's failures by operating
	// time. FailsMore says that it now fails more than its peers, beyond chance.
	ExpectedFailures *float64 `json:"expected_failures,omitempty"`
	FailsMore        bool     `json:"fails_more,omitempty"`
	// Lately is the record that shows so. Only the Fleet's own units have it.
	Lately *Lately `json:"lately,omitempty"`
	// Leading are the parts that make that excess, the greatest first. Their Usual
	// is at the other units' rate. Only the Fleet's own units have them.
	Leading []Contribution `json:"leading,omitempty"`
}

// MonthIndicators sum up one month.
type MonthIndicators struct {
	Month string    `json:"month"`
	Start time.Time `json:"-"`
	Indicators
}

// A Burden is what one component cost the fleet.
type Burden struct {
	Name         string      `json:"name"`
	Failures     int         `json:"failures"`
	Downtime     *float64    `json:"downtime,omitempty"`
	Cost         *float64    `json:"cost,omitempty"`
	Repairs      RepairCosts `json:"-"`
	DowntimeCost *float64    `json:"downtime_cost,omitempty"`
	// Share is of all components' downtime or, where there is none, failures.
	Share float64 `json:"share"`
	// WholeMachine marks the entry for the failures that name no part.
	WholeMachine bool `json:"whole_machine,omitempty"`
}

// A CumulativeCount is the mean number of failures per unit up to the meter T,
// with its bounds.
type CumulativeCount struct {
	T, Mean, Lower, Upper float64
}

// Trend is the power-law process: a unit has (t/Scale)^Shape failures, on
// average, by the time t of the Fleet's MCF. A shape above 1 means that they come ever faster.
type Trend struct {
	Shape Estimate `json:"shape"`
	Scale Estimate `json:"scale,omitzero"`
	// Laplace is the statistic of the Laplace test of no trend, and PValue its
	// two-sided p-value.
	Laplace *float64 `json:"laplace,omitempty"`
	PValue  *float64 `json:"p_value,omitempty"`
	// Direction is "rising" or "falling" if both methods say so, else "unclear".
	Direction string `json:"direction"`
	Curve     Curve  `json:"-"` // what the process gives for the mean cumulative count
}
