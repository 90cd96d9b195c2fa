package fit

import (
	"math"

	"fleetlife/fit/internal/tail"
)

// BirnbaumSaunders has the parameters scale, which is its median, and shape.
// Ukrainian practice calls it the DM law.
const BirnbaumSaunders Family = "birnbaum_saunders"

var birnbaumSaundersDefinition = definition{
	family:  BirnbaumSaunders,
	params:  []paramSpec{{"scale", scaleRole}, {"shape", shapeRole}},
	law:     func(p []float64) Law { return birnbaumSaunders{p[0], p[1]} },
	formula: "IF({t}>0,NORMSDIST(({scale}-{t})/({shape}*SQRT({scale}*{t}))),1)",
	start: func(m *generalModel, w weibull) []float64 {
		shape := m.heldOr(1, min(w.logSpread(), 3))
		return []float64{m.matchScale(birnbaumSaunders{1, shape}, w), shape}
	},
	sharpness: diffusionSharpness,
}

// birnbaumSaunders is the life of a part whose damage only grows, as a fatigue
// crack does: F(t) = Φ((√(t/scale) − √(scale/t))/shape).
type birnbaumSaunders struct{ scale, shape float64 }

func (b birnbaumSaunders) z(t float64) float64 {
	r := math.Sqrt(max(t, 0) / b.scale)
	return (r - 1/r) / b.shape
}

func (birnbaumSaunders) Family() Family                     { return BirnbaumSaunders }
func (b birnbaumSaunders) Params() []Param                  { return named(BirnbaumSaunders, b.scale, b.shape) }
func (b birnbaumSaunders) Reliability(t float64) float64    { return tail.Normal(b.z(t)) }
func (b birnbaumSaunders) Unreliability(t float64) float64  { return tail.Normal(-b.z(t)) }
func (b birnbaumSaunders) LogReliability(t float64) float64 { return tail.LogNormal(b.z(t)) }
func (b birnbaumSaunders) Density(t float64) float64        { return math.Exp(b.logDensity(t)) }
func (b birnbaumSaunders) Mean() float64                    { return b.scale * (1 + b.shape*b.shape/2) }

func (b birnbaumSaunders) Quantile(p float64) float64 {
	return b.scale * math.Exp(2*math.Asinh(b.shape*tail.NormalQuantile(p)/2))
}

func (b birnbaumSaunders) logDensity(t float64) float64 {
	r := math.Sqrt(t / b.scale)
	if !(r > 0) || math.IsInf(r, 1) {
		return math.Inf(-1)
	}
	return tail.LogNormalDensity((r-1/r)/b.shape) + math.Log((r+1/r)/(2*b.shape)) - math.Log(t)
}
