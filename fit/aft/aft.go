// Package aft fits accelerated failure time models, also called life regression:
//
//	ln life = b₀ + Σ b·x + σW
//
// where each x is a factor such as fuel, load or temperature, and W has the
// standard distribution of a Weibull, lognormal or loglogistic life. It takes the
// lives that package fit takes, with every kind of censoring and late entry.
//
// Bounds come from the profile likelihood with a small-sample correction that
// needs no simulation.
package aft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/fit"
	"fleetlife/fit/choice"
	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// Options adjust a fit. The zero value chooses between the Weibull and lognormal
// distributions, and asks for calibrated 90% bounds.
type Options struct {
	// Families are those to choose from, by AIC: any of Weibull, Lognormal,
	// Loglogistic and Exponential.
	Families []fit.Family
	// Sigma, if above 0, is known. It is 1 over a Weibull or loglogistic shape.
	Sigma      float64
	Confidence float64
	Bounds     fit.Method
	// Clusters, if set, has the machine of each life, or −1 for none. Lives of one machine
	// may resemble each other, and the bounds and p-values then allow for it. The factors
	// are taken to be the machines' own.
	Clusters []int
	// Known has the coefficients that are held, by the index of a factor that is no category.
	Known map[int]float64
}

var standards = map[fit.Family]standard.Law{
	fit.Weibull: standard.Extreme, fit.Exponential: standard.Extreme, fit.Lognormal: standard.Normal, fit.Loglogistic: standard.Logistic,
}

// A Model is a fitted regression. Where several distributions fit about as well,
// its estimates are those of the best and its bounds allow for the choice, by the
// rule of package [choice].
//
// Conditions are given as one value for each factor, as in [Factor.Values].
type Model struct {
	Family             fit.Family
	Rivals             []fit.Family
	LogLikelihood, AIC float64
	// Inflation is the largest variance inflation factor, and Entangled are the
	// factors behind it. Above 10 or so their effects are hard to tell apart.
	Inflation float64
	Entangled []int

	design *design
	fits   []*regression // the best first
}

// Fit estimates the model. Failures at 0 are left out: they have no logarithm,
// and belong to a share that is dead on arrival. If the factors cannot be told
// apart the error is a [*Confounding]; if the lives give no estimate, a
// [fit.Problem].
func Fit(lives []fit.Life, factors []Factor, options Options) (*Model, error) {
	options.Confidence, options.Bounds = cmp.Or(options.Confidence, 0.9), cmp.Or(options.Bounds, fit.Calibrated)
	if len(options.Families) == 0 {
		options.Families = []fit.Family{fit.Weibull, fit.Lognormal}
	}
	if !(options.Confidence > 0 && options.Confidence < 1) {
		return nil, fmt.Errorf("aft: the confidence is %v; it must be between 0 and 1", options.Confidence)
	}
	known, lives, factors := takeOut(options.Known, lives, factors)
	d, err := newDesign(lives, factors, options.Clusters)
	m := &Model{design: d}
	if err == nil {
		d.known = known
		m.Inflation, m.Entangled, err = d.confounding(factors)
	}
	if confounding, ok := errors.AsType[*Confounding](err); ok {
		known.renumber(confounding.Factors)
	}
	if err != nil {
		return nil, err
	}
	known.renumber(m.Entangled)
	for _, family := range options.Families {
		if _, ok := standards[family]; !ok {
			return nil, fmt.Errorf("aft: the %s distribution takes no factors", family)
		}
		var r *regression
		if r, err = estimate(d, family, options); err == nil {
			m.fits = append(m.fits, r)
		}
	}
	if len(m.fits) == 0 {
		return nil, err
	}
	slices.SortStableFunc(m.fits, func(a, b *regression) int { return cmp.Compare(a.aic(), b.aic()) })
	best := m.fits[0]
	m.Family, m.LogLikelihood, m.AIC = best.family, best.logLikelihood(), best.aic()
	for _, r := range m.fits {
		r.deviate = choice.Deviate(-tail.NormalQuantile((1-options.Confidence)/2), r.aic()-m.AIC)
		if r != best && r.deviate > 0 {
			m.Rivals = append(m.Rivals, r.family)
		}
	}
	return m, nil
}

