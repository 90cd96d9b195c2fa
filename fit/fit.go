package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"fleetlife/fit/internal/newton"
	"fleetlife/fit/internal/tail"
)

// A Method is a way to find confidence bounds.
type Method string

// The methods.
const (
	// Calibrated bounds are likelihood bounds whose cut-offs come from samples
	// simulated under the data's own censoring. They hold with five failures.
	Calibrated Method = "calibrated"
	// Adjusted bounds are likelihood bounds with the modified signed root r*. They
	// need no simulation, and hold nearly as well as calibrated ones.
	Adjusted Method = "adjusted"
	// Likelihood bounds are where the profile likelihood falls by χ²/2.
	Likelihood Method = "likelihood"
	// Fisher bounds are normal ones, from the observed information.
	Fisher Method = "fisher"
)

// With this many failures a cheaper method gives the calibrated bounds.
const (
	likelihoodFrom = 500
	fisherFrom     = 5000
)

// Options adjust a fit. The zero value asks for calibrated 90% bounds.
type Options struct {
	// Held gives the parameters that are known, and so not estimated.
	Held map[string]float64
	// Confidence is two-sided, between 0 and 1.
	Confidence float64
	Bounds     Method
}

// An Interval is an estimate with its confidence bounds. Whatever does not
// exist is NaN: a side that the data do not bound, the bounds of a held
// parameter, a mean that is infinite or absurdly large, or the value where nothing has failed.
type Interval struct{ Value, Lower, Upper float64 }

func unbounded(value float64) Interval { return Interval{finite(value), math.NaN(), math.NaN()} }

