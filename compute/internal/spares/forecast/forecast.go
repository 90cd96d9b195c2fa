// Package forecast gives the predictive distribution of the parts that a fleet will
// use, from its logbook or from a life table.
//
// For a logbook, Bayesian models of ageing say how many replacements each past
// month should have brought. Package counts corrects each for a drifting level, a
// season and bursts, and they are averaged by how well they account for the past.
// The parts learn their priors from one another. No random numbers are drawn.
package forecast

import (
	"sync"

	"fleetlife/compute/internal/logbook/workload"
	"fleetlife/compute/internal/numeric/parallel"
)

// A Forecast holds what was learnt from one logbook. Its methods may be called
// concurrently.
type Forecast struct {
	*fleet
	parts    []*model
	workload *workload.Model
	// changeable counts the parts with events enough to show a change.
	changeable int

	mutex    sync.Mutex
	horizons map[float64]*Horizon
}

// New learns from a logbook.
func New(log Logbook) *Forecast {
	f := &Forecast{fleet: newFleet(log), parts: make([]*model, len(log.Parts)), horizons: map[float64]*Horizon{}}
	units := make([]workload.Unit, len(log.Units))
	for i := range units {
		units[i] = log.Units[i].Unit
	}
	f.workload = workload.New(units)

	n := len(f.parts)
	candidates, byShape, byChange := make([][]candidate, n), make([][]float64, n), make([][]float64, n)
	parallel.Each(n, func(i int) {
		if f.parts[i], candidates[i] = f.newModel(&log.Parts[i]); candidates[i] != nil && f.parts[i].jobs > 0 && !f.parts[i].Ageless {
			byShape[i], byChange[i] = margins(candidates[i])
		}
	})
	shapePool, changePool := newPool(shapePrior, byShape), newPool(changePrior, byChange)
	parallel.Each(n, func(i int) {
		m := f.parts[i]
		if candidates[i] != nil {
			m.baselines, candidates[i] = baselinesOf(candidates[i], shapePool.prior(i), changePool.prior(i), f.periods), nil
		}
		f.count(m)
	})
	f.learnFromCounts()
	for _, m := range f.parts {
		if m.events >= fewestToSplit {
			f.changeable++
		}
	}
	return f
}
