package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
)

// Weibull has the parameters shape and scale.
const Weibull Family = "weibull"

var weibullDefinition = definition{
	family:  Weibull,
	params:  []paramSpec{{"shape", shapeRole}, {"scale", scaleRole}},
	law:     func(p []float64) Law { return weibull{p[0], p[1]} },
	formula: "EXP(-(({t}/{scale})^{shape}))",
	scaled:  &scaledForm{standard: standard.Extreme, logarithmic: true, location: 1, spread: 0, shaped: true},
}

// weibull has R(t) = exp(−(t/scale)^shape).
type weibull struct{ shape, scale float64 }

func (weibull) Family() Family                    { return Weibull }
func (w weibull) Params() []Param                 { return named(Weibull, w.shape, w.scale) }
func (w weibull) Reliability(t float64) float64   { return math.Exp(w.LogReliability(t)) }
func (w weibull) Unreliability(t float64) float64 { return -math.Expm1(w.LogReliability(t)) }
func (w weibull) Density(t float64) float64       { return math.Exp(w.logDensity(t)) }
func (w weibull) Mean() float64                   { return w.scale * math.Gamma(1+1/w.shape) }

func (w weibull) LogReliability(t float64) float64 {
	return -math.Exp(w.shape * math.Log(max(t, 0)/w.scale))
}

func (w weibull) logDensity(t float64) float64 {
	if t < 0 || math.IsInf(t, 1) {
		return math.Inf(-1)
	}
	if t == 0 {
		return math.Log(densityAtZero(w.shape, w.scale))
	}
	z := w.shape * math.Log(t/w.scale)
	return math.Log(w.shape/t) + z - math.Exp(z)
}

func (w weibull) Quantile(p float64) float64 {
	return w.scale * math.Exp(math.Log(-math.Log1p(-p))/w.shape)
}

// logSpread is the standard deviation of ln t.
func (w weibull) logSpread() float64 { return math.Pi / math.Sqrt(6) / w.shape }

// fitWeibull estimates a Weibull law with whichever parameters are not NaN held.
func fitWeibull(data *terms, typical, shape, scale float64) (weibull, float64, error) {
	m := newScaledModel(&weibullDefinition, []float64{shape, scale}, typical)
	if m.dim() == 0 {
		law := weibull{shape, scale}
		return law, data.logLikelihood(law), nil
	}
	top, err := m.estimate(data)
	return m.law(top.X).(weibull), top.Value, err
}

// weibullSharpness serves the families that list each Weibull scale after its shape.
func weibullSharpness(p []float64, index int) float64 {
	if index%2 == 1 {
		return p[index-1]
	}
	return 1
}
