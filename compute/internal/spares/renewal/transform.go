package renewal

import (
	"math"
	"math/cmplx"
	"sort"

	"fleetlife/compute/internal/numeric/quadrature"
)

// Abate and Whitt's Euler algorithm inverts a Laplace transform at h from its
// values at s = (damping + 2πij)/2h. The series is wrong by exp(−damping), and
// its last eulerTerms terms are faded out by binomial weights.
const (
	damping    = 20
	eulerTerms = 32
	// inversionNoise is the size below which an inverted probability means nothing.
	inversionNoise = 1e-7
)

// eulerWeights[i] is the chance of more than i heads in eulerTerms tosses.
var eulerWeights = func() (w [eulerTerms]float64) {
	mass, left := math.Ldexp(1, -eulerTerms), 1.0
	for i := range w {
		left -= mass
		w[i], mass = left, mass*float64(eulerTerms-i)/float64(i+1)
	}
	return w
}()

// A transform counts failures over one long horizon. A sum of k lives has the
// k-th power of a life's transform, so the cost hardly grows with k.
type transform struct {
	life
	horizon float64
	// typical and square are the first two moments of a life cut off at twice the
	// horizon, beyond which nothing matters.
	typical, square float64
	// ofSurvival is the transform of R, and ofLife that of the density. They are
	// nil if there are so many renewals that the count is normal.
	ofSurvival, ofLife []complex128
}

func newTransform(l life, horizon float64) *transform {
	t := &transform{life: l, horizon: horizon}
	survival := l.survival(0)
	nodes, weights := quadrature.Weighted(survival, 0, 2*horizon, math.Inf(1), tolerance*max(l.spread, 1e-9*horizon))
	for i, at := range nodes {
		t.typical, t.square = t.typical+weights[i], t.square+2*at*weights[i]
	}
	if horizon > manyRenewals*t.typical {
		return t
	}
	// The terms needed are those before the transform of a horizon's worth of
	// lives has died away, or those that resolve a single life. A life that
	// scatters more than an exponential one has nothing sharp to resolve.
	enough := min(3*horizon/l.spread, mostTerms)
	if t.square > 2*t.typical*t.typical {
		enough = min(enough, termsPerLife*horizon/t.typical)
	}
	for terms := 16; ; terms *= 2 {
		t.ofSurvival = t.laplace(survival, terms+eulerTerms)
		t.ofLife = t.ofDensity(t.ofSurvival)
		left := math.Pow(cmplx.Abs(t.ofLife[terms]/t.ofLife[0]), max(1, horizon/t.typical))
		if left < 10*tolerance || float64(terms) > enough {
			return t
		}
	}
}

func (t *transform) point(j int) complex128 {
	return complex(damping/2, math.Pi*float64(j)) / complex(t.horizon, 0)
}

// laplace returns the transform of a survival function at the first n points.
func (t *transform) laplace(survival func(float64) float64, n int) []complex128 {
	values := make([]complex128, n)
	// A panel spans two waves of the last term.
	nodes, weights := quadrature.Weighted(survival, 0, 2*t.horizon, 4*t.horizon/float64(n), tolerance*min(t.typical, t.horizon/float64(n)))
	for i, at := range nodes {
		term := complex(weights[i]*math.Exp(-damping/2*at/t.horizon), 0)
		turn := cmplx.Rect(1, -math.Pi*at/t.horizon)
		for j := range values {
			values[j] += term
			term *= turn
		}
	}
	return values
}

func (t *transform) ofDensity(ofSurvival []complex128) []complex128 {
	values := make([]complex128, len(ofSurvival))
	for j, v := range ofSurvival {
		values[j] = 1 - t.point(j)*v
	}
	return values
}

// series returns the terms whose real parts, each times the k-th power of
// ofLife, add up to the chance of more than k failures.
func (t *transform) series(p Part) []complex128 {
	n := len(t.ofLife)
	var terms []complex128
	if p.Steady {
		// The rest of a life met at random has the density R/mean.
		for _, v := range t.ofSurvival {
			terms = append(terms, v*complex(1/t.mean, 0))
		}
	} else {
		terms = t.ofDensity(t.laplace(t.survival(p.Age), n))
	}
	for j := range terms {
		weight := math.Exp(damping/2) / t.horizon * float64(1-2*(j%2))
		if j == 0 {
			weight /= 2
		} else if j >= n-eulerTerms {
			weight *= eulerWeights[j-(n-eulerTerms)]
		}
		terms[j] *= complex(weight, 0) / t.point(j)
	}
	return terms
}

// chanceOfAny is the chance of at least one failure, which needs no transform.
func (t *transform) chanceOfAny(p Part) float64 {
	if p.Steady {
		return quadrature.Integral(t.survival(0), 0, t.horizon, tolerance*t.typical) / t.mean
	}
	return 1 - t.survival(p.Age)(t.horizon)
}

func (t *transform) count(p Part) count {
	if t.ofLife == nil {
		return t.normalCount(p)
	}
	atLeast := []float64{t.chanceOfAny(p)}
	if atLeast[0]*(1-t.survival(0)(t.horizon)) < negligible {
		return countFrom(0, atLeast)
	}
	terms := t.series(p)
	// advance multiplies the terms by the transform of k more lives.
	advance := func(into []complex128, k int) (chance float64) {
		for j, f := range t.ofLife {
			if k > 1 {
				f = cmplx.Pow(f, complex(float64(k), 0))
			}
			if into[j] = terms[j] * f; math.Abs(real(into[j]))+math.Abs(imag(into[j])) < 1e-30 {
				into[j] = 0 // subnormal numbers are slow
			}
			chance += real(into[j])
		}
		return chance
	}
	// With very many renewals, skip the counts that are sure to be passed.
	sure, noise := 0, max(inversionNoise, negligible)
	if likely := int(t.horizon / t.typical); likely > 200 {
		trial := make([]complex128, len(terms))
		if sure = sort.Search(likely, func(k int) bool { return advance(trial, k+1) < 1-noise }); sure > 0 {
			atLeast[0] = advance(terms, sure)
		}
	}
	for last := atLeast[0]; last > noise; {
		next := advance(terms, 1)
		if next >= last && next < 1e-4 {
			break
		}
		atLeast, last = append(atLeast, next), next
	}
	return countFrom(sure, atLeast)
}

func (t *transform) normalCount(p Part) count {
	typical := max(t.typical, t.horizon/mostDemand)
	variation := max(0, t.square/(typical*typical)-1)
	rest := typical * (1 + variation) / 2
	if !p.Steady {
		rest = quadrature.Integral(t.survival(p.Age), 0, t.horizon, tolerance*typical)
	}
	return normalCount(t.horizon, rest, typical, variation)
}
