package aft

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/mat"

	"fleetlife/fit"
)

// A regression is the model under one distribution, at its maximum.
type regression struct {
	likelihood
	design  *design
	family  fit.Family
	options Options
	free    []int // the columns that do not drift, then b unless it is known
	top     *peak
	// deviate is the normal deviate of its bounds, less for a rival than for the best.
	deviate float64
	// outcomes serve the small-sample correction, and are made when first needed.
	outcomes func() *outcomes
}

const (
	// leastScatter is the least σ that is not taken for none.
	leastScatter = 1e-6
	// vaguest is the greatest standard error of a parameter, over its size, at a
	// true peak. On a ridge that only levels off it is in the thousands.
	vaguest = 30
	// sketchRows is about how many failures, and how many suspensions, of a long
	// table are fitted first to find a start.
	sketchRows = 10_000
)

func (r *regression) b() float64 { return r.top.x[r.columns] }

func (r *regression) spreadIsFree() bool { return slices.Contains(r.free, r.columns) }

func (r *regression) aic() float64 {
	parameters := r.columns
	if r.spreadIsFree() {
		parameters++
	}
	return 2*float64(parameters) - 2*r.logLikelihood()
}

func (r *regression) logLikelihood() float64 { return r.top.value + r.design.known.jacobian }

func estimate(d *design, family fit.Family, options Options) (*regression, error) {
	r := &regression{design: d, family: family, options: options,
		likelihood: likelihood{law: standards[family], data: d.core, columns: len(d.owners), typical: d.typical}}
	for column, drift := range d.drift {
		if drift == 0 {
			r.free = append(r.free, column)
		}
	}
	if family == fit.Exponential {
		options.Sigma = 1
	}
	if !(options.Sigma > 0) {
		r.free = append(r.free, r.columns)
	}
	if d.failures < float64(len(r.free)) {
		return nil, fit.TooFewFailures
	}
	s := search{likelihood: &r.likelihood, free: r.free, tolerance: 1e-9}
	var start []float64
	if len(r.data.rows) > 5*sketchRows {
		rough := r.likelihood
		rough.data = sketch(r.data)
		if top, ok := (&search{likelihood: &rough, free: r.free, tolerance: 1e-3}).climb(rough.start(options.Sigma)); ok {
			start = top.x
		}
		// The last step's error falls with the failures, as the likelihood nears a quadratic.
		s.tolerance = max(s.tolerance, 1e-7*d.failures)
	}
	if start == nil {
		start = r.start(options.Sigma)
	}
	var converged bool
	r.top, converged = s.climb(start)
	switch {
	case r.spreadIsFree() && r.b() > 1/leastScatter:
		return nil, fit.NoScatter
	case !converged || !r.peaked():
		return nil, fit.NoMaximum
	}
	r.outcomes = sync.OnceValue(r.listOutcomes)
	return r, nil
}

// sketch draws a weighted sample of the rows, failures and suspensions apart so
// that rare failures are all kept.
func sketch(t *table) *table {
	suspended := 0.0
	for _, o := range t.rows {
		if o.suspended() {
			suspended++
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	return t.filtered(func(row int) float64 {
		among := suspended
		if !t.rows[row].suspended() {
			among = float64(len(t.rows)) - suspended
		}
		if weight := max(1, among/sketchRows); random.Float64()*weight < 1 {
			return weight
		}
		return 0
	})
}

// start has no effects, a spread that covers all the lives, and the intercept
// that is then best for a Weibull life.
func (l *likelihood) start(sigma float64) []float64 {
	end := func(o observation) float64 {
		if o.suspended() {
			return o.from
		}
		return o.to
	}
	least, most := math.Inf(1), math.Inf(-1)
	for _, o := range l.data.rows {
		least, most = min(least, end(o)), max(most, end(o))
	}
	b := 1.0
	if sigma > 0 {
		b = 1 / sigma
	} else if most > least {
		b = 4 / (most - least)
	}
	var exposure, failures float64
	for _, o := range l.data.rows {
		if exposure += o.count * math.Exp(b*(end(o)-most)); !o.suspended() {
			failures += o.count
		}
	}
	x := make([]float64, l.columns+1)
	x[0], x[l.columns] = b*most+math.Log(exposure/failures), b
	return x
}

func (r *regression) peaked() bool {
	var covariance mat.SymDense
	if r.top.information.InverseTo(&covariance) != nil {
		return false
	}
	for m, i := range r.free {
		size := 1 + math.Abs(r.top.x[i])
		if i == r.columns {
			size = r.b()
		}
		if !(math.Sqrt(covariance.At(m, m)) < vaguest*size) {
			return false
		}
	}
	return r.b() > 0
}
