// Package repair gives the exact availability of a block diagram whose parts
// are each repaired on their own, at once and as good as new. Parts age whether
// or not the system is up, so they stay independent, and the diagram's rules for
// reliability hold for availability too.
package repair

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/numeric/parallel"
	"fleetlife/compute/internal/system/blocks"
	"fleetlife/fit"
)

// A Duration is the distribution of a life or of a repair, in the unit of lives.
// What a normal law has below 0 counts as 0.
type Duration struct {
	Law   fit.Law
	Scale float64 // the length of the law's own unit
	Mean  float64
}

// NewDuration finds the mean.
func NewDuration(law fit.Law, scale float64) Duration {
	mean := law.Mean()
	if law.Unreliability(0) > 1e-17 {
		mean = blocks.New(blocks.Block{}, []fit.Law{law}).Mean()
	}
	return Duration{law, scale, scale * mean}
}

// Quantile is the duration that the share p stay within.
func (d Duration) Quantile(p float64) float64 { return d.Scale * max(d.Law.Quantile(p), 0) }

// Memoryless reports whether the law is the exponential one.
func (d Duration) Memoryless() bool { return d.Law.Family() == fit.Exponential }

// A Component is a kind of part, whose lives and repairs alternate. That of a
// diagram's Fixed parts is the zero value.
type Component struct{ Life, Repair Duration }

// Fixed reports whether the component has neither life nor repair.
func (c Component) Fixed() bool { return c.Life.Law == nil }

// Settled is a time by which a new part's age no longer matters. The narrower
// the life's scatter, the longer its failures come in waves.
func (c Component) Settled() float64 {
	spread := (c.Life.Quantile(0.84) - c.Life.Quantile(0.16)) / 2 / c.Life.Mean
	return (c.Life.Mean + c.Repair.Mean) * max(20, 0.5/(spread*spread))
}

// LongRun describes a system that has been running for long.
type LongRun struct {
	Up, Down float64
	// Frequency is that of the system's failures, in a unit of all time.
	Frequency float64
	// Blame, by component, is the share of all time in which the system is down
	// and the repair of one of its parts would restore it.
	Blame []float64
}

// Steady solves a reduced diagram from the means alone: a part is down for the
// share repair/(life + repair), whatever the laws. A standby block counts as a
// parallel one.
func Steady(diagram blocks.Block, components []Component) LongRun {
	snapshot := blocks.NewSnapshot(diagram)
	for i, c := range components {
		if !c.Fixed() {
			snapshot.Set(i, c.Repair.Mean/c.Life.Mean, 1/c.Life.Mean)
		}
	}
	p := snapshot.Point()
	run := LongRun{Up: p.Reliability, Down: p.Unreliability, Frequency: p.Density, Blame: make([]float64, len(components))}
	for _, e := range snapshot.Importance() {
		run.Blame[e.Block.Law] += float64(e.Copies) * e.Criticality * run.Down
	}
	return run
}

// A Point holds the probabilities of being up and down at a time.
type Point struct{ T, Up, Down float64 }

// Transient is the point availability A(t) of a reduced diagram that is new at 0.
func Transient(diagram blocks.Block, components []Component, times []float64) []Point {
	latestFirst := slices.SortedFunc(slices.Values(times), func(a, b float64) int { return cmp.Compare(b, a) })
	cells := mostCells
	if len(components) > 50 {
		cells /= 4
	}
	down := make([]map[float64]float64, len(components))
	parallel.Each(len(components), func(i int) {
		if !components[i].Fixed() {
			down[i] = components[i].downAt(latestFirst, cells)
		}
	})
	snapshot, points := blocks.NewSnapshot(diagram), make([]Point, len(times))
	for k, t := range times {
		for i := range components {
			u := min(max(down[i][t], 0), math.Nextafter(1, 0))
			snapshot.Set(i, u/(1-u), 0)
		}
		p := snapshot.Point()
		points[k] = Point{t, p.Reliability, p.Unreliability}
	}
	return points
}
