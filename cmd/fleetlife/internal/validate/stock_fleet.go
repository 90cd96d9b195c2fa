package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/fit"
	"fleetlife/ingest/record"
)

// A stockDesign is one kind of simulated fleet. Each machine has one part.
type stockDesign struct {
	// old is false for machines that are all within the life of their first parts,
	// or nearly so, and true for ones that have used two or three each.
	old      bool
	failures int
	// horizon is the time to be covered, as a share of the history so far.
	horizon float64
	truth   truth
}

// machines gives a young fleet a failure on at most a quarter of them, and an
// old one two and a half on each.
func (d stockDesign) machines() int {
	if d.old {
		return d.failures * 2 / 5
	}
	return max(40, 4*d.failures)
}

// A truth draws the law that a fleet's parts really follow.
type truth struct {
	name string
	draw func(*rand.Rand) fit.Law
}

func between(random *rand.Rand, least, most float64) float64 {
	return least + (most-least)*random.Float64()
}

var (
	wearingOut = truth{"Weibull, shape 1.2 to 3.5", func(r *rand.Rand) fit.Law { return lifetest.Law(fit.Weibull, between(r, 1.2, 3.5), 1000) }}

	otherTruths = []truth{
		{"exponential", func(*rand.Rand) fit.Law { return lifetest.Law(fit.Exponential, 1000) }},
		{"Weibull, shape 0.7", func(*rand.Rand) fit.Law { return lifetest.Law(fit.Weibull, 0.7, 1000) }},
		{"Weibull, shape 6", func(*rand.Rand) fit.Law { return lifetest.Law(fit.Weibull, 6, 1000) }},
		{"lognormal, sigma 0.3 to 0.9", func(r *rand.Rand) fit.Law { return lifetest.Law(fit.Lognormal, 7, between(r, 0.3, 0.9)) }},
		{"normal, sd 15% to 35% of the mean", func(r *rand.Rand) fit.Law { return lifetest.Law(fit.Normal, 1000, between(r, 150, 350)) }},
		{"20% early failures, then wear-out", func(*rand.Rand) fit.Law { return lifetest.Law(fit.WeibullMixture, 0.8, 300, 4, 1000, 0.2) }},
	}
)

// A fleet is a simulated history.
type fleet struct {
	law     fit.Law
	lives   []record.Life
	ages    []float64 // of the parts in service
	horizon float64
}

// failureAge draws the age at which a part that has reached an age will fail.
func failureAge(random *rand.Rand, l fit.Law, age float64) float64 {
	return max(age, l.Quantile(1-l.Reliability(age)*(1-random.Float64())))
}

// simulate runs machines from new, each at its own pace, and stops at a random
// moment between the design's last failure and the next.
func (d stockDesign) simulate(random *rand.Rand) fleet {
	f := fleet{law: d.truth.draw(random)}
	n := d.machines()
	pace, renewed, due := make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range n {
		pace[i] = between(random, 0.5, 1.5)
		due[i] = failureAge(random, f.law, 0) / pace[i]
	}
	now := 0.0
	for range d.failures {
		now = slices.Min(due)
		i := slices.Index(due, now)
		f.lives = append(f.lives, record.Life{Time: (now - renewed[i]) * pace[i], Count: 1, Failed: true})
		renewed[i], due[i] = now, now+failureAge(random, f.law, 0)/pace[i]
	}
	now = between(random, now, slices.Min(due))
	for i := range n {
		age := math.Max((now-renewed[i])*pace[i], 1e-9)
		f.lives, f.ages = append(f.lives, record.Life{Time: age, Count: 1}), append(f.ages, age)
	}
	f.horizon = d.horizon * now
	return f
}

// future draws the number of failures over the horizon, life by life.
func (f *fleet) future(random *rand.Rand) (failures int) {
	for _, age := range f.ages {
		for t := failureAge(random, f.law, age) - age; t <= f.horizon; t += failureAge(random, f.law, 0) {
			failures++
		}
	}
	return failures
}
