package lifetest_test

import (
	"math/rand/v2"
	"testing"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/fit"
)

var defaultLaws = []fit.Family{fit.Weibull, fit.Normal, fit.Lognormal, fit.Exponential}

// analyse does all that a report asks for one component. The first law is the
// one in use.
func analyse(b *testing.B, lives []fit.Life, families []fit.Family) {
	sample, err := fit.NewSample(lives)
	if err != nil {
		b.Fatal(err)
	}
	sample.Steps()
	sample.Positions()
	sample.Series()
	sample.RankRegression()
	for i, family := range families {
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

func BenchmarkComponent(b *testing.B) {
	for _, c := range []struct {
		name     string
		design   lifetest.Design
		families []fit.Family
	}{
		{"20 lives, Weibull", lifetest.RandomCensoring(12, 20), defaultLaws[:1]},
		{"20 lives, 4 laws", lifetest.RandomCensoring(12, 20), defaultLaws},
		{"150 lives, 4 laws", lifetest.RandomCensoring(90, 150), defaultLaws},
		{"100000 lives, 4 laws", lifetest.RandomCensoring(70_000, 100_000), defaultLaws},
		{"100000 lives, 50 failed, 4 laws", lifetest.RandomCensoring(50, 100_000), defaultLaws},
		{"100000 lives, late entry, 4 laws", lifetest.LateEntry(100_000), defaultLaws},
		{"100000 lives, inspected, 4 laws", lifetest.Inspections(5, 100_000, true), defaultLaws},
	} {
		b.Run(c.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			var trials [8][]fit.Life
			for i := range trials {
				trials[i] = c.design.Run(lifetest.Weibull, random)
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				analyse(b, trials[i%len(trials)], c.families)
			}
		})
	}
}
