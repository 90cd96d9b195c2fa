package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// A scaledLikelihood is the log-likelihood of a scaledModel, with exact
// derivatives. Nearly all the time that fitting takes is spent here.
type scaledLikelihood struct {
	model *scaledModel
	data  terms // in y
	// exact counts the failures at known times, and jacobian takes their
	// densities from y back to time.
	exact, jacobian float64
}

func (l *scaledLikelihood) load(data *terms) {
	l.data.setMapped(data, l.model.age)
	l.exact = total(l.data.failed)
	l.jacobian = -l.exact * math.Log(l.model.typical)
	if l.model.logarithmic {
		for _, m := range l.data.failed {
			l.jacobian -= m.count * m.at
		}
	}
}

// A jet is a log-likelihood with its derivatives by a and b.
type jet struct{ value, a, b, aa, ab, bb float64 }

// add adds count terms g(z) at z = b·y − a, given g and its derivatives.
func (j *jet) add(y, count, value, slope, bend float64) {
	slope, bend = slope*count, bend*count
	j.value += count * value
	j.a -= slope
	j.b += slope * y
	j.aa += bend
	j.ab -= bend * y
	j.bb += bend * y * y
}

// addLogB adds count·ln b, which a density gains from the change of scale.
func (j *jet) addLogB(b, count float64) {
	j.value += count * math.Log(b)
	j.b += count / b
	j.bb -= count / (b * b)
}

func (l *scaledLikelihood) jet(a, b float64) jet {
	if !(b > 0) {
		return jet{value: math.Inf(-1)}
	}
	law := l.model.standard
	j := jet{value: l.jacobian}
	j.addLogB(b, l.exact)
	for _, m := range l.data.failed {
		value, slope, bend := law.LogDensity(b*m.at - a)
		j.add(m.at, m.count, value, slope, bend)
	}
	for _, m := range l.data.suspended {
		value, slope, bend := law.LogSurvival(b*m.at - a)
		j.add(m.at, m.count, value, slope, bend)
	}
	for _, m := range l.data.entered {
		value, slope, bend := law.LogSurvival(b*m.at - a)
		j.add(m.at, -m.count, value, slope, bend)
	}
	for _, s := range l.data.inspected {
		l.addSpan(&j, s, a, b)
	}
	return j
}

// addSpan adds ln P, with P the probability between the two ends of a span.
func (l *scaledLikelihood) addSpan(j *jet, s span, a, b float64) {
	law := l.model.standard
	if width := s.to - s.from; b*width < 1e-4 {
		// The two ends' terms would cancel; the density in the middle is as good.
		y := s.from + width/2
		value, slope, bend := law.LogDensity(b*y - a)
		j.add(y, s.count, value+math.Log(width), slope, bend)
		j.addLogB(b, s.count)
		return
	}
	logP := law.LogBetween(b*s.from-a, b*s.to-a)
	var p jet // the derivatives of P, over P
	for _, end := range [...]mass{{s.from, -1}, {s.to, 1}} {
		if math.IsInf(end.at, -1) {
			continue
		}
		logDensity, slope, _ := law.LogDensity(b*end.at - a)
		if ratio := math.Exp(logDensity - logP); ratio > 0 {
			p.add(end.at, end.count, 0, ratio, ratio*slope)
		}
	}
	j.value += s.count * logP
	j.a += s.count * p.a
	j.b += s.count * p.b
	j.aa += s.count * (p.aa - p.a*p.a)
	j.ab += s.count * (p.ab - p.a*p.b)
	j.bb += s.count * (p.bb - p.b*p.b)
}

// along is the jet as a function of one variable x, given da/dx, db/dx and d²a/dx².
func (j jet) along(x, da, db, dda float64) (p newton.Point) {
	p.X[0], p.Value = x, j.value
	p.Gradient[0] = j.a*da + j.b*db
	p.Curvature[0][0] = -(j.aa*da*da + 2*j.ab*da*db + j.bb*db*db + j.a*dda)
	return p
}

func (l *scaledLikelihood) allows(x newton.Vector) bool {
	_, b := l.model.line(x)
	return b > 0
}

func (l *scaledLikelihood) value(x newton.Vector) float64 { return l.jet(l.model.line(x)).value }

func (l *scaledLikelihood) at(x newton.Vector) (p newton.Point) {
	j := l.jet(l.model.line(x))
	switch {
	case !isFree(l.model.heldB):
		return j.along(x[0], 1, 0, 0)
	case !isFree(l.model.heldY):
		return j.along(x[0], l.model.heldY, 1, 0)
	}
	p.X, p.Value = x, j.value
	p.Gradient[0], p.Gradient[1] = j.a, j.b
	p.Curvature[0][0], p.Curvature[0][1] = -j.aa, -j.ab
	p.Curvature[1][0], p.Curvature[1][1] = -j.ab, -j.bb
	return p
}

