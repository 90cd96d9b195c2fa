package forecast

import (
	"math"
	"slices"
)

// A policy is planned replacement at an age. Its zero value is none.
type policy struct {
	age float64
	// scatter is the scale of a logistic distribution about that age: the work waits
	// for the next service.
	scatter float64
}

// leeway is how far from the set age, as a share of it, a planned replacement is
// still taken to follow the policy.
const leeway = 0.25

// findPolicy takes the set age from the study, or else from the planned
// replacements: if three or more of them, and two in three, came at much the same
// age, and far fewer parts ran on beyond it.
func findPolicy(setAge float64, lives []life) policy {
	var ages []float64
	for i := range lives {
		if l := &lives[i]; l.outcome == planned && l.unseen == 0 {
			ages = append(ages, l.exit)
		}
	}
	p := policy{age: setAge}
	if setAge == 0 && len(ages) < 3 {
		return p
	}
	if slices.Sort(ages); setAge == 0 {
		p.age = ages[len(ages)/2]
	}
	var near, squares, beyond float64
	for _, age := range ages {
		if math.Abs(age-p.age) <= leeway*p.age {
			near, squares = near+1, squares+(age-p.age)*(age-p.age)
		}
	}
	for i := range lives {
		if lives[i].exit > (1+leeway)*p.age {
			beyond += lives[i].count
		}
	}
	if setAge == 0 && (near < 3 || 3*near < 2*float64(len(ages)) || 3*beyond > near) {
		return policy{}
	}
	p.scatter = math.Sqrt(3*squares/max(1, near)) / math.Pi
	return p
}

// over widens the scatter for a horizon. Nobody knows the work ahead to the hour,
// and so on which side of the horizon a replacement will fall.
func (p policy) over(horizon float64) policy {
	p.scatter = max(p.scatter, 0.03*min(horizon, p.age), 1e-9*p.age)
	return p
}

// mark counts every replacement but those that the policy explains.
func (p policy) mark(l *life) {
	due := p.age > 0 && (l.unseen > 0 || l.exit >= (1-leeway)*p.age)
	l.counted = l.outcome == failed || l.outcome == planned && !due
}

// spares returns the probability that the policy leaves a part in place for a
// further time. A part of unknown age is equally likely to be due at any moment
// that the time for which it has been watched allows.
func (p policy) spares(age float64, unseen unseen, time float64) float64 {
	switch {
	case p.age == 0:
		return 1
	case unseen > 0:
		return max(0, 1-time/max(p.age-age, p.scatter))
	}
	// The ratio of two logistic survival functions, in a form that cannot overflow.
	due := 1 / (1 + math.Exp((p.age-age)/p.scatter))
	if due < 1e-9 {
		return 1 / (1 + math.Exp((age+time-p.age)/p.scatter))
	}
	return 1 / (1 + due*math.Expm1(time/p.scatter))
}
