// Package counts is a Bayesian state-space model of monthly counts. Another model
// says how many to expect each month; this one learns from the months so far by
// what factor to correct that, and how sure it can be.
//
// The factor is a level that may drift, times a season, times a burst that lasts
// one month. Nobody knows beforehand how fast a level drifts or how large bursts
// are, so several regimes are filtered side by side, each weighed by how well it
// has predicted the next month: an interacting multiple model filter, with a
// gamma-distributed level and negative binomial predictions.
package counts

import "math"

// Year is the number of periods in a year.
const Year = 12

// A Series is what happened in each month, oldest first, and what was expected.
type Series struct{ Observed, Expected []float64 }

// A Factor is an uncertain multiplier: its mean, and its squared coefficient of
// variation.
type Factor struct{ Mean, Variation float64 }

// A Regime gives the squared coefficients of variation of a month's step in the
// level, and of a month's burst.
type Regime struct{ Drift, Burst float64 }

// Regimes run in even ratios from none at all to a level that changes out of
// recognition within a year, and bursts that dwarf the level. Prior halves with
// each step away from a plain Poisson process.
var Regimes, Prior = func() (regimes []Regime, prior []float64) {
	sum := 0.0
	for i, drift := range []float64{0, 0.004, 0.02, 0.1} {
		for j, burst := range []float64{0, 0.1, 0.4, 1.6} {
			weight := math.Pow(0.5, float64(i+j))
			regimes, prior, sum = append(regimes, Regime{drift, burst}), append(prior, weight), sum+weight
		}
	}
	for i := range prior {
		prior[i] /= sum
	}
	return regimes, prior
}()

// switching is the monthly probability that the regime is drawn afresh: once in
// three years.
const switching = 1.0 / (3 * Year)

// A State is the level under one regime, with the regime's probability.
type State struct {
	Regime int // index in Regimes
	Weight float64
	Level  Factor
}

// Filter runs through a series from a prior level and prior weights of the
// regimes; those with none are left out. The pattern may be nil. It returns the
// last states, and the log score: the log-probability of the counts, but for
// terms that depend on them alone.
func Filter(s Series, pattern *Pattern, level Factor, prior []float64) (states []State, score float64) {
	states = make([]State, 0, len(prior))
	for r, weight := range prior {
		if weight > 0 {
			states = append(states, State{r, weight, level})
		}
	}
	logs := make([]float64, len(states))
	for month, n := range s.Observed {
		if s.Expected[month] == 0 {
			continue
		}
		usual := pattern.At(month)
		expected, best := s.Expected[month]*usual.Mean, math.Inf(-1)
		for i := range states {
			logs[i] = states[i].observe(n, expected, usual.Variation)
			best = max(best, logs[i])
		}
		sum := 0.0
		for i := range states {
			states[i].Weight *= math.Exp(logs[i] - best)
			sum += states[i].Weight
		}
		score += best + math.Log(sum)
		interact(states, sum, prior)
	}
	return states, score
}

// observe steps the level on by a month and updates it. It returns the log score
// of its prediction.
func (s *State) observe(n, expected, noise float64) float64 {
	regime := Regimes[s.Regime]
	noise += regime.Burst
	variation := s.Level.Variation + regime.Drift
	mean := s.Level.Mean * expected
	score := logNegativeBinomial(n, mean, variation+noise+variation*noise)

	shape := 1 / variation
	rate := shape / s.Level.Mean
	if noise == 0 {
		s.Level = Factor{(shape + n) / (rate + expected), 1 / (shape + n)}
		return score
	}
	// With a burst the posterior is no gamma. Laplace's method on the logarithm of the
	// level gives one, whose mode solves a quadratic. One wild month moves it little.
	k := 1 / noise
	a, b, c := rate*expected, rate*k+expected*(k-shape), k*(shape+n)
	root := math.Sqrt(b*b + 4*a*c)
	mode := 2 * c / (b + root)
	if b < 0 {
		mode = (root - b) / (2 * a)
	}
	share := mode * expected / (k + mode*expected)
	s.Level = Factor{mode, 1 / (rate*mode + (k+n)*share*(1-share))}
	return score
}

// interact normalises the weights and lets the regime switch. What switches into
// a regime brings along the level of all the regimes together.
func interact(states []State, sum float64, prior []float64) {
	var mean, square float64
	for i := range states {
		s := &states[i]
		s.Weight /= sum
		mean += s.Weight * s.Level.Mean
		square += s.Weight * s.Level.Mean * s.Level.Mean * (1 + s.Level.Variation)
	}
	for i := range states {
		s := &states[i]
		stays, enters := (1-switching)*s.Weight, switching*prior[s.Regime]
		s.Weight = stays + enters
		m := (stays*s.Level.Mean + enters*mean) / s.Weight
		q := (stays*s.Level.Mean*s.Level.Mean*(1+s.Level.Variation) + enters*square) / s.Weight
		s.Level = Factor{m, max(q/(m*m)-1, 1e-12)}
	}
}

// logNegativeBinomial leaves out ln n!.
func logNegativeBinomial(n, mean, variation float64) float64 {
	x := mean * variation
	score := -(1/variation + n) * math.Log1p(x)
	switch {
	case n == 0:
		return score
	case n <= 16:
		product := mean
		for k := 1.0; k < n; k++ {
			product *= mean + k*x
		}
		return score + math.Log(product)
	}
	top, _ := math.Lgamma(n + 1/variation)
	bottom, _ := math.Lgamma(1 / variation)
	return score + top - bottom + n*math.Log(x)
}

// PoissonScore is the log score of the expected counts as they stand.
func (s Series) PoissonScore() (score float64) {
	for month, n := range s.Observed {
		if score -= s.Expected[month]; n > 0 && s.Expected[month] > 0 {
			score += n * math.Log(s.Expected[month])
		}
	}
	return score
}

// Ahead is the factor over some months to come, taken together.
func (s State) Ahead(months float64, pattern Factor) Factor {
	regime := Regimes[s.Regime]
	// The mean of a random walk over m steps has the variance (m+1)(2m+1)/6m steps.
	m := max(months, 1)
	level := s.Level.Variation + regime.Drift*(m+1)*(2*m+1)/(6*m)
	return Factor{s.Level.Mean * pattern.Mean, (1+level)*(1+regime.Burst/m)*(1+pattern.Variation) - 1}
}

// Drifts reports whether the state's regime moves the level by half or more in a year.
func (s State) Drifts() bool { return Regimes[s.Regime].Drift*Year > 0.2 }

// Bursts reports whether its months differ by half or more.
func (s State) Bursts() bool { return Regimes[s.Regime].Burst > 0.2 }
