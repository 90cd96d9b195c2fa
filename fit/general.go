package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
)

// A generalModel serves the laws that are no change of location and scale,
// such as the gamma and the Weibull mixture. It needs only the law itself,
// and differentiates numerically. Its coordinates are the free parameters on
// their working scales: logarithms, and logits for the weight and the shift.
type generalModel struct {
	definition *definition
	held       []float64
	free       []int
	typical    float64
	// firstFailure is the age that a shift cannot reach. Towards it the
	// likelihood rises again, without end; shiftLimit lies in the valley before.
	firstFailure, shiftLimit float64
}

func newGeneralModel(d *definition, held []float64, s *Sample) *generalModel {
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
	return m.definition.irregular == nil || !m.definition.irregular(m)
}

func (m *generalModel) isScale(index int) bool { return m.definition.params[index].role == scaleRole }

// limit is the upper end of a parameter that has one, else 0.
func (m *generalModel) limit(q quantity) float64 {
	switch {
	case q.kind != parameter:
		return 0
	case m.definition.params[q.index].role == shareRole:
		return 1
	case m.definition.params[q.index].role == shiftRole:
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
		if sharpness := m.definition.sharpness; sharpness != nil {
			steps[i] /= max(1, sharpness(params, index))
		}
	}
	return steps
}

func (m *generalModel) reach(q quantity) float64 {
	if q.kind == parameter && !m.isScale(q.index) {
		if m.definition.shapeReach > 0 && m.limit(q) == 0 {
			return math.Log(m.definition.shapeReach)
		}
		return 10
	}
	return math.Log(farthest)
}

// invariantPrior is flat in the coordinates, which for a scale and a shape is
// near enough. The steepness is that of the law on Weibull paper.
func (m *generalModel) invariantPrior(x newton.Vector) (logDensity, logSteepness float64) {
	law := m.law(x)
	logR := law.LogReliability(m.typical)
	return 0, math.Log(m.typical*law.Density(m.typical)/-logR) - logR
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
	if estimate := m.definition.estimate; estimate != nil {
		return estimate(m, data)
	}
	w, _, err := fitWeibull(data, m.typical, math.NaN(), math.NaN())
	if err != nil && m.dim() >= 2 {
		return newton.Point{}, err
	}
	if err != nil {
		w = weibull{1, m.typical}
	}
	start := m.params(newton.Vector{})
	if m.definition.start != nil {
		start = m.definition.start(m, w)
	}
	top, ok := m.peakFrom(data, start...)
	if !ok {
		return top, NoMaximum
	}
	return top, nil
}

// heldOr is a parameter's held value, or the guess if it is free.
func (m *generalModel) heldOr(index int, guess float64) float64 {
	if isFree(m.held[index]) {
		return guess
	}
	return m.held[index]
}

// matchScale is the scale at which a law, given at a scale of 1, agrees with a
// Weibull fit on the share that fails by a typical life.
func (m *generalModel) matchScale(unit Law, w weibull) float64 {
	failed := max(1e-12, min(w.Unreliability(m.typical), 0.9))
	return min(m.typical/unit.Quantile(failed), m.typical*farthest)
}

// peakFrom climbs from the given parameters and reports whether it found a
// true peak.
func (m *generalModel) peakFrom(data *terms, params ...float64) (newton.Point, bool) {
	l := &generalLikelihood{m, data}
	top, converged := l.climb(l.at(m.coordinates(params...)), fine)
	errors, peaked := standardErrors(&top, m.dim())
	return top, converged && peaked && slices.Max(errors[:]) < vaguest
}
