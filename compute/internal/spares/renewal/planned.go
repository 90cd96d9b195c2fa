package renewal

import (
	"math"

	"fleetlife/compute/internal/numeric/quadrature"
	"fleetlife/fit"
)

// UnderPolicy is [Under] for a part that is also replaced when it reaches a set
// age, or at once if it is past that age. It also returns how many of the
// expected replacements are planned ones.
func UnderPolicy(law fit.Law, setAge float64, parts []Part) (d Demand, planned float64) {
	l := newLife(law)
	reaches := l.survival(0)(setAge)
	if setAge <= 0 || reaches < 1e-9 {
		return Under(law, parts), 0
	}
	parts = Condense(parts, 512)
	if len(parts) == 0 {
		return demandOf(countFrom(0, nil)), 0
	}
	p := newPolicy(l, setAge, parts[len(parts)-1].Horizon)
	counts := make([]count, len(parts))
	for i, part := range parts {
		counts[i] = p.count(part, part.Horizon)
		// Each part fitted at least a set age before the end may go on to reach it.
		planned += float64(part.Count) * (p.plannedFirst(part) + reaches*p.count(part, part.Horizon-setAge).mean)
	}
	return demandOf(total(parts, counts)), planned
}

// A policy is a life cut off at a set age, on a lattice that has a point at that
// age: the replacements that fall due together then stay exactly together.
type policy struct {
	life
	setAge, step float64
	// worked[j] is the mean of a life cut off at j steps.
	worked []float64
	square float64 // the mean square of a life
	// sums[k] is the sum of k lives. It is nil over so many lives that the count is
	// normal.
	sums []count
}

func newPolicy(l life, setAge, horizon float64) *policy {
	const mostLives = 200
	steps := int(max(64, min(4096*setAge/horizon, 512)))
	p := &policy{life: l, setAge: setAge, step: setAge / float64(steps), worked: make([]float64, steps+1)}
	one, before := count{masses: make([]float64, steps+1)}, 1.0
	for j := range steps {
		area := quadrature.Integral(l.survival(0), float64(j)*p.step, float64(j+1)*p.step, 1e-7*p.step)
		p.worked[j+1], p.square = p.worked[j]+area, p.square+(2*float64(j)+1)*p.step*area
		one.masses[j], before = max(0, before-area/p.step), area/p.step
	}
	one.masses[steps], p.mean = before, p.worked[steps]
	if horizon > mostLives*p.mean {
		return p
	}
	last := int(horizon/p.step) + 1
	for sum := (count{masses: []float64{1}}); sum.least <= last && len(p.sums) < mostOnLattice; sum = convolve(sum, one, 1e-14) {
		sum.masses = sum.masses[:min(len(sum.masses), last+1-sum.least)]
		if p.sums = append(p.sums, sum); len(sum.masses) == 1 && sum.masses[0] < 1e-14 {
			break
		}
	}
	return p
}

// ended returns the probability that the present life is over by a time.
func (p *policy) ended(part Part) func(time float64) float64 {
	survival, due := p.survival(part.Age), max(0, p.setAge-part.Age)
	return func(time float64) float64 {
		switch x := time / p.step; {
		case x < -1e-9:
			return 0
		case time >= due-1e-9*p.step:
			return 1
		case part.Steady: // the rest of a life met at random has the density R/mean
			j := int(x)
			return (p.worked[j] + (x-float64(j))*(p.worked[j+1]-p.worked[j])) / p.mean
		}
		return 1 - survival(time)
	}
}

// plannedFirst is the probability that the present life reaches the set age
// within the horizon.
func (p *policy) plannedFirst(part Part) float64 {
	if part.Steady {
		return p.survival(0)(p.setAge) * min(part.Horizon, p.setAge) / p.mean
	} else if due := p.setAge - part.Age; due <= part.Horizon {
		return p.survival(part.Age)(due)
	}
	return 0
}

func (p *policy) count(part Part, horizon float64) count {
	ended := p.ended(part)
	if horizon < 0 {
		return countFrom(0, nil)
	} else if p.sums == nil {
		rest := quadrature.Integral(func(t float64) float64 { return 1 - ended(t) }, 0, p.setAge, 1e-4*p.mean)
		variation := max(0, p.square/(p.mean*p.mean)-1)
		return count{mean: math.Max(0, (horizon-rest)/p.mean+(1+variation)/2), variance: horizon/p.mean*variation + 1.0/12}
	}
	// over[j] is the chance that the present life ends j steps before the horizon,
	// or sooner.
	over := make([]float64, int(horizon/p.step+1e-9)+1)
	for j := range over {
		over[j] = ended(horizon - float64(j)*p.step)
	}
	var atLeast []float64
	for _, sum := range p.sums {
		chance := 0.0
		for j, mass := range sum.masses[:max(0, min(len(sum.masses), len(over)-sum.least))] {
			chance += mass * over[sum.least+j]
		}
		atLeast = append(atLeast, chance)
	}
	return countFrom(0, atLeast)
}
