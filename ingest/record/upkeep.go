package record

// A ServiceSpec is one service of the maintenance schedule. It falls due Every so
// much operating time or EveryDays, whichever comes first; either may be 0.
type ServiceSpec struct {
	Name             string
	Line             int
	Every, EveryDays float64
	Words            []string // what else the logbook calls it
	// Groups are those whose units have it, spelled as in Data.Groups; all, if empty.
	Groups []string
	// DoneBy is the service itself, and those that include it, directly or not.
	DoneBy ServiceSet
}

// A ServiceSet has the bit 1<<i for Study.Services[i].
type ServiceSet uint16

// A DowntimeCost is what an hour's stop costs.
type DowntimeCost struct {
	Name string // of a unit or a group; "" for all the others
	Line int
	Cost float64
}
