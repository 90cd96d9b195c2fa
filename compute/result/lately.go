package result

import (
	"time"

	"fleetlife/compute/internal/figure/private"
)

// Lately is the record by which a unit is said to fail more than its peers.
type Lately struct {
	// Since is Day's month, as 2026-03. Both are zero if the record is all the unit's.
	Since string    `json:"since,omitempty"`
	Day   time.Time `json:"-"`
	// Usual is what its work would have brought at its peers' rate in the same months.
	Failures int     `json:"failures"`
	Usual    float64 `json:"usual"`
	// Ahead is its failures a year beyond theirs, at its present level. It ranks the units.
	Ahead float64 `json:"-"`
}

// fleetState is embedded under this name to keep it out of the API.
type fleetState = private.Fleet
