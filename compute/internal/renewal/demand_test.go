package renewal

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/known"
	"fleetlife/compute/internal/posterior"
	"fleetlife/fit"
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
				agree(t, Under(known.Law(fit.Gamma, shape, 1), parts), total(parts, []count{countFrom(0, atLeast)}, precise).distribution(), 0.001)
			})
		}
	}
}

// simulate returns the distribution function of a fleet's demand, drawn life by
// life.
func simulate(l fit.Law, parts []Part, runs int) func(int) float64 {
	random := rand.New(rand.NewPCG(1, 2))
	after := func(age float64) float64 { // the age at failure, by bisection where 1 − R has no digits left
		target := l.LogReliability(age) - random.ExpFloat64()
		if target > -20 {
			return l.Quantile(-math.Expm1(target))
		}
		return turningPoint(age, 100*age+1e6, func(t float64) bool { return l.LogReliability(t) < target })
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
			agree(t, Under(c.law, c.parts), simulate(c.law, c.parts, 30000), 0.009)
		})
	}
}

// The two methods share nothing but the law, so each checks the other far more
// closely than a simulation can.
func TestLatticeAgreesWithTransform(t *testing.T) {
	fine := precise
	fine.refinement = 16
	for _, l := range []fit.Law{known.Law(fit.Weibull, 0.5, 1), known.Law(fit.Weibull, 3, 1), known.Law(fit.Lognormal, 0, 1.2), known.Law(fit.Normal, 1, 0.5)} {
		life := newLife(l)
		h := 20 * life.spread
		for _, p := range []Part{{Horizon: h}, {Age: 0.7, Horizon: h}, {Age: 30, Horizon: h}, {Steady: true, Horizon: h}} {
			a, b := newLattice(life, h, fine).count(p), newTransform(life, h, fine).count(p)
			if gap := distance(a, b); !(gap < 1e-4) {
				t.Errorf("%v %v, %+v: the methods differ by %.2g", l.Family(), l.Params(), p, gap)
			}
		}
	}
}

func TestQuickEffortIsCloseEnough(t *testing.T) {
	for _, shape := range []float64{0.15, 0.4, 1, 3, 15} {
		for _, h := range []float64{0.1, 1, 8, 60, 900} {
			t.Run(fmt.Sprint(shape, "x", h), func(t *testing.T) {
				l, parts := known.Law(fit.Weibull, shape, 1), []Part{{Horizon: h, Count: 1}, {Age: 0.8, Horizon: h, Count: 2}, {Steady: true, Horizon: h, Count: 1}}
				agree(t, Averaged(posterior.Equally([]fit.Law{l}), parts), Under(l, parts).Sufficiency, 0.01)
			})
		}
	}
}

func TestNoPartsNeedNoStock(t *testing.T) {
	for _, parts := range [][]Part{nil, {{Age: 5, Count: 3}}} {
		l := known.Law(fit.Weibull, 2, 10)
		for _, d := range []Demand{Under(l, parts), Averaged(posterior.Equally([]fit.Law{l}), parts)} {
			if d.Expected != 0 || d.Stock(0.99) != 0 || d.Sufficiency(0) != 1 {
				t.Errorf("expected %v, stock %d", d.Expected, d.Stock(0.99))
			}
		}
	}
}

// fleet draws lives of a Weibull law, each stopped at a random age.
func fleet(n int, longest float64) (lives []fit.Life, parts []Part) {
	random, truth := rand.New(rand.NewPCG(3, 4)), known.Law(fit.Weibull, 2.2, 2000)
	for len(parts) < n {
		if life, stop := truth.Quantile(random.Float64()), longest*random.Float64(); life < stop {
			lives = append(lives, fit.Life{Time: life, Count: 1, Failed: true})
		} else {
			lives = append(lives, fit.Life{Time: stop, Count: 1})
			parts = append(parts, Part{Age: stop, Horizon: 200 + 400*random.Float64(), Count: 1})
		}
	}
	return lives, parts
}

func TestGroupingKeepsALargeFleetsDemand(t *testing.T) {
	_, parts := fleet(20000, 3000)
	l := known.Law(fit.Weibull, 2.2, 2000)
	fine := precise
	fine.refinement = 32
	want := total(parts, newLife(l).counts(parts, fine), fine).distribution()
	agree(t, Under(l, parts), want, 0.001)
	agree(t, Averaged(posterior.Equally([]fit.Law{l}), parts), want, 0.01)
}

