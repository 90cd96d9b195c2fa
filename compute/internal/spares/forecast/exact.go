package forecast

import (
	"iter"
	"math"

	"fleetlife/compute/internal/spares/renewal"
)

// exactDemand takes the law and the work ahead as true.
func (f *Forecast) exactDemand(m *model, h *Horizon) Demand {
	var parts []renewal.Part
	for l := range f.installed(m) {
		parts = append(parts, m.working(l, h))
	}
	return m.inParts(Given(m.Given, m.policies.age(), parts))
}

// DemandUnder is that of a part whose life depends on its unit's conditions. Each unit
// has the laws of its class, in the place of those learnt from the logbook as a whole.
func (f *Forecast) DemandUnder(part int, h *Horizon, posteriors []Posterior, classOf []int) Demand {
	m, classes := f.parts[part], make([][]renewal.Part, len(posteriors))
	for l := range f.installed(m) {
		if p := m.working(l, h); p.Horizon > 0 {
			classes[classOf[l.track]] = append(classes[classOf[l.track]], p)
		}
	}
	d, scenarios := scenariosOf(posteriors, m.policies.age(), classes)
	for i, s := range scenarios {
		scenarios[i].Variance += h.Variation * s.Mean * s.Mean
	}
	d.Demand = renewal.Mixture(scenarios)
	return m.inParts(d)
}

func (m *model) working(l life, h *Horizon) renewal.Part {
	return renewal.Part{Age: l.exit, Steady: l.unseen > 0 || m.Unplaced, Horizon: h.ByUnit[l.track], Count: int(l.count)}
}

// inParts turns jobs into parts. Planned replacements that follow no set age are added at
// their past rate.
func (m *model) inParts(d Demand) Demand {
	others := 0.0
	if m.exposure > 0 {
		others = math.Round(min(m.plannedShare()*m.events/m.exposure*d.PartTime, 1e15))
	}
	d.Demand, d.Planned = d.Plus(int(others)).InParts(m.sizes), (d.Planned+others)*m.sizes.PerJob()
	return d
}

// installed yields the parts in service unit by unit, with no cohorts.
func (f *fleet) installed(m *model) iter.Seq[life] {
	return func(yield func(life) bool) {
		touched := make([]bool, len(f.units))
		for unit := range f.jobsByUnit(m.Part) {
			touched[unit] = true
		}
		for _, l := range m.lives {
			if int(l.track) < len(f.units) {
				if !yield(l) {
					return
				}
				continue
			}
			for _, unit := range f.tracks[l.track].members {
				if n := m.inGroup(f.units[unit].Group); n > 0 && !touched[unit] {
					if first := f.firstLife(m.Part, unit, n); !yield(*f.leaveRunning(&first)) {
						return
					}
				}
			}
		}
	}
}
