package record

// A Total sums up one unit, where there is no row for each failure.
type Total struct {
	Unit     int32 // in Data.Units
	Failures int
	Worked   float64 // operating time
	// Downtime, in hours, and Cost are NaN if they were not recorded.
	Downtime, Cost float64
	Origin         Origin // of the unit's first row
}
