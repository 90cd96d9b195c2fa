package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
)

// Exponential has the one parameter mean.
const Exponential Family = "exponential"

var exponentialDefinition = definition{
	family:     Exponential,
	params:     []paramSpec{{"mean", scaleRole}},
	law:        func(p []float64) Law { return exponential{p[0]} },
	formula:    "EXP(-{t}/{mean})",
	scaled:     &scaledForm{standard: standard.Extreme, logarithmic: true, location: 0, spread: -1, shaped: true},
	allowsZero: true,
}

// exponential has R(t) = exp(−t/mean): a constant failure rate.
type exponential struct{ mean float64 }

func (exponential) Family() Family                     { return Exponential }
func (e exponential) Params() []Param                  { return named(Exponential, e.mean) }
func (e exponential) Reliability(t float64) float64    { return math.Exp(e.LogReliability(t)) }
func (e exponential) Unreliability(t float64) float64  { return -math.Expm1(e.LogReliability(t)) }
func (e exponential) LogReliability(t float64) float64 { return -max(t, 0) / e.mean }
func (e exponential) Density(t float64) float64        { return math.Exp(e.logDensity(t)) }
func (e exponential) Quantile(p float64) float64       { return -e.mean * math.Log1p(-p) }
func (e exponential) Mean() float64                    { return e.mean }

func (e exponential) logDensity(t float64) float64 {
	if t < 0 {
		return math.Inf(-1)
	}
	return -t/e.mean - math.Log(e.mean)
}
