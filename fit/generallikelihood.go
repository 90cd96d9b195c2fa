package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/root"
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

// profile holds q by solving for one coordinate, and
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
	pivots := m.pivots(q, value, near)
	best, bestPivot := solution{near, math.Inf(-1)}, pivots[0]
	for _, pivot := range pivots {
		for _, candidate := range candidates {
			if x, ok := m.solve(q, value, candidate, pivot); ok {
				if v := l.value(x); v > best.value {
					best, bestPivot = solution{x, v}, pivot
				}
			}
		}
	}
	return best.x, bestPivot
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

// miss is 0 where q has the value, and rises with q. A quantile is held through
// the cumulative hazard at that age, which needs no search and stays finite where
// the quantile does not. Before a shift, though, the hazard is 0.
func (m *generalModel) miss(q quantity, value float64, x newton.Vector) float64 {
	if q.kind == quantile && !slices.ContainsFunc(m.definition.params, func(p paramSpec) bool { return p.role == shiftRole }) {
		return q.z - math.Log(-m.law(x).LogReliability(m.natural(q, value)))
	}
	return m.value(q, x) - value
}

// pivots lists the coordinates worth solving for: q's own; else the free scale on
// which q depends most, or failing that any; and a share, since no scale moves
// the level at which R(t) pauses.
func (m *generalModel) pivots(q quantity, value float64, x newton.Vector) []int {
	if q.kind == parameter {
		return []int{slices.Index(m.free, q.index)}
	}
	gradient := gradientOf(m, func(x newton.Vector) float64 { return m.miss(q, value, x) }, x)
	pivots, most := []int{0}, 0.0
	for i, index := range m.free {
		effect := math.Abs(gradient[i])
		if m.isScale(index) {
			effect *= 1000
		}
		if effect > most {
			pivots[0], most = i, effect
		}
		if m.definition.params[index].role == shareRole {
			pivots = append(pivots, i)
		}
	}
	return slices.Compact(pivots)
}

// solve moves one coordinate until q has the value. On failure it returns x unchanged.
func (m *generalModel) solve(q quantity, value float64, x newton.Vector, pivot int) (newton.Vector, bool) {
	if q.kind == parameter {
		x[pivot] = value
		return x, true
	}
	miss := func(move float64) float64 {
		moved := x
		moved[pivot] += move
		return m.miss(q, value, moved)
	}
	// A longer scale gives a longer life. Other coordinates may work either way.
	here, probe := miss(0), 1e-6
	slope := (miss(probe) - here) / probe
	sign, step := math.Copysign(1, slope), math.Abs(here/slope)
	if m.isScale(m.free[pivot]) {
		sign = 1
	}
	if !(step < 1) {
		step = 1
	}
	move := root.From(func(move float64) float64 {
		if move == 0 {
			return sign * here
		}
		return sign * miss(move)
	}, 0, max(step, 1e-12), 2*math.Log(farthest), 1e-9)
	if math.IsNaN(finite(move)) || !(math.Abs(miss(move)) < 1e-6) {
		return x, false
	}
	x[pivot] += move
	return x, true
}
