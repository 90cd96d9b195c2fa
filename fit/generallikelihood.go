package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
)

// A generalLikelihood is the log-likelihood of a generalModel.
type generalLikelihood struct {
	model *generalModel
	data  *terms
}

func (l *generalLikelihood) load(data *terms) { l.data = data }

func (l *generalLikelihood) allows(newton.Vector) bool { return true }

func (l *generalLikelihood) value(x newton.Vector) float64 {
	return l.data.logLikelihood(l.model.law(x))
}

func (l *generalLikelihood) at(x newton.Vector) newton.Point {
	return newton.Differentiate(l.value, x, l.model.steps(x), l.model.dim())
}

// generalSearch keeps steps short, lest one leap to another peak.
func generalSearch(dim int, tolerance float64) newton.Search {
	return newton.Search{Dim: dim, Tolerance: tolerance, Reach: 1.5}
}

func (l *generalLikelihood) climb(start newton.Point, tolerance float64) (newton.Point, bool) {
	return generalSearch(l.model.dim(), tolerance).Maximise(l.at, start)
}

// profile holds q by solving for one coordinate, the one that moves q most, and
// maximises over the others.
func (l *generalLikelihood) profile(q quantity, value float64, top *newton.Point, earlier *solution, tolerance float64) solution {
	m := l.model
	from, pivot := l.startOn(q, value, top, earlier)
	complete := func(others newton.Vector) (newton.Vector, bool) {
		x := from
		copy(x[:pivot], others[:pivot])
		copy(x[pivot+1:], others[pivot:])
		return m.solve(q, value, x, pivot)
	}
	held := func(others newton.Vector) float64 {
		if x, ok := complete(others); ok {
			return l.value(x)
		}
		return math.Inf(-1)
	}
	f := func(others newton.Vector) newton.Point {
		from, _ = complete(others)
		return newton.Differentiate(held, others, without(m.steps(from), pivot), m.dim()-1)
	}
	search := generalSearch(m.dim()-1, max(tolerance, 1e-5))
	search.Steps = 40
	p, _ := search.Maximise(f, f(without(from, pivot)))
	x, _ := complete(p.X)
	return solution{x, p.Value}
}

// startOn moves a few likely points to where q has the value, and returns the
// best with the coordinate that was moved.
func (l *generalLikelihood) startOn(q quantity, value float64, top *newton.Point, earlier *solution) (newton.Vector, int) {
	m, near := l.model, top.X
	candidates := []newton.Vector{top.X, m.predict(q, value, top)}
	if earlier != nil {
		near, candidates = earlier.x, append(candidates, earlier.x)
	}
	pivot, best := m.pivot(q, near), solution{near, math.Inf(-1)}
	for _, candidate := range candidates {
		if x, ok := m.solve(q, value, candidate, pivot); ok {
			if v := l.value(x); v > best.value {
				best = solution{x, v}
			}
		}
	}
	return best.x, pivot
}

func without(x newton.Vector, index int) (rest newton.Vector) {
	copy(rest[:index], x[:index])
	copy(rest[index:], x[index+1:])
	return rest
}

// predict is where the quadratic around top is highest, given the value of q.
func (m *generalModel) predict(q quantity, value float64, top *newton.Point) newton.Vector {
	direction, se := sensitivity(m, q, top)
	if !(se > 0) {
		return top.X
	}
	return top.X.Plus((value-m.value(q, top.X))/se, direction)
}

// pivot chooses the coordinate to solve for: q's own, else the free scale on
// which q depends most, else any on which it depends most.
func (m *generalModel) pivot(q quantity, x newton.Vector) int {
	if q.kind == parameter {
		return slices.Index(m.free, q.index)
	}
	gradient := gradientOf(m, q, x)
	best, most := 0, 0.0
	for i, index := range m.free {
		effect := math.Abs(gradient[i])
		if m.isScale(index) {
			effect *= 1000
		}
		if effect > most {
			best, most = i, effect
		}
	}
	return best
}

// solve moves one coordinate, by the secant method, until q has the value. On
// failure it returns x unchanged.
func (m *generalModel) solve(q quantity, value float64, start newton.Vector, pivot int) (newton.Vector, bool) {
	x := start
	if q.kind == parameter {
		x[pivot] = value
		return x, true
	}
	miss, slope := m.value(q, x)-value, 1.0
	for range 40 {
		if math.Abs(miss) < 1e-13 {
			return x, true
		}
		step := max(-5, min(-miss/slope, 5))
		if x[pivot] += step; math.Abs(step) < 1e-12 {
			return x, true
		}
		next := m.value(q, x) - value
		if miss, slope = next, (next-miss)/step; math.IsNaN(finite(slope)) || slope == 0 {
			break
		}
	}
	return start, false
}
