package repair

import (
	"math"

	"fleetlife/compute/internal/numeric/lattice"
	"fleetlife/compute/internal/numeric/quadrature"
)

const (
	// mostCells gives a part's unavailability about four digits.
	mostCells = 512
	// gridReach is how many times shorter than its grid a time may be.
	gridReach = 4
)

// downAt is the probability that a part, new at 0, is under repair at each of
// some times, which come in falling order.
func (c Component) downAt(times []float64, cells int) map[float64]float64 {
	steady, settled := c.Repair.Mean/(c.Life.Mean+c.Repair.Mean), 100*c.Settled()
	down := map[float64]float64{}
	var grid []float64
	end := math.Inf(1)
	for _, t := range times {
		switch {
		case c.Life.Memoryless() && c.Repair.Memoryless():
			down[t] = -steady * math.Expm1(-t/c.Life.Mean-t/c.Repair.Mean)
		case t == 0:
			down[t] = c.Life.Law.Unreliability(0)
		case t > settled:
			down[t] = steady
		default:
			if t < end/gridReach {
				end, grid = t, c.solve(t/float64(cells), cells)
			}
			x := t / end * float64(cells)
			i := min(int(x), cells-1)
			down[t] = grid[i] + (x-float64(i))*(grid[i+1]-grid[i])
		}
	}
	return down
}

// solve returns the unavailability at each node of a grid, from the renewal
// equation. With the laws F of a life and G of a repair, failures come at the rate
// m = f + f∗g∗m, and U(t) = ∫ m(t − x)(1 − G(x)) dx.
func (c Component) solve(step float64, cells int) []float64 {
	nodes := cells + 1
	life := lattice.Masses(func(t float64) float64 { return c.Life.Law.Unreliability(t / c.Life.Scale) }, step, nodes, 1e-7*min(c.Life.Mean/step, 1))
	repair, lasting := c.Repair.onLattice(step, nodes)
	return lattice.Convolve(lattice.Renewals(life, lattice.Convolve(life, repair, nodes)), lasting, nodes)
}

// onLattice returns a repair's masses, and the weights of ∫ m(t − x)(1 − G(x)) dx for a
// rate m that is linear between the nodes. Both come from one quadrature, which holds the
// long-run unavailability exactly even if a repair is far shorter than a cell.
func (d Duration) onLattice(step float64, nodes int) (masses, lasting []float64) {
	lasting, before := []float64{0}, 1.0
	for j := 0; j < nodes && before > 1e-12*min(d.Mean/step, 1); j++ {
		from := float64(j) * step
		// late is the mean weighted by the share of the cell that has passed.
		var lasted, late float64
		at, weights := quadrature.Weighted(func(t float64) float64 { return d.Law.Reliability(t / d.Scale) }, from, from+step, step, 1e-7*min(d.Mean, step))
		for i, t := range at {
			lasted, late = lasted+weights[i]/step, late+weights[i]/step*(t-from)/step
		}
		masses, before = append(masses, before-lasted), lasted
		lasting[j] += lasted - late
		lasting = append(lasting, late)
	}
	return masses, lasting
}
