package result

// AllModes is a component's life as the series system of its failure modes.
type AllModes struct {
	Mean Estimate `json:"mean,omitzero"`
	B10  Estimate `json:"b10,omitzero"`

	Reliability Curve `json:"-"`
}

// WithoutMode is a component's life if one failure mode were removed. Each
// ratio is that life over the present one.
type WithoutMode struct {
	Mean      Estimate `json:"mean,omitzero"`
	B10       Estimate `json:"b10,omitzero"`
	MeanRatio Estimate `json:"mean_ratio,omitzero"`
	B10Ratio  Estimate `json:"b10_ratio,omitzero"`

	Reliability Curve `json:"-"`
}

// A Regression is the model ln life = Intercept + Σ coefficient·x + Sigma·W.
type Regression struct {
	Law string `json:"law"`
	// Rivals are the distributions that fit nearly as well, and widen the bounds.
	Rivals        []string `json:"rivals,omitempty"`
	Failures      int      `json:"failures"`
	Suspensions   int      `json:"suspensions"`
	Intercept     *float64 `json:"intercept,omitempty"`
	Sigma         Estimate `json:"sigma"`
	LogLikelihood float64  `json:"log_likelihood"`
	AIC           float64  `json:"aic"`
	// CommonSigmaPValue is small if the factors change the scatter too, and
	// SigmaDiffers is true if it is below 0.05.
	CommonSigmaPValue *float64 `json:"common_sigma_p_value,omitempty"`
	SigmaDiffers      bool     `json:"sigma_differs,omitempty"`

	// Shape is that of a Weibull regression. The component's Pattern is read off it.
	Shape Estimate `json:"weibull_shape,omitzero"`
	// Units is how many machines the lives come from, if the bounds allow for their differing.
	Units int `json:"units,omitempty"`
	// Carried is true if no effect was estimated: the lives were carried to the service
	// conditions by known ones, and fitted as one sample.
	Carried bool `json:"carried,omitempty"`
	// OfModes is true if the life at At is that of the failure modes in series, each with
	// its own regression. The other figures are still those of all failures pooled.
	OfModes bool `json:"of_modes,omitempty"`

	// Mean, Median, B10 and Points are at the service conditions At.
	At      []Condition `json:"at"`
	Mean    Estimate    `json:"mean,omitzero"`
	Median  Estimate    `json:"median,omitzero"`
	B10     Estimate    `json:"b10,omitzero"`
	Effects []Effect    `json:"effects"`
	Points  []LifePoint `json:"points,omitempty"`

	// Lower and Upper bound Reliability, which is empty if there is no estimate.
	Reliability, Lower, Upper Curve `json:"-"`

	Stress []StressPlot `json:"-"`
	// Residuals is the probability plot of each life over its fitted median, and
	// Scatter sets those ratios against the medians.
	Residuals *Paper    `json:"-"`
	Scatter   LifeMarks `json:"-"`
}

// A Condition is the level of a category, or the value of another factor.
type Condition struct {
	Factor   string   `json:"factor"`
	Relation string   `json:"relation"` // category, linear, power or arrhenius
	Level    string   `json:"level,omitempty"`
	Value    *float64 `json:"value,omitempty"`
	// Coefficient is set if the study gives it. The factor then has no Effect.
	Coefficient *float64 `json:"coefficient,omitempty"`
	// Assumed is true if the study gives none, and Extrapolated if the value lies
	// outside those tried.
	Assumed      bool `json:"assumed,omitempty"`
	Extrapolated bool `json:"extrapolated,omitempty"`
}

// An Effect is what one factor does to life: at a category's Level against its
// Reference, or as another factor goes From one value To another.
type Effect struct {
	Factor      string   `json:"factor"`
	Relation    string   `json:"relation"`
	Level       string   `json:"level,omitempty"`
	Reference   string   `json:"reference,omitempty"`
	From        *float64 `json:"from,omitempty"`
	To          *float64 `json:"to,omitempty"`
	Coefficient Estimate `json:"coefficient,omitzero"`
	LifeRatio   Estimate `json:"life_ratio,omitzero"`
	PValue      float64  `json:"p_value"`
	// Direction is shorter or longer if the interval of LifeRatio excludes 1, else unclear.
	Direction string `json:"direction"`
}

