package counts

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A Step is a lasting change in the level of a series.
type Step struct {
	Since int // the first month at the new level
	// Observed is the count since then, and Usual what the earlier level would have
	// brought.
	Observed, Usual float64
	// Statistic is the quasi-likelihood ratio against no change, on the scale of a
	// chi-squared with one degree of freedom. It is the largest of many.
	Statistic float64
	// Deviance is the same as if the counts were Poisson.
	Deviance float64
}

// FindStep returns the likeliest step of the last three years that has lasted a
// quarter and has half a year before it. It reports false if there can be none.
func FindStep(s Series) (Step, bool) {
	const within, lasted, before = 3 * Year, 3, 6
	// Only two years before that serve as the earlier level.
	skipped := max(0, len(s.Observed)-within-2*Year)
	observed, expected := s.Observed[skipped:], s.Expected[skipped:]
	allObserved, allExpected := floats.Sum(observed), floats.Sum(expected)
	term := func(n, e float64) float64 {
		if n == 0 {
			return 0
		}
		return 2 * n * math.Log(n/e)
	}
	var best Step
	var n, e, earlier, later float64
	for m := len(observed) - 1; m >= max(before, len(observed)-within); m-- {
		n, e = n+observed[m], e+expected[m]
		if len(observed)-m < lasted || e < 1e-3*allExpected || e > (1-1e-3)*allExpected {
			continue
		}
		if gain := term(n, e) + term(allObserved-n, allExpected-e) - term(allObserved, allExpected); gain > best.Statistic {
			earlier, later = (allObserved-n)/(allExpected-e), n/e
			best = Step{m, n, earlier * e, gain, gain}
		}
	}
	if best.Statistic == 0 {
		return best, false
	}
	fitted := make([]float64, len(observed))
	floats.ScaleTo(fitted[:best.Since], earlier, expected[:best.Since])
	floats.ScaleTo(fitted[best.Since:], later, expected[best.Since:])
	dispersion, freedom := dispersion(observed, fitted, 2), float64(len(observed))
	best.Since += skipped
	best.Statistic = freedom * math.Log1p(best.Statistic/(dispersion*freedom))
	return best, true
}
