package fit

import (
	"fmt"
	"math"
	"slices"
)

// A Law is the distribution of a life. Its methods take any t, and each tail
// is computed by itself, so that a probability near 0 keeps its digits. The
// normal and Gumbel laws are not cut at 0.
type Law interface {
	Family() Family
	// Params lists the parameters in the order of [Family.ParamNames].
	Params() []Param
	// Reliability is R(t), the probability of no failure up to t.
	Reliability(t float64) float64
	// Unreliability is 1 − R(t).
	Unreliability(t float64) float64
	// LogReliability is ln R(t). It stays finite where R(t) underflows.
	LogReliability(t float64) float64
	// Density is −R′(t). It is +Inf at the start of a law of shape below 1.
	Density(t float64) float64
	// Quantile is the time by which the share p of parts has failed, or +Inf if
	// so many never do.
	Quantile(p float64) float64
	// Mean is the mean life. It is +Inf for a loglogistic law of shape up to 1, and
	// where some parts never fail.
	Mean() float64
}

// A Param is one parameter of a law.
type Param struct {
	Name  string
	Value float64
}

// NewLaw returns the law of a family with the given parameters. It is an error
// for one to be missing, unknown or out of range.
func NewLaw(family Family, params map[string]float64) (Law, error) {
	d, err := family.definition()
	if err != nil {
		return nil, err
	}
	p, err := d.ordered(params)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(p, math.IsNaN); i >= 0 {
		return nil, fmt.Errorf("fit: the %s law needs its %s", family, d.params[i].name)
	}
	return d.law(p), nil
}

// named pairs values with the names of a family's parameters.
func named(f Family, values ...float64) []Param {
	params := make([]Param, len(values))
	d, _ := f.definition()
	for i, p := range d.params {
		params[i] = Param{p.name, values[i]}
	}
	return params
}

// densityAtZero is the limit at 0 of a density that starts as
// (t/scale)^(shape−1)/scale, as the Weibull, gamma and loglogistic ones do.
func densityAtZero(shape, scale float64) float64 {
	return math.Pow(0, shape-1) / scale
}
