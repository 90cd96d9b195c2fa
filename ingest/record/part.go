package record

// A Part is one row of the parts table. A component may have a row for each
// group of units that has it.
type Part struct {
	Component int32
	Group     int32 // 0 if every unit has it
	PerUnit   int   // 0 if not given
	Stock     *int
	LeadDays  *float64
	Price     *float64
	Origin    Origin
}
