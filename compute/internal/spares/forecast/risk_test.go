package forecast

import (
	"math"
	"math/rand/v2"
	"testing"
)

func chanceOn(unit int, log Logbook) float64 {
	f := New(log)
	for _, r := range f.AtRisk(f.Days(quarter), len(log.Units)) {
		if r.Unit == unit {
			return r.Chance
		}
	}
	return math.NaN()
}

// A unit that failed every three weeks is all but sure to fail in a quarter, unless it
// has since gone eight months without.
func TestACuredFaultIsNoLongerARisk(t *testing.T) {
	for _, n := range []int{8, 20} {
		quietFor := func(days float64) float64 {
			log := idle(30)
			for i := n - 1; i >= 0; i-- {
				log.Parts[0].addJobs(failure(0, -days-21*float64(i)-float64(i*i%7)))
			}
			log.Parts[0].addJobs(failure(5, -700), failure(9, -400), failure(20, -90))
			return chanceOn(0, log)
		}
		if running, cured := quietFor(10), quietFor(245); running < 0.45 || cured > 0.3 {
			t.Errorf("%d failures: a chance of %.3f while they go on, and %.3f after eight months", n, running, cured)
		}
	}
}

// Lives of 3000 ± 400 hours cannot say that a part of 10,000 is about to fail.
func TestAPartThatOutlivedTheLawIsNotSureToFail(t *testing.T) {
	log, _ := world{units: 200, days: 1000, shape: 8, scale: 3000}.simulate(rand.New(rand.NewPCG(1, 2)))
	log.Units = append(log.Units, log.Units[0])
	f := New(log)
	if old, due := chanceOn(200, log), f.AtRisk(f.Days(quarter), 1)[0]; old > 0.5 || due.Chance < 0.7 || due.Age > 4500 {
		t.Errorf("the survivor's chance is %.3f, and the highest is %+v", old, due)
	}
}
