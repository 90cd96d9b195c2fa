package aft

import "math"

// A Relation is how a factor enters the model.
type Relation string

// The relations.
const (
	Category  Relation = "category"  // each level has a life of its own
	Linear    Relation = "linear"    // x is the value
	Power     Relation = "power"     // x is its logarithm
	Arrhenius Relation = "arrhenius" // x is 1/kT for a value in °C, so that b is an activation energy in eV
)

const (
	kelvinsPerElectronvolt = 11604.518
	freezingPoint          = 273.15
)

// X is the regressor of a value. It is not finite where the relation does not
// allow the value.
func (r Relation) X(value float64) float64 {
	switch r {
	case Power:
		return math.Log(value)
	case Arrhenius:
		return kelvinsPerElectronvolt / max(value+freezingPoint, 0)
	}
	return value
}

// A Factor is one condition under which the parts worked.
type Factor struct {
	Relation Relation
	// Values has one for each life. Those of a category number its levels from 0.
	Values []float64
}
