package record

// A SystemSpec is a block diagram.
type SystemSpec struct {
	Name      string
	Line      int
	Times     []float64
	Structure Block
	Crews     int // how many parts can be under repair at once; 0 if not limited
}

// A Block is a component, or an arrangement of other blocks.
type Block struct {
	Kind      string // component, series, parallel, standby, at_least or network
	Component string // spelled as in Data.Components
	AtLeast   int
	Running   int // how many members of a standby block work at once; 0 counts as 1
	Blocks    []Block
	Copies    int // how many of this block stand in its parent's list; at least 1
	Line      int

	// Shared is true for a component that is one and the same part wherever it is
	// so marked.
	Shared bool
	// Reliability is above 0 for a component that is known only by that probability.
	Reliability float64
	// From and To are the junctions that a member of a network joins. Its ends
	// are "in" and "out".
	From, To string
	// IdleAgeing is the pace at which a standby block's spares age while they
	// wait, and SwitchFailure the probability that one fails to take over.
	IdleAgeing, SwitchFailure float64
}

// A StateModelSpec is a graph of states with constant rates between them.
type StateModelSpec struct {
	Name        string
	Line        int
	Times       []float64
	States      []State // in the study's order
	Start       int     // index in States
	Transitions []Transition
	// RatesAssumed is true if rates were taken as per hour for want of a unit.
	RatesAssumed bool
}

// A State is one node of a state model.
type State struct {
	Name string
	Kind string // up, idle or down
}

// A Transition leads from one state to another, given by their indices.
type Transition struct {
	From, To int
	Rate     float64 // per hour
}

// A StandbyPairSpec holds the rates of an ageing pair with passive redundancy.
type StandbyPairSpec struct {
	Name                      string
	Line                      int
	Times                     []float64
	MainAgeing, MainFailure   float64
	SpareAgeing, SpareFailure float64
	RepairOne, RepairBoth     float64
	RestoresBoth              bool
	// RatesAssumed is true if rates were taken as per hour for want of a unit.
	RatesAssumed bool
}

// A RateModelSpec is a machine with technical and technological failures.
type RateModelSpec struct {
	Name                                     string
	Line                                     int
	Times                                    []float64
	TechnicalElements, TechnologicalElements int
	TechnicalRate, TechnologicalRate         float64 // of one element
	MeanRepairHours                          *float64
	LaterRate, LaterRepairHours              *float64
}
