package repair

import (
	"math"

	"gonum.org/v1/gonum/floats"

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
//
// The mass in each cell is shared between its two ends so as to keep its mean.
// That holds the long-run value exactly, even if a repair is far shorter than a cell.
func (c Component) solve(step float64, cells int) []float64 {
	nodes := cells + 1
	life, repair, lasting := make([]float64, nodes), []float64{}, []float64{0}
	failedBefore, lastedBefore := 0.0, 1.0
	for j := range nodes {
		from := float64(j) * step
		failed := cellMean(func(t float64) float64 { return c.Life.Law.Unreliability(t / c.Life.Scale) }, from, step, 1e-7*min(c.Life.Mean/step, 1))
		life[j], failedBefore = failed-failedBefore, failed
		if lastedBefore > 1e-12*min(c.Repair.Mean/step, 1) {
			// late is the mean weighted by the share of the cell that has passed.
			var lasted, late float64
			at, weights := quadrature.Weighted(func(t float64) float64 { return c.Repair.Law.Reliability(t / c.Repair.Scale) }, from, from+step, step, 1e-7*min(c.Repair.Mean, step))
			for i, t := range at {
				lasted, late = lasted+weights[i]/step, late+weights[i]/step*(t-from)/step
			}
			repair, lastedBefore = append(repair, lastedBefore-lasted), lasted
			lasting[j] += lasted - late
			lasting = append(lasting, late)
		}
	}
	cycle, failures := convolved(life, repair), life
	for n := range failures {
		failures[n] /= 1 - cycle[0]
		floats.AddScaled(failures[n+1:], failures[n], cycle[1:nodes-n])
	}
	return convolved(failures, lasting)
}

// convolved is as long as a.
func convolved(a, b []float64) []float64 {
	sum := make([]float64, len(a))
	for j, weight := range b[:min(len(b), len(a))] {
		floats.AddScaled(sum[j:], weight, a[:len(a)-j])
	}
	return sum
}

// cellMean is a function's mean over a cell.
func cellMean(f func(float64) float64, start, width, tolerance float64) float64 {
	return quadrature.Integral(f, start, start+width, tolerance*width) / width
}
