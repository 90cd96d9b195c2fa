package chart

import (
	"math"

	"fleetlife/report/internal/document"
)

// An XY is a point in the data's own units.
type XY struct{ X, Y float64 }

// largest keeps differences and multiples of plotted values finite.
const largest = 1e300

func fits(v float64, a document.Axis) bool {
	return math.Abs(v) < largest && (!a.Log || v > 1/largest)
}

// Runs returns the unbroken stretches of a series that can be drawn, with the
// corners of steps and of a histogram's classes filled in. Categories stand at
// 0, 1, 2 and so on. For a Band it is the lower edge.
func Runs(c document.Chart, s document.Series) [][]XY {
	var runs [][]XY
	var run []XY
	for i, y := range s.Y {
		x := xAt(c, s, i)
		if s.Shape == document.Steps && len(run) > 0 && fits(x, c.X) {
			run = append(run, XY{x, run[len(run)-1].Y})
		}
		if !fits(x, c.X) || !fits(y, c.Y) {
			if len(run) > 0 {
				runs, run = append(runs, run), nil
			}
			continue
		}
		if s.Shape != document.Histogram {
			run = append(run, XY{x, y})
		} else if next := xAt(c, s, i+1); fits(next, c.X) {
			floor := 0.0
			if c.Y.Log {
				floor = 2 / largest
			}
			run = append(run, XY{x, floor}, XY{x, y}, XY{next, y}, XY{next, floor})
		}
	}
	if len(run) > 0 {
		runs = append(runs, run)
	}
	return runs
}

// UpperEdge is a Band's upper edge, as a series of its own.
func UpperEdge(s document.Series) document.Series {
	s.Y = s.Upper
	return s
}

func xAt(c document.Chart, s document.Series, i int) float64 {
	switch {
	case i < len(c.Categories):
		return float64(i)
	case len(c.Categories) == 0 && i < len(s.X):
		return s.X[i]
	}
	return math.NaN()
}

// Marks returns the marks that fit the chart's axes.
func Marks(c document.Chart, x, y Scale) []document.Mark {
	var marks []document.Mark
	for _, m := range c.Marks {
		if x.holds(m.X) && y.holds(m.Y) {
			marks = append(marks, m)
		}
	}
	return marks
}

// extent is the range of some values.
type extent struct {
	low, high float64
	found     bool
	fromZero  bool // bars stand on 0
	padded    bool // markers need room at the ends
}

func (e *extent) add(v float64) {
	if !e.found {
		e.low, e.high, e.found = v, v, true
	}
	e.low, e.high = min(e.low, v), max(e.high, v)
}

func extents(c document.Chart) (x, y extent) {
	add := func(p XY) {
		outside := c.X.Min != nil && p.X < *c.X.Min || c.X.Max != nil && p.X > *c.X.Max
		if fits(p.X, c.X) && fits(p.Y, c.Y) && !outside {
			x.add(p.X)
			if !c.Y.Log || p.Y > 2/largest {
				y.add(p.Y)
			}
		}
	}
	for _, s := range c.Series {
		runs := Runs(c, s)
		switch s.Shape {
		case document.Band:
			runs = append(runs, Runs(c, UpperEdge(s))...)
		case document.Bars, document.Histogram:
			y.fromZero = true
		}
		for _, run := range runs {
			for _, p := range run {
				add(p)
			}
		}
	}
	for _, m := range c.Marks {
		add(XY{m.X, m.Y})
	}
	y.padded = true
	return x, y
}
