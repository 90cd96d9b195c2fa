// Package lifetest simulates field trials of parts with a known life law, so that
// what package fit reports can be compared with the truth. It shares no code
// with the simulation inside that package.
package lifetest

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"fleetlife/fit"
	"fleetlife/fit/root"
)

// A Design is a way to observe parts.
type Design struct {
	Name string
	// Run simulates one trial.
	Run func(law fit.Law, random *rand.Rand) []fit.Life
}

// watched is the design in which watch turns the true lives of some parts into
// what is seen of them.
func watched(name string, parts int, watch func(lives []fit.Life, law fit.Law, random *rand.Rand)) Design {
	return Design{name, func(law fit.Law, random *rand.Rand) []fit.Life {
		lives := make([]fit.Life, parts)
		for i := range lives {
			lives[i] = fit.Life{Time: draw(law, random), Failed: true}
		}
		watch(lives, law, random)
		return lives
	}}
}

func draw(law fit.Law, random *rand.Rand) float64 { return max(0, law.Quantile(random.Float64())) }

func suspendAfter(life *fit.Life, age float64) {
	if life.Time > age {
		life.Time, life.Failed = age, false
	}
}

// StopAtFailure runs all parts until some have failed.
func StopAtFailure(failures, parts int) Design {
	return watched(fmt.Sprintf("%d of %d", failures, parts), parts, func(lives []fit.Life, _ fit.Law, _ *rand.Rand) {
		slices.SortFunc(lives, func(a, b fit.Life) int { return cmp.Compare(a.Time, b.Time) })
		for i := range lives {
			suspendAfter(&lives[i], lives[failures-1].Time)
		}
	})
}

// StopAtTime runs all parts to the age by which some are expected to fail.
func StopAtTime(expected, parts int) Design {
	return watched(fmt.Sprintf("stop at a time, about %d of %d", expected, parts), parts, func(lives []fit.Life, law fit.Law, _ *rand.Rand) {
		end := law.Quantile(float64(expected) / float64(parts))
		for i := range lives {
			suspendAfter(&lives[i], end)
		}
	})
}

// Batches puts the parts into service in ten equal batches at even steps, and
// looks when the expected number have failed.
func Batches(expected, parts int) Design {
	return watched(fmt.Sprintf("ten batches, about %d of %d", expected, parts), parts, func(lives []fit.Life, law fit.Law, _ *rand.Rand) {
		oldest := root.Between(func(age float64) float64 {
			failed := 0.0
			for batch := 1.0; batch <= 10; batch++ {
				failed += law.Unreliability(age*batch/10) / 10
			}
			return failed - float64(expected)/float64(parts)
		}, 0, 10*law.Quantile(0.99), 0)
		for i := range lives {
			suspendAfter(&lives[i], oldest*float64(1+i%10)/10)
		}
	})
}

// RandomCensoring suspends each part at its own random age, with the
// proportional hazard that lets the expected number fail.
func RandomCensoring(expected, parts int) Design {
	odds := float64(expected) / float64(parts-expected)
	return watched(fmt.Sprintf("random, about %d of %d", expected, parts), parts, func(lives []fit.Life, law fit.Law, random *rand.Rand) {
		for i := range lives {
			suspendAfter(&lives[i], max(0, law.Quantile(-math.Expm1(-odds*random.ExpFloat64()))))
		}
	})
}

// LateEntry finds half the parts already in service, at ages up to the median,
// and follows all for as long as it takes 40% of new parts to fail.
func LateEntry(parts int) Design {
	return watched(fmt.Sprintf("late entry, %d parts", parts), parts, func(lives []fit.Life, law fit.Law, random *rand.Rand) {
		for i := range lives {
			life := &lives[i]
			if i%2 == 0 {
				life.Entry = law.Quantile(0.5) * random.Float64()
				for life.Time <= life.Entry {
					life.Time = draw(law, random)
				}
			}
			suspendAfter(life, life.Entry+law.Quantile(0.4))
		}
	})
}

// Inspections looks at each part a number of times, evenly up to about the age
// by which 80% fail. With staggered, each part has its own spacing.
func Inspections(times, parts int, staggered bool) Design {
	name := fmt.Sprintf("%d common inspections, %d parts", times, parts)
	if staggered {
		name = fmt.Sprintf("%d staggered inspections, %d parts", times, parts)
	}
	return watched(name, parts, func(lives []fit.Life, law fit.Law, random *rand.Rand) {
		for i := range lives {
			life, spacing := &lives[i], law.Quantile(0.8)/float64(times)
			if staggered {
				spacing *= 0.5 + random.Float64()
			}
			passed := min(math.Floor(life.Time/spacing), float64(times))
			*life = fit.Life{Time: passed * spacing}
			if passed < float64(times) {
				life.To, life.Failed = (passed+1)*spacing, true
			}
		}
	})
}

// Logbook follows machines for half to two mean lives, replacing each part that
// fails.
func Logbook(machines int) Design {
	return Design{fmt.Sprintf("logbook, %d machines", machines), func(law fit.Law, random *rand.Rand) (lives []fit.Life) {
		for range machines {
			for left := law.Mean() * (0.5 + 1.5*random.Float64()); left > 0; {
				life := fit.Life{Time: draw(law, random), Failed: true}
				suspendAfter(&life, left)
				lives, left = append(lives, life), left-life.Time
			}
		}
		return lives
	}}
}
