package renewal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/fit"
	"fleetlife/fit/root"
)

// agree compares a demand with a distribution function from its 0.1% point to
// its 99.9% point.
func agree(t *testing.T, d Demand, want func(s int) float64, tolerance float64) {
	t.Helper()
	from, to := d.Stock(0.001)-1, d.Stock(0.999)
	for s := max(0, from); s <= to; s += 1 + (to-from)/50 {
		if got := d.Sufficiency(s); !(math.Abs(got-want(s)) <= tolerance) {
			t.Fatalf("P(demand ≤ %d) = %.5f, want %.5f", s, got, want(s))
		}
	}
}

func TestConstantRateIsPoisson(t *testing.T) {
	for _, renewals := range []float64{0.001, 0.75, 15, 30, 400, 2e4, 3e6} {
		for _, n := range []int{1, 20, 100000} {
			t.Run(fmt.Sprint(renewals, "x", n), func(t *testing.T) {
				h := 2000 * renewals
				d := Under(known.Law(fit.Exponential, 2000), []Part{{Age: 1e5, Horizon: h, Count: n}, {Steady: true, Horizon: h / 3, Count: n}})
				mean := renewals * float64(n) * 4 / 3
				agree(t, d, func(s int) float64 {
					if mean > 1e6 {
						return distuv.UnitNormal.CDF((float64(s) + 0.5 - mean) / math.Sqrt(mean))
					}
					return mathext.GammaIncRegComp(float64(s+1), mean)
				}, 5e-4)
				if math.Abs(d.Expected/mean-1) > 2e-4 {
					t.Errorf("expected %v, want %v", d.Expected, mean)
				}
			})
		}
	}
}

// A sum of k gamma lives is a gamma life of k times the shape.
func TestNewGammaPartHasGammaSums(t *testing.T) {
	for _, shape := range []float64{0.1, 0.3, 0.7, 2, 30, 1e4} {
		for _, renewals := range []float64{0.2, 1, 3, 12, 60, 1500} {
			t.Run(fmt.Sprint(shape, "x", renewals), func(t *testing.T) {
				d := Under(known.Law(fit.Gamma, shape, 1), []Part{{Horizon: renewals * shape, Count: 1}})
				agree(t, d, func(s int) float64 { return mathext.GammaIncRegComp(float64(s+1)*shape, renewals*shape) }, 5e-4)
			})
		}
	}
}

// A small bias in one part's count grows with the root of the number of parts.
func TestManyNewGammaParts(t *testing.T) {
	const n = 20000
	for _, shape := range []float64{0.3, 0.7, 4} {
		for _, renewals := range []float64{0.5, 8, 100} {
			t.Run(fmt.Sprint(shape, "x", renewals), func(t *testing.T) {
				var atLeast []float64
				for k := 1.0; k < 400; k++ {
					atLeast = append(atLeast, mathext.GammaIncReg(k*shape, renewals*shape))
				}
				parts := []Part{{Horizon: renewals * shape, Count: n}}
				agree(t, Under(known.Law(fit.Gamma, shape, 1), parts), total(parts, []count{countFrom(0, atLeast)}).distribution(), 0.001)
			})
		}
	}
}

// simulate returns the distribution function of a fleet's demand, drawn life by
// life. No part is left in place beyond the set age.
func simulate(l fit.Law, setAge float64, parts []Part, runs int) func(int) float64 {
	random := rand.New(rand.NewPCG(1, 2))
	after := func(age float64) float64 { // the age at failure, by bisection where 1 − R has no digits left
		target := l.LogReliability(age) - random.ExpFloat64()
		if target > -20 {
			return max(age, min(l.Quantile(-math.Expm1(target)), setAge))
		}
		return root.Between(func(t float64) float64 { return max(l.LogReliability(t)-target, -1e6) }, age, 100*age+1e6, 1e-6)
	}
	seen := map[int]int{}
	for range runs {
		n := 0
		for _, p := range parts {
			for range p.Count {
				t := after(p.Age) - p.Age
				if p.Steady {
					for t = -(30 + random.Float64()) * l.Mean(); t < 0; {
						t += after(0)
					}
				}
				for ; t <= p.Horizon; t += after(0) {
					n++
				}
			}
		}
		seen[n]++
	}
	return func(s int) float64 {
		within := 0
		for n, times := range seen {
			if n <= s {
				within += times
			}
		}
		return float64(within) / float64(runs)
	}
}

