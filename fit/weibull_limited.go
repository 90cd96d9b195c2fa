package fit

import (
	"math"

	"fleetlife/fit/internal/newton"
)

// WeibullLimited has the parameters shape, scale and share. It is the limited
// failure population: only that share of the parts can fail at all.
const WeibullLimited Family = "weibull_limited"

const shareIndex = 2

var weibullLimitedDefinition = definition{
	family:    WeibullLimited,
	params:    []paramSpec{{"shape", shapeRole}, {"scale", scaleRole}, {"share", shareRole}},
	law:       func(p []float64) Law { return weibullLimited{weibull{p[0], p[1]}, p[2]} },
	formula:   "1-{share}*(1-EXP(-(({t}/{scale})^{shape})))",
	estimate:  (*generalModel).estimateLimited,
	irregular: func(m *generalModel) bool { return isFree(m.held[shareIndex]) },
	sharpness: weibullSharpness,
}

// weibullLimited has F(t) = share·(1 − exp(−(t/scale)^shape)). Its mean, and its
// quantiles from the share on, are infinite.
type weibullLimited struct {
	weak  weibull
	share float64
}

func (weibullLimited) Family() Family                     { return WeibullLimited }
func (l weibullLimited) Reliability(t float64) float64    { return 1 - l.Unreliability(t) }
func (l weibullLimited) Unreliability(t float64) float64  { return l.share * l.weak.Unreliability(t) }
func (l weibullLimited) LogReliability(t float64) float64 { return math.Log1p(-l.Unreliability(t)) }
func (l weibullLimited) Density(t float64) float64        { return l.share * l.weak.Density(t) }
func (l weibullLimited) logDensity(t float64) float64 {
	return math.Log(l.share) + l.weak.logDensity(t)
}
func (l weibullLimited) Quantile(p float64) float64 { return l.weak.Quantile(min(p/l.share, 1)) }
func (weibullLimited) Mean() float64                { return math.Inf(1) }

func (l weibullLimited) Params() []Param {
	return named(WeibullLimited, l.weak.shape, l.weak.scale, l.share)
}

// estimateLimited climbs from both ends of the ridge along which a small share
// that fails soon trades against a large one that fails late.
func (m *generalModel) estimateLimited(data *terms) (newton.Point, error) {
	all, allValue, err := fitWeibull(data, m.typical, m.held[0], m.held[1])
	if err != nil && m.dim() == len(m.held) {
		return newton.Point{}, err
	} else if err != nil {
		all, allValue = weibull{1, m.typical}, math.Inf(-1)
	}
	weak, _, err := fitWeibull(&terms{failed: data.failed, inspected: data.inspected}, m.typical, m.held[0], m.held[1])
	if err != nil {
		weak = weibull{all.shape, m.typical}
	}
	least := min(data.failures()/(data.failures()+total(data.suspended)), 0.99)
	best := newton.Point{Value: math.Inf(-1)}
	for _, way := range []float64{0, 0.3, 0.8} {
		between := func(a, b float64) float64 { return a * math.Pow(b/a, way) }
		top, ok := m.peakFrom(data, between(weak.shape, all.shape), between(weak.scale, all.scale), between(least, 1))
		if ok && top.Value > best.Value+1e-6 {
			best = top
		}
	}
	switch {
	case isFree(m.held[shareIndex]) && !(best.Value > allValue):
		return best, NoLimit
	case !best.Finite():
		return best, NoMaximum
	}
	return best, nil
}
