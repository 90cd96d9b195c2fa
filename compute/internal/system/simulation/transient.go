package simulation

import (
	"math"
	"slices"

	"fleetlife/compute/internal/numeric/parallel"
)

const (
	// transientWork is about a quarter of a second of one core.
	transientWork = 25_000_000
	// batches of histories share the cores.
	batches = 8
	// fewestStarts are run even if they take several times the work.
	fewestStarts = 4 * batches
)

// A Point sums up the histories of a new system at one time.
type Point struct {
	T float64
	// Down of so many Histories were down at that moment, and Stopped had been by then.
	Down, Stopped, Histories int
	// Downtime is their mean up to then.
	Downtime float64
}

// Transient runs a system from new, again and again, up to the last of some
// rising times. It reports false if that is too far off to be reached.
func Transient(s System, times []float64) ([]Point, bool) {
	if len(times) == 0 {
		return nil, true
	}
	m := newModel(s)
	const mostWork = 8 * transientWork
	if 2*m.failureRate()*slices.Max(times)*float64(m.eventCost()) > mostWork/fewestStarts {
		return nil, false
	}
	sums := make([][]Point, batches)
	parallel.Each(batches, func(batch int) {
		h, points := m.newHistory(math.MaxUint32+uint64(batch)), make([]Point, len(times))
		for starts := 0; starts < fewestStarts/batches || h.work()+starts*len(times) < transientWork/batches; starts++ {
			h.start((*sampler).draw)
			h.downtime, h.outages = 0, 0
			for i, t := range times {
				if !h.advance(t, 2*mostWork/batches) {
					return
				}
				if points[i].Histories++; !h.structure.up() {
					points[i].Down++
				}
				if h.outages > 0 || h.downtime > 0 || !h.structure.up() {
					points[i].Stopped++
				}
				points[i].Downtime += h.downtime
			}
		}
		sums[batch] = points
	})
	points := make([]Point, len(times))
	for i, t := range times {
		p := Point{T: t}
		for _, sum := range sums {
			if sum == nil {
				return nil, false
			}
			p.Stopped += sum[i].Stopped
			p.Down, p.Histories, p.Downtime = p.Down+sum[i].Down, p.Histories+sum[i].Histories, p.Downtime+sum[i].Downtime
		}
		p.Downtime /= float64(p.Histories)
		points[i] = p
	}
	return points, true
}
