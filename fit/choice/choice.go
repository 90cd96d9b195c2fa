// Package choice is the one rule by which confidence bounds allow for the choice of
// distribution. It is public only because fit, fit/aft and compute all need it.
//
// The family is treated as one more nuisance parameter, and profiled out: a value
// lies within the bounds if some family reaches it with its squared root of the
// likelihood ratio, plus its handicap in AIC, below the usual cut-off. So a close
// rival widens the bounds fully, and a distant one not at all.
package choice

import "math"

// freeHandicap is the difference in AIC that costs a rival nothing. The true family
// often trails by this much, and where it does, its own estimate is off in the
// direction of the winner's. docs/validation.md has the coverage that results.
const freeHandicap = 1

// Handicap is that of a family whose AIC lies so far above the best one's.
func Handicap(behind float64) float64 { return max(0, behind-freeHandicap) }

// Deviate is the normal deviate at which such a family sets its bounds, where z is
// that of the confidence. It is 0 for a family that has no say.
func Deviate(z, behind float64) float64 {
	if Handicap(behind) == 0 {
		return z
	}
	return math.Sqrt(max(0, z*z-Handicap(behind)))
}

// Weight is the Akaike weight of such a family, over that of the best. It is for
// averages, such as a forecast, which need a probability where bounds need none.
func Weight(behind float64) float64 { return math.Exp(-behind / 2) }
