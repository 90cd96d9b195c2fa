package result

import (
	"math"

	"fleetlife/compute/internal/figure/private"
	"fleetlife/ingest"
)

// A Component is one kind of part, or one group of its lives.
type Component struct {
	Name string `json:"name"`
	// Failures and Suspensions count the lives in the fit, and UnknownAge those
	// left out because nobody knows when they began.
	Failures    int `json:"failures"`
	Suspensions int `json:"suspensions"`
	UnknownAge  int `json:"unknown_age"`

	// Law is the one in use, if there is one, and Basis says why it is: given,
	// named, lowest_aic, few_failures, no_failures, no_other_fit or
	// constant_rate. With no law it is only_mended or no_lives.
	Law   string             `json:"law,omitempty"`
	Basis string             `json:"basis"`
	Fits  map[string]*LawFit `json:"-"`
	Laws  []string           `json:"-"` // the keys of Fits, in the study's order
	// Rivals are the laws that the data cannot tell from the one in use.
	Rivals []string `json:"rivals,omitempty"`
	// NoLawFits is true if the test of fit rejects every law that was tried.
	NoLawFits bool `json:"no_law_fits,omitempty"`
	// Pattern is what the Weibull shape's bounds show: wear_out, early_failures
	// or unclear.
	Pattern string      `json:"pattern,omitempty"`
	Median  Estimate    `json:"median,omitzero"`
	Points  []LifePoint `json:"points,omitempty"`

	// Headline is nil where there is no law.
	Headline *Headline `json:"headline,omitempty"`
	// DeadOnArrival is the share of new parts that failed at age 0. Those parts are
	// among the Failures, but the laws and lives are of the others.
	DeadOnArrival      Estimate `json:"dead_on_arrival,omitzero"`
	DeadOnArrivalParts int      `json:"dead_on_arrival_parts,omitempty"`
	// Remarks say what the lives leave out: parts dead on arrival, or that never fail.
	Remarks []Statement `json:"-"`

	// Mended counts the failures that did not end a life, and MendRate is their
	// rate for each unit.
	Mended   int      `json:"mended,omitempty"`
	MendRate Estimate `json:"mend_rate,omitzero"`

	Series     *Series      `json:"series,omitempty"`
	Outliers   []float64    `json:"outliers,omitempty"` // suspected, and kept in the fit
	Groups     []*Component `json:"-"`
	Comparison *Comparison  `json:"comparison,omitempty"`

	// Modes are its failure modes, the commonest first; one with no name gathers the
	// failures that name none. Without is set in a mode only.
	Modes       []*Component `json:"-"`
	AllModes    *AllModes    `json:"all_modes,omitempty"`
	Without     *WithoutMode `json:"without,omitempty"`
	Regression  *Regression  `json:"regression,omitempty"`
	Wear        *Wear        `json:"wear,omitempty"`
	Warranty    *Warranty    `json:"warranty,omitempty"`
	Precision   *Precision   `json:"precision,omitempty"`
	Requirement *Requirement `json:"requirement,omitempty"`

	GammaLife   *GammaLife   `json:"gamma_life,omitempty"`
	Spares      *Spares      `json:"spares,omitempty"`
	Replacement *Replacement `json:"replacement,omitempty"`

	Plots *Plots `json:"-"`

	componentState
}

// componentState is embedded under this name to keep it out of the API.
type componentState = private.Component

// Reliability is R(t) under the law in use, or NaN if there is none.
func (c *Component) Reliability(t float64) float64 {
	if c.InUse == nil {
		return math.NaN()
	}
	return c.InUse.Reliability(t)
}

// A Headline is a component's life as page one and the summary tables give it: the
// estimates of the law in use, with bounds that allow for the choice among Laws. A
// figure far beyond the ages on record has only a lower bound, and reads "at least".
type Headline struct {
	Mean   Estimate `json:"mean,omitzero"`
	Median Estimate `json:"median,omitzero"`
	B10    Estimate `json:"b10,omitzero"`
	Laws   []string `json:"laws,omitempty"`
	// OfModes is true if the figures are instead those of the failure modes in series.
	OfModes bool `json:"of_modes,omitempty"`
	// Exposure is set if the figures are instead those of a constant rate over all the
	// parts' operating time: the lives of known age were too few, or mostly repeats.
	Exposure *Exposure `json:"exposure,omitempty"`
	// ChosenRate is the same where a logbook's lives are all of known age, and chose a
	// constant rate by themselves. report.json gives either as exposure.
	ChosenRate *Exposure `json:"-"`
}

