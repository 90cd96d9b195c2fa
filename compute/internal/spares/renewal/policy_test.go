package renewal

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
)

func first(d Demand, _ float64) Demand { return d }

func TestSetAgeAgainstSimulation(t *testing.T) {
	wearing := known.Law(fit.Weibull, 3, 1500)
	for name, c := range map[string]struct {
		law   fit.Law
		parts []Part
	}{
		"new":            {wearing, []Part{{Horizon: 2000, Count: 4}}},
		"due at the end": {wearing, []Part{{Horizon: 1800, Count: 3}}},
		"overdue":        {wearing, []Part{{Age: 1000, Horizon: 950, Count: 2}, {Age: 700, Horizon: 150, Count: 2}}},
		"unknown age":    {known.Law(fit.Exponential, 1000), []Part{{Steady: true, Horizon: 1300, Count: 1}}},
		"early failures": {known.Law(fit.Weibull, 0.6, 800), []Part{{Age: 100, Horizon: 9000, Count: 1}}},
	} {
		t.Run(name, func(t *testing.T) {
			agree(t, first(UnderPolicy(c.law, 900, c.parts)), simulate(c.law, 900, c.parts, 20000), 0.011)
		})
	}
}

// At a constant rate the policy prevents nothing, so the failures average
// horizon/mean whatever it adds.
func TestSetAgeLeavesAConstantRatesFailures(t *testing.T) {
	for _, part := range []Part{{Horizon: 500}, {Age: 250, Horizon: 2100}, {Steady: true, Horizon: 700}, {Horizon: 3e5}} {
		part.Count = 3
		d, planned := UnderPolicy(known.Law(fit.Exponential, 1000), 400, []Part{part})
		if got, want := d.Expected-planned, 3*part.Horizon/1000; math.Abs(got/want-1) > 0.005 {
			t.Errorf("%+v: %.4f failures, want %.4f", part, got, want)
		}
	}
}

func TestMixtureHasTheKatzDistributions(t *testing.T) {
	one := func(mean, variance float64) Demand { return Mixture([]Scenario{{1, Moments{mean, variance}}}) }
	agree(t, one(7, 7), func(s int) float64 { return distuv.Poisson{Lambda: 7}.CDF(float64(s)) }, 1e-7)
	agree(t, one(3, 2.1), func(s int) float64 { return distuv.Binomial{N: 10, P: 0.3}.CDF(float64(s)) }, 1e-7)
	for _, mean := range []float64{0.2, 40, 5000} {
		agree(t, one(mean, mean+mean*mean/3), func(s int) float64 { return mathext.RegIncBeta(3, float64(s+1), 3/(3+mean)) }, 0.001)
	}
	if sure := one(12, 0); sure.Sufficiency(11) != 0 || sure.Sufficiency(12) != 1 {
		t.Errorf("a count with no variance is not certain: %v", sure.Sufficiency(12))
	}
}

// If Poisson jobs use one part or three, the parts are N₁ + 3N₃ for two independent
// Poisson counts.
func TestCompoundDemand(t *testing.T) {
	for _, mean := range []float64{0.3, 12, 2000} {
		t.Run(fmt.Sprint(mean), func(t *testing.T) {
			half := distuv.Poisson{Lambda: mean / 2}
			jobs := Mixture([]Scenario{{1, Moments{mean, mean}}})
			agree(t, jobs.InParts(NewSizes([]int{1, 3})), func(s int) (sum float64) {
				for triples := 0; 3*triples <= s; triples++ {
					sum += half.Prob(float64(triples)) * half.CDF(float64(s-3*triples))
				}
				return sum
			}, 0.002)
			if got, want := jobs.InParts(NewSizes([]int{4, 4})).Stock(0.95), 4*jobs.Stock(0.95); got != want {
				t.Errorf("sets of four need %d, want %d", got, want)
			}
		})
	}
}
