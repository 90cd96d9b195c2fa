package result

import (
	"time"

	"fleetlife/ingest"
)

// A Workload says where the time of a logbook, or of one period, went.
type Workload struct {
	// PlannedJobs counts the planned stops. The hours are those of work, without
	// waiting. If they are nil, PlannedShare is of the jobs.
	PlannedJobs    int      `json:"planned_jobs,omitempty"`
	PlannedHours   *float64 `json:"planned_hours,omitempty"`
	UnplannedHours *float64 `json:"unplanned_hours,omitempty"`

	// WaitingHours are those of the downtime that are recorded as waiting.
	WaitingHours     *float64 `json:"waiting_hours,omitempty"`
	DowntimeByReason []Reason `json:"downtime_by_reason,omitempty"`

	// MedianRepair is that of the finished repairs. LongJobs is set where a few of
	// them make MTTR, so that the median says more of a usual one.
	MedianRepair Estimate  `json:"median_repair,omitzero"`
	LongJobs     *LongJobs `json:"long_jobs,omitempty"`

	// Repeats has the 30 places with most repeat failures, the worst first.
	Repeats []Repeat `json:"repeats,omitempty"`

	// Unfinished lists the open jobs: those whose units may still be down first,
	// and then the oldest. AvailabilityIfDown takes those units to be down.
	Unfinished         []OpenJob `json:"unfinished,omitempty"`
	OpenByAge          []AgeBand `json:"open_by_age,omitempty"`
	AvailabilityIfDown Estimate  `json:"availability_if_down,omitzero"`

	// JackKnife is nil unless at least two parts have finished repairs.
	JackKnife *JackKnife `json:"jack_knife,omitempty"`
}

// LongJobs are the fewest repairs that make half of all repair hours.
type LongJobs struct {
	Jobs  int     `json:"jobs"`
	Share float64 `json:"share"`    // of the hours
	Least float64 `json:"shortest"` // the hours of the shortest of them
}

// A Repeat is one part on one unit, and its repeat failures.
type Repeat struct {
	Unit      string `json:"unit"`
	Component string `json:"component"`
	Position  string `json:"position,omitempty"`
	Failures  int    `json:"failures"`
}

// An OpenJob is a repair that the logbook does not show as finished.
type OpenJob struct {
	Unit      string `json:"unit,omitempty"`
	Component string `json:"component,omitempty"` // "" if it names none
	// Date is Day as 2026-03-31, and Days how long it had been open when the
	// records or the period ended. All three are zero in a logbook with no dates.
	Date string    `json:"date,omitempty"`
	Day  time.Time `json:"-"`
	Days float64   `json:"days,omitempty"`
	// RanSince says that later records show the unit at work.
	RanSince bool         `json:"ran_since,omitempty"`
	Place    ingest.Place `json:"-"`
}

// A JackKnife is the plot of failures against mean repair time on log scales,
// which tells chronic problems from acute ones.
type JackKnife struct {
	// The limits are the mean failures of a part, and the mean hours of a repair.
	FailureLimit float64 `json:"failure_limit"`
	RepairLimit  float64 `json:"repair_limit"`
	// Points are in order of their hours of repair, the most first.
	Points []JackKnifePoint `json:"points"`
}

// A JackKnifePoint is one part.
type JackKnifePoint struct {
	Name       string  `json:"name"`
	Failures   int     `json:"failures"`
	MeanRepair float64 `json:"mean_repair"`
	// Class is chronic (above the limit of failures), acute (above that of repair
	// time), both or neither.
	Class string `json:"class"`
}

// A RecentIndicator is one indicator month by month, the oldest first.
type RecentIndicator struct {
	// Name is the indicator's key: availability, mtbf, mttr, failures,
	// planned_share, cost_per_hour or repeat_failures.
	Name   string       `json:"name"`
	Months []MonthValue `json:"months"`
	// Low and High are its usual range: that of the last whole month, or of the
	// period's month, as the time before foretold it. It leaves out 1% of ordinary months.
	Low  *float64 `json:"usual_low,omitempty"`
	High *float64 `json:"usual_high,omitempty"`
}

// A MonthValue is an indicator in one month. Value is nil if it has none.
type MonthValue struct {
	Month   string    `json:"month"`
	Start   time.Time `json:"-"`
	Value   *float64  `json:"value,omitempty"`
	Partial bool      `json:"partial,omitempty"` // the records cover only a part of it
	// Low and High are the range that the months before it foretold.
	Low  *float64 `json:"usual_low,omitempty"`
	High *float64 `json:"usual_high,omitempty"`
}
