package specimen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/report/internal/document"
)

// OddChart is a chart that no report should hold, but one might: of any size of
// number, empty or flat, with gaps, or with far too many names.
func OddChart(r *rand.Rand) document.Chart {
	names := slices.Concat(Plain, Hostile, []string{""})
	name := func() string { return names[r.IntN(len(names))] }
	values := func() func(int) []float64 {
		centre := []float64{0, 1, 1, 500, -3, 1e-12, 1e15, 1e-310, 1e290}[r.IntN(9)]
		spread := []float64{0, 1e-14, 1e-7, 0.1, 1, 50}[r.IntN(6)] * max(math.Abs(centre), r.Float64()*float64(r.IntN(2)))
		return func(n int) []float64 {
			all := make([]float64, n)
			for i := range all {
				if all[i] = centre + spread*r.Float64(); r.IntN(25) == 0 {
					all[i] = []float64{math.NaN(), math.Inf(1), 0}[r.IntN(3)]
				}
			}
			return all
		}
	}
	axis := func(of func(int) []float64) document.Axis {
		a := document.Axis{Label: name(), Log: r.IntN(3) == 0, Percent: r.IntN(5) == 0, Whole: r.IntN(5) == 0}
		if r.IntN(4) == 0 {
			a.Min = &of(1)[0]
		}
		if r.IntN(4) == 0 {
			a.Max = &of(1)[0]
		}
		return a
	}
	xs, ys := values(), values()
	c := document.Chart{Title: name(), X: axis(xs), Y: axis(ys), Horizontal: r.IntN(2) == 0}
	n := []int{0, 1, 2, 9, 40, 300}[r.IntN(6)]
	if r.IntN(3) == 0 {
		for i := range n {
			c.Categories = append(c.Categories, fmt.Sprint(name(), i))
		}
	}
	for i := range []int{0, 1, 1, 3, 25}[r.IntN(5)] {
		x := xs(n + r.IntN(2))
		slices.Sort(x)
		c.Series = append(c.Series, document.Series{Name: name(), Shape: document.Shape(r.IntN(6)), X: x, Y: ys(n), Upper: ys(n), Colour: i})
	}
	for range r.IntN(3) {
		c.Marks = append(c.Marks, document.Mark{X: xs(1)[0], Y: ys(1)[0], Label: Plain[r.IntN(len(Plain))]})
	}
	return c
}
