package record

// A SystemSpec is a block diagram.
type SystemSpec struct {
	Name      string
	Line      int
	Times     []float64
	Structure Block
}

// A Block is a component, or an arrangement of other blocks.
type Block struct {
	Kind      string // component, series, parallel, standby or at_least
	Component string // spelled as in Data.Components
	AtLeast   int
	Blocks    []Block
	Copies    int // how many of this block stand in its parent's list; at least 1
	Line      int
}

// A StateModelSpec is a graph of states with constant rates between them.
type StateModelSpec struct {
	Name        string
	Line        int
	Times       []float64
	States      []State // in the study's order
	Start       int     // index in States
	Transitions []Transition
}

// A State is one node of a state model.
type State struct {
	Name string
	Kind string // up, idle or down
}

// A Transition leads from one state to another, given by their indices.
type Transition struct {
	From, To int
	Rate     float64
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