// Exposure is a component's failures, at ages known or not, and the operating time
// of all its installed parts.
type Exposure struct {
	Failures int     `json:"failures"`
	PartTime float64 `json:"part_time"`
}

// A LawFit is one law fitted to a component's lives, or given in the study.
type LawFit struct {
	Params        map[string]Estimate `json:"params,omitempty"`
	ParamNames    []string            `json:"-"`              // in the law's own order
	Held          []string            `json:"held,omitempty"` // given, not fitted
	LogLikelihood *float64            `json:"log_likelihood,omitempty"`
	AIC           *float64            `json:"aic,omitempty"`
	Mean          Estimate            `json:"mean,omitzero"`
	B10           Estimate            `json:"b10,omitzero"`
	Bounds        string              `json:"bounds,omitempty"` // the method that gave them
	// PValue is that of the test of fit: a small one speaks against the law.
	PValue *float64 `json:"p_value,omitempty"`

	// What other tools give for a Weibull law.
	CorrectedShape Estimate        `json:"corrected_shape,omitzero"`
	RankRegression *RankRegression `json:"rank_regression,omitempty"`

	// Problem is why there is no fit. The other fields are then empty.
	Problem *Message `json:"-"`
}

// RankRegression is a Weibull law by median-rank regression.
type RankRegression struct {
	Shape Estimate `json:"shape"`
	Scale Estimate `json:"scale"`
}

// A LifePoint is a component's R(t) at one time.
type LifePoint struct {
	T           float64  `json:"t"`
	Reliability Estimate `json:"reliability"`
}

// A Series is the statistical series of the failed lives.
type Series struct {
	Classes []Class  `json:"classes"`
	Mean    Estimate `json:"mean,omitzero"`
	SD      Estimate `json:"sd,omitzero"`
	CV      Estimate `json:"cv,omitzero"`
	Shift   Estimate `json:"shift,omitzero"` // where the scatter starts
}

// A Class is one interval of a statistical series.
type Class struct {
	From      float64 `json:"from"`
	To        float64 `json:"to"`
	Count     int     `json:"count"`
	Frequency float64 `json:"frequency"`
}

// A Comparison is the test that the groups share one distribution.
type Comparison struct {
	// Test is likelihood_ratio, under Law, or log_rank, for which Law is empty.
	Test      string   `json:"test"`
	Law       string   `json:"law"`
	Groups    []string `json:"groups"`
	Statistic float64  `json:"statistic"`
	PValue    float64  `json:"p_value"` // corrected for small groups, if the bounds are calibrated
	// ChiSquaredPValue is the textbook one, which is too small on small groups.
	ChiSquaredPValue float64 `json:"p_value_chi_squared"`
	// Differ is true if the p-value is below 1 − confidence or, with MeansOnly, if only
	// the interval of two groups' ratio excludes 1.
	Differ    bool `json:"differ"`
	MeansOnly bool `json:"-"`
	// StandsOut is the test at 5% divided among the components compared,
	// so that chance marks one of them in at most 1 report of 20.
	StandsOut bool        `json:"-"`
	Ratios    []MeanRatio `json:"ratios,omitempty"`
	// FitsOnlyApart says that Law fits each group, but not all of them together.
	FitsOnlyApart bool `json:"-"`
	// Failed is each group's share of parts that failed by Age, under no law. A
	// group that has not reached that age is left out.
	Age    *float64     `json:"age,omitempty"`
	Failed []GroupShare `json:"failed,omitempty"`
	// Gaps state how far the groups lie apart.
	Gaps []Statement `json:"-"`
}

// A GroupShare is a share of one group's parts.
type GroupShare struct {
	Group string   `json:"group"`
	Share Estimate `json:"share"`
}

// A MeanRatio is a group's mean life over that of the first group.
type MeanRatio struct {
	Group string   `json:"group"`
	To    string   `json:"to"`
	Ratio Estimate `json:"ratio"`
}

// A DerivedLife is one life worked out from a logbook, with the rows that it
// came from.
type DerivedLife struct {
	Component, Unit, Position string
	Start, End                float64 // meters
	// Age is the part's age at End, and Entry its age at Start. If the status is
	// unknown_age they are only the least that these can be.
	Age, Entry float64
	Status     string // failed, suspended or unknown_age
	// Opened and Closed are the rows of the two renewals; the zero Place stands
	// for the start or the end of the unit's records.
	Opened, Closed ingest.Place
}
