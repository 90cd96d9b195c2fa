package ingest

// A Study is the study file, checked and with its defaults filled in. A run
// with no study file has the defaults alone.
type Study struct {
	File   string // "" if there is none
	SHA256 string

	Title        string
	Language     string // "" if not given
	TimeUnit     string // "hours" by default, and for any of its synonyms; likewise km, miles, days, years, cycles
	Confidence   float64
	Bounds       string   // calibrated, likelihood or fisher
	Laws         []string // those to fit
	InitialParts string   // unknown or original
	HoursPerDay  float64
	ObservedFrom Moment // the start of that day
	ObservedTo   Moment

	Components   []ComponentSpec
	Spares       SparesSpec
	Systems      []SystemSpec
	StateModels  []StateModelSpec
	StandbyPairs []StandbyPairSpec
	RateModels   []RateModelSpec
	Report       ReportSpec

	inputs []inputSpec
	// dateOrder is for inputs that state none. Those in inputs have it already.
	dateOrder string
	// timeUnitGiven is false if the headers are left to say what the unit is.
	timeUnitGiven bool
}

// A ComponentSpec is what the study says of one component.
type ComponentSpec struct {
	Name string // spelled as in Data.Components
	Line int
	Law  string // "" leaves the choice to the data
	// Held are the parameters that are given, not fitted. A Weibull rate has
	// been turned into its scale.
	Held        map[string]float64
	Given       bool // every parameter is held, so the law needs no data
	Installed   int  // 0 if not given
	PlannedCost *float64
	FailureCost *float64
}

// SparesSpec asks for a forecast of spares. At most one horizon is above 0.
type SparesSpec struct {
	Line        int
	Horizon     float64 // operating time per unit
	HorizonDays float64
	Sufficiency float64
	Budget      *float64
}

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

// ReportSpec holds the study's overrides of the report's templates.
type ReportSpec struct {
	Templates    string // a folder; like Logo, resolved against the study file's own
	Organisation string
	Logo         string
	Sections     []string
	Wording      map[string]string
	// Lines gives the line of "templates", "logo", "sections.NAME" and
	// "wording.KEY", so that a fault in one can be placed.
	Lines map[string]int
}