func finite(v float64) float64 {
	if math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

// An Estimate is one parameter of a fitted law.
type Estimate struct {
	Name string
	Interval
	Held bool
}

// A Fit is a law estimated from a sample by maximum likelihood.
//
// Where nothing has failed and only the law's scale or location is free, there
// is no estimate but there are one-sided lower bounds at the confidence asked
// for. Then Law is nil, and all figures but the Lower ones are NaN.
type Fit struct {
	Law    Law
	Params []Estimate
	// LogLikelihood is in the lives' own unit of time. AIC counts the free
	// parameters only.
	LogLikelihood, AIC float64
	// Mean is the mean life, and B10 the age by which a tenth of parts fail.
	Mean, B10 Interval
	// Bounds is the method that was used. It is a cheaper one than Calibrated
	// where failures are many, and Likelihood for a free shift or a mixture.
	Bounds Method

	sample     *Sample
	definition *definition
	model      model
	held       []float64
	// x is the estimate, or the lower bound where nothing has failed.
	x newton.Vector
	// top is the maximum on the sample's coarse terms, on which bounds are found.
	top newton.Point
	// z is the normal deviate of the confidence.
	z float64
	// ends are the bounds on the only coordinate of a model that has but one.
	ends       [2]end
	band       func() band
	adjustment func() *adjustment
	// stale says that Params, Mean and B10 have the bounds of another cut-off.
	stale bool
	// pivotal holds equally likely laws, where the maximum is no peak.
	pivotal []Law
}

// Fit estimates a law of the family. If the data allow no estimate, the error
// is a [Problem]; any other error is a fault in the arguments.
func (s *Sample) Fit(family Family, options Options) (*Fit, error) {
	confidence, method := cmp.Or(options.Confidence, 0.9), cmp.Or(options.Bounds, Calibrated)
	if !(confidence > 0 && confidence < 1) {
		return nil, fmt.Errorf("fit: the confidence is %v; it must be between 0 and 1", confidence)
	}
	if !slices.Contains([]Method{Calibrated, Adjusted, Likelihood, Fisher}, method) {
		return nil, fmt.Errorf("fit: unknown bounds %q; use %s, %s, %s or %s", method, Calibrated, Adjusted, Likelihood, Fisher)
	}
	f, err := s.newFit(family, options.Held)
	if err != nil {
		return nil, err
	}
	f.z = -tail.NormalQuantile((1 - confidence) / 2)
	f.Bounds = f.cheapest(method)
	if s.failures == 0 && f.model.dim() > 0 {
		err = f.boundWithoutFailures(confidence)
	} else if err = f.maximise(); err == nil {
		f.findEnds()
		f.bound()
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// WithBounds returns the same estimate with bounds by another method. So several
// laws can be fitted with cheap bounds, and only the chosen one calibrated.
func (f *Fit) WithBounds(method Method) *Fit {
	if f.Law == nil || f.cheapest(method) == f.Bounds {
		return f
	}
	g := f.withCutoff(method, f.z)
	g.bound()
	g.stale = false
	return g
}

// withCutoff returns a copy whose methods give bounds at the normal deviate z.
func (f *Fit) withCutoff(method Method, z float64) *Fit {
	g := *f
	g.Params, g.Bounds, g.z, g.stale = slices.Clone(f.Params), f.cheapest(method), z, true
	g.band = sync.OnceValue(g.calibrateBand)
	g.findEnds()
	return &g
}

func (s *Sample) newFit(family Family, given map[string]float64) (*Fit, error) {
	d, err := family.definition()
	if err != nil {
		return nil, err
	}
	held, err := d.ordered(given)
	if err != nil {
		return nil, err
	}
	f := &Fit{sample: s, definition: d, model: newModel(d, held, s), held: held}
	for i, name := range d.names() {
		f.Params = append(f.Params, Estimate{name, unbounded(held[i]), !isFree(held[i])})
	}
	f.band, f.adjustment = sync.OnceValue(f.calibrateBand), sync.OnceValue(f.newAdjustment)
	return f, nil
}

func (f *Fit) cheapest(asked Method) Method {
	switch {
	case f.pivotal != nil:
		return Calibrated
	case asked != Calibrated && asked != Adjusted:
		return asked
	case f.sample.failures >= fisherFrom:
		return Fisher
	case f.sample.failures >= likelihoodFrom || !f.model.regular():
		return Likelihood
	case f.model.dim() > 2:
		return Calibrated
	}
	return asked
}

// maximise sets the estimate.
func (f *Fit) maximise() error {
	if f.isShiftedExponential() {
		f.Bounds = Calibrated
		return f.maximiseAtFirstFailure()
	}
	return f.maximiseAtPeak()
}

// maximiseAtPeak finds the estimate on the coarse terms, and finishes on the
// exact ones.
func (f *Fit) maximiseAtPeak() error {
	s, m := f.sample, f.model
	if len(s.terms.failed) > 0 && s.terms.failed[0].at == 0 && (s.longest == 0 || !f.definition.allowsZero) {
		return ZeroLife
	}
	var best newton.Point
	if m.dim() == 0 {
		if best.Value = s.terms.logLikelihood(m.law(f.x)); !best.Finite() {
			return HeldImpossible
		}
	} else {
		var err error
		if f.top, err = m.estimate(&s.coarse); err != nil {
			return err
		}
		if best = f.top; s.coarse.rows() < s.terms.rows() {
			exact := m.likelihood()
			exact.load(&s.terms)
			var converged bool
			if best, converged = exact.climb(exact.at(best.X), 1e-5); !converged {
				return NoMaximum
			}
		}
		if !f.inRange(m.law(best.X)) {
			return OutOfRange
		}
	}
	f.x, f.Law = best.X, m.law(best.X)
	f.LogLikelihood, f.AIC = best.Value, 2*float64(m.dim())-2*best.Value
	return nil
}

func (f *Fit) inRange(law Law) bool {
	for _, p := range law.Params() {
		if math.IsNaN(finite(p.Value)) {
			return false
		}
	}
	median := math.Abs(law.Quantile(halfOfFailures(law))) / f.sample.longest
	return median < farthest && (median > 1/farthest || f.definition.allowsZero)
}

// halfOfFailures is half the share of parts that ever fail.
func halfOfFailures(law Law) float64 { return law.Unreliability(math.Inf(1)) / 2 }

// quantileAt is the quantity for the age by which the share p has failed.
func (f *Fit) quantileAt(p float64) quantity {
	return quantity{kind: quantile, z: f.model.paper().AtHazard(-math.Log1p(-p))}
}

func (f *Fit) freeParams() []quantity {
	var free []quantity
	for i, held := range f.held {
		if isFree(held) {
			free = append(free, quantity{kind: parameter, index: i})
		}
	}
	return free
}

// Quantile is the age by which the share p of parts has failed, with bounds.
func (f *Fit) Quantile(p float64) Interval {
	if f.model.dim() < 2 {
		return f.alongOnly(func(law Law) float64 { return law.Quantile(p) })
	}
	if !(p > 0 && p < 1) {
		return unbounded(f.Law.Quantile(p))
	}
	q := f.quantileAt(p)
	return f.interval(f.profiler(), q, f.Law.Quantile(p), f.band().at(q.z))
}

// Reliability is R(t), with bounds that lie within 0 to 1. They trace the same
// band as those of [Fit.Quantile].
func (f *Fit) Reliability(t float64) Interval {
	if f.model.dim() >= 2 {
		return f.reliabilityInterval(t)
	}
	r := f.alongOnly(func(law Law) float64 { return law.Reliability(t) })
	if f.Law != nil && f.model.dim() == 1 {
		// An open side is still a probability.
		if math.IsNaN(r.Lower) {
			r.Lower = 0
		}
		if math.IsNaN(r.Upper) {
			r.Upper = 1
		}
	}
	return r
}