// LifeMarks are lives as points of a plot.
type LifeMarks struct{ Failed, Suspended Curve }

// A StressPlot sets life against one factor, with the others at their service
// conditions. For a category each X is an index in Levels.
type StressPlot struct {
	Condition
	Levels []string
	Lives  LifeMarks
	// Lower and Upper bound the Median.
	Median, Lower, Upper, B10 Curve
}

// Wear is what a component's measurements foretell.
type Wear struct {
	Path   string  `json:"path"` // linear, power or exponential
	Limit  float64 `json:"limit"`
	Rising bool    `json:"rising"` // the limit is met from below
	// Scatter is the standard deviation of a measurement about its path: of its
	// logarithm, unless the path is linear.
	Scatter *float64 `json:"scatter,omitempty"`
	// Forecasts says how well the earlier measurements foretell the later ones: held,
	// if as well as their scatter allows; widened, if the intervals allow for worse;
	// or unchecked, if no part was measured at four ages.
	Forecasts string     `json:"forecasts,omitempty"`
	Parts     []WearPart `json:"parts"`
}

// A WearPart is one measured part. If its path never meets the limit, Life and
// Remaining have at most a lower bound.
type WearPart struct {
	Unit         string `json:"unit"`
	Position     string `json:"position,omitempty"`
	Measurements int    `json:"measurements"`
	// Age and Last are those of its last measurement, from which Remaining counts.
	Age       float64  `json:"age"`
	Last      float64  `json:"last"`
	Life      Estimate `json:"life,omitzero"`
	Remaining Estimate `json:"remaining,omitzero"`
	// Borrowed is true if it was measured at one age and takes the others' path,
	// and Replaced if it has since been taken out.
	Borrowed bool `json:"borrowed,omitempty"`
	Replaced bool `json:"replaced,omitempty"`
	// Crossed is true if it was measured at or beyond the limit. Its Life then lies
	// between two measurements, which are its bounds.
	Crossed bool `json:"crossed,omitempty"`
	// NearLimit is true if it is in service, and may have under a tenth of its life left.
	NearLimit bool `json:"near_limit,omitempty"`

	Measured, Fitted Curve `json:"-"`
}

// A Requirement is a verdict on a required life.
type Requirement struct {
	// Figure is mean, b10, or quantile for the life reached with Reliability.
	Figure      string   `json:"figure"`
	Reliability *float64 `json:"reliability,omitempty"`
	Required    float64  `json:"required"`
	Found       Estimate `json:"found,omitzero"`
	// AtService is true if Found is the regression's, at the service conditions.
	AtService bool `json:"at_service,omitempty"`
	// ReplaceAt is set if Found is the time to a failure with parts renewed at that age.
	ReplaceAt float64 `json:"replace_at,omitempty"`
	Verdict   string  `json:"verdict"` // met, not_met or undecided
}

// Precision is the relative error of the mean life that a trial reached.
type Precision struct {
	// Error is by the formula that plans a trial, at one-sided confidence. That
	// takes the scatter as known and the failures for a complete sample.
	Error float64 `json:"error"`
	// Below and Above are how far the headline mean's bounds lie from it, as shares.
	Below *float64 `json:"below,omitempty"`
	Above *float64 `json:"above,omitempty"`
}

// A TrialPlan is how many objects a trial needs: to estimate the mean life within
// Error, or to show Reliability at Life with at most Failures in TestTime. Or it
// is the TotalTime that shows an MTBF, and has Objects only if it has a TestTime.
type TrialPlan struct {
	Name    string `json:"name"`
	Objects int    `json:"objects,omitempty"`
	Law     string `json:"law"`

	Shape       float64 `json:"shape,omitempty"`
	CV          float64 `json:"cv,omitempty"`
	Error       float64 `json:"error,omitempty"`
	Reliability float64 `json:"reliability,omitempty"`
	Life        float64 `json:"life,omitempty"`
	TestTime    float64 `json:"test_time,omitempty"`
	Failures    *int    `json:"failures,omitempty"`
	MTBF        float64 `json:"mtbf,omitempty"`
	TotalTime   float64 `json:"total_time,omitempty"`

	// Tradeoff has numbers of objects in X. Its Y is the error that each reaches,
	// or the reliability that each shows. For an MTBF it has the total time against
	// the failures allowed.
	Tradeoff Curve `json:"-"`
}
