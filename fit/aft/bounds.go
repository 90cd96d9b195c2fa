package aft

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"fleetlife/fit"
	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// A quantity is a figure that can be given bounds: (Σ weight·a + z)/b. That is
// the logarithm of a quantile or of the mean, or with no weight on the
// intercept that of a ratio of lives. With no weights at all it is ln σ.
type quantity struct {
	weights []float64
	z       float64
	known   float64 // what the known coefficients add
	mean    bool    // z is that of the mean life, which depends on b
}

func (q quantity) zAt(law standard.Law, b float64) (z, slope, bend float64) {
	if !q.mean {
		return q.z, 0, 0
	}
	at := func(b float64) float64 { return b * law.LogMoment(1/b) }
	h := 1e-4 * b
	z, up, down := at(b), at(b+h), at(b-h)
	return z, (up - down) / (2 * h), (up + down - 2*z) / (h * h)
}

// A tie holds a quantity at a value, by solving for the a of one column.
type tie struct {
	quantity
	law    standard.Law
	column int
	value  float64
}

func (t *tie) settle(x []float64) {
	n := len(t.weights)
	z, _, _ := t.zAt(t.law, x[n])
	x[t.column] = 0
	x[t.column] = (x[n]*t.value - z - floats.Dot(t.weights, x[:n])) / t.weights[t.column]
}

// derivatives fills in those of the tied parameter by the others, and returns
// its second derivative by b.
func (t *tie) derivatives(x, slopes []float64) float64 {
	n, own := len(t.weights), t.weights[t.column]
	for i, w := range t.weights {
		slopes[i] = -w / own
	}
	_, slope, bend := t.zAt(t.law, x[n])
	slopes[n] = (t.value - slope) / own
	return -bend / own
}

// valueAt measures ages from the design's typical one.
func (r *regression) valueAt(q quantity, x []float64) float64 {
	b := x[r.columns]
	if q.weights == nil {
		return -math.Log(b)
	}
	z, _, _ := q.zAt(r.law, b)
	return (floats.Dot(q.weights, x[:r.columns]) + z) / b
}

func (r *regression) offset(q quantity) float64 {
	if q.weights == nil {
		return 0
	}
	return q.weights[0]*r.typical + q.known
}

// drifting lists the drifting columns on which q depends.
func (r *regression) drifting(q quantity) (columns []int) {
	for column, w := range q.weights {
		if w != 0 && r.design.drift[column] != 0 {
			columns = append(columns, column)
		}
	}
	return columns
}

// estimate is infinite where q drifts, and NaN where it drifts both ways.
func (r *regression) estimate(q quantity) float64 {
	value := r.valueAt(q, r.top.x) + r.offset(q)
	for _, column := range r.drifting(q) {
		value += math.Inf(1) * q.weights[column] * r.design.drift[column]
	}
	return value
}

// A profile maximises the likelihood with one quantity held.
type profile struct {
	*regression
	quantity
	search
	held   int // the parameter that the quantity determines
	centre float64
	// se is the standard error by the delta method, and direction the likeliest
	// move of the parameters that raises the quantity by 1.
	se        float64
	direction []float64
	last      []float64
	scatter   designEffect
}

func (r *regression) profile(q quantity) *profile {
	p := &profile{regression: r, quantity: q, held: r.columns, centre: r.valueAt(q, r.top.x), last: r.top.x}
	p.search = search{likelihood: &r.likelihood, tolerance: 1e-5}
	slopes := make([]float64, r.columns+1)
	if q.weights == nil {
		slopes[r.columns] = -1 / r.b()
	} else {
		p.held = slices.IndexFunc(q.weights, func(w float64) bool { return w != 0 })
		p.tie = &tie{quantity: q, law: r.law, column: p.held}
		floats.ScaleTo(slopes[:r.columns], 1/r.b(), q.weights)
		_, slope, _ := q.zAt(r.law, r.b())
		slopes[r.columns] = (slope - p.centre) / r.b()
	}
	p.search.free = slices.DeleteFunc(slices.Clone(r.free), func(i int) bool { return i == p.held })

	gradient := mat.NewVecDense(len(r.free), nil)
	for m, i := range r.free {
		gradient.SetVec(m, slopes[i])
	}
	var move mat.VecDense
	_ = r.top.information.SolveVecTo(&move, gradient) // peaked has inverted this matrix
	variance := mat.Dot(&move, gradient)
	p.se, p.direction = math.Sqrt(variance), make([]float64, r.columns+1)
	for m, i := range r.free {
		if variance > 0 {
			p.direction[i] = move.AtVec(m) / variance
		}
	}
	p.scatter = r.designEffect(p.direction)
	return p
}

// solve starts from the last solution, moved as the quadratic at the top suggests.
func (p *profile) solve(value float64) (*peak, bool) {
	b := p.regression.columns
	start := slices.Clone(p.last)
	floats.AddScaled(start, value-p.valueAt(p.quantity, p.last), p.direction)
	if !(start[b] > p.last[b]/2 && start[b] < 2*p.last[b]) {
		copy(start, p.last)
	}
	if p.tie != nil {
		p.tie.value = value
	} else {
		floats.Scale(math.Exp(-value)/start[b], start)
	}
	top, ok := p.climb(start)
	if ok && p.top.value-top.value < 50 {
		p.last = top.x
	}
	return top, ok
}

