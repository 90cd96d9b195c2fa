package recurrence

import (
	"math"

	"fleetlife/fit/root"
)

// A Sample is what the likelihood of a power-law process needs: the spans of age that
// were watched, and what came in them. That may be failures, or money. The zero value
// is empty.
type Sample struct {
	ends         []end
	top          float64 // the logarithm of the greatest age, by which powers are scaled
	amount, logs float64 // Σw and Σw·ln t of what came
}

// An end is a span's start, with a negative weight, or its finish.
type end struct{ log, weight float64 }

// The shapes searched. Beyond them, all failures crowd at one end.
const leastShape, greatestShape = 0.02, 50

// Watch adds a span of age.
func (s *Sample) Watch(from, to, weight float64) {
	if !(to > from) {
		return
	}
	log := math.Log(to)
	if len(s.ends) == 0 || log > s.top {
		s.top = log
	}
	s.ends = append(s.ends, end{log, weight})
	if from > 0 {
		s.ends = append(s.ends, end{math.Log(from), -weight})
	}
}

// Count adds what came at an age. At 0 the likelihood has no value, so it is left out.
func (s *Sample) Count(age, amount float64) {
	if age > 0 {
		s.amount, s.logs = s.amount+amount, s.logs+amount*math.Log(age)
	}
}

// exposure is Σ(to^shape − from^shape) in units of the greatest age, with its derivative.
func (s *Sample) exposure(shape float64) (value, slope float64) {
	for _, e := range s.ends {
		power := e.weight * math.Exp(shape*(e.log-s.top))
		value, slope = value+power, slope+power*(e.log-s.top)
	}
	return value, slope
}

// logLikelihood is that of a shape, with the likeliest scale, less a constant of the amount.
func (s *Sample) logLikelihood(shape float64) float64 {
	e, _ := s.exposure(shape)
	return s.amount*math.Log(shape/e) + shape*(s.logs-s.amount*s.top) - s.logs
}

func (s *Sample) score(shape float64) float64 {
	e, slope := s.exposure(shape)
	return s.amount/shape + s.logs - s.amount*(s.top+slope/e)
}

// Shape is the likeliest, or NaN if the likelihood has no maximum. It has at most one,
// since the logarithm of the exposure over the shape is convex.
func (s *Sample) Shape() float64 { return s.shapeNear(1, 0.3) }

// shapeNear searches from a guess, which is thought to be a step off in its logarithm.
func (s *Sample) shapeNear(guess, step float64) float64 {
	start, widest := math.Log(guess), math.Log(greatestShape) // the range is as wide below 1 as above
	x := root.From(func(x float64) float64 { return -s.score(math.Exp(x)) }, start, step, widest+math.Abs(start), 1e-10)
	if math.Abs(x) > widest || s.amount == 0 {
		return math.NaN()
	}
	return math.Exp(x)
}

// Scale is the likeliest for a shape: (t/scale)^shape has come, on average, by the age t.
func (s *Sample) Scale(shape float64) float64 {
	e, _ := s.exposure(shape)
	return math.Exp(s.top + math.Log(e/s.amount)/shape)
}

// shapesAbove gives the shapes on each side of the likeliest at which the log-likelihood
// falls to a floor, or NaN where it does not.
func (s *Sample) shapesAbove(floor, likeliest float64) (lower, upper float64) {
	above := func(shape float64) float64 { return s.logLikelihood(shape) - floor }
	return shapeAt(leastShape, likeliest, above), shapeAt(likeliest, greatestShape, above)
}

// shapeAt finds the shape between two at which f is 0, or NaN if f keeps its sign.
func shapeAt(low, high float64, f func(float64) float64) float64 {
	return math.Exp(root.Between(func(x float64) float64 { return f(math.Exp(x)) }, math.Log(low), math.Log(high), 1e-11))
}
