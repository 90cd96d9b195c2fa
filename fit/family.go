package fit

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
)

// A Family names a kind of life distribution.
type Family string

// definitions is the one table of the families. Each is defined in its own file.
var definitions = []*definition{
	&weibullDefinition,
	&normalDefinition,
	&lognormalDefinition,
	&exponentialDefinition,
	&weibull3Definition,
	&gammaDefinition,
	&loglogisticDefinition,
	&gumbelDefinition,
	&mixtureDefinition,
	&weibullLimitedDefinition,
	&inverseGaussianDefinition,
	&birnbaumSaundersDefinition,
}

// A definition is all that the program knows of a family. The first four fields
// are enough: the family is then fitted by numerical derivatives, and gets
// calibrated bounds, the test of fit and draws.
type definition struct {
	family Family
	params []paramSpec
	law    func(p []float64) Law
	// formula is R(t) for a spreadsheet, in functions that all of them have.
	// They take -x^2 as (-x)^2.
	formula string

	// scaled is set for a location-scale family, in time or its logarithm, which
	// has exact derivatives. The fields after allowsZero are for the others.
	scaled *scaledForm
	// allowsZero says that a failure at age 0 has a finite density above 0.
	allowsZero bool

	// start gives the parameters from which the one peak of the likelihood is
	// climbed, given a Weibull fit. Without it, each is 1 or a typical life.
	start func(m *generalModel, w weibull) []float64
	// estimate replaces that climb where the likelihood may have several peaks.
	estimate func(m *generalModel, data *terms) (newton.Point, error)
	// irregular reports that simulated samples cannot be refitted by climbing from
	// the true law, so that the bounds cannot be calibrated.
	irregular func(m *generalModel) bool
	// sharpness is how many times more than usual the law feels a relative change
	// in one parameter. Numerical derivatives take steps so much shorter.
	sharpness func(p []float64, index int) float64
	// shapeReach, unless 0, is the factor within which bounds on a shape are sought.
	shapeReach float64
}

// A paramSpec names a parameter and says what it does.
type paramSpec struct {
	name string
	role role
}

// A role decides a parameter's range, and the scale on which it is estimated.
type role int

const (
	shapeRole    role = iota // above 0, without a unit
	scaleRole                // above 0, in the unit of time
	locationRole             // any number
	shiftRole                // an age before which nothing fails
	shareRole                // a share of the parts
)

// A Range is the set of values that a parameter can take: those between Low
// and High, either of which may be infinite.
type Range struct {
	Low, High   float64
	LowIncluded bool
}

func (r Range) holds(v float64) bool {
	return v < r.High && (v > r.Low || r.LowIncluded && v == r.Low)
}

var roles = [...]struct {
	Range
	inWords string
}{
	shapeRole:    {Range{0, math.Inf(1), false}, "above 0"},
	scaleRole:    {Range{0, math.Inf(1), false}, "above 0"},
	locationRole: {Range{math.Inf(-1), math.Inf(1), false}, "a finite number"},
	shiftRole:    {Range{0, math.Inf(1), true}, "0 or more"},
	shareRole:    {Range{0, 1, false}, "between 0 and 1"},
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
	return d.names()
}

// ParamRange gives the values that a parameter can take. It is empty if the
// family has no such parameter.
func (f Family) ParamRange(name string) Range {
	d, _ := f.definition()
	if i := slices.Index(d.names(), name); i >= 0 {
		return roles[d.params[i].role].Range
	}
	return Range{}
}

// Formula is R(t) as a spreadsheet formula, with {t} for the age and each
// parameter's name in braces. It is empty for an unknown family.
func (f Family) Formula() string {
	d, _ := f.definition()
	return d.formula
}

// definition returns an empty one with its error.
func (f Family) definition() (*definition, error) {
	for _, d := range definitions {
		if d.family == f {
			return d, nil
		}
	}
	return &definition{}, fmt.Errorf("fit: unknown law %q; the laws are %v", f, Families())
}

func (d *definition) names() []string {
	var names []string
	for _, p := range d.params {
		names = append(names, p.name)
	}
	return names
}

// ordered checks named values and puts them in the family's order, with NaN
// for those not given.
func (d *definition) ordered(values map[string]float64) ([]float64, error) {
	p := slices.Repeat([]float64{math.NaN()}, len(d.params))
	for _, name := range slices.Sorted(maps.Keys(values)) {
		i := slices.IndexFunc(d.params, func(p paramSpec) bool { return p.name == name })
		if i < 0 {
			return nil, fmt.Errorf("fit: the %s law has no parameter %q; it has %v", d.family, name, d.names())
		}
		p[i] = values[name]
		if role := roles[d.params[i].role]; !role.holds(p[i]) {
			return nil, fmt.Errorf("fit: %s of the %s law is %v; it must be %s", name, d.family, p[i], role.inWords)
		}
	}
	return p, nil
}
