package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
	"fleetlife/fit/root"
)

// InverseGaussian has the parameters mean and cv, the coefficient of variation.
// Ukrainian practice calls it the DN law.
const InverseGaussian Family = "inverse_gaussian"

var inverseGaussianDefinition = definition{
	family: InverseGaussian,
	params: []paramSpec{{"mean", scaleRole}, {"cv", shapeRole}},
	law:    func(p []float64) Law { return inverseGaussian{p[0], p[1]} },
	// At a small cv, exp(2/cv²) overflows; the term is then Mills's ratio's series.
	formula: "IF({t}>0,NORMSDIST(({mean}-{t})/({cv}*SQRT({mean}*{t}))),1)-IF({t}>0,IF({cv}>0.06," +
		"EXP(2/{cv}^2)*NORMSDIST((0-{mean}-{t})/({cv}*SQRT({mean}*{t})))," +
		"EXP(0-({mean}-{t})^2/(2*{cv}^2*{mean}*{t}))*{cv}*0.398942280401433*SQRT({mean}*{t})/({mean}+{t})*(1-{cv}^2*{mean}*{t}/({mean}+{t})^2)),0)",
	start: func(m *generalModel, w weibull) []float64 {
		cv := m.heldOr(1, min(w.logSpread(), 3))
		return []float64{m.matchScale(inverseGaussian{1, cv}, w), cv}
	},
	sharpness: diffusionSharpness,
}

// diffusionSharpness serves the laws with a scale and then a relative spread.
func diffusionSharpness(p []float64, index int) float64 {
	if index == 0 {
		return 1 / p[1]
	}
	return 1
}

// inverseGaussian is the time at which wear that drifts, and may also recede,
// first reaches its limit. With x = t/mean,
// F(t) = Φ((x − 1)/(cv·√x)) + exp(2/cv²)·Φ(−(x + 1)/(cv·√x)).
type inverseGaussian struct{ mean, cv float64 }

func (inverseGaussian) Family() Family                  { return InverseGaussian }
func (g inverseGaussian) Params() []Param               { return named(InverseGaussian, g.mean, g.cv) }
func (g inverseGaussian) Reliability(t float64) float64 { return math.Exp(g.LogReliability(t)) }
func (g inverseGaussian) Density(t float64) float64     { return math.Exp(g.logDensity(t)) }
func (g inverseGaussian) Mean() float64                 { return g.mean }

func (g inverseGaussian) Unreliability(t float64) float64 { return -math.Expm1(g.LogReliability(t)) }

// LogReliability writes the second term of F as φ(z)·M(z + gap), with M Mills's
// ratio, so that nothing overflows.
func (g inverseGaussian) LogReliability(t float64) float64 {
	x := t / g.mean
	if x <= 0 {
		return 0
	} else if math.IsInf(x, 1) {
		return math.Inf(-1)
	}
	gap := 2 / (g.cv * math.Sqrt(x))
	z := (x - 1) * gap / 2
	if failed := tail.Normal(-z) + math.Exp(tail.LogNormalDensity(z))*tail.Mills(z+gap); failed < 0.5 {
		return math.Log1p(-failed)
	}
	return tail.LogNormalDensity(z) + math.Log(tail.MillsFall(z, gap))
}

func (g inverseGaussian) logDensity(t float64) float64 {
	x := t / g.mean
	if x <= 0 || math.IsInf(x, 1) {
		return math.Inf(-1)
	}
	spread := g.cv * math.Sqrt(x)
	return tail.LogNormalDensity((x-1)/spread) - math.Log(spread) - math.Log(t)
}

// Quantile starts from the root of F's first term alone.
func (g inverseGaussian) Quantile(p float64) float64 {
	start := birnbaumSaunders{g.mean, g.cv}.Quantile(p)
	if !(start > 0) || math.IsInf(start, 1) {
		return start
	}
	target, step := math.Log(-math.Log1p(-p)), min(g.cv*g.cv/2, 1)
	return start * math.Exp(root.From(func(y float64) float64 {
		return math.Log(-g.LogReliability(start*math.Exp(y))) - target
	}, 0, step, 700, 1e-10*min(g.cv, 1)))
}