// root is the size of the signed root of the likelihood ratio at a value of the
// quantity, which is about standard normal at the true one.
// For calibrated bounds it is Barndorff-Nielsen's modified root r + ln(u/r)/r,
// which is nearly so on small samples too.
func (p *profile) root(value float64) float64 {
	// With an error this small, of a thousand failures or so, all methods agree.
	if sharpness := p.se * p.b(); p.options.Bounds == fit.Fisher || p.options.Bounds == fit.Calibrated && p.design.failures >= mergeBelow && (p.tie == nil || sharpness < 0.05) {
		return math.Abs(value-p.centre) / p.se
	}
	brief, shrink := p.inBrief(), math.Sqrt(max(0, 1-float64(len(p.regression.free))/p.design.failures))
	if brief && p.se*p.b() < sharpEnough {
		return shrink * math.Abs(value-p.centre) / p.se
	}
	at, ok := p.solve(value)
	r := math.Sqrt(2 * max(0, p.top.value-at.value))
	if brief {
		return shrink * r
	}
	if !ok || p.options.Bounds == fit.Likelihood || r < 0.05 {
		return r
	}
	if modified := r + (p.logU(at)-math.Log(r))/r; !math.IsNaN(modified) && !math.IsInf(modified, 0) {
		return max(0, modified)
	}
	return r
}

const (
	// manyColumns is where the modified root, whose work grows as their fourth power over
	// all the levels, passes about a second.
	manyColumns = 20
	// sharpEnough is the standard error, in σ, of a ratio between levels of 22 failures each.
	// Wald's bounds then lie within 3% of the interval's width from the modified root's.
	sharpEnough = 0.3
)

// inBrief reports that a calibrated quantity is one of many ratios or medians, and gets
// only a correction for the degrees of freedom. The bias of σ, which the modified root
// also mends, hardly moves these.
func (p *profile) inBrief() bool {
	return p.options.Bounds == fit.Calibrated && len(p.design.owners) > manyColumns && p.tie != nil && !p.mean && math.Abs(p.z) < 0.5
}

// reach is how far a bound is sought, in the logarithm of a life or a ratio.
const reach = 70

// interval has NaN for whatever does not exist.
func (r *regression) interval(q quantity) fit.Interval {
	none := math.NaN()
	value := r.estimate(q)
	if math.IsInf(value, 1) {
		return fit.Interval{Value: none, Lower: r.oneSided(q), Upper: none}
	} else if math.IsInf(value, -1) {
		return fit.Interval{Value: none, Lower: none, Upper: r.oneSided(q)}
	} else if math.IsNaN(value) {
		return fit.Interval{Value: none, Lower: none, Upper: none}
	}
	var bounds [2]float64
	for i, side := range [...]float64{-1, 1} {
		p := r.profile(q)
		z := r.deviate * p.scatter.widening(r.deviate)
		distance := newton.Cross(func(d float64) float64 { return p.root(p.centre + side*d) }, z, min(z*p.se, 1), reach)
		if bounds[i] = value + side*distance; math.IsInf(distance, 0) {
			bounds[i] = none
		}
	}
	return fit.Interval{Value: value, Lower: bounds[0], Upper: bounds[1]}
}

func (r *regression) sigma() fit.Interval {
	if !r.spreadIsFree() {
		return fit.Interval{Value: 1 / r.b(), Lower: math.NaN(), Upper: math.NaN()}
	}
	return exp(r.interval(quantity{}))
}

// rootAtZero is the normal deviate of the two-sided test that q is 0.
func (r *regression) rootAtZero(q quantity) float64 {
	value := r.estimate(q)
	if math.IsNaN(value) {
		return 0
	} else if !math.IsInf(value, 0) {
		p := r.profile(q)
		return p.scatter.discount(p.root(-q.known))
	}
	p := r.driftProfile(q)
	if p == nil {
		return 0
	}
	return -tail.NormalQuantile(min(0.5, math.Exp(-p.shortfall(-q.known))))
}

// driftProfile is the profile of a quantity that drifts with one column, on the
// rows of that column too. It is nil for any other quantity.
func (r *regression) driftProfile(q quantity) *profile {
	columns := r.drifting(q)
	if len(columns) != 1 {
		return nil
	}
	wider := r.likelihood
	wider.data = r.design.reaching(columns[0])
	p := r.profile(q)
	clear(p.direction)
	p.scatter.ratio = r.overdispersion() // rows without failures cannot show their own
	p.held, p.tie.column = columns[0], columns[0]
	p.search.likelihood, p.search.free = &wider, r.free
	return p
}

// shortfall is how far the profile lies below the top. For a level with no
// failures that is about −ln of the chance that it would have none.
func (p *profile) shortfall(value float64) float64 {
	at, _ := p.solve(value)
	return max(0, p.top.value-at.value) / p.scatter.ratio
}

// oneSided bounds a drifting quantity where the chance of what was seen at its
// level falls to 1 − confidence, as package fit does for a sample with no failures.
// A ratio could have drifted either way, so it gets one side's share of that chance.
func (r *regression) oneSided(q quantity) float64 {
	p := r.driftProfile(q)
	if p == nil {
		return math.NaN()
	}
	side, level := math.Copysign(1, r.estimate(q)), -math.Log1p(-r.options.Confidence)
	if q.weights[0] == 0 {
		level = -math.Log(tail.Normal(r.deviate))
	}
	far := p.centre
	for stride := 1 / r.b(); !(p.shortfall(far) < 1e-3*level); stride *= 2 {
		if far += side * stride; stride > 1e6 {
			return math.NaN()
		}
	}
	distance := newton.Cross(func(d float64) float64 { return math.Sqrt(p.shortfall(far - side*d)) }, math.Sqrt(level), 1/r.b(), math.Abs(far)+reach)
	if math.IsInf(distance, 0) {
		return math.NaN()
	}
	return far - side*distance + r.offset(q)
}