func (l *scaledLikelihood) climb(start newton.Point, tolerance float64) (newton.Point, bool) {
	return newton.Search{Dim: l.model.dim(), Tolerance: tolerance}.Maximise(l.at, start)
}

// start takes a spread that covers all the lives, and the a that is best for
// it under the extreme-value law.
func (l *scaledLikelihood) start() newton.Point {
	ends := append(append([]mass(nil), l.data.failed...), l.data.suspended...)
	for _, s := range l.data.inspected {
		ends = append(ends, mass{s.to, s.count})
	}
	lo, hi := 0.0, 0.0
	if !isFree(l.model.heldY) {
		lo, hi = min(lo, l.model.heldY), max(hi, l.model.heldY)
	}
	for _, m := range ends {
		lo, hi = min(lo, m.at), max(hi, m.at)
	}
	b := l.model.heldB
	if isFree(b) {
		if b = 1; hi > lo {
			b = 4 / (hi - lo)
		}
	}
	exposure := math.Inf(-1)
	for _, m := range ends {
		exposure = tail.LogSum(exposure, b*m.at+math.Log(m.count))
	}
	return l.at(l.model.coordinates(exposure-math.Log(l.data.failures()), b))
}

func (l *scaledLikelihood) profile(q quantity, value float64, top *newton.Point, earlier *solution, tolerance float64) solution {
	m := l.model
	switch {
	case m.dim() == 2 && m.isSpread(q):
		return l.profileSpread(math.Exp(value), top, earlier, tolerance)
	case m.dim() == 2:
		return l.profileLife(q, value, top, earlier, tolerance)
	}
	x := newton.Vector{value * m.heldB}
	if m.isSpread(q) {
		x[0] = math.Exp(value)
	}
	return solution{x, l.value(x)}
}

// profileSpread maximises over a.
func (l *scaledLikelihood) profileSpread(b float64, top *newton.Point, earlier *solution, tolerance float64) solution {
	f := func(x newton.Vector) newton.Point { return l.jet(x[0], b).along(x[0], 1, 0, 0) }
	start := f(newton.Vector{top.X[0] - (b-top.X[1])*top.Curvature[0][1]/top.Curvature[0][0]})
	if earlier != nil {
		start = better(start, f(newton.Vector{earlier.x[0] * b / earlier.x[1]}))
	}
	for a := 1.0; !start.Finite() && a < 1e9; a *= 2 {
		start = f(newton.Vector{a})
	}
	p, _ := newton.Search{Dim: 1, Tolerance: tolerance}.Maximise(f, start)
	return solution{newton.Vector{p.X[0], b}, p.Value}
}

// profileLife maximises over b along a = b·y − z, which holds q at y. It starts
// where the quadratic around top is highest on that curve's tangent.
func (l *scaledLikelihood) profileLife(q quantity, y float64, top *newton.Point, earlier *solution, tolerance float64) solution {
	curve := func(b float64) (a, da, dda float64) {
		z := l.model.z(q, b)
		if q.kind != meanLife || !l.model.logarithmic {
			return b*y - z, y, 0
		}
		h := 1e-4 * b
		if l.model.standard == standard.Logistic {
			h = 1e-4 * (b - 1) // the mean has a pole at b = 1
		}
		up, down := l.model.z(q, b+h), l.model.z(q, b-h)
		return b*y - z, y - (up-down)/(2*h), (2*z - up - down) / (h * h)
	}
	f := func(x newton.Vector) newton.Point {
		a, da, dda := curve(x[0])
		return l.jet(a, x[0]).along(x[0], da, 1, dda)
	}
	c, best := &top.Curvature, top.X[1]
	a, da, _ := curve(best)
	b := best - (a-top.X[0])*(c[0][0]*da+c[0][1])/(c[0][0]*da*da+2*c[0][1]*da+c[1][1])
	start := f(newton.Vector{max(b, best/(4+math.Abs(best*y)))})
	if earlier != nil {
		start = better(start, f(newton.Vector{earlier.x[1]}))
	}
	for factor := 1.5; !start.Finite() && factor < 1e9; factor *= factor {
		start = better(f(newton.Vector{best / factor}), f(newton.Vector{best * factor}))
	}
	p, _ := newton.Search{Dim: 1, Tolerance: tolerance}.Maximise(f, start)
	a, _, _ = curve(p.X[0])
	return solution{newton.Vector{a, p.X[0]}, p.Value}
}

// better returns the higher of two points.
func better(p, q newton.Point) newton.Point {
	if q.Finite() && (!p.Finite() || q.Value > p.Value) {
		return q
	}
	return p
}
