package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
)

// A scaledForm says how a family arises from a standard law of z = b·y − a,
// where y is time or its logarithm, measured from a typical life. Without late
// entry the log-likelihood is concave in (a, b), so Newton's method cannot miss
// its maximum, whatever the unit of time.
type scaledForm struct {
	standard    standard.Law
	logarithmic bool
	// location and spread are the indexes of the parameters. A spread of −1
	// fixes b at 1.
	location, spread int
	// shaped says that the parameters are a scale e^(a/b) and a shape b, not a
	// location a/b and a spread 1/b.
	shaped bool
}

// A scaledModel has the coordinates (a, b), or whichever of the two is free.
type scaledModel struct {
	scaledForm
	definition *definition
	held       []float64
	typical    float64
	// heldY and heldB are the held location a/b and the held b, or NaN.
	heldY, heldB float64
}

func newScaledModel(d *definition, held []float64, typical float64) *scaledModel {
	form := *d.scaled
	m := &scaledModel{scaledForm: form, definition: d, held: held, typical: typical, heldB: 1}
	m.heldY = m.age(held[form.location])
	if form.logarithmic && !form.shaped {
		m.heldY = held[form.location] - math.Log(typical)
	}
	if form.spread >= 0 {
		m.heldB = held[form.spread]
		if !form.shaped {
			m.heldB = m.spreadUnit() / m.heldB
		}
	}
	return m
}

// age is y. It keeps an age of 0 finite on the logarithmic scale: the exponential law
// allows a failure there.
func (m *scaledModel) age(t float64) float64 {
	if m.logarithmic {
		return math.Log(max(t/m.typical, 1e-300))
	}
	return (t - m.typical) / m.typical
}

func (m *scaledModel) time(y float64) float64 {
	if m.logarithmic {
		return m.typical * math.Exp(y)
	}
	return m.typical + m.typical*y
}

func (m *scaledModel) spreadUnit() float64 {
	if m.logarithmic {
		return 1
	}
	return m.typical
}

func (m *scaledModel) dim() int {
	switch {
	case isFree(m.heldY) && isFree(m.heldB):
		return 2
	case isFree(m.heldY) || isFree(m.heldB):
		return 1
	}
	return 0
}

func (m *scaledModel) regular() bool       { return true }
func (m *scaledModel) paper() standard.Law { return m.standard }

// line returns a and b at the coordinates x.
func (m *scaledModel) line(x newton.Vector) (a, b float64) {
	switch {
	case isFree(m.heldY) && isFree(m.heldB):
		return x[0], x[1]
	case isFree(m.heldY):
		return x[0], m.heldB
	case isFree(m.heldB):
		return x[0] * m.heldY, x[0]
	}
	return m.heldB * m.heldY, m.heldB
}

// coordinates is the inverse of line.
func (m *scaledModel) coordinates(a, b float64) newton.Vector {
	switch {
	case m.dim() == 2:
		return newton.Vector{a, b}
	case isFree(m.heldY):
		return newton.Vector{a}
	case isFree(m.heldB):
		return newton.Vector{b}
	}
	return newton.Vector{}
}

func (m *scaledModel) law(x newton.Vector) Law {
	params := make([]float64, len(m.held))
	for i, held := range m.held {
		if params[i] = held; isFree(held) {
			q := quantity{kind: parameter, index: i}
			params[i] = m.natural(q, m.value(q, x))
		}
	}
	return m.definition.law(params)
}

func (m *scaledModel) isSpread(q quantity) bool { return q.kind == parameter && q.index == m.spread }

// z is the standardised life at which a quantity other than the spread lies.
func (m *scaledModel) z(q quantity, b float64) float64 {
	switch {
	case q.kind != meanLife:
		return q.z
	case m.logarithmic:
		return b * m.standard.LogMoment(1/b)
	}
	return m.standard.Mean()
}

// value is ln b for the spread, and y for all else.
func (m *scaledModel) value(q quantity, x newton.Vector) float64 {
	a, b := m.line(x)
	if m.isSpread(q) {
		return math.Log(b)
	}
	return (a + m.z(q, b)) / b
}

func (m *scaledModel) natural(q quantity, value float64) float64 {
	switch {
	case m.isSpread(q) && m.shaped:
		return math.Exp(value)
	case m.isSpread(q):
		return m.spreadUnit() * math.Exp(-value)
	case q.kind == parameter && m.logarithmic && !m.shaped:
		return value + math.Log(m.typical)
	}
	return m.time(value)
}

func (m *scaledModel) steps(x newton.Vector) newton.Vector {
	_, b := m.line(x)
	return m.coordinates(1e-5, 1e-5*b)
}

func (m *scaledModel) reach(q quantity) float64 {
	switch {
	case m.isSpread(q):
		return -math.Log(leastScatter)
	case m.logarithmic:
		return math.Log(farthest)
	}
	return 1e9
}

func (m *scaledModel) invariantPrior(x newton.Vector) (logDensity, logSteepness float64) {
	if !isFree(m.heldB) {
		return 0, 0
	}
	_, b := m.line(x)
	logB := math.Log(b)
	return -float64(m.dim()) * logB, logB
}

// logPrior is flat in the location and in ln b, the prior whose intervals have
// exact coverage in a test stopped at a given failure. It levels off below a
// sixth of the estimate of b, which keeps it proper on any data.
func (m *scaledModel) logPrior(x, estimate newton.Vector) float64 {
	if !isFree(m.heldB) {
		return 0
	}
	_, b := m.line(x)
	_, best := m.line(estimate)
	if b < best/50 {
		return math.Inf(-1)
	}
	return -float64(m.dim()) * math.Log(max(b, best/6))
}

func (m *scaledModel) likelihood() likelihood { return &scaledLikelihood{model: m} }

func (m *scaledModel) estimate(data *terms) (newton.Point, error) {
	l := &scaledLikelihood{model: m}
	l.load(data)
	top, converged := l.climb(l.start(), fine)
	a, b := m.line(top.X)
	if isFree(m.heldB) && b > 1/leastScatter {
		if converged {
			return top, NoScatter
		}
		return top, NoMaximum
	}
	errors, peaked := standardErrors(&top, m.dim())
	limits := m.coordinates(vaguest*(1+math.Abs(a)), vaguest*b)
	if !converged || !peaked || errors[0] > limits[0] || errors[1] > limits[1] {
		return top, NoMaximum
	}
	return top, nil
}
