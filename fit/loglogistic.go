package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// Loglogistic has the parameters shape and scale.
const Loglogistic Family = "loglogistic"

var loglogisticDefinition = definition{
	family:  Loglogistic,
	params:  []paramSpec{{"shape", shapeRole}, {"scale", scaleRole}},
	law:     func(p []float64) Law { return loglogistic{p[0], p[1]} },
	formula: "1/(1+({t}/{scale})^{shape})",
	scaled:  &scaledForm{standard: standard.Logistic, logarithmic: true, location: 1, spread: 0, shaped: true},
}

// loglogistic has R(t) = 1/(1 + (t/scale)^shape).
type loglogistic struct{ shape, scale float64 }

func (l loglogistic) z(t float64) float64 { return l.shape * math.Log(max(t, 0)/l.scale) }

func (loglogistic) Family() Family                     { return Loglogistic }
func (l loglogistic) Params() []Param                  { return named(Loglogistic, l.shape, l.scale) }
func (l loglogistic) Reliability(t float64) float64    { return 1 / (1 + math.Exp(l.z(t))) }
func (l loglogistic) Unreliability(t float64) float64  { return 1 / (1 + math.Exp(-l.z(t))) }
func (l loglogistic) LogReliability(t float64) float64 { return tail.LogLogistic(l.z(t)) }
func (l loglogistic) Density(t float64) float64        { return math.Exp(l.logDensity(t)) }

func (l loglogistic) logDensity(t float64) float64 {
	if t < 0 {
		return math.Inf(-1)
	}
	if t == 0 {
		return math.Log(densityAtZero(l.shape, l.scale))
	}
	z := l.z(t)
	return math.Log(l.shape/t) + tail.LogLogistic(z) + tail.LogLogistic(-z)
}

func (l loglogistic) Quantile(p float64) float64 {
	return l.scale * math.Pow(p/(1-p), 1/l.shape)
}

func (l loglogistic) Mean() float64 {
	if l.shape <= 1 {
		return math.Inf(1)
	}
	x := math.Pi / l.shape
	return l.scale * x / math.Sin(x)
}
