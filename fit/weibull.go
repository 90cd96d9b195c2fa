package fit

import "math"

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
