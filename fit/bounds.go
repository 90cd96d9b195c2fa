package fit

import (
	"math"
	"slices"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/root"
)

// likelihood returns the one on which bounds are found. Each caller gets its own.
func (f *Fit) likelihood() likelihood {
	l := f.model.likelihood()
	l.load(&f.sample.coarse)
	return l
}

// profiler is the likelihood that the method of the bounds needs, if any.
func (f *Fit) profiler() likelihood {
	if f.Bounds == Fisher {
		return nil
	}
	return f.likelihood()
}

// bound fills in the parameters, the mean and B10.
func (f *Fit) bound() {
	free := f.freeParams()
	if f.model.dim() < 2 {
		f.boundAlongOnly()
		return
	}
	l := f.profiler()
	mean, b10 := quantity{kind: meanLife}, f.quantileAt(0.1)
	corrections := f.calibrate(append(free, mean, b10))
	for i, q := range free {
		f.Params[q.index].Interval = f.interval(l, q, f.Law.Params()[q.index].Value, corrections[i])
	}
	f.Mean = f.plausibleMean(f.interval(l, mean, f.Law.Mean(), corrections[len(free)]))
	f.B10 = f.interval(l, b10, f.Law.Quantile(0.1), corrections[len(free)+1])
}

// meanInterval bounds the mean alone.
func (f *Fit) meanInterval() Interval {
	if f.model.dim() < 2 {
		return f.plausibleMean(f.alongOnly(Law.Mean))
	}
	mean := quantity{kind: meanLife}
	return f.plausibleMean(f.interval(f.profiler(), mean, f.Law.Mean(), f.calibrate([]quantity{mean})[0]))
}

// plausibleMean drops what the search for bounds cannot see to be infinite.
func (f *Fit) plausibleMean(mean Interval) Interval {
	if mean.Value > farthest*f.sample.longest {
		return unbounded(math.NaN())
	}
	if f.Law.Family() == Loglogistic && f.model.dim() == 2 && !(f.Params[0].Lower > 1) {
		mean.Upper = math.NaN() // at a shape of 1 the mean is infinite
	}
	return mean
}

// leastMean is a lower bound on a mean that the law puts at infinity: the area under
// the lower bound of R(t) over the ages on record.
func (f *Fit) leastMean() (area float64) {
	const strips = 16
	width := f.sample.longest / strips
	for i := 1.0; i <= strips; i++ {
		area += width * f.Reliability(i*width).Lower
	}
	return area
}

// earliestAge is a lower bound on a quantile that the law puts at infinity: the
// age, up to the longest on record, at which the share p may first have failed.
func (f *Fit) earliestAge(p float64) float64 {
	excess := func(logShare float64) float64 {
		return 1 - f.Reliability(f.sample.longest*math.Exp(logShare)).Lower - p
	}
	if excess(0) <= 0 {
		return f.sample.longest
	}
	return f.sample.longest * math.Exp(root.From(excess, 0, 0.5, math.Log(farthest), 1e-3))
}

func gradientOf(m model, figure func(newton.Vector) float64, x newton.Vector) (gradient newton.Vector) {
	steps := m.steps(x)
	for i := range m.dim() {
		var move newton.Vector
		move[i] = steps[i]
		gradient[i] = (figure(x.Plus(1, move)) - figure(x.Plus(-1, move))) / (2 * steps[i])
	}
	return gradient
}

// sensitivity returns the standard error of q on its working scale, and the
// likeliest move of the coordinates that raises q by it.
func sensitivity(m model, q quantity, top *newton.Point) (direction newton.Vector, se float64) {
	return deltaMethod(m, func(x newton.Vector) float64 { return m.value(q, x) }, top)
}

func deltaMethod(m model, figure func(newton.Vector) float64, top *newton.Point) (direction newton.Vector, se float64) {
	var factor newton.Factor
	if !factor.Factorise(&top.Curvature, m.dim()) {
		return direction, math.NaN()
	}
	gradient := gradientOf(m, figure, top.X)
	move := factor.Solve(gradient)
	se = math.Sqrt(move.Dot(gradient))
	return direction.Plus(1/se, move), se
}

// fall is √(2·Δℓ) from the top to a point of the profile: the size of the signed
// root of the likelihood ratio, which is about standard normal.
func fall(top *newton.Point, s solution) float64 { return math.Sqrt(2 * max(0, top.Value-s.value)) }

// trace follows a profile, starting each solution from the last good one.
type trace struct {
	likelihood likelihood
	top        *newton.Point
	last       *solution
	adjustment *adjustment // nil for the plain root
	// adjustedAt is the last root that was modified, and factor what that did to it.
	adjustedAt, factor float64
}

func (f *Fit) trace(l likelihood) *trace {
	t := &trace{likelihood: l, top: &f.top}
	if f.Bounds == Adjusted {
		t.adjustment = f.adjustment()
	}
	return t
}

func (t *trace) fall(q quantity, value float64) float64 {
	s := t.likelihood.profile(q, value, t.top, t.last, 1e-9)
	depth := fall(t.top, s)
	if depth < 10 {
		t.last = &s
	}
	if t.adjustment == nil || depth == 0 || math.IsInf(depth, 1) {
		return depth
	}
	// The factor changes slowly, so the last steps of a search share one.
	if !(math.Abs(depth-t.adjustedAt) < 0.03*depth) {
		t.adjustedAt, t.factor = depth, t.adjustment.modify(t.likelihood, q, s.x, depth)/depth
	}
	return depth * t.factor
}