// Sigma is the scatter of ln life under the best distribution.
func (m *Model) Sigma() fit.Interval { return m.fits[0].sigma() }

// Location is b₀ + Σ b·x under some conditions. It is +Inf at a level where
// nothing has failed, and −Inf at one where all had failed when first inspected.
func (m *Model) Location(conditions []float64) float64 {
	return m.fits[0].estimate(m.design.lifeUnder(conditions))
}

// Law is the distribution of life under some conditions, or nil where their
// location is infinite.
func (m *Model) Law(conditions []float64) fit.Law {
	return lawOf(m.Family, m.Location(conditions), m.fits[0].b())
}

func lawOf(family fit.Family, location, b float64) fit.Law {
	params := map[string]float64{"shape": b, "scale": math.Exp(location)}
	switch family {
	case fit.Lognormal:
		params = map[string]float64{"mu": location, "sigma": 1 / b}
	case fit.Exponential:
		params = map[string]float64{"mean": math.Exp(location)}
	}
	law, _ := fit.NewLaw(family, params) // nil with its error
	return law
}

// Quantile is the age by which the share p has failed under some conditions.
// At a level where nothing has failed there is only a lower bound, one-sided at
// the confidence asked for.
func (m *Model) Quantile(p float64, conditions []float64) fit.Interval {
	return exp(m.spanning(func(r *regression) quantity {
		q := m.design.lifeUnder(conditions)
		q.z = r.law.AtHazard(-math.Log1p(-p))
		return q
	}))
}

// Mean is the mean life under some conditions.
func (m *Model) Mean(conditions []float64) fit.Interval {
	q := m.design.lifeUnder(conditions)
	q.mean = true
	return exp(m.spanning(func(*regression) quantity { return q }))
}

// Effect is the logarithm of the life under some conditions over that under
// others, with the p-value of the test that the two lives are equal. That is below
// 1 − confidence just where the interval excludes 0.
func (m *Model) Effect(conditions, against []float64) (logRatio fit.Interval, pValue float64) {
	q, other := m.design.lifeUnder(conditions), m.design.lifeUnder(against)
	floats.Sub(q.weights, other.weights)
	q.known -= other.known
	if !slices.ContainsFunc(q.weights, func(w float64) bool { return w != 0 }) {
		// There is nothing to estimate, and so nothing to test.
		return fit.Interval{Value: q.known, Lower: q.known, Upper: q.known}, 1
	} else if m.TooFewClusters() {
		return fit.Interval{Value: m.fits[0].estimate(q), Lower: math.NaN(), Upper: math.NaN()}, 1
	}
	least := math.Inf(1)
	for _, r := range m.fits {
		if handicap := choice.Handicap(r.aic() - m.AIC); handicap < least {
			least = min(least, handicap+math.Pow(r.rootAtZero(q), 2))
		}
	}
	return m.spanning(func(*regression) quantity { return q }), 2 * tail.Normal(math.Sqrt(least))
}

// spanning gives the best fit's estimate the widest bounds of any rival. A side
// that one of them leaves open stays open, as NaN.
func (m *Model) spanning(of func(*regression) quantity) fit.Interval {
	all := m.fits[0].interval(of(m.fits[0]))
	for _, r := range m.fits[1 : 1+len(m.Rivals)] {
		rival := r.interval(of(r))
		all.Lower, all.Upper = min(all.Lower, rival.Lower), max(all.Upper, rival.Upper)
	}
	return all
}

func exp(i fit.Interval) fit.Interval {
	positive := func(log float64) float64 {
		if v := math.Exp(log); v > 0 && !math.IsInf(v, 0) {
			return v
		}
		return math.NaN()
	}
	return fit.Interval{Value: positive(i.Value), Lower: positive(i.Lower), Upper: positive(i.Upper)}
}

// CommonSigma tests that σ is the same under all conditions, against a 1/σ that
// is linear in the factors. A small p-value says that the factors change the
// scatter too, so that no single ratio of lives describes them. It reports false
// if σ is known or the failures are too few.
func (m *Model) CommonSigma() (pValue float64, ok bool) {
	statistic, degrees := m.fits[0].spreadTest()
	if degrees == 0 {
		return 0, false
	}
	return tail.ChiSquared(degrees, statistic), true
}
