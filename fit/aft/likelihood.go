package aft

import (
	"math"
	"slices"
	"sync"

	"fleetlife/fit/internal/standard"
)

// A likelihood is that of the standardised life z = b·y − Σ a·x, where y is
// ln time. Without late entry it is concave in (a, b), as in package fit, whose
// terms it shares. It is written out again here because fit's has no regressors,
// and at most five parameters in arrays of fixed size.
//
// The parameters are an a for each column, then b, then any slopes of b.
type likelihood struct {
	law     standard.Law
	data    *table
	columns int
	// slopes, in the test of a common σ, gives the parameter by which b changes
	// with each column, or 0. Each y is then measured from its fitted value, which
	// has the coefficients fitted.
	slopes []int
	fitted []float64
	// typical takes densities from y back to time.
	typical float64
}

// A point is a log-likelihood with its derivatives.
type point struct {
	x        []float64
	value    float64
	gradient []float64
	// curvature is the upper triangle of the negated Hessian, row by row. It is
	// nil where only the gradient is wanted.
	curvature []float64
}

func newPoint(x []float64) *point {
	n := len(x)
	room := make([]float64, n+n*n)
	return &point{x: x, gradient: room[:n], curvature: room[n:]}
}

func (p *point) bend(i, j int) float64 { return p.curvature[min(i, j)*len(p.x)+max(i, j)] }

