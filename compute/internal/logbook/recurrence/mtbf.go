package recurrence

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/result"
)

// MeanBetween is the mean time between n failures in a fixed operating time,
// with the chi-square bounds 2H/χ²(2n+2) and 2H/χ²(2n). With no failures there
// is only a one-sided lower bound.
func MeanBetween(operating float64, failures int, confidence float64) result.Estimate {
	if operating <= 0 {
		return result.Estimate{}
	} else if failures == 0 {
		return result.Estimate{Lower: figure.Finite(operating / -math.Log1p(-confidence))}
	}
	n, tail := float64(failures), (1-confidence)/2
	return figure.Bounded(operating/n, operating/mathext.GammaIncRegInv(n+1, 1-tail), operating/mathext.GammaIncRegInv(n, tail))
}