// With r failures in the time T, the rate has a gamma law, and the demand over a
// further time H is negative binomial: P(demand ≤ s) = I(T/(T+H); r, s+1).
func TestAveragedConstantRateIsNegativeBinomial(t *testing.T) {
	for _, r := range []int{1, 5, 400} {
		for _, n := range []int{3, 200, 100000} {
			t.Run(fmt.Sprint(r, "x", n), func(t *testing.T) {
				evidence := posterior.Gather([]fit.Life{{Time: 1000, Count: r, Failed: true}}, nil)
				laws, err := posterior.Weigh(evidence, fit.Exponential, nil)
				if err != nil {
					t.Fatal(err)
				}
				past, ahead := 1000*float64(r), 300*float64(n)
				agree(t, Averaged(laws, []Part{{Age: 50, Horizon: 300, Count: n}}), func(s int) float64 {
					return mathext.RegIncBeta(float64(r), float64(s+1), past/(past+ahead))
				}, 0.012)
			})
		}
	}
}

func TestAveragedIsTheMixtureOfItsLaws(t *testing.T) {
	lives, parts := fleet(12, 3000)
	laws, err := posterior.Weigh(posterior.Gather(lives, nil), fit.Weibull, nil)
	if err != nil {
		t.Fatal(err)
	}
	var want Demand
	for _, row := range laws {
		for _, node := range row {
			want.terms = append(want.terms, term{weight: node.Weight, atMost: Under(node.Law, parts).Sufficiency})
		}
	}
	agree(t, Averaged(laws, parts), want.Sufficiency, 0.002)
}

// A forecast far beyond the ages seen turns on the shape, so the grid of shapes
// must be fine enough. The reference draws from the exact posterior: the shape b
// has the density b^(r−1)·Πt^b/(Σt^b)^r, and the rate given b is gamma.
func TestAveragedOverShapesAgainstDraws(t *testing.T) {
	const r, running = 30, 100000
	for _, horizon := range []float64{1, 4} {
		lives, logs := []fit.Life{{Time: 1, Count: running}}, 0.0
		for i := range r {
			life := math.Pow((float64(i)+0.5)/r, 1/2.5)
			lives, logs = append(lives, fit.Life{Time: life, Count: 1, Failed: true}), logs+math.Log(life)
		}
		laws, err := posterior.Weigh(posterior.Gather(lives, nil), fit.Weibull, nil)
		if err != nil {
			t.Fatal(err)
		}
		source := rand.NewPCG(5, 6)
		demands := make([]float64, 50000)
		for i := range demands {
			// The survivors make Σt^b all but constant, and repeat failures are rare.
			b := distuv.Gamma{Alpha: r, Beta: -logs, Src: source}.Rand()
			rate := distuv.Gamma{Alpha: r, Beta: running + r/2, Src: source}.Rand()
			chance := -math.Expm1(-rate * (math.Pow(1+horizon, b) - 1))
			demands[i] = distuv.Binomial{N: running, P: chance, Src: source}.Rand()
		}
		slices.Sort(demands)
		d := Averaged(laws, []Part{{Age: 1, Horizon: horizon, Count: running}})
		for p := 0.5; p < 0.99; p += 0.01 {
			stock := d.Stock(p)
			within, _ := slices.BinarySearch(demands, float64(stock+1))
			if got, want := d.Sufficiency(stock), float64(within)/float64(len(demands)); math.Abs(got-want) > 0.008 {
				t.Errorf("horizon %v: P(demand ≤ %d) = %.3f, want %.3f", horizon, stock, got, want)
			}
		}
	}
}

func BenchmarkFittedLaw(b *testing.B) {
	for _, n := range []int{12, 48, 100000} {
		lives, parts := fleet(n, 3000)
		b.Run(fmt.Sprint(n, " parts"), func(b *testing.B) {
			for b.Loop() {
				laws, _ := posterior.Weigh(posterior.Gather(lives, nil), fit.Weibull, nil)
				Averaged(laws, parts).Stock(0.95)
			}
		})
	}
}

func BenchmarkGivenLaw(b *testing.B) {
	_, parts := fleet(100000, 3000)
	for _, l := range []fit.Law{known.Law(fit.Weibull, 2.2, 2000), known.Law(fit.Weibull, 0.5, 300), known.Law(fit.Weibull, 2.2, 5), known.Law(fit.Lognormal, 0, 1.5)} {
		b.Run(fmt.Sprint(l.Family(), l.Params()), func(b *testing.B) {
			for b.Loop() {
				Under(l, parts).Stock(0.95)
			}
		})
	}
}
