package result

import "time"

// A Service is one of the study's schedule, as the logbook shows it kept.
type Service struct {
	Name string `json:"name"`
	// It falls due Every so much operating time or EveryDays, whichever comes first.
	Every     float64 `json:"every,omitempty"`
	EveryDays float64 `json:"every_days,omitempty"`
	// Intervals counts those that ended in the service, and those that are late and
	// still open. Late ones ran beyond 110%, and OnTime is the share of the others.
	Intervals int      `json:"intervals"`
	Late      int      `json:"late"`
	OnTime    *float64 `json:"on_time,omitempty"`
	// Units are those in service that have it.
	Units []ServiceDue `json:"units"`
}

// A ServiceDue says when a unit next needs a service. It has no figures if the
// records show neither its last one nor the unit when new; it is then Overdue only
// if a whole interval has passed since they began.
type ServiceDue struct {
	Unit string `json:"unit"`
	// Left is the operating time from the unit's last reading, and DaysLeft the days
	// from the end of the records. Both are negative once passed. A day that rests on
	// the forecast of work is given for a year ahead at most.
	Left     *float64  `json:"left,omitempty"`
	DaysLeft *float64  `json:"days_left,omitempty"`
	Date     string    `json:"date,omitempty"` // Day as 2026-03-31
	Day      time.Time `json:"-"`
	Overdue  bool      `json:"overdue,omitempty"`
	// Next marks the service that the unit needs first.
	Next bool `json:"next,omitempty"`
}

// A PlannedService is one of the coming six months, if each is done when it is due.
type PlannedService struct {
	Unit    string    `json:"unit"`
	Service string    `json:"service"`
	Date    string    `json:"date"`
	Day     time.Time `json:"-"`
	Meter   *float64  `json:"meter,omitempty"`
}
