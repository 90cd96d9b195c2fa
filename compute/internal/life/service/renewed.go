package service

import (
	"math"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit"
)

// Maintained is the time to the first failure in a place whose part is renewed each time
// that it reaches ReplaceAt. With no such age it is the life itself.
func (l *Life) Maintained() *Life {
	if l.ReplaceAt == 0 {
		return l
	}
	m := &Life{Confidence: l.Confidence, Evidence: l.Evidence, Reach: l.Reach}
	if l.ReplaceAt <= l.Oldest {
		m.Reach = figure.Interval // however long the time, no part grows older than those seen
	}
	if l.Law != nil {
		m.Law = renewedAt(l.Law, l.ReplaceAt)
	}
	for _, c := range l.Candidates {
		m.Candidates = append(m.Candidates, NewCandidate(c.Label, c.AIC, c.Flexible, func() (laws []fit.Law) {
			for _, law := range c.Draws() {
				laws = append(laws, renewedAt(law, l.ReplaceAt))
			}
			return laws
		}))
	}
	return m
}

// renewed is a law under age replacement at T: R(t) = R(T)^k·R(t − kT), with k = ⌊t/T⌋
// (Barlow and Proschan, 1965).
type renewed struct {
	law fit.Law
	// hazard is the cumulative one up to the age.
	age, hazard float64
}

// renewedAt leaves alone a law that the policy cannot change: one with no memory, or one
// under which no part reaches the age.
func renewedAt(law fit.Law, age float64) fit.Law {
	if law.Family() == fit.Exponential || law.Reliability(age) < 1e-30 {
		return law
	}
	return renewed{law, age, -law.LogReliability(age)}
}

// Family is none that can be fitted.
func (r renewed) Family() fit.Family              { return "" }
func (r renewed) Params() []fit.Param             { return nil }
func (r renewed) Reliability(t float64) float64   { return math.Exp(r.LogReliability(t)) }
func (r renewed) Unreliability(t float64) float64 { return -math.Expm1(r.LogReliability(t)) }

// split returns the cumulative hazard of the parts renewed by t, and the present one's age.
func (r renewed) split(t float64) (hazard, age float64) {
	if t < r.age {
		return 0, t
	} else if r.hazard == 0 {
		return 0, 0
	} else if math.IsInf(t, 1) {
		return t, 0
	}
	age = math.Mod(t, r.age)
	return (t - age) / r.age * r.hazard, age
}

func (r renewed) LogReliability(t float64) float64 {
	hazard, age := r.split(t)
	return r.law.LogReliability(age) - hazard
}

func (r renewed) Density(t float64) float64 {
	hazard, age := r.split(t)
	if age == 0 && t > 0 {
		// At a renewal it is the old part's, since a new one's may be infinite.
		return math.Exp(r.hazard-hazard) * r.law.Density(r.age)
	}
	return math.Exp(-hazard) * r.law.Density(age)
}

func (r renewed) Quantile(p float64) float64 {
	if r.hazard == 0 || p >= 1 {
		return math.Inf(1)
	}
	hazard := -math.Log1p(-p)
	rest := math.Mod(hazard, r.hazard)
	return (hazard-rest)/r.hazard*r.age + min(max(r.law.Quantile(-math.Expm1(-rest)), 0), r.age)
}

// Mean is ∫₀ᵀR/F(T).
func (r renewed) Mean() float64 {
	return quadrature.Integral(r.law.Reliability, 0, r.age, 1e-10*min(r.age, math.Abs(r.law.Quantile(0.5)))) / -math.Expm1(-r.hazard)
}

// keptRenewals leave an evened law's error in a pair of cold spares under 0.01 in R.
const keptRenewals = 4

// Evened is a maintained law for a convolution, which would chase each of the endless steps
// of its hazard. After a few renewals it goes on at a constant rate, with the same mean. Any
// other law is returned as it is, with false.
func Evened(law fit.Law) (fit.Law, bool) {
	r, ok := law.(renewed)
	if !ok || r.hazard == 0 {
		return law, false
	}
	return evened{r, keptRenewals * r.age, r.Mean()}, true
}

type evened struct {
	renewed
	from, mean float64
}

func (e evened) Reliability(t float64) float64   { return math.Exp(e.LogReliability(t)) }
func (e evened) Unreliability(t float64) float64 { return -math.Expm1(e.LogReliability(t)) }

func (e evened) LogReliability(t float64) float64 {
	return e.renewed.LogReliability(min(t, e.from)) - max(t-e.from, 0)/e.mean
}

func (e evened) Density(t float64) float64 {
	if t < e.from {
		return e.renewed.Density(t)
	}
	return e.Reliability(t) / e.mean
}

func (e evened) Quantile(p float64) float64 {
	if beyond := -math.Log1p(-p) - keptRenewals*e.hazard; beyond > 0 {
		return e.from + beyond*e.mean
	}
	return e.renewed.Quantile(p)
}
