// Package posterior weighs the life laws that a set of lives leaves possible,
// so that a forecast can be averaged over the uncertainty of the fit.
//
// The weight is the likelihood times a prior that is flat in the logarithm of
// the scale and, unless most lives have ended, in the shape. It is integrated on
// a grid that follows the likelihood's ridge, with no random numbers.
package posterior

import (
	"errors"
	"math"
	"slices"

	"fleetlife/fit"
)

// A Node is one law with its probability.
type Node struct {
	Law    fit.Law
	Weight float64
}

// Laws are rows of nodes whose weights add up to 1. Along a row one parameter
// moves in equal steps, so that what lies between nodes can be interpolated.
type Laws [][]Node

// Likeliest returns the law of the greatest weight.
func (laws Laws) Likeliest() fit.Law {
	var best Node
	for _, row := range laws {
		for _, node := range row {
			if node.Weight > best.Weight {
				best = node
			}
		}
	}
	return best.Law
}

// Equally gives each of some laws the same weight.
func Equally(draws []fit.Law) Laws {
	laws := make(Laws, len(draws))
	for i, law := range draws {
		laws[i] = []Node{{law, 1 / float64(len(draws))}}
	}
	return laws
}

// The reasons why there may be no weights.
var (
	ErrNoExposure = errors.New("no part has been seen to work")
	ErrFamily     = errors.New("the family cannot be weighed on these data")
	ErrNoSupport  = errors.New("the data are impossible under every law of the family")
)

// Weigh returns the laws of a family with their probabilities, given the
// evidence and the parameters that are held.
//
// Only the Weibull and exponential families can use lives of unknown age, or do
// without failures. With no failures, each shape from 1 to 3 is equally likely,
// and the scale is as if the first failure came now: its quantiles are the usual
// one-sided confidence bounds.
func Weigh(e *Evidence, family fit.Family, held map[string]float64) (Laws, error) {
	if !e.exposed {
		return nil, ErrNoExposure
	}
	m, err := newModel(e, family, held)
	if err != nil {
		return nil, err
	}
	var rows [][]point
	var shapes []float64
	switch shape, scale := m.heldShape, m.heldScale; {
	case !math.IsNaN(scale):
		return m.overShapeAlone(scale)
	case !math.IsNaN(shape):
		shapes, rows = []float64{shape}, [][]point{m.row(shape)}
	case e.Failures() == 0:
		for _, shape := range []float64{1, 1.5, 2, 2.5, 3} {
			row := m.row(math.Log(shape))
			shapes, rows = append(shapes, math.Log(shape)), append(rows, raised(row, -logSum(row)))
		}
	default:
		marginal := func(shape float64) float64 { return logSum(m.row(shape)) + m.logPrior(shape) }
		for _, p := range scan(marginal, m.shapeAxis()) {
			shapes, rows = append(shapes, p.at), append(rows, raised(m.row(p.at), m.logPrior(p.at)))
		}
	}
	return normalise(rows, func(row int, at float64) fit.Law { return m.law(shapes[row], at) })
}

// row returns the likelihood along the scale at one shape, each point weighed
// by the width that it stands for.
func (m *model) row(shape float64) []point {
	logLikelihood, a := m.alongScale(shape)
	return scan(logLikelihood, a)
}

func (m *model) overShapeAlone(scale float64) (Laws, error) {
	row := scan(func(shape float64) float64 {
		logLikelihood, _ := m.alongScale(shape)
		return logLikelihood(scale) + m.logPrior(shape)
	}, m.shapeAxis())
	return normalise([][]point{row}, func(_ int, at float64) fit.Law { return m.law(at, scale) })
}

// leastWeight drops nodes that together hold about 0.0001 of the probability.
const leastWeight = 1e-5

func normalise(rows [][]point, law func(row int, at float64) fit.Law) (Laws, error) {
	all := logSum(slices.Concat(rows...))
	var laws Laws
	kept := 0.0
	for i, row := range rows {
		var nodes []Node
		for _, p := range row {
			if weight := math.Exp(p.log - all); weight >= leastWeight {
				if l := law(i, p.at); l != nil {
					nodes, kept = append(nodes, Node{l, weight}), kept+weight
				}
			}
		}
		if nodes != nil {
			laws = append(laws, nodes)
		}
	}
	if laws == nil {
		return nil, ErrNoSupport
	}
	for _, row := range laws {
		for i := range row {
			row[i].Weight /= kept
		}
	}
	return laws, nil
}
