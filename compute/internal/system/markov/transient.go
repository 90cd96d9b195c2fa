package markov

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// negligible is the least probability kept: the product of two is still a
	// normal number, and some processors are a hundred times slower on the others.
	negligible = 1e-150
	// perOctave is how many points the curve has in each doubling of time.
	perOctave = 16
	// maxOctaves ends the curve of a chain that takes for ever to settle.
	maxOctaves = 64
)

// A Point holds the probabilities of the fit and of the failed states at a time.
type Point struct{ T, Up, Down float64 }

// Transient solves Kolmogorov's equations at the given times. It also returns
// a curve to plot, which runs from 0 until the chain has settled at steady, the
// result of Steady.
//
// The matrix of transition probabilities over a short step is squared again and
// again, and each time is put together from the steps in its binary expansion.
// The cost thus grows with the logarithm of time × rate.
func (c Chain) Transient(steady, times []float64) (points, curve []Point) {
	return c.transient(steady, times, true)
}

// At is Transient without the curve, which can cost more than all the times.
func (c Chain) At(times []float64) []Point {
	points, _ := c.transient(c.Steady(), times, false)
	return points
}

func (c Chain) transient(steady, times []float64, plotting bool) (points, curve []Point) {
	u := uniformise(c)
	start := make([]float64, len(c.Down))
	start[c.Start] = 1
	point := func(t float64, p []float64) Point {
		up, down := c.Split(p)
		return Point{t, up, down}
	}
	step := u.firstStep()
	at := make([][]float64, len(times))
	last := 0.0
	for i, t := range times {
		at[i] = u.advance(start, math.Mod(t, step), negligible)
		last = max(last, t)
	}
	for p, k := start, 0; plotting && k < perOctave*perOctave; k++ {
		curve = append(curve, point(float64(k)*step/perOctave, p))
		p = u.advance(p, step/perOctave, 1e-30)
	}

	over := u.matrix(step)
	for octave := 0; ; octave++ {
		row := over.RawRowView(c.Start)
		if plotting {
			p := row
			for k := 2; k < 2*perOctave; k++ {
				if p = apply(p, over); k >= perOctave {
					curve = append(curve, point(float64(k)*step, p))
				}
			}
			plotting = octave < maxOctaves && !agree(p, steady, 1e-4, 1e-20)
		}
		settled := agree(row, steady, 1e-11, 1e-140)
		for i, t := range times {
			if settled && t >= step {
				at[i] = steady
			} else if math.Mod(t, 2*step) >= step {
				at[i] = apply(at[i], over)
			}
		}
		if step *= 2; settled || !plotting && step > last {
			break
		}
		over = square(over)
	}
	for i, t := range times {
		points = append(points, point(t, at[i]))
	}
	return points, curve
}

// agree reports whether each p is within a relative and an absolute margin of
// its limit. Once that holds, it holds at all later times.
func agree(p, limit []float64, relative, absolute float64) bool {
	for i, v := range limit {
		if math.Abs(p[i]-v) > relative*v+absolute {
			return false
		}
	}
	return true
}

// A uniformised chain jumps at one rate in every state, at times onto the spot
// (Jensen, 1953). Its series for exp(Qt) has no negative terms.
type uniformised struct {
	rate  float64
	stay  []float64
	jumps [][]Arc // with probabilities in place of rates
}

func uniformise(c Chain) uniformised {
	u := uniformised{jumps: c.outgoing(), stay: make([]float64, len(c.Down))}
	for _, s := range c.Reachable() {
		exit := 0.0
		for _, a := range u.jumps[s] {
			exit += a.Rate
		}
		u.stay[s] = exit
		// The margin keeps the subtraction below from losing digits.
		u.rate = max(u.rate, 1.125*exit)
	}
	if u.rate == 0 {
		u.rate = 1
	}
	for s, arcs := range u.jumps {
		if u.stay[s] == 0 {
			u.jumps[s] = nil // absorbing, or never reached
		}
		u.stay[s] = 1 - u.stay[s]/u.rate
		for i := range arcs {
			arcs[i].Rate /= u.rate
		}
	}
	return u
}

// firstStep is a power of two, so that times divide by it exactly. It spans
// about one jump, or far less in a dense graph, where a term of the series
// costs more than a squaring.
func (u uniformised) firstStep() float64 {
	arcs := 0
	for _, from := range u.jumps {
		arcs += len(from)
	}
	_, exponent := math.Frexp(1 / u.rate)
	if arcs > 50*len(u.jumps) {
		exponent -= 6
	}
	return math.Ldexp(1, exponent-1)
}

// advance returns the distribution p after a time t of at most one mean jump,
// summing the Poisson series until its weights fall to the cut.
func (u uniformised) advance(p []float64, t, cut float64) []float64 {
	sum := make([]float64, len(p))
	p, next := slices.Clone(p), make([]float64, len(p))
	for k, weight := 1.0, 1.0; weight > cut; k++ {
		floats.AddScaled(sum, weight, p)
		floats.MulTo(next, p, u.stay)
		for s, v := range p {
			if v > negligible {
				for _, a := range u.jumps[s] {
					next[a.To] += v * a.Rate
				}
			}
		}
		p, next = next, p
		weight *= u.rate * t / k
	}
	normalise(sum)
	return sum
}

// matrix returns the transition probabilities over one step.
func (u uniformised) matrix(step float64) *mat.Dense {
	n := len(u.stay)
	m := mat.NewDense(n, n, nil)
	for s := range n {
		m.Set(s, s, 1)
		m.SetRow(s, u.advance(m.RawRowView(s), step, 1e-30))
	}
	return m
}

func apply(p []float64, m *mat.Dense) []float64 {
	next := make([]float64, len(p))
	for s, v := range p {
		if v > negligible {
			floats.AddScaled(next, v, m.RawRowView(s))
		}
	}
	return next
}

func square(m *mat.Dense) *mat.Dense {
	var product mat.Dense
	product.Mul(m, m)
	for s := range product.RawMatrix().Rows {
		normalise(product.RawRowView(s))
	}
	return &product
}

// normalise makes p sum to 1. Without it, each squaring would double the
// rounding error in a row's sum.
func normalise(p []float64) {
	scale := 1 / floats.Sum(p)
	for i, v := range p {
		if p[i] = v * scale; v < negligible {
			p[i] = 0
		}
	}
}
