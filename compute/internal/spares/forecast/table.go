package forecast

import (
	"math"

	"fleetlife/compute/internal/life/posterior"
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

// Averaged returns the demand of parts of known ages, averaged over the laws that a
// life table leaves possible. Such a table has no calendar, so there are no counts
// to correct it by.
func Averaged(laws posterior.Laws, setAge float64, parts []renewal.Part) Demand {
	d := Demand{PartTime: partTime(parts)}
	p := population{strata: []stratum{{classes: renewal.Condense(parts, 32)}}}
	if setAge > 0 && len(parts) > 0 {
		p.policies[0] = policy{setAge, 0.005 * min(setAge, parts[0].Horizon)}
	}
	// The laws of one shape make one scenario: in a large fleet each law's count is
	// narrower than the gap to the next, and their mixture would be lumpy.
	scenarios := make([]renewal.Scenario, len(laws))
	for i, row := range laws {
		s := &scenarios[i]
		for _, node := range row {
			v := variant{hazard: hazardOf(node.Law), byGroup: [mostGroups]float64{1}}
			m := p.replacements(&v, 1, 1)
			if p.policies[0].age > 0 {
				d.Planned += node.Weight * max(0, m.Mean-p.failures(&v, 1))
			}
			s.Weight += node.Weight
			off, share := m.Mean-s.Mean, node.Weight/s.Weight
			s.Mean, s.Variance = s.Mean+share*off, (1-share)*(s.Variance+share*off*off)+share*m.Variance
		}
		if i > 0 && len(row) > 1 { // and so would that of the shapes
			s.Variance = max(s.Variance, math.Pow(s.Mean-scenarios[i-1].Mean, 2)/4)
		}
	}
	d.Demand = renewal.Mixture(scenarios)
	return d
}
