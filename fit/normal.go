package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
)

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
