package record

// MachinesSpec asks what jobs do to the machines' age, and when to overhaul or replace
// them. An amount that is not given is 0.
type MachinesSpec struct {
	Line    int
	Repairs string // minimal, kijima1 or kijima2; "" leaves the choice to the data

	OverhaulCost, FailureCost float64
	Price, Resale             float64
	Interest                  float64 // a year
}
