package record

// A Lot is one row of a chart of warranty returns. Its parts are among Data.Lives too.
type Lot struct {
	Component int32
	// Left of its parts had not been returned by Until, the end of a month. Their Age is
	// in months, each of which is Month in the study's unit.
	Left, Age int
	Until     Moment
	Month     float64
}
