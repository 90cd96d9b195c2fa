package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
)

// A generalModel serves the laws that are no change of location and scale:
// gamma, three-parameter Weibull and the mixture. It needs only the law itself,
// and differentiates numerically. Its coordinates are the free parameters on
// their working scales: logarithms, and logits for the weight and the shift.
type generalModel struct {
	definition definition
	held       []float64
	free       []int
	typical    float64
	// firstFailure is the age that a shift cannot reach. Towards it the
	// likelihood rises again, without end; shiftLimit lies in the valley before.
	firstFailure, shiftLimit float64
}

func newGeneralModel(d definition, held []float64, s *Sample) *generalModel {
	m := &generalModel{definition: d, held: held, typical: s.typical, firstFailure: s.longest}
	for i, value := range held {
		if isFree(value) {
			m.free = append(m.free, i)
		}
	}
	for _, r := range s.records {
		m.firstFailure = min(m.firstFailure, r.to)
	}
	m.shiftLimit = m.firstFailure
	return m
}

func (m *generalModel) dim() int               { return len(m.free) }
func (m *generalModel) paper() standard.Law    { return standard.Extreme }
func (m *generalModel) likelihood() likelihood { return &generalLikelihood{model: m} }

func (m *generalModel) regular() bool {
	if m.definition.family == Weibull3 {
		return !isFree(m.held[shiftIndex])
	}
	return m.definition.family == Gamma || m.dim() <= 1
}

// isScale reports whether a parameter is a scale. Each follows its shape.
func (m *generalModel) isScale(index int) bool { return index%2 == 1 }

// limit is the upper end of a parameter that has one, else 0.
func (m *generalModel) limit(q quantity) float64 {
	switch {
	case q.kind != parameter:
		return 0
	case m.definition.domains[q.index] == fraction:
		return 1
	case m.definition.domains[q.index] == nonNegative:
		return m.shiftLimit
	}
	return 0
}

func (m *generalModel) unit(q quantity) float64 {
	if q.kind != parameter || m.isScale(q.index) {
		return m.typical
	}
	return 1
}

func (m *generalModel) natural(q quantity, value float64) float64 {
	if limit := m.limit(q); limit > 0 {
		return limit / (1 + math.Exp(-value))
	}
	return m.unit(q) * math.Exp(value)
}

func (m *generalModel) working(q quantity, natural float64) float64 {
	if limit := m.limit(q); limit > 0 {
		return math.Log(natural / (limit - natural))
	}
	return math.Log(natural / m.unit(q))
}

func (m *generalModel) age(t float64) float64 { return math.Log(t / m.typical) }

func (m *generalModel) params(x newton.Vector) []float64 {
	params := slices.Clone(m.held)
	for i, index := range m.free {
		params[index] = m.natural(quantity{kind: parameter, index: index}, x[i])
	}
	return params
}

// coordinates is the inverse of params.
func (m *generalModel) coordinates(params ...float64) (x newton.Vector) {
	for i, index := range m.free {
		x[i] = m.working(quantity{kind: parameter, index: index}, params[index])
	}
	return x
}

func (m *generalModel) law(x newton.Vector) Law { return m.definition.law(m.params(x)) }

func (m *generalModel) value(q quantity, x newton.Vector) float64 {
	switch q.kind {
	case meanLife:
		return m.working(q, m.law(x).Mean())
	case quantile:
		return m.working(q, m.law(x).Quantile(m.paper().Unreliability(q.z)))
	}
	return x[slices.Index(m.free, q.index)]
}

// steps shrink with a law's scatter: a narrow law feels a small change of scale.
func (m *generalModel) steps(x newton.Vector) (steps newton.Vector) {
	params := m.params(x)
	for i, index := range m.free {
		steps[i] = 2e-4
		switch {
		case m.definition.family == Gamma:
			steps[i] /= math.Sqrt(max(1, params[0]))
		case m.isScale(index):
			steps[i] /= max(1, params[index-1])
		}
	}
	return steps
}

func (m *generalModel) reach(q quantity) float64 {
	if q.kind == parameter && !m.isScale(q.index) {
		if m.definition.family == WeibullMixture && m.limit(q) == 0 {
			return math.Log(widestShapeRatio)
		}
		return 10
	}
	return math.Log(farthest)
}

// logPrior is flat in the weight and the shift, and in the logarithm of the
// others: of a shape within 20 times its estimate, of a scale within 1e6 times.
func (m *generalModel) logPrior(x, estimate newton.Vector) float64 {
	sum := 0.0
	for i, index := range m.free {
		width := math.Log(20)
		if m.isScale(index) {
			width = math.Log(1e6)
		}
		if m.limit(quantity{kind: parameter, index: index}) > 0 {
			density, _, _ := standard.Logistic.LogDensity(x[i])
			sum += density
		} else if math.Abs(x[i]-estimate[i]) > width {
			return math.Inf(-1)
		}
	}
	return sum
}

func (m *generalModel) estimate(data *terms) (newton.Point, error) {
	switch m.definition.family {
	case Weibull3:
		return m.estimateShifted(data)
	case WeibullMixture:
		return m.estimateMixture(data)
	}
	return m.estimateGamma(data)
}

// peakFrom climbs from the given parameters and reports whether it found a
// true peak.
func (m *generalModel) peakFrom(data *terms, params ...float64) (newton.Point, bool) {
	l := &generalLikelihood{m, data}
	top, converged := l.climb(l.at(m.coordinates(params...)), fine)
	errors, peaked := standardErrors(&top, m.dim())
	return top, converged && peaked && slices.Max(errors[:]) < vaguest
}
