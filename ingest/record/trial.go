package record

// A FactorSpec names a column that a component's life may depend on.
type FactorSpec struct {
	Name     string // the column's header
	Relation string // category, linear, power or arrhenius
	Line     int
	// Coefficient is that of its regressor, if the study gives it.
	Coefficient *float64
	// Level or Value is its service condition, if the study gives one on AtLine.
	Level  string
	Value  *float64
	AtLine int
}

// A WearSpec says how a component's measurements are extrapolated, and how far.
type WearSpec struct {
	Path  string // linear, power or exponential
	Limit float64
	Line  int
}

// A RequirementSpec is a life that a component has to reach.
type RequirementSpec struct {
	Figure      string  // mean, b10 or quantile
	Reliability float64 // at Life; 0 for the mean
	Life        float64
}

// A TrialPlanSpec asks how many objects a trial needs: to estimate the mean life
// within Error or, if that is 0, to show Reliability at Life. With an MTBF it asks
// for the test time that shows it.
type TrialPlanSpec struct {
	Name      string
	Line      int
	Law       string // weibull, exponential or normal
	Shape, CV float64
	Error     float64

	Reliability, Life, TestTime float64
	Failures                    int
	MTBF                        float64
}

// A Factor is a column of life tables or of units tables that the study names as
// a factor or, if Unused, one that nothing reads and that might be one.
type Factor struct {
	Name     string
	Category bool
	Unused   bool
	// Levels are a category's names, which its values index.
	Levels []string
	// OfLives runs beside Data.Lives, with NaN for no value. It may end early.
	OfLives []float64
	OfUnits map[string]UnitFactor // by the unit's name
}

// A UnitFactor is a factor's value for one unit.
type UnitFactor struct {
	Value  float64
	Origin Origin
}

// A Measurement is one row of a wear table. It has a date, a meter or both.
type Measurement struct {
	Unit      string // spelled as in Data.Units, if it is there
	At        Moment
	Meter     float64 // NaN if not recorded
	Value     float64
	Origin    Origin
	Component int32
	Position  int32
}
