package fit

import (
	"math"
	"math/rand/v2"

	"fleetlife/fit/internal/newton"
)

// Draws returns n laws that scatter as widely as the fit is uncertain. A figure
// computed from each in turn has percentiles that serve as its bounds, and an
// average that allows for the uncertainty. Draws exist also where nothing has
// failed.
//
// The same sample and stream give the same draws, and a larger n only adds to
// them. Give each component its own stream, so that their draws are independent
// even if their data are equal.
//
// The draws follow the likelihood under a prior that is flat in the location
// and in the logarithm of the spread, whatever the method of the bounds. On
// small samples they agree with calibrated bounds.
func (f *Fit) Draws(n int, stream uint64) []Law {
	random := rand.New(rand.NewPCG(f.drawSeed(stream), forDraws))
	laws := make([]Law, max(n, 0))
	if f.pivotal != nil {
		for i := range laws {
			laws[i] = f.pivotal[random.IntN(len(f.pivotal))]
		}
		return laws
	}
	next := f.drawer(random)
	for i := range laws {
		laws[i] = f.model.law(next())
	}
	return laws
}

func (f *Fit) drawSeed(stream uint64) uint64 {
	return rand.NewPCG(f.sample.plan(calibrationFailures).seed, stream).Uint64()
}

func (f *Fit) drawer(random *rand.Rand) func() newton.Vector {
	if f.model.dim() == 0 {
		return func() newton.Vector { return f.x }
	}
	l := f.likelihood()
	if f.Law == nil {
		// Each draw is the lower bound at a random confidence.
		return func() newton.Vector {
			if x, ok := f.survivedWith(l, random.Float64()); ok {
				return x
			}
			return f.x
		}
	}
	c := &chain{fit: f, likelihood: l, random: random, x: f.top.X}
	c.factor.Factorise(&f.top.Curvature, f.model.dim())
	if f.sample.failures >= fisherFrom && f.model.regular() {
		return func() newton.Vector { return f.x.Plus(1, c.noise()) }
	}
	c.density = c.logDensity(c.x)
	c.advance(50)
	return func() newton.Vector { return c.advance(1 + f.model.dim()) }
}

// A chain samples the posterior by the method of Metropolis and Hastings.
type chain struct {
	fit        *Fit
	likelihood likelihood
	random     *rand.Rand
	factor     newton.Factor
	x          newton.Vector
	density    float64
}

// noise is normal, with the covariance of the estimate.
func (c *chain) noise() (v newton.Vector) {
	for i := range c.fit.model.dim() {
		v[i] = c.random.NormFloat64()
	}
	return c.factor.Colour(v)
}

func (c *chain) logDensity(x newton.Vector) float64 {
	prior := c.fit.model.logPrior(x, c.fit.top.X)
	if math.IsInf(prior, -1) {
		return prior
	}
	return prior + c.likelihood.value(x)
}

// advance makes two kinds of proposal. Fresh ones from Student's law with four
// degrees of freedom make the draws nearly independent; a last short step
// follows the posterior where it is far from elliptical.
func (c *chain) advance(rounds int) newton.Vector {
	top, dim := &c.fit.top, float64(c.fit.model.dim())
	student := func(x newton.Vector) float64 {
		return -(4 + dim) / 2 * math.Log1p(top.Curvature.Form(x.Plus(-1, top.X))/4)
	}
	for range rounds {
		fresh := top.X.Plus(math.Sqrt(2/(c.random.ExpFloat64()+c.random.ExpFloat64())), c.noise())
		c.propose(fresh, student(c.x)-student(fresh))
	}
	c.propose(c.x.Plus(1.5/math.Sqrt(dim), c.noise()), 0)
	return c.x
}

func (c *chain) propose(x newton.Vector, logOdds float64) {
	density := c.logDensity(x)
	if density-c.density+logOdds > -c.random.ExpFloat64() && c.fit.drawable(x) {
		c.x, c.density = x, density
	}
}

// drawable keeps out the laws whose parameters overflow.
func (f *Fit) drawable(x newton.Vector) bool {
	median := f.model.value(f.quantileAt(halfOfFailures(f.model.law(x))), x)
	return math.Abs(median) < 3*f.model.reach(quantity{kind: quantile})
}
