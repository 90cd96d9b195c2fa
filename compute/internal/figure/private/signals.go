package private

import "time"

// Fleet is the part of a result.Fleet that only its findings show.
type Fleet struct {
	Signals Signals `json:"-"`
}

// Signals are what package signals has found, beyond what the indicators hold. Each
// Since is the first month looked at, or zero for all the records.
type Signals struct {
	// Foretold says that the records are long enough to tell what is usual.
	Foretold bool
	// Low and High are the usual range of the period's failures.
	Low, High float64
	// OneDay is set if the period lies above it only for so many failures of one unit on one day.
	OneDay int
	// MetersBehind says that much of the work of the period, or of the last months, has
	// not been read off the meters yet.
	MetersBehind bool
	// PartMonths has each part's failures in the last two years, by name, and Work the
	// fleet's operating time in the same months.
	PartMonths map[string][]float64
	Work       []float64
	Trend      *Trend
	Repeats    []Repeats // the worst first
	// These are by the name of the part or the unit.
	LongRepairs, DearParts, DearUnits map[string]Jobs
}

// A Trend is a steady change in the fleet's rate of failures. Failures are those of
// the last twelve months, and Usual those at the rate of the twelve from Since. A
// logbook with no dates has only Rising.
type Trend struct {
	Rising   bool
	Since    time.Time
	Failures int
	Usual    float64
}

// Repeats are those of a part's Failures that came within 30 days of another in the
// same place, and how many would by chance.
type Repeats struct {
	Part              string
	Since             time.Time
	Failures, Repeats int
	Usual             float64
}

// Jobs are the mean hours or cost of some repairs, of the others, and of all together.
type Jobs struct {
	Since             time.Time
	Jobs              int
	Mean, Others, All float64
}
