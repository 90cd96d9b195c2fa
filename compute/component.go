package compute

import (
	"math"

	"fleetlife/fit"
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

	// Mended counts the failures that did not end a life, and MendRate is their
	// rate for each unit.
	Mended   int      `json:"mended,omitempty"`
	MendRate Estimate `json:"mend_rate,omitzero"`

	Series     *Series      `json:"series,omitempty"`
	Outliers   []float64    `json:"outliers,omitempty"` // suspected, and kept in the fit
	Groups     []*Component `json:"-"`
	Comparison *Comparison  `json:"comparison,omitempty"`

	GammaLife   *GammaLife   `json:"gamma_life,omitempty"`
	Spares      *Spares      `json:"spares,omitempty"`
	Replacement *Replacement `json:"replacement,omitempty"`

	Plots *Plots `json:"-"`

	law fit.Law
}

// Reliability is R(t) under the law in use, or NaN if there is none.
func (c *Component) Reliability(t float64) float64 {
	if c.law == nil {
		return math.NaN()
	}
	return c.law.Reliability(t)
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
