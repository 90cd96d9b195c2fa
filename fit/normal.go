package fit

import (
	"math"

	"fleetlife/fit/internal/standard"
	"fleetlife/fit/internal/tail"
)

// Normal has the parameters mean and sd.
const Normal Family = "normal"

var normalDefinition = definition{
	family:     Normal,
	params:     []paramSpec{{"mean", locationRole}, {"sd", scaleRole}},
	law:        func(p []float64) Law { return normal{p[0], p[1]} },
	formula:    "NORMSDIST(({mean}-{t})/{sd})",
	scaled:     &scaledForm{standard: standard.Normal, location: 0, spread: 1},
	allowsZero: true,
}

// normal has R(t) = 1 − Φ((t − mean)/sd). It is not cut at 0.
type normal struct{ mean, sd float64 }

func (n normal) z(t float64) float64 { return (t - n.mean) / n.sd }

func (normal) Family() Family                     { return Normal }
func (n normal) Params() []Param                  { return named(Normal, n.mean, n.sd) }
func (n normal) Reliability(t float64) float64    { return tail.Normal(n.z(t)) }
func (n normal) Unreliability(t float64) float64  { return tail.Normal(-n.z(t)) }
func (n normal) LogReliability(t float64) float64 { return tail.LogNormal(n.z(t)) }
func (n normal) Density(t float64) float64        { return math.Exp(n.logDensity(t)) }
func (n normal) Quantile(p float64) float64       { return n.mean + n.sd*tail.NormalQuantile(p) }
func (n normal) Mean() float64                    { return n.mean }

func (n normal) logDensity(t float64) float64 {
	return tail.LogNormalDensity(n.z(t)) - math.Log(n.sd)
}
