package service

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/fit/choice"
)

// Deviate is the normal deviate of a two-sided confidence.
func Deviate(confidence float64) float64 { return distuv.UnitNormal.Quantile((1 + confidence) / 2) }

// A Scenario takes one candidate for each of several lives, or nil where one has none.
type Scenario struct {
	Candidates []*Candidate
	// Label names the family that it tries. That of each life's best candidate has none.
	Label string
	// Behind is how far it trails in AIC, and Z the normal deviate of its bounds.
	Behind, Z float64
}

// Scenarios apply the rule of package choice to several lives at once. A wrong choice
// does not average out, since all of them tend to be misjudged the same way. So after
// the best candidate of each, every family is tried for all, with their AICs summed.
//
// A figure that is extrapolated gets no handicaps: families that the data can hardly
// tell apart then differ by far more than their bounds.
func Scenarios(lives [][]*Candidate, z float64, extrapolated bool) []Scenario {
	options, best := make([]map[string]*Candidate, len(lives)), make([]*Candidate, len(lives))
	var labels []string
	for i, candidates := range lives {
		options[i] = map[string]*Candidate{}
		for _, c := range contenders(candidates) {
			if best[i] == nil || c.Flexible && c.AIC < best[i].AIC {
				best[i] = c
			}
			if c.Label != "" {
				options[i][c.Label], labels = c, append(labels, c.Label)
			}
		}
	}
	slices.Sort(labels)
	var uniform []Scenario
	least := math.Inf(1)
	for _, label := range slices.Compact(labels) {
		s, tested := Scenario{Candidates: slices.Clone(best), Label: label}, false
		for i := range lives {
			if c := options[i][label]; c != nil {
				if s.Candidates[i] = c; c.Flexible {
					s.Behind, tested = s.Behind+c.AIC-best[i].AIC, true
				}
			}
		}
		if uniform = append(uniform, s); tested {
			least = min(least, s.Behind)
		}
	}
	all := []Scenario{{Candidates: best, Z: z}}
	for _, s := range uniform {
		if s.Behind = max(s.Behind-least, 0); extrapolated {
			s.Behind = 0
		}
		s.Z = choice.Deviate(z, s.Behind)
		if s.Z > 0 && !slices.ContainsFunc(all, func(other Scenario) bool { return slices.Equal(other.Candidates, s.Candidates) }) {
			all = append(all, s)
		}
	}
	return all
}

// contenders leave out a candidate of assumed scatter where there are fuller ones: being
// simpler, it is no evidence against them, and their bounds allow for it.
func contenders(all []*Candidate) []*Candidate {
	flexible := slices.DeleteFunc(slices.Clone(all), func(c *Candidate) bool { return !c.Flexible })
	if len(flexible) > 0 {
		return flexible
	}
	return all
}

// Percentiles returns those of a figure over some draws, at the deviates −z, 0 and z.
// The k-th of n draws has on average k/(n+1) of the distribution below it.
func Percentiles[Draw any](draws []Draw, z float64, figure func(Draw) float64) [3]float64 {
	values := make([]float64, len(draws))
	for i, d := range draws {
		values[i] = figure(d)
	}
	slices.Sort(values)
	k := max(int(math.Round(distuv.UnitNormal.CDF(-z)*float64(len(values)+1))), 1)
	return [3]float64{values[k-1], values[len(values)/2], values[len(values)-k]}
}
