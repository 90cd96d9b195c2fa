package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
)

// A model is a family of laws, less its held parameters, in coordinates that
// suit the solver. Bounds, draws and tests are written once, against it.
type model interface {
	// dim is the number of free parameters.
	dim() int
	law(x newton.Vector) Law
	// likelihood returns an empty likelihood, to be loaded with data.
	likelihood() likelihood
	// estimate finds the maximum on data, or the problem that prevents it.
	estimate(data *terms) (newton.Point, error)
	// regular reports whether the likelihood has one smooth peak, so that every
	// simulated sample can be fitted by climbing from the true law.
	regular() bool

	// value is a quantity on its working scale, on which it has no limits.
	value(q quantity, x newton.Vector) float64
	// natural takes a quantity back from its working scale.
	natural(q quantity, value float64) float64
	// age puts an age on the working scale of the quantiles.
	age(t float64) float64
	// steps are moves of the coordinates fit for numerical derivatives.
	steps(x newton.Vector) newton.Vector
	// reach is how far from its estimate a bound on q is sought.
	reach(q quantity) float64
	// paper is the law on whose scale probabilities are measured.
	paper() standard.Law
	// invariantPrior is the logarithm of the prior that is flat in the location and
	// in the logarithm of the spread, with the logarithm of 1/spread.
	invariantPrior(x newton.Vector) (logDensity, logSteepness float64)
	// logPrior is the density of a vague prior, made proper around the estimate.
	logPrior(x, estimate newton.Vector) float64
}

// A likelihood is a model's log-likelihood on the data last loaded.
type likelihood interface {
	load(data *terms)
	value(x newton.Vector) float64
	at(x newton.Vector) newton.Point
	// allows reports whether x stands for a law.
	allows(x newton.Vector) bool
	// climb goes to the nearest maximum.
	climb(start newton.Point, tolerance float64) (newton.Point, bool)
	// profile maximises among the laws in which q has the given value. It starts
	// from top, the free maximum, or from an earlier solution, if there is one.
	// A model with one free parameter profiles that parameter only.
	profile(q quantity, value float64, top *newton.Point, earlier *solution, tolerance float64) solution
}

// A solution is a point of a profile likelihood.
type solution struct {
	x     newton.Vector
	value float64
}

// A quantity is a figure of a law that can be given bounds.
type quantity struct {
	kind  quantityKind
	index int     // of a parameter, in its family's order
	z     float64 // of a quantile: its probability on the model's paper
}

type quantityKind int

const (
	parameter quantityKind = iota
	meanLife
	quantile
)

const (
	// Tolerances in log-likelihood: for a figure that is reported, and for one
	// sample of a simulation.
	fine  = 1e-10
	rough = 2e-3

	// farthest is how many times the lives observed a figure can be before it
	// means nothing. Real data with a Weibull shape of 0.2 reach 1e12.
	farthest = 1e30
	// leastScatter is the least spread of a law, as a share of a typical life.
	leastScatter = 1e-6
	// vaguest is the greatest standard error of the logarithm of a parameter at
	// a true peak. On a ridge that only levels off it is in the thousands.
	vaguest = 30
)

// newModel takes the held parameters in the family's order, NaN where free.
func newModel(d *definition, held []float64, s *Sample) model {
	if d.scaled != nil {
		return newScaledModel(d, held, s.typical)
	}
	return newGeneralModel(d, held, s)
}

func isFree(held float64) bool { return math.IsNaN(held) }

// standardErrors returns those of the coordinates at a peak, if it is one.
func standardErrors(top *newton.Point, dim int) (errors newton.Vector, ok bool) {
	var factor newton.Factor
	if !factor.Factorise(&top.Curvature, dim) {
		return errors, false
	}
	for i := range dim {
		var unit newton.Vector
		unit[i] = 1
		errors[i] = math.Sqrt(factor.Solve(unit)[i])
	}
	return errors, true
}
