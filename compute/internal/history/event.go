package history

import (
	"math"

	"fleetlife/ingest"
)

// WorkHours is an event's diagnosis and repair time, if either is recorded.
func WorkHours(e *ingest.Event) (hours float64, recorded bool) {
	return OrZero(e.Diagnosis) + OrZero(e.Repair), !math.IsNaN(e.Diagnosis) || !math.IsNaN(e.Repair)
}

// OrZero reads a number that was not recorded as 0.
func OrZero(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return v
}

// Renews reports whether an event puts a new part in place of the old.
func Renews(e *ingest.Event) bool {
	return e.Component != ingest.NoComponent && (e.Kind == ingest.Failure || e.Kind == ingest.Preventive)
}
