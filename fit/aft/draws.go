package aft

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit"
	"fleetlife/fit/internal/tail"
	"fleetlife/fit/root"
)

// Each returns the model under each distribution that has a say in its bounds, the best first.
func (m *Model) Each() []*Model {
	each := make([]*Model, 1+len(m.Rivals))
	for i := range each {
		r := *m.fits[i]
		r.deviate = m.fits[0].deviate
		each[i] = &Model{Family: r.family, LogLikelihood: r.logLikelihood(), AIC: r.aic(), Inflation: m.Inflation, Entangled: m.Entangled, design: m.design, fits: []*regression{&r}}
	}
	return each
}

// Draws is [fit.Fit.Draws] for the best distribution. It returns a function that gives
// the same n draws as laws under any conditions, also where nothing has failed.
func (m *Model) Draws(n int, stream uint64) func(conditions []float64) []fit.Law {
	r := m.fits[0]
	s := newSampler(r, rand.New(rand.NewPCG(stream, math.Float64bits(r.top.value)>>20)))
	draws := make([][]float64, n)
	for i := range draws {
		draws[i] = s.next()
	}
	parts := 0.0
	for _, o := range m.design.all.rows {
		parts += o.count
	}
	return func(conditions []float64) []fit.Law {
		// This quantile lies amid the failures seen, so that its bounds owe least to σ.
		q := m.design.lifeUnder(conditions)
		q.z = r.law.AtHazard(-math.Log1p(-m.design.failures / parts / 2))
		logLives := make([]float64, n)
		for i, x := range draws {
			logLives[i] = r.valueAt(q, x) + r.offset(q)
		}
		stretchTo(r.interval(q), tail.Normal(r.deviate), logLives)
		laws := make([]fit.Law, n)
		for i, x := range draws {
			laws[i] = lawOf(m.Family, min(max(logLives[i]-q.z/x[r.columns], -farthest), farthest), x[r.columns])
		}
		return laws
	}
}

// stretchTo moves some draws linearly, until a share of them lies beyond each bound. That
// gives them the bounds' corrections: for the way the trial was stopped, and for clusters.
func stretchTo(bounds fit.Interval, share float64, draws []float64) {
	k := int(math.Round(share * float64(len(draws)+1)))
	if k < 1 || 2*k > len(draws) || math.IsNaN(bounds.Lower+bounds.Upper) {
		return
	}
	sorted := slices.Sorted(slices.Values(draws))
	low, high := sorted[k-1], sorted[len(draws)-k]
	for i := 0; i < len(draws) && high > low; i++ {
		draws[i] = bounds.Lower + (draws[i]-low)/(high-low)*(bounds.Upper-bounds.Lower)
	}
}

const (
	// farthest keeps the logarithm of a drawn life well inside a float64.
	farthest = 200
	// proposalsSuffice is the number of failures from which they need no correction.
	proposalsSuffice = 200
	// steps of the chain lie between two draws, which leaves few repeated.
	steps = 3
)

// A draw is a point of the posterior under a prior that is flat in the coefficients and
// in ln σ, as package fit's is.
type draw struct {
	x []float64
	// logWeight is the posterior density over that of the proposal.
	logWeight float64
}

// A sampler is an independence chain of Metropolis and Hastings. It proposes b from a gamma
// law, and the a's given b from Student's. A complete lognormal sample has nearly that posterior.
type sampler struct {
	*regression
	random *rand.Rand
	target likelihood
	// coefficients are the free a's, with the upper Cholesky factor of their information
	// and their slopes on b.
	coefficients []int
	factor       *mat.TriDense
	slopes       []float64
	spread       distuv.Gamma
	// degrees are Student's, or 0 for normal proposals that are all accepted.
	degrees float64
	// drifting has the rows of each drifting column.
	drifting []*likelihood
	last     draw
}

func newSampler(r *regression, random *rand.Rand) *sampler {
	s := &sampler{regression: r, random: random, target: r.likelihood, coefficients: r.free, slopes: make([]float64, r.columns), drifting: make([]*likelihood, r.columns)}
	s.factor = &mat.TriDense{}
	r.top.information.UTo(s.factor)
	if r.spreadIsFree() {
		k := len(r.free) - 1
		var covariance mat.SymDense
		_ = r.top.information.InverseTo(&covariance) // peaked has inverted this matrix
		s.coefficients, s.factor = r.free[:k], s.factor.SliceTri(0, k).(*mat.TriDense)
		for m, column := range s.coefficients {
			s.slopes[column] = covariance.At(m, k) / covariance.At(k, k)
		}
		shape := r.b() * r.b() / covariance.At(k, k)
		s.spread = distuv.Gamma{Alpha: max(shape-float64(k), 1), Beta: shape / r.b(), Src: random}
	}
	for column, drift := range r.design.drift {
		if drift != 0 {
			all := r.design.reaching(column)
			s.drifting[column] = new(r.likelihood)
			s.drifting[column].data = sketch(all.filtered(func(row int) float64 {
				if slices.ContainsFunc(all.cellsOf(row), func(c cell) bool { return c.column == column && c.x != 0 }) {
					return 1
				}
				return 0
			}))
		}
	}
	if r.design.failures < proposalsSuffice {
		s.degrees, s.target.data = 3+float64(len(s.coefficients)), sketch(r.data)
	}
	s.last = draw{x: r.top.x, logWeight: math.Inf(-1)}
	for range 10 {
		s.advance()
	}
	return s
}

func (s *sampler) propose() draw {
	d := draw{x: slices.Clone(s.top.x)}
	k, b := float64(len(s.coefficients)), s.b()
	if s.spreadIsFree() {
		b = s.spread.Rand()
		d.x[s.columns], d.logWeight = b, -(k+1)*math.Log(b)-s.spread.LogProb(b)
	}
	white, stretch := mat.NewVecDense(len(s.coefficients), nil), 1.0
	if s.degrees > 0 {
		stretch = math.Sqrt(s.degrees / distuv.ChiSquared{K: s.degrees, Src: s.random}.Rand())
	}
	for m := range s.coefficients {
		white.SetVec(m, stretch*s.random.NormFloat64())
	}
	var coloured mat.VecDense
	_ = coloured.SolveVec(s.factor, white) // the factor of a matrix that was inverted
	for m, column := range s.coefficients {
		d.x[column] += s.slopes[column]*(b-s.b()) + coloured.AtVec(m)
	}
	if s.degrees > 0 {
		d.logWeight += s.target.gradientAt(d.x, 0, len(s.target.data.rows)).value + (s.degrees+k)/2*math.Log1p(mat.Dot(white, white)/s.degrees)
	}
	return d
}

func (s *sampler) advance() {
	if d := s.propose(); s.degrees == 0 || d.logWeight-s.last.logWeight > -s.random.ExpFloat64() {
		s.last = d
	}
}

// next sets each drifting coefficient to its one-sided bound at a random confidence.
func (s *sampler) next() []float64 {
	for range steps {
		s.advance()
	}
	x := slices.Clone(s.last.x)
	for column, l := range s.drifting {
		if l == nil {
			continue
		}
		side, level := s.design.drift[column], math.Log(s.random.ExpFloat64())
		a := root.From(func(a float64) float64 {
			x[column] = side * a
			return level - math.Log(max(-l.gradientAt(x, 0, len(l.data.rows)).value, 1e-300))
		}, 0, 1, 1e4, 1e-6)
		x[column] = side * min(max(a, -1e4), 1e4)
	}
	return x
}
