package renewal

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/lattice"
)

// A Survival gives the probability that a part lasts a further operating time.
type Survival func(time float64) float64

func (s Survival) ended(time float64) float64 { return 1 - s(time) }

// Moments are the mean and variance of a number of replacements.
type Moments struct{ Mean, Variance float64 }

// Add counts in n more independent parts.
func (m *Moments) Add(n float64, each Moments) {
	m.Mean, m.Variance = m.Mean+n*each.Mean, m.Variance+n*each.Variance
}

// A Process is the renewal process of one law, up to a horizon. It gives only
// two moments, and so takes microseconds where [Under] takes milliseconds: it
// is for the many laws that a fit leaves possible.
type Process struct {
	// first and second are E[N] and E[N²] for a new part, halfway between the
	// points of a lattice.
	first, second []float64
	step          float64
	// mean and variation (the squared coefficient of variation) of a life give the
	// asymptotes beyond the lattice.
	mean, variation float64
	cells           int // into which the present life is cut
}

// These keep the mean within 1% of the exact one for Weibull shapes from 0.15 to 15.
const mostCells, processTolerance = 96, 2e-4

// NewProcess solves the renewal equation for lives that survive as given.
func NewProcess(life Survival, horizon float64) *Process {
	const rare = 0.02
	lasts, cells := life(horizon), mostCells
	switch {
	case lasts > 1-rare:
		// A third replacement is negligible, and a second one nearly so.
		return &Process{first: []float64{0, 1 - lasts}, second: []float64{0, 1 - lasts}, step: horizon / 1.5, cells: 1}
	case lasts > 0.5:
		cells = 8
	case lasts > rare:
		cells = 24
	}
	span := horizon
	for life(span/8) < rare && span > 1e-15*horizon {
		span /= 2
	}
	p := &Process{step: span / (float64(cells) - 0.5), cells: min(cells/2, 16)}
	masses := lattice.Masses(life.ended, p.step, cells, processTolerance)
	p.mean, p.variation = cutOff(masses, p.step)

	// E[N²] = M + 2 M∗M, where M is the renewal function.
	renewals := lattice.Renewals(masses, masses)
	squares := lattice.Convolve(renewals, renewals, cells)
	floats.AddScaledTo(squares, renewals, 2, squares)
	p.first, p.second = floats.CumSum(renewals, renewals), floats.CumSum(squares, squares)
	return p
}

// cutOff returns the mean and the squared coefficient of variation of a life that ends,
// at the latest, on the point after those of its masses.
func cutOff(masses []float64, step float64) (mean, variation float64) {
	lasts, square := 1.0, 0.0
	for j, mass := range masses {
		lasts -= mass
		mean, square = mean+lasts, square+(2*float64(j)+1)*lasts
	}
	// Sharing a cell between its ends has added a sixth of a step squared.
	return mean * step, max(0, (square-1.0/6)/(mean*mean)-1)
}

// fromNew returns E[N] and E[N²] over a time that starts with a new part.
func (p *Process) fromNew(time float64) (first, second float64) {
	x, last := time/p.step-0.5, len(p.first)-1
	switch {
	case x <= 0:
		return (1 + 2*x) * p.first[0], (1 + 2*x) * p.second[0]
	case x > float64(last)+1e-9:
		renewals, variance := lattice.Limit(time, p.mean, p.mean, p.variation)
		return renewals, renewals*renewals + variance
	}
	j := min(int(x), last-1)
	x -= float64(j)
	return p.first[j] + x*(p.first[j+1]-p.first[j]), p.second[j] + x*(p.second[j+1]-p.second[j])
}

// After returns the replacements within a horizon, no longer than the
// process's own, of a part whose present life survives as given.
func (p *Process) After(present Survival, horizon float64) Moments {
	if horizon <= 0 {
		return Moments{}
	}
	span := horizon
	for p.cells > 1 && span > 1e-6*horizon && present(span/2) < 1e-3 {
		span /= 2
	}
	var mean, square float64
	before, step := 1.0, span/float64(p.cells)
	for j := range p.cells {
		after := 0.0
		if j < p.cells-1 || span == horizon {
			after = present(float64(j+1) * step)
		}
		first, second := p.fromNew(horizon - (float64(j)+0.5)*step)
		mean, square, before = mean+(before-after)*(1+first), square+(before-after)*(1+2*first+second), after
	}
	return Moments{mean, math.Max(0, square-mean*mean)}
}
