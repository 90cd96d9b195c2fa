package record

// A Life is one row of a life table.
type Life struct {
	Time      float64 // age at failure or suspension; with To, the last age at which it was seen working
	To        float64 // if above Time, it failed between the two; otherwise 0
	Entry     float64 // age when observation began
	Origin    Origin
	Component int32
	Group     int32
	Count     int32
	Mode      uint16 // of a failure, in Data.Modes
	Failed    bool
}
