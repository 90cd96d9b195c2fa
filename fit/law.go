package fit

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// A Family names a kind of life law.
type Family string

// The families, each with the names of its parameters.
const (
	Weibull        Family = "weibull"         // shape, scale
	Normal         Family = "normal"          // mean, sd
	Lognormal      Family = "lognormal"       // mu, sigma
	Exponential    Family = "exponential"     // mean
	Weibull3       Family = "weibull3"        // shape, scale, shift
	Gamma          Family = "gamma"           // shape, scale
	Loglogistic    Family = "loglogistic"     // shape, scale
	Gumbel         Family = "gumbel"          // location, scale
	WeibullMixture Family = "weibull_mixture" // shape1, scale1, shape2, scale2, weight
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
	// Quantile is the time by which the share p of parts has failed.
	Quantile(p float64) float64
	// Mean is the mean life. It is +Inf for a loglogistic law of shape up to 1.
	Mean() float64
}

// A Param is one parameter of a law.
type Param struct {
	Name  string
	Value float64
}

// A domain is the set of values that a parameter can take.
type domain int

const (
	positive domain = iota
	anyReal
	nonNegative
	fraction
)

func (d domain) holds(v float64) bool {
	switch d {
	case positive:
		return v > 0 && !math.IsInf(v, 0)
	case nonNegative:
		return v >= 0 && !math.IsInf(v, 0)
	case fraction:
		return v > 0 && v < 1
	}
	return !math.IsNaN(v) && !math.IsInf(v, 0)
}

func (d domain) String() string {
	return [...]string{"above 0", "a finite number", "0 or more", "between 0 and 1"}[d]
}

// A definition ties a family's name to its parameters and its law.
type definition struct {
	family  Family
	names   []string
	domains []domain
	law     func(p []float64) Law
}

var definitions = []definition{
	{Weibull, []string{"shape", "scale"}, []domain{positive, positive},
		func(p []float64) Law { return weibull{p[0], p[1]} }},
	{Normal, []string{"mean", "sd"}, []domain{anyReal, positive},
		func(p []float64) Law { return normal{p[0], p[1]} }},
	{Lognormal, []string{"mu", "sigma"}, []domain{anyReal, positive},
		func(p []float64) Law { return lognormal{p[0], p[1]} }},
	{Exponential, []string{"mean"}, []domain{positive},
		func(p []float64) Law { return exponential{p[0]} }},
	{Weibull3, []string{"shape", "scale", "shift"}, []domain{positive, positive, nonNegative},
		func(p []float64) Law { return weibull3{weibull{p[0], p[1]}, p[2]} }},
	{Gamma, []string{"shape", "scale"}, []domain{positive, positive},
		func(p []float64) Law { return gamma{p[0], p[1]} }},
	{Loglogistic, []string{"shape", "scale"}, []domain{positive, positive},
		func(p []float64) Law { return loglogistic{p[0], p[1]} }},
	{Gumbel, []string{"location", "scale"}, []domain{anyReal, positive},
		func(p []float64) Law { return gumbel{p[0], p[1]} }},
	{WeibullMixture, []string{"shape1", "scale1", "shape2", "scale2", "weight"},
		[]domain{positive, positive, positive, positive, fraction},
		func(p []float64) Law { return mixture{weibull{p[0], p[1]}, weibull{p[2], p[3]}, p[4]} }},
}

// Families lists all the families.
func Families() []Family {
	all := make([]Family, len(definitions))
	for i, d := range definitions {
		all[i] = d.family
	}
	return all
}

// ParamNames lists the family's parameters. It is nil for an unknown family.
func (f Family) ParamNames() []string {
	d, _ := f.definition()
	return slices.Clone(d.names)
}

func (f Family) definition() (definition, error) {
	for _, d := range definitions {
		if d.family == f {
			return d, nil
		}
	}
	return definition{}, fmt.Errorf("fit: unknown law %q; the laws are %v", f, Families())
}

// ordered checks named values and puts them in the family's order, with NaN
// for those not given.
func (d definition) ordered(values map[string]float64) ([]float64, error) {
	p := slices.Repeat([]float64{math.NaN()}, len(d.names))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i := slices.Index(d.names, name)
		if i < 0 {
			return nil, fmt.Errorf("fit: the %s law has no parameter %q; it has %v", d.family, name, d.names)
		}
		if p[i] = values[name]; !d.domains[i].holds(p[i]) {
			return nil, fmt.Errorf("fit: %s of the %s law is %v; it must be %v", name, d.family, p[i], d.domains[i])
		}
	}
	return p, nil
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
		return nil, fmt.Errorf("fit: the %s law needs its %s", family, d.names[i])
	}
	return d.law(p), nil
}

// named pairs values with the names of a family's parameters.
func named(f Family, values ...float64) []Param {
	params := make([]Param, len(values))
	for i, name := range f.ParamNames() {
		params[i] = Param{name, values[i]}
	}
	return params
}

// densityAtZero is the limit at 0 of a density that starts as
// (t/scale)^(shape−1)/scale, as the Weibull, gamma and loglogistic ones do.
func densityAtZero(shape, scale float64) float64 {
	return math.Pow(0, shape-1) / scale
}
