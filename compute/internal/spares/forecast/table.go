package forecast

import (
	"math"
	"slices"

	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/fit"
)

// Given returns the exact demand, in jobs, of parts whose law is known. A set age
// of 0 is none.
func Given(law fit.Law, setAge float64, parts []renewal.Part) Demand {
	d := Demand{PartTime: partTime(parts)}
	d.Demand, d.Planned = renewal.UnderPolicy(law, setAge, parts)
	return d
}

func partTime(parts []renewal.Part) (sum float64) {
	for _, p := range parts {
		sum += float64(p.Count) * p.Horizon
	}
	return sum
}

// lawsAveraged resolve a sufficiency to 0.005.
const lawsAveraged = 200

// Averaged returns the demand of parts of known ages, averaged over the laws that a
// life table leaves possible. Such a table has no calendar, so there are no counts
// to correct it by.
func Averaged(posterior Posterior, setAge float64, parts []renewal.Part) Demand {
	return Together([]Posterior{posterior}, setAge, [][]renewal.Part{parts})
}

// Together is Averaged for classes of parts that work under unlike conditions. Each has
// its own laws, but they come from one fit, and are drawn in step.
func Together(posteriors []Posterior, setAge float64, classes [][]renewal.Part) Demand {
	d, scenarios := scenariosOf(posteriors, setAge, classes)
	d.Demand = renewal.Mixture(scenarios)
	return d
}

// scenariosOf also returns the demand's PartTime and Planned.
func scenariosOf(posteriors []Posterior, setAge float64, classes [][]renewal.Part) (d Demand, _ []renewal.Scenario) {
	populations, coarse := make([]population, len(classes)), make([][]renewal.Part, len(classes))
	for i, parts := range classes {
		d.PartTime, coarse[i] = d.PartTime+partTime(parts), renewal.Condense(parts, 3)
		for steady, unseen := range []unseen{0, unseen(math.Inf(1))} {
			if alike := slices.DeleteFunc(slices.Clone(parts), func(p renewal.Part) bool { return p.Steady != (steady == 1) }); len(alike) > 0 {
				populations[i].strata = append(populations[i].strata, stratum{unseen: unseen, classes: renewal.Condense(alike, max(32/len(classes), 8))})
			}
		}
		if setAge > 0 && len(parts) > 0 {
			populations[i].policies[0] = policy{setAge, 0.005 * min(setAge, parts[0].Horizon)}
		}
	}
	draws := posteriors[0].thin(lawsAveraged, func(draw int) (hazardAhead float64) {
		for i, parts := range coarse {
			for _, c := range parts {
				law := posteriors[i].Draws[draw]
				hazardAhead += float64(c.Count) * (law.LogReliability(c.Age) - law.LogReliability(c.Age+c.Horizon))
			}
		}
		return hazardAhead
	})
	scenarios, weight := make([]renewal.Scenario, len(draws)), 1/float64(len(draws))
	for k, draw := range draws {
		scenarios[k].Weight = weight
		for i, p := range populations {
			v := variant{hazard: hazardOf(posteriors[i].Draws[draw]), byGroup: [mostGroups]float64{1}}
			m := p.replacements(&v, 1, 1)
			if scenarios[k].Add(1, m); p.policies[0].age > 0 {
				d.Planned += weight * max(0, m.Mean-p.failures(&v, 1))
			}
		}
	}
	return d, scenarios
}
