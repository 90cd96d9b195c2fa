package renewal

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/quadrature"
)

// A lattice holds the sums of new lives as masses at whole steps. Each life's
// mass is shared between the two nearest points so that its mean is kept. The
// error is then of the order of the step squared, and it stays small where a
// shape below 1 makes the density infinite.
type lattice struct {
	life
	step float64
	// sums[k][j] is the mass that k+1 lives put at j steps. It grows on demand.
	sums [][]float64
	// reversed is sums[0] from its last mass to its first.
	reversed []float64
	ended    []float64 // reused by count
}

func newLattice(l life, horizon float64, refinement int) *lattice {
	cells := refinement * max(4, int(math.Ceil(4*horizon/l.spread)))
	t := &lattice{life: l, step: horizon / float64(cells)}
	masses := t.cellMeans(make([]float64, cells+2), l.survival(0), 0)
	before := 1.0
	for j, mean := range masses {
		masses[j], before = max(0, before-mean), mean
	}
	t.sums, t.ended = [][]float64{masses}, make([]float64, len(masses))
	t.reversed = append(t.reversed, masses...)
	slices.Reverse(t.reversed)
	return t
}

// cellMeans fills means with the mean of a survival function over successive
// steps. The first starts at from, which may be below 0.
func (t *lattice) cellMeans(means []float64, survival func(float64) float64, from float64) []float64 {
	atStart := 1.0
	for j := range means {
		start, end := max(0, from+float64(j)*t.step), from+float64(j+1)*t.step
		if atStart < 1e-15 {
			clear(means[j:])
			break
		}
		atMiddle, atEnd := survival((start+end)/2), survival(end)
		area := (end - start) * (atStart + 4*atMiddle + atEnd) / 6
		// Simpson's rule will not do where the fall is crowded into half the cell.
		if bend := math.Abs(atStart - 2*atMiddle + atEnd); bend > 0.2*(atStart-atEnd) && bend > 100*tolerance {
			area = quadrature.Integral(survival, start, end, 100*tolerance*t.step)
		}
		means[j], atStart = 1+(area-(end-start))/t.step, atEnd
	}
	return means
}

// sum returns the masses of k lives.
func (t *lattice) sum(k int) []float64 {
	for len(t.sums) < k {
		last := t.sums[len(t.sums)-1]
		next := make([]float64, len(last))
		for j := range next {
			if mass := floats.Dot(last[:j+1], t.reversed[len(next)-1-j:]); mass > 1e-30 {
				next[j] = mass
			}
		}
		t.sums = append(t.sums, next)
	}
	return t.sums[k-1]
}

// mostOnLattice ends the count for a law so extreme that a life is all but sure
// to fall on the lattice's first point.
const mostOnLattice = 2000

func (t *lattice) count(p Part) count {
	if p.Steady {
		return t.steadyCount(p.Horizon)
	}
	survival := t.survival(p.Age)
	atLeast := append(make([]float64, 0, 8), 1-survival(p.Horizon))
	if atLeast[0]*t.chanceOfNew(p.Horizon) < negligible {
		return countFrom(0, atLeast)
	}
	// ended[j] is the chance that the present life ends j steps before the
	// horizon or sooner, averaged over a step.
	n := int(p.Horizon/t.step+0.5) + 1
	ended := t.cellMeans(t.ended[:n], survival, p.Horizon-(float64(n)-0.5)*t.step)
	slices.Reverse(ended)
	for j := range ended {
		ended[j] = 1 - ended[j]
	}
	for k := 1; atLeast[k-1] > negligible && k < mostOnLattice; k++ {
		atLeast = append(atLeast, floats.Dot(t.sum(k)[:n], ended))
	}
	return countFrom(0, atLeast)
}

// chanceOfNew bounds the chance that a new part fails within a horizon.
func (t *lattice) chanceOfNew(horizon float64) float64 {
	return floats.Sum(t.sums[0][:min(int(horizon/t.step)+2, len(t.sums[0]))])
}

// steadyCount uses P(N ≥ k) = (E(h − Sₖ₋₁)⁺ − E(h − Sₖ)⁺)/mean, where Sₖ is the
// sum of k lives. The expected count is then h/mean exactly.
func (t *lattice) steadyCount(horizon float64) count {
	left := t.ended[:int(horizon/t.step)+1]
	for j := range left {
		left[j] = horizon - float64(j)*t.step
	}
	var atLeast []float64
	for k, before := 1, horizon; before/t.mean > negligible && k < mostOnLattice; k++ {
		after := floats.Dot(t.sum(k)[:len(left)], left)
		atLeast, before = append(atLeast, (before-after)/t.mean), after
	}
	return countFrom(0, atLeast)
}
