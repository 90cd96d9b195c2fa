package result

// A Reason is why machines stood, in the logbook's own words.
type Reason struct {
	Name  string  `json:"name"` // "" for the rows that give none
	Hours float64 `json:"hours"`
	// Share is of the downtime. Idle hours, in which the machines were fit, are no
	// downtime: they have an entry of their own, with no share and no cost.
	Share        *float64 `json:"share,omitempty"`
	DowntimeCost *float64 `json:"downtime_cost,omitempty"`
	Idle         bool     `json:"idle,omitempty"`
}

// An AgeBand counts the open jobs that are older than FromDays, up to ToDays.
type AgeBand struct {
	FromDays int `json:"from_days"`
	ToDays   int `json:"to_days,omitempty"` // 0 for the last band, which has no end
	Jobs     int `json:"jobs"`
}
