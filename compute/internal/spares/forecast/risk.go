package forecast

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/parallel"
)

// A Risk is one installed part's probability of failing within a horizon.
type Risk struct {
	Part, Unit, Position int
	Age                  float64
	AgeKnown             bool
	Chance               float64
}

// AtRisk returns the n installed parts that are likeliest to fail, the likeliest
// first.
func (f *Forecast) AtRisk(h *Horizon, n int) []Risk {
	// Going through a part unit by unit is dear. Only those are gone through whose
	// cohorts come near the top, or which have events enough to show a bad unit.
	order, highest := make([]int, len(f.parts)), make([]float64, len(f.parts))
	parallel.Each(len(f.parts), func(i int) {
		order[i] = i
		m := f.parts[i]
		chance := m.chances(h)
		for j := range m.lives {
			highest[i] = max(highest[i], chance(&m.lives[j], 1))
		}
	})
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(highest[b], highest[a]) })
	if len(order) > 2*n {
		slices.SortStableFunc(order[n:], func(a, b int) int { return cmp.Compare(f.parts[b].events, f.parts[a].events) })
		order = order[:2*n]
	}
	byPart := make([][]Risk, len(order))
	parallel.Each(len(order), func(i int) { byPart[i] = likeliest(f.risksOf(order[i], h), n) })
	return likeliest(slices.Concat(byPart...), n)
}

func likeliest(risks []Risk, n int) []Risk {
	slices.SortFunc(risks, func(a, b Risk) int {
		if a.Chance != b.Chance {
			return cmp.Compare(b.Chance, a.Chance)
		}
		return cmp.Or(a.Part-b.Part, a.Unit-b.Unit, a.Position-b.Position)
	})
	return slices.Clone(risks[:min(len(risks), n)])
}

func (f *Forecast) risksOf(part int, h *Horizon) (risks []Risk) {
	m := f.parts[part]
	chance, records := m.chances(h), f.frailties(m)
	risks = make([]Risk, 0, len(m.lives))
	for l := range f.installed(m) {
		unit := int(l.track)
		r := Risk{part, unit, int(l.position), l.exit, l.unseen == 0 && !m.Unplaced, chance(&l, records[unit].factor)}
		if cured := m.cured(&l, records[unit]); cured > 0 {
			// The unit's own repeats may have passed for a new make, or raised the level.
			v := &m.likeliestUnchanged().central
			usual := m.policies.over(h.Usual)[l.group].failsFirst(v.hazard, v.factor(l.group, l.fitted), l.exit, 0, h.byTrack[unit])
			r.Chance -= cured * max(0, r.Chance-usual)
		}
		if m.OnUnitLaw != nil {
			if law := m.OnUnitLaw(unit); law != nil {
				r.Chance = m.policies.over(h.Usual)[l.group].failsFirst(hazardOf(law), 1, l.exit, l.unseen, h.byTrack[l.track])
			}
		}
		// Parts that cannot be told apart are listed once.
		repeated := m.Unplaced && len(risks) > 0 && risks[len(risks)-1].Unit == unit
		if r.Chance > 0 && f.units[unit].Joins <= 0 && !repeated {
			risks = append(risks, r)
		}
	}
	return risks
}

// A frailty is a unit's factor on a part's hazard, with the record that it comes from.
type frailty struct{ factor, events, expected float64 }

// frailties are by unit: some are harder on a part than others. They hardly move the
// fleet's demand, but say where it will come.
func (f *fleet) frailties(m *model) []frailty {
	events, expected, factors := make([]float64, len(f.units)), make([]float64, len(f.units)), make([]float64, len(f.units))
	seen := make([]bool, len(f.units))
	for _, r := range m.records {
		if int(r.track) < len(f.units) {
			events[r.track], expected[r.track], seen[r.track] = float64(r.events), float64(r.expected), true
			continue
		}
		rest := slices.DeleteFunc(slices.Clone(f.tracks[r.track].members), func(unit int) bool { return seen[unit] })
		for _, unit := range rest {
			expected[unit] = float64(r.expected) / float64(len(rest))
		}
	}
	floats.AddConst(1, factors)
	if slices.Max(events) > 0 {
		gammaFrailty(events, expected, factors)
	}
	frailties := make([]frailty, len(factors))
	for i := range frailties {
		frailties[i] = frailty{factors[i], events[i], expected[i]}
	}
	return frailties
}

// cures is the prior probability that a replacement also removes what made a unit hard
// on the part. It is a judgement: a run of repeats is taken to last about ten jobs.
const cures = 0.1

// cured is the posterior probability that the last replacement did, given how long its
// part has lasted: at the fleet's hazard, or else at that of the unit's earlier record.
func (m *model) cured(l *life, unit frailty) float64 {
	if unit.factor <= 1 || unit.events == 0 || l.unseen > 0 {
		return 0
	}
	v := &m.likeliestUnchanged().central
	since := min(v.factor(l.group, l.fitted)*accrued(v.hazard, l)/l.count, unit.expected)
	// The survival function of a gamma mixture of hazards, against the exponential one.
	logOdds := unit.events*math.Log1p(-since/unit.expected) + since
	return cures / (cures + (1-cures)*math.Exp(logOdds))
}

// outlived tempers the chance of a part that has lasted longer than a baseline allows:
// that casts more doubt on the baseline than on the part. A part outlives all of n others
// once in n + 1 times, and a tenth of that is left for its being of another kind, of
// which nothing is known but its age. Its hazard is then as if it had just failed.
func (m *model) outlived(chance, hazardSoFar, age, ahead float64) float64 {
	other := 0.1 / (m.events + 1)
	other /= other + math.Exp(-hazardSoFar)
	return chance - other*max(0, chance-ahead/(age+ahead))
}

// chances returns the function that gives an installed part's probability of
// failing within a horizon.
func (m *model) chances(h *Horizon) func(l *life, frailty float64) float64 {
	policies := m.policies.over(h.Usual)
	if m.Given != nil {
		given := hazardOf(m.Given)
		return func(l *life, _ float64) float64 {
			if m.Unplaced {
				return policies[l.group].failsFirst(given, 1, 0, unseen(math.Inf(1)), h.byTrack[l.track])
			}
			return policies[l.group].failsFirst(given, 1, l.exit, l.unseen, h.byTrack[l.track])
		}
	}
	factors := make([]float64, len(m.baselines))
	for i, b := range m.baselines {
		factors[i] = b.factor(h) * (1 - m.plannedShare())
	}
	return func(l *life, frailty float64) (chance float64) {
		for i, b := range m.baselines {
			factor := frailty * factors[i] * b.central.factor(l.group, l.fitted)
			own := policies[l.group].failsFirst(b.central.hazard, factor, l.exit, l.unseen, h.byTrack[l.track])
			if own > 0 {
				own = m.outlived(own, max(1, frailty)*b.central.factor(l.group, l.fitted)*cumulative(b.central.hazard, l.exit, l.unseen), l.exit, h.byTrack[l.track])
			}
			chance += b.weight * own
		}
		return min(chance, 1)
	}
}
