package renewal

import (
	"math"
	"slices"

	"fleetlife/compute/internal/numeric/lattice"
)

// A grid counts a part's replacements from the sums of new lives on a lattice.
type grid struct {
	life
	step   float64
	sums   *lattice.Sums
	memory []float64 // a value for each point
}

func newGrid(l life, horizon float64, refinement int) *grid {
	cells := refinement * max(4, int(math.Ceil(4*horizon/l.spread)))
	step := horizon / float64(cells)
	return gridOf(l, lattice.Masses(l.survival(0).ended, step, cells+2, tolerance), step, cells+2)
}

func gridOf(l life, masses []float64, step float64, points int) *grid {
	return &grid{l, step, lattice.NewSums(masses, points), make([]float64, points)}
}

// mostOnGrid ends the count for a law so extreme that a life is all but sure to fall
// on the lattice's first point.
const mostOnGrid = 2000

func (g *grid) count(p Part) count {
	if p.Steady {
		return g.steadyCount(p.Horizon)
	}
	present := g.survival(p.Age)
	first := present.ended(p.Horizon)
	if first*g.survival(0).ended(p.Horizon) < negligible {
		return countFrom(0, []float64{first})
	}
	n := int(p.Horizon/g.step+0.5) + 1
	ended := lattice.CellMeans(g.memory[:n], present.ended, p.Horizon-(float64(n)-0.5)*g.step, g.step, tolerance)
	slices.Reverse(ended)
	return g.countAfter(first, ended)
}

// countAfter takes the chances that the present life ends at all, and that it ends j
// steps before the horizon or sooner.
func (g *grid) countAfter(first float64, ended []float64) count {
	atLeast := append(make([]float64, 0, 8), first)
	for k := 1; atLeast[k-1] > negligible && k < mostOnGrid; k++ {
		atLeast = append(atLeast, g.sums.Expect(k, ended))
	}
	return countFrom(0, atLeast)
}

// steadyCount uses P(N ≥ k) = (E(h − Sₖ₋₁)⁺ − E(h − Sₖ)⁺)/mean, where Sₖ is the
// sum of k lives. The expected count is then h/mean exactly.
func (g *grid) steadyCount(horizon float64) count {
	left := g.memory[:int(horizon/g.step)+1]
	for j := range left {
		left[j] = horizon - float64(j)*g.step
	}
	var atLeast []float64
	for k, before := 1, horizon; before/g.mean > negligible && k < mostOnGrid; k++ {
		after := g.sums.Expect(k, left)
		atLeast, before = append(atLeast, (before-after)/g.mean), after
	}
	return countFrom(0, atLeast)
}
