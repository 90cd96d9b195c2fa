package forecast

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/spares/renewal"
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

// trial draws lives of a Weibull law, each stopped at a random age.
func trial(n int, longest float64) (lives []fit.Life, parts []renewal.Part) {
	random, truth := rand.New(rand.NewPCG(3, 4)), known.Law(fit.Weibull, 2.2, 2000)
	for len(parts) < n {
		if life, stop := truth.Quantile(random.Float64()), longest*random.Float64(); life < stop {
			lives = append(lives, fit.Life{Time: life, Count: 1, Failed: true})
		} else {
			lives = append(lives, fit.Life{Time: stop, Count: 1})
			parts = append(parts, renewal.Part{Age: stop, Horizon: 200 + 400*random.Float64(), Count: 1})
		}
	}
	return lives, parts
}

// manyDraws leave the error of the method, and little of the sampling.
const manyDraws = 20000

// drawn has no draws if the lives cannot be fitted.
func drawn(lives []fit.Life, family fit.Family, n int) Posterior {
	sample, err := fit.NewSample(lives)
	if err != nil {
		return Posterior{}
	}
	fitted, err := sample.Fit(family, fit.Options{Bounds: fit.Fisher})
	if err != nil {
		return Posterior{}
	}
	return Posterior{fitted.Draws(n, 1), TiltFor(sample.Failures(), sample.Suspensions())}
}

func TestMomentsGiveTheUpperTailOfTheExactDemand(t *testing.T) {
	for _, shape := range []float64{0.15, 0.4, 1, 3, 15} {
		for _, h := range []float64{0.1, 1, 8, 60, 900} {
			t.Run(fmt.Sprint(shape, "x", h), func(t *testing.T) {
				l, parts := known.Law(fit.Weibull, shape, 1), []renewal.Part{{Horizon: h, Count: 1}, {Age: 0.8, Horizon: h, Count: 2}, {Age: 0.3, Horizon: h, Count: 1}}
				got, want := Averaged(Posterior{Draws: []fit.Law{l}}, 0, parts), renewal.Under(l, parts)
				// Two moments cannot tell the shape of a count that is nearly certain.
				tolerance := 0.01
				if want.Stock(0.99)-want.Stock(0.5) <= 3 && shape >= 3 {
					tolerance = 0.025
				}
				for s := want.Stock(0.95); s <= want.Stock(0.999); s++ {
					if math.Abs(got.Sufficiency(s)-want.Sufficiency(s)) > tolerance || math.Abs(got.Expected/want.Expected-1) > 0.01 {
						t.Fatalf("P(demand ≤ %d) = %.4f and the mean %.3f, want %.4f and %.3f", s, got.Sufficiency(s), got.Expected, want.Sufficiency(s), want.Expected)
					}
				}
			})
		}
	}
}

// With r failures in the time T, the rate has a gamma law, and the demand over a
// further time H is negative binomial: P(demand ≤ s) = I(T/(T+H); r, s+1).
func TestAveragedConstantRateIsNegativeBinomial(t *testing.T) {
	for _, r := range []int{1, 5, 400} {
		laws := drawn([]fit.Life{{Time: 1000, Count: r, Failed: true}}, fit.Exponential, 5*manyDraws/r+manyDraws)
		for _, n := range []int{3, 200, 100000} {
			t.Run(fmt.Sprint(r, "x", n), func(t *testing.T) {
				past, ahead := 1000*float64(r), 300*float64(n)
				agree(t, Averaged(laws, 0, []renewal.Part{{Age: 50, Horizon: 300, Count: n}}), func(s int) float64 {
					return mathext.RegIncBeta(float64(r), float64(s+1), past/(past+ahead))
				}, 0.012)
			})
		}
	}
}

func TestAveragedIsTheMixtureOfItsLaws(t *testing.T) {
	lives, parts := trial(12, 3000)
	laws := Posterior{Draws: drawn(lives, fit.Weibull, 400).Draws}
	want := make([]float64, 200)
	for _, law := range laws.Draws {
		exact := renewal.Under(law, parts)
		for s := range want {
			want[s] += exact.Sufficiency(s) / float64(len(laws.Draws))
		}
	}
	agree(t, Averaged(laws, 0, parts), func(s int) float64 { return want[s] }, 0.01)
}

// A forecast far beyond the ages seen turns on the shape, and so on its prior.
// The reference draws from the exact posterior under a flat one: the shape b
// has the density b^(r−1)·Πt^b/(Σt^b)^r, and the rate given b is gamma.
func TestAveragedOverShapesAgainstDraws(t *testing.T) {
	const r, running = 30, 100000
	for _, horizon := range []float64{1, 4} {
		lives, logs := []fit.Life{{Time: 1, Count: running}}, 0.0
		for i := range r {
			life := math.Pow((float64(i)+0.5)/r, 1/2.5)
			lives, logs = append(lives, fit.Life{Time: life, Count: 1, Failed: true}), logs+math.Log(life)
		}
		laws := drawn(lives, fit.Weibull, manyDraws)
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
		d := Averaged(laws, 0, []renewal.Part{{Age: 1, Horizon: horizon, Count: running}})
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
		lives, parts := trial(n, 3000)
		b.Run(fmt.Sprint(n, " parts"), func(b *testing.B) {
			for b.Loop() {
				Averaged(drawn(lives, fit.Weibull, 1000), 0, parts).Stock(0.95)
			}
		})
	}
}