func (p *point) finite() bool {
	sum := p.value
	for i, g := range p.gradient {
		sum += g + p.bend(i, i)
	}
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// add adds a function of Σ x·parameter over cells in rising order, given its
// first two derivatives.
func (p *point) add(cells []cell, slope, bend float64) {
	n := len(p.x)
	for i, a := range cells {
		if p.gradient[a.column] += slope * a.x; p.curvature == nil {
			continue
		}
		row, weight := p.curvature[a.column*n:][:n], bend*a.x
		for _, b := range cells[i:] {
			row[b.column] -= weight * b.x
		}
	}
}

// chunk is how many rows are summed apart. It is fixed, so that rounding does
// not depend on the number of cores.
const chunk = 1 << 15

// inChunks calls do for each chunk of n rows, all at once.
func inChunks(n int, do func(index, from, to int)) {
	var wait sync.WaitGroup
	for from := chunk; from < n; from += chunk {
		wait.Go(func() { do(from/chunk, from, min(from+chunk, n)) })
	}
	do(0, 0, min(chunk, n))
	wait.Wait()
}

func (l *likelihood) at(x []float64) *point {
	rows := len(l.data.rows)
	if rows <= chunk {
		return l.sum(x, 0, rows)
	}
	parts := make([]*point, (rows+chunk-1)/chunk)
	inChunks(rows, func(i, from, to int) { parts[i] = l.sum(x, from, to) })
	total := parts[0]
	for _, part := range parts[1:] {
		total.value += part.value
		for i, g := range part.gradient {
			total.gradient[i] += g
		}
		for i, c := range part.curvature {
			total.curvature[i] += c
		}
	}
	return total
}

// A term is one row of the likelihood while it is being added to a point.
type term struct {
	*point
	law         standard.Law
	location, b float64
	// dz has the derivatives of z, and db those of b.
	dz, db, mixed []cell
	count         float64
}

func (l *likelihood) sum(x []float64, from, to int) *point {
	t := term{point: newPoint(x), law: l.law}
	l.addRows(&t, from, to)
	return t.point
}

// gradientAt is sum without the curvature.
func (l *likelihood) gradientAt(x []float64, from, to int) *point {
	t := term{point: &point{x: x, gradient: make([]float64, len(x))}, law: l.law}
	l.addRows(&t, from, to)
	return t.point
}

func (l *likelihood) addRows(t *term, from, to int) {
	exact := 0.0
	for row := from; row < to; row++ {
		if l.begin(t, row); !(t.b > 0) {
			t.value = math.Inf(-1)
			return
		}
		o, origin := l.data.rows[row], l.typical
		if l.fitted != nil {
			centre := location(l.fitted, l.data.cellsOf(row))
			o.from, o.to, o.entry, origin = o.from-centre, o.to-centre, o.entry-centre, origin+centre
		}
		switch width := o.to - o.from; {
		case o.suspended():
			t.addSurvival(o.from, t.count)
		case t.b*width < 1e-4:
			// Over so short an interval the density in the middle is as good, and
			// the terms of its two ends would cancel.
			y := o.from + width/2
			value, slope, bend := l.law.LogDensity(t.b*y - t.location)
			if width == 0 {
				value -= y + origin
			} else {
				value += math.Log(width)
			}
			t.value += t.count * value
			t.add(t.derivatives(y, 1), t.count*slope, t.count*bend)
			if l.slopes == nil {
				exact += t.count
			} else {
				t.addLogB(t.count)
			}
		default:
			t.addInterval(o.from, o.to)
		}
		if !math.IsInf(o.entry, -1) {
			t.addSurvival(o.entry, -t.count)
		}
	}
	if exact > 0 {
		t.addLogB(exact)
	}
}

// location is the intercept plus the sum of each cell times its coefficient.
func location(coefficients []float64, cells []cell) float64 {
	sum := coefficients[0]
	for _, c := range cells {
		sum += c.x * coefficients[c.column]
	}
	return sum
}

func (l *likelihood) begin(t *term, row int) {
	t.count, t.location, t.b = l.data.rows[row].count, t.x[0], t.x[l.columns]
	t.dz, t.db = append(t.dz[:0], cell{0, -1}), append(t.db[:0], cell{l.columns, 1})
	for _, c := range l.data.cellsOf(row) {
		t.location += c.x * t.x[c.column]
		t.dz = append(t.dz, cell{c.column, -c.x})
		if l.slopes != nil && l.slopes[c.column] > 0 {
			t.b += c.x * t.x[l.slopes[c.column]]
			t.db = append(t.db, cell{l.slopes[c.column], c.x})
		}
	}
	t.dz = slices.Grow(t.dz, len(t.db))
}

// derivatives returns those of z at y, with the location's scaled by weight.
func (t *term) derivatives(y, weight float64) []cell {
	cells := t.dz
	if weight != 1 {
		t.mixed = t.mixed[:0]
		for _, c := range cells {
			t.mixed = append(t.mixed, cell{c.column, c.x * weight})
		}
		t.mixed = slices.Grow(t.mixed, len(t.db))
		cells = t.mixed
	}
	for _, c := range t.db {
		cells = append(cells, cell{c.column, c.x * y})
	}
	return cells
}

func (t *term) addSurvival(y, count float64) {
	value, slope, bend := t.law.LogSurvival(t.b*y - t.location)
	t.value += count * value
	t.add(t.derivatives(y, 1), count*slope, count*bend)
}

// addLogB adds count·ln b, which a density gains from the change of scale.
func (t *term) addLogB(count float64) {
	t.value += count * math.Log(t.b)
	t.add(t.db, count/t.b, -count/(t.b*t.b))
}

// addInterval adds ln P, with P the probability between two ages. Its Hessian
// is P″/P less the square of the gradient.
func (t *term) addInterval(from, to float64) {
	logP := t.law.LogBetween(t.b*from-t.location, t.b*to-t.location)
	t.value += t.count * logP
	var weight, moment float64
	for _, end := range [...]struct{ y, sign float64 }{{from, -1}, {to, 1}} {
		if math.IsInf(end.y, -1) {
			continue
		}
		logDensity, slope, _ := t.law.LogDensity(t.b*end.y - t.location)
		if ratio := end.sign * math.Exp(logDensity-logP); ratio != 0 {
			t.add(t.derivatives(end.y, 1), t.count*ratio, t.count*ratio*slope)
			weight, moment = weight+ratio, moment+ratio*end.y
		}
	}
	t.add(t.derivatives(moment, weight), 0, -t.count)
}