// side returns the working value of the bound on q below (−1) or above (+1) its
// estimate. It is infinite where the data set no bound.
func (f *Fit) side(l likelihood, q quantity, side float64, c correction) float64 {
	centre, cutoff := f.model.value(q, f.x), c.cutoff(side, f.z)
	_, se := sensitivity(f.model, q, &f.top)
	distance, reach := cutoff*se, f.model.reach(q)
	if f.Bounds != Fisher {
		t := f.trace(l)
		distance = newton.Cross(func(d float64) float64 { return t.fall(q, centre+side*d) }, cutoff, min(distance, 1), reach)
	}
	if !(distance <= reach) {
		distance = math.Inf(1)
	}
	return centre + side*distance
}

// interval bounds a quantity whose estimate is value.
func (f *Fit) interval(l likelihood, q quantity, value float64, c correction) Interval {
	if math.IsInf(value, 0) {
		return unbounded(value)
	}
	var bounds [2]float64
	for i, side := range [...]float64{-1, 1} {
		bounds[i] = f.model.natural(q, f.side(l, q, side, c))
	}
	lower, upper := min(bounds[0], bounds[1], value), max(bounds[0], bounds[1], value)
	if lower == 0 && !f.mayBeZero(q) {
		lower = math.NaN()
	}
	return Interval{value, finite(lower), finite(upper)}
}

// mayBeZero reports whether 0 is a value of q, and not just its limit.
func (f *Fit) mayBeZero(q quantity) bool {
	return q.kind == parameter && slices.Contains([]role{shiftRole, shareRole}, f.definition.params[q.index].role)
}

// An end is a bound on the coordinate of a model with one free parameter. At
// an open end the search stopped without finding a bound.
type end struct {
	x    newton.Vector
	open bool
}

// findEnds does nothing for other models.
func (f *Fit) findEnds() {
	if f.model.dim() != 1 || f.pivotal != nil {
		return
	}
	q := f.freeParams()[0]
	l, c := f.likelihood(), f.calibrate([]quantity{q})[0]
	for i, side := range [...]float64{-1, 1} {
		value := f.side(l, q, side, c)
		if f.ends[i].open = math.IsInf(value, 0); f.ends[i].open {
			value = f.model.value(q, f.x) + side*f.model.reach(q)
		}
		f.ends[i].x = l.profile(q, value, &f.top, nil, fine).x
	}
}

func (f *Fit) boundAlongOnly() {
	for _, q := range f.freeParams() {
		f.Params[q.index].Interval = f.alongOnly(func(law Law) float64 { return law.Params()[q.index].Value })
	}
	f.Mean, f.B10 = f.alongOnly(Law.Mean), f.Quantile(0.1)
	if f.Law != nil {
		f.Mean = f.plausibleMean(f.Mean)
	}
}

// alongOnly bounds a figure of a model with at most one free parameter, by its
// range between that parameter's bounds. The figure need not be monotone: the
// Weibull mean is least at a shape of 2.17.
func (f *Fit) alongOnly(figure func(Law) float64) Interval {
	value := figure(f.model.law(f.x))
	switch {
	case f.pivotal != nil:
		return f.amongPivotal(figure)
	case f.Law == nil:
		return Interval{math.NaN(), finite(value), math.NaN()}
	case f.model.dim() == 0 || math.IsInf(value, 0):
		return unbounded(value)
	}
	points := 1.0 // every figure of a law rises with its scale
	if m, scaled := f.model.(*scaledModel); !scaled || isFree(m.heldB) {
		points = 16
	}
	lower, upper := value, value
	for _, e := range f.ends {
		for i := 1.0; i <= points; i++ {
			v := figure(f.model.law(e.x.Plus(1-i/points, f.x.Plus(-1, e.x))))
			switch {
			case e.open && i == points && v < lower:
				lower = math.NaN()
			case e.open && i == points && v > upper:
				upper = math.NaN()
			default:
				lower, upper = min(lower, v), max(upper, v)
			}
		}
	}
	return Interval{value, finite(lower), finite(upper)}
}

// The cumulative hazards between which bounds on R(t) are sought. Beyond them R
// is 1 or 0 to fifteen digits.
const leastHazard, mostHazard = 1e-17, 34

// reliabilityInterval asks which quantiles could lie at t.
func (f *Fit) reliabilityInterval(t float64) Interval {
	paper, r := f.model.paper(), f.Law.Reliability(t)
	if (t <= 0 && !f.definition.allowsZero) || math.IsNaN(finite(t)) {
		return Interval{r, r, r}
	}
	zOf := func(x newton.Vector) float64 {
		return paper.AtHazard(max(leastHazard, min(-f.model.law(x).LogReliability(t), mostHazard)))
	}
	centre := zOf(f.x)
	_, se := deltaMethod(f.model, zOf, &f.top)
	if !(se > 0) {
		se = math.Inf(1)
	}
	l, value := f.profiler(), f.model.age(t)
	var z [2]float64
	for i, side := range [...]float64{-1, 1} {
		limit := max(side*paper.AtHazard(leastHazard), side*paper.AtHazard(mostHazard)) - side*centre
		if f.Bounds == Fisher {
			z[i] = centre + side*f.z*se
			continue
		}
		tr := f.trace(l)
		// A larger share failed by t puts t below that share's estimated quantile.
		distance := newton.Cross(func(d float64) float64 {
			q := quantity{kind: quantile, z: centre + side*d}
			if side*(f.model.value(q, f.x)-value) < 0 {
				return 0 // R is 0 or 1 to all digits, and q is not yet past the estimate
			}
			return tr.fall(q, value) / f.band().at(q.z).cutoff(-side, f.z)
		}, 1, min(f.z*se, 1), limit)
		z[i] = centre + side*distance
	}
	return Interval{r, min(r, paper.Reliability(z[1])), max(r, paper.Reliability(z[0]))}
}
