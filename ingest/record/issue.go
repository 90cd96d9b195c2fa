package record

// An Issue is a quantity of a part that left the store. It names no machine.
type Issue struct {
	// From and At are the start and the end of its day or month.
	From, At Moment
	// Quantity is negative for a return. It is 0 where a row only shows that the
	// records cover its time.
	Quantity  float64
	Component int32
	Origin    Origin
}
