package ingest

// logRows are a logbook's rows as read, each sound in itself, before they are
// set in order and checked against one another.
type logRows struct {
	hours  []hoursRow
	events [][]Event // by index in Data.Units, readings among them
	// startMeter holds the units table's start_meter, by index in Data.Units.
	startMeter map[int32]float64
	// listed is true of the units that a units table has.
	listed map[int32]bool
	// newMeters are the rows that declare a meter replaced: theirs is the first
	// value read from the new one.
	newMeters map[Origin]bool
	// headedByFirsts are the tables whose columns are headed by months' first days,
	// by index in Data.Tables.
	headedByFirsts map[int32]bool
	// fingerprints has, for each unit, a hash of each event's whole row, unused
	// columns included, so that only exact repeats are flagged.
	fingerprints [][]uint64
}

// An hoursRow is one value of an hours table.
type hoursRow struct {
	at      Moment
	from    Moment // the start of the row's own day or month
	value   float64
	opening float64 // the start_meter on the same row, or NaN
	origin  Origin
	unit    int32
	measure measure
}

// A measure says what the values of an hours table are.
type measure uint8

const (
	measureMeter measure = iota
	measureWorked
	measureEither // the header fits both, so the values have to tell
)