func TestAgainstSimulation(t *testing.T) {
	mixed := []Part{{Horizon: 900, Count: 1}, {Age: 400, Horizon: 2500, Count: 2}, {Age: 1500, Horizon: 60, Count: 1}}
	for name, c := range map[string]struct {
		law   fit.Law
		parts []Part
	}{
		"early failures":      {known.Law(fit.Weibull, 0.4, 500), mixed},
		"long tail":           {known.Law(fit.Lognormal, 4, 2), []Part{{Age: 50, Horizon: 12000, Count: 1}}},
		"no mean":             {known.Law(fit.Loglogistic, 0.8, 300), mixed},
		"normal below zero":   {known.Law(fit.Normal, 500, 600), mixed},
		"narrow":              {known.Law(fit.Normal, 500, 2), []Part{{Age: 499, Horizon: 1001, Count: 3}, {Age: 100, Horizon: 401, Count: 2}}},
		"far beyond the mean": {known.Law(fit.Weibull, 4, 1000), []Part{{Age: 20000, Horizon: 900, Count: 3}}},
		"old, long horizon":   {known.Law(fit.Weibull, 4, 1000), []Part{{Age: 5000, Horizon: 15000, Count: 1}}},
		"shifted":             {known.Law(fit.Weibull3, 0.8, 300, 600), mixed},
		"gumbel":              {known.Law(fit.Gumbel, 900, 300), mixed},
		"two modes":           {known.Law(fit.WeibullMixture, 0.7, 100, 6, 2000, 0.2), []Part{{Age: 30, Horizon: 2100, Count: 1}}},
		"unknown age":         {known.Law(fit.Weibull, 2.5, 1000), []Part{{Steady: true, Horizon: 1300, Count: 1}}},
		"unknown age, long":   {known.Law(fit.Weibull, 2.5, 1000), []Part{{Steady: true, Horizon: 13000, Count: 1}}},
	} {
		t.Run(name, func(t *testing.T) {
			// 30,000 runs have a standard error of at most 0.003.
			agree(t, Under(c.law, c.parts), simulate(c.law, math.Inf(1), c.parts, 30000), 0.009)
		})
	}
}

// The two methods share nothing but the law, so each checks the other far more
// closely than a simulation can.
func TestLatticeAgreesWithTransform(t *testing.T) {
	for _, l := range []fit.Law{known.Law(fit.Weibull, 0.5, 1), known.Law(fit.Weibull, 3, 1), known.Law(fit.Lognormal, 0, 1.2), known.Law(fit.Normal, 1, 0.5)} {
		life := newLife(l)
		h := 20 * life.spread
		for _, p := range []Part{{Horizon: h}, {Age: 0.7, Horizon: h}, {Age: 30, Horizon: h}, {Steady: true, Horizon: h}} {
			a, b := newGrid(life, h, 16).count(p), newTransform(life, h).count(p)
			if gap := distance(a, b); !(gap < 1e-4) {
				t.Errorf("%v %v, %+v: the methods differ by %.2g", l.Family(), l.Params(), p, gap)
			}
		}
	}
}

func TestNoPartsNeedNoStock(t *testing.T) {
	for _, parts := range [][]Part{nil, {{Age: 5, Count: 3}}} {
		l := known.Law(fit.Weibull, 2, 10)
		for _, d := range []Demand{Under(l, parts), first(UnderPolicy(l, 4, parts))} {
			if d.Expected != 0 || d.Stock(0.99) != 0 || d.Sufficiency(0) != 1 {
				t.Errorf("expected %v, stock %d", d.Expected, d.Stock(0.99))
			}
		}
	}
}

// fleet draws the ages of parts in service under a Weibull law.
func fleet(n int, longest float64) (parts []Part) {
	random, truth := rand.New(rand.NewPCG(3, 4)), known.Law(fit.Weibull, 2.2, 2000)
	for len(parts) < n {
		if age := longest * random.Float64(); truth.Quantile(random.Float64()) >= age {
			parts = append(parts, Part{Age: age, Horizon: 200 + 400*random.Float64(), Count: 1})
		}
	}
	return parts
}

func TestGroupingKeepsALargeFleetsDemand(t *testing.T) {
	parts := fleet(20000, 3000)
	l := known.Law(fit.Weibull, 2.2, 2000)
	want := total(parts, newLife(l).counts(parts, 32)).distribution()
	agree(t, Under(l, parts), want, 0.001)
}

func BenchmarkGivenLaw(b *testing.B) {
	parts := fleet(100000, 3000)
	for _, l := range []fit.Law{known.Law(fit.Weibull, 2.2, 2000), known.Law(fit.Weibull, 0.5, 300), known.Law(fit.Weibull, 2.2, 5), known.Law(fit.Lognormal, 0, 1.5)} {
		b.Run(fmt.Sprint(l.Family(), l.Params()), func(b *testing.B) {
			for b.Loop() {
				Under(l, parts).Stock(0.95)
			}
		})
	}
}
