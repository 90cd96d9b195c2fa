package blocks

import (
	"math"

	"fleetlife/fit"
)

// Cumulative hazards are kept within these, so that every logarithm is finite.
const (
	leastCumulative = 1e-300
	mostCumulative  = 1e15
)

func clamped(cumulative float64) float64 {
	return min(max(cumulative, leastCumulative), mostCumulative)
}

// flushed turns what is left of leastCumulative back into 0.
func flushed(v float64) float64 {
	if v < 1e-280 {
		return 0
	}
	return v
}

// complement turns −ln p into −ln(1 − p).
func complement(x float64) float64 {
	if x < math.Ln2 {
		return -math.Log(-math.Expm1(-x))
	}
	return -math.Log1p(-math.Exp(-x))
}

type part struct {
	law     fit.Law
	hazards bool
}

func (p *part) at(t float64) (cumulative, hazard float64) {
	cumulative = -p.law.LogReliability(t)
	if !p.hazards || cumulative >= mostCumulative {
		return clamped(cumulative), 0
	}
	if f := p.law.Density(t); f > 1e-290 || cumulative < 1 {
		return clamped(cumulative), f * math.Exp(cumulative)
	}
	// The density has underflowed, but ln H is still smooth in t.
	const step = 1e-6
	growth := math.Log(p.law.LogReliability(t*(1+step)) / p.law.LogReliability(t*(1-step)))
	return cumulative, cumulative * growth / (2 * step * t)
}

// Hazard is a law's hazard rate, also where its density has underflowed.
func Hazard(law fit.Law, t float64) float64 {
	_, hazard := (&part{law, true}).at(t)
	return hazard
}

// A member is a block in a gate's list, as it stood at the time last asked for.
type member struct {
	life               life
	copies             float64
	cumulative, hazard float64
	// weight is the derivative of the gate's cumulative hazard by that of one copy.
	weight float64
	// link and shared describe a place in a decision diagram.
	link   string
	shared bool
}

func (m member) hazardShare() float64 {
	if m.weight == 0 {
		return 0 // even if the hazard is infinite
	}
	return m.copies * m.weight * m.hazard
}

// A gate is a block whose state follows from its members' states. Its rule
// returns its cumulative hazard and sets their weights.
type gate struct {
	members []member
	rule    func([]member) float64
	// Its structure is a decision diagram or else the number of failures that is fatal.
	decision *decision
	fatal    int
}

func (g *gate) at(t float64) (cumulative, hazard float64) {
	for i := range g.members {
		m := &g.members[i]
		m.cumulative, m.hazard = m.life.at(t)
	}
	cumulative = g.rule(g.members)
	for _, m := range g.members {
		hazard += m.hazardShare()
	}
	return clamped(cumulative), hazard
}

// series: R = ΠRᵢ.
func series(members []member) (cumulative float64) {
	for i, m := range members {
		cumulative += m.copies * m.cumulative
		members[i].weight = 1
	}
	return cumulative
}

// parallel: F = ΠFᵢ, and a weight is (Rᵢ/R)·(F/Fᵢ).
func parallel(members []member) float64 {
	least := math.Inf(1)
	for _, m := range members {
		least = min(least, m.cumulative)
	}
	if least > 100 {
		// Here R = ΣRᵢ to the last digit, and may be too small to hold as it is.
		sum := 0.0
		for _, m := range members {
			sum += m.copies * math.Exp(least-m.cumulative)
		}
		for i, m := range members {
			members[i].weight = math.Exp(least-m.cumulative) / sum
		}
		return least - math.Log(sum)
	}
	failed := 0.0
	for i, m := range members {
		members[i].weight = complement(m.cumulative)
		failed += m.copies * members[i].weight
	}
	cumulative := complement(failed)
	for i, m := range members {
		members[i].weight = math.Exp(cumulative - m.cumulative + (m.weight - failed))
	}
	return cumulative
}
