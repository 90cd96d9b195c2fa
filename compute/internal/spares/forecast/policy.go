package forecast

import (
	"math"
	"slices"

	"fleetlife/compute/internal/spares/renewal"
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

// policies are by group: each model of machine may have its own.
type policies [mostGroups]policy

// findPolicies looks in each group if they are to be apart. One that shows no policy
// of its own follows the fleet's, unless it has left parts in place beyond that.
func findPolicies(setAge float64, lives []life, groups int, apart bool) (found policies) {
	fleetWide := findPolicy(setAge, lives)
	for g := range groups {
		found[g] = fleetWide
	}
	if setAge > 0 || groups == 1 || !apart || !slices.ContainsFunc(lives, func(l life) bool { return l.outcome == planned }) {
		return found
	}
	for g := range groups {
		own := slices.DeleteFunc(slices.Clone(lives), func(l life) bool { return int(l.group) != g })
		if p := findPolicy(0, own); p.age > 0 || slices.ContainsFunc(own, func(l life) bool { return l.exit > (1+leeway)*fleetWide.age }) {
			found[g] = p
		}
	}
	return found
}

// age is that of the largest group with a policy, or 0.
func (ps *policies) age() float64 {
	for _, p := range ps {
		if p.age > 0 {
			return p.age
		}
	}
	return 0
}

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
func (ps policies) over(horizon float64) policies {
	for g, p := range ps {
		ps[g].scatter = max(p.scatter, 0.03*min(horizon, p.age), 1e-9*p.age)
	}
	return ps
}

// mark counts every replacement but those that the policy explains.
func (ps *policies) mark(l *life) {
	p := ps[l.group]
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

// survival is that of a part from its present age.
func (p policy) survival(h hazard, factor, age float64, unseen unseen) renewal.Survival {
	now := cumulative(h, age, unseen)
	return func(time float64) float64 {
		if now >= mostHazard {
			return 0
		}
		return math.Exp(min(0, factor*(now-cumulative(h, age+time, unseen)))) * p.spares(age, unseen, time)
	}
}

// failsFirst is the probability that a part fails within a time, and before it is
// replaced as planned.
func (p policy) failsFirst(h hazard, factor, age float64, unseen unseen, time float64) float64 {
	if now := cumulative(h, age, unseen); p.age == 0 && now < mostHazard {
		return -math.Expm1(min(0, factor*(now-cumulative(h, age+time, unseen))))
	}
	unplanned := policy{}.survival(h, factor, age, unseen)
	const cells = 16
	time = min(time, max(0, p.age-age)+8*p.scatter)
	chance, before := 0.0, 1.0
	for j := range cells {
		after := unplanned(time * float64(j+1) / cells)
		chance, before = chance+(before-after)*p.spares(age, unseen, time*(float64(j)+0.5)/cells), after
	}
	return chance
}
