package main

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"fleetlife/fit/root"
)

// A survival is a true R(t), worked out by algebra and not by the product.
type survival func(t float64) float64

// quantile is the age by which the share p has failed.
func (r survival) quantile(p float64) float64 {
	end := 1e-6
	for 1-r(end) < p {
		end *= 2
	}
	return root.Between(func(t float64) float64 { return 1 - r(t) - p }, 0, end, 0)
}

// mean integrates R over ln t, where it is smooth whatever the shape.
func (r survival) mean() float64 {
	from, to := math.Log(r.quantile(0.5)*1e-9), math.Log(r.quantile(1-1e-12))
	return quad.Fixed(func(x float64) float64 { return r(math.Exp(x)) * math.Exp(x) }, from, to, 1000, nil, 0)
}
