package forecast

import (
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
	d := Demand{PartTime: partTime(parts)}
	p := population{strata: []stratum{{classes: renewal.Condense(parts, 32)}}}
	if setAge > 0 && len(parts) > 0 {
		p.policies[0] = policy{setAge, 0.005 * min(setAge, parts[0].Horizon)}
	}
	coarse := renewal.Condense(parts, 3)
	laws := posterior.thin(lawsAveraged, func(law fit.Law) (hazardAhead float64) {
		for _, c := range coarse {
			hazardAhead += float64(c.Count) * (law.LogReliability(c.Age) - law.LogReliability(c.Age+c.Horizon))
		}
		return hazardAhead
	})
	scenarios, weight := make([]renewal.Scenario, len(laws)), 1/float64(len(laws))
	for i, law := range laws {
		v := variant{hazard: hazardOf(law), byGroup: [mostGroups]float64{1}}
		scenarios[i] = renewal.Scenario{Weight: weight, Moments: p.replacements(&v, 1, 1)}
		if p.policies[0].age > 0 {
			d.Planned += weight * max(0, scenarios[i].Mean-p.failures(&v, 1))
		}
	}
	d.Demand = renewal.Mixture(scenarios)
	return d
}
