package fit_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"fleetlife/fit"
)

var defaultLaws = []fit.Family{fit.Weibull, fit.Normal, fit.Lognormal, fit.Exponential}

// analyse does all that a report asks for one component. The first law is the
// one in use.
func analyse(b *testing.B, lives []fit.Life) {
	sample, err := fit.NewSample(lives)
	if err != nil {
		b.Fatal(err)
	}
	sample.Steps()
	sample.Positions()
	sample.Series()
	sample.RankRegression()
	for i, family := range defaultLaws {
		f, err := sample.Fit(family, fit.Options{})
		if err != nil {
			b.Fatal(err)
		}
		f.Goodness()
		if i == 0 {
			f.Outliers()
			for p := 0.04; p < 1; p += 0.08 {
				f.Quantile(p)
			}
		}
	}
}

// censored draws Weibull lives, of which about two in three fail. Inspected ones are
// known only to have failed within some span.
func censored(n int, inspected bool) []fit.Life {
	random, lives := rand.New(rand.NewPCG(1, 2)), make([]fit.Life, n)
	for i := range lives {
		failure, stop := 1000*math.Sqrt(random.ExpFloat64()), 1400*math.Sqrt(random.ExpFloat64())
		lives[i] = fit.Life{Time: min(failure, stop), Failed: failure < stop}
		if every := 100 + 200*random.Float64(); inspected && failure < stop {
			lives[i].Time = every * math.Floor(failure/every)
			lives[i].To = lives[i].Time + every
		}
	}
	return lives
}

func BenchmarkComponent(b *testing.B) {
	for _, c := range []struct {
		name  string
		lives []fit.Life
	}{
		{"20 lives", censored(20, false)},
		{"100000 lives", censored(100_000, false)},
		{"100000 lives, inspected", censored(100_000, true)},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				analyse(b, c.lives)
			}
		})
	}
}
