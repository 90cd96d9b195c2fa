package renewal

import (
	"gonum.org/v1/gonum/floats"

	"fleetlife/compute/internal/numeric/lattice"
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
	*grid     // its mean is that of the life as cut off
	setAge    float64
	variation float64 // the squared coefficient of variation of that life
}

// mostLives is the horizon beyond which the count is taken as normal.
const mostLives = 200

func newPolicy(l life, setAge, horizon float64) *policy {
	steps := int(max(64, min(4096*setAge/horizon, 512)))
	step := setAge / float64(steps)
	masses := lattice.Masses(l.survival(0).ended, step, steps, tolerance)
	p := &policy{setAge: setAge}
	l.mean, p.variation = cutOff(masses, step)
	points := int(min(horizon, mostLives*l.mean)/step) + 2
	p.grid = gridOf(l, append(masses, max(0, 1-floats.Sum(masses))), step, points)
	return p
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
	present, due := p.survival(part.Age), max(0, p.setAge-part.Age)
	switch {
	case horizon < 0:
		return countFrom(0, nil)
	case horizon > mostLives*p.mean && part.Steady:
		return normalCount(horizon, p.mean*(1+p.variation)/2, p.mean, p.variation)
	case horizon > mostLives*p.mean:
		return normalCount(horizon, quadrature.Integral(present, 0, due, 1e-4*p.mean), p.mean, p.variation)
	case part.Steady:
		return p.steadyCount(horizon)
	}
	// A mean over a cell would blur the moment at which the part falls due.
	ended := p.memory[:int(horizon/p.step+1e-9)+1]
	for j := range ended {
		ended[j] = 1
		if time := horizon - float64(j)*p.step; time < due-1e-9*p.step {
			ended[j] = present.ended(time)
		}
	}
	return p.countAfter(ended[0], ended)
}
