package record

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
	// Spans says how long a unit with no dates of service was there: auto, whole
	// or own. Stops is joined or separate. For each, "" is the first.
	Spans, Stops string
	// LongestStop, if above 0, is the most hours that a stop is believed to have lasted.
	LongestStop  float64
	HoursPerDay  float64
	ObservedFrom Moment // the start of that day
	ObservedTo   Moment
	// Quiet are the times in which nothing happened, so that they are no gaps in the records.
	Quiet []Span

	Currency      string // "" if not given
	DowntimeCosts []DowntimeCost
	Services      []ServiceSpec

	// WarrantyMonths is how long a lot's failures are returned; 0 for no end.
	WarrantyMonths int

	Components   []ComponentSpec
	Spares       SparesSpec
	Machines     *MachinesSpec // nil if not given
	Systems      []SystemSpec
	StateModels  []StateModelSpec
	StandbyPairs []StandbyPairSpec
	RateModels   []RateModelSpec
	TrialPlans   []TrialPlanSpec
	Report       ReportSpec
}

// A ComponentSpec is what the study says of one component.
type ComponentSpec struct {
	Name string // spelled as in Data.Components
	Line int
	Law  string // "" leaves the choice to the data
	// Held are the parameters that are given, not fitted. A Weibull rate has
	// been turned into its scale.
	Held        map[string]float64
	Given       bool     // every parameter is held, so the law needs no data
	Installed   int      // 0 if not given
	Words       []string // what it is called in free text
	PlannedCost *float64
	FailureCost *float64

	Factors  []FactorSpec
	Wear     *WearSpec
	Required *RequirementSpec

	ReplaceAt float64 // the age of planned replacement; 0 if not given

	// Reliability, if above 0, takes the place of a law in block diagrams.
	Reliability float64
	// CommonCause is the share of its hazard that strikes all its copies in a diagram at once.
	CommonCause float64
	// RepairLaw and RepairParams are the distribution of its repair hours, if given.
	RepairLaw    string
	RepairParams map[string]float64
	// Stock is the spares at hand, and LeadDays how long a reordered one takes.
	Stock    *int
	LeadDays *float64
}

// SparesSpec asks for a forecast of spares. At most one horizon is above 0.
type SparesSpec struct {
	Line        int
	Horizon     float64 // operating time per unit
	HorizonDays float64
	Sufficiency float64
	Budget      *float64
	// ReviewDays is the time between orders, or nil for a month.
	ReviewDays *float64
	// Availability, if above 0, asks for the cheapest stock that gives it.
	Availability float64
}

// ReportSpec holds the study's overrides of the report's templates.
type ReportSpec struct {
	Templates    string // a folder; like Logo, resolved against the study file's own
	Organisation string
	Logo         string
	Sections     []string
	Brief        bool // the PDF, the web page and the figures stop after the brief
	Wording      map[string]string
	// Lines gives the line of "templates", "logo", "sections.NAME" and
	// "wording.KEY", so that a fault in one can be placed.
	Lines map[string]int
}
