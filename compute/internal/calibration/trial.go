package main

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"

	"fleetlife/compute"
	"fleetlife/compute/internal/numeric/known"
	"fleetlife/compute/internal/spares/renewal"
	"fleetlife/fit"
	"fleetlife/ingest"
)

// The stock asked for, and what is required of it.
const (
	sufficiency             = 0.95
	leastSufficed           = 0.935
	mostFactor, mostSurplus = 1.35, 2
)

// futures is how many are drawn for each fleet.
const futures = 40

// The ways to size a stock.
const (
	trueLaw = iota
	noLawNamed
	lawNamed
	plugIn
	constantRate
	methods
)

// A score is how one method did over many fleets.
type score struct {
	sufficed, standardError float64
	stock                   float64
}

type scores [methods]score

func (s scores) limit() float64 { return mostFactor*s[trueLaw].stock + mostSurplus }

func (s scores) safe(method int) bool   { return s[method].sufficed >= leastSufficed }
func (s scores) frugal(method int) bool { return s[method].stock <= s.limit() }

// run scores every method on the same fleets and futures. The seed comes from
// the design, so more fleets only add to the same ones.
func (d design) run(fleets int) (scores, error) {
	seed := fnv.New64()
	fmt.Fprint(seed, d.old, d.failures, d.horizon, d.truth.name)
	random := rand.New(rand.NewPCG(seed.Sum64(), 0))
	var s scores
	var squares [methods]float64
	n := float64(fleets)
	for range fleets {
		f := d.simulate(random)
		stocks, err := f.stocks()
		if err != nil {
			return s, err
		}
		var sufficed [methods]float64
		for range futures {
			demand := f.future(random)
			for m, stock := range stocks {
				if demand <= stock {
					sufficed[m] += 1.0 / futures
				}
			}
		}
		for m, share := range sufficed {
			s[m].sufficed, s[m].stock, squares[m] = s[m].sufficed+share/n, s[m].stock+float64(stocks[m])/n, squares[m]+share*share/n
		}
	}
	for m := range s {
		s[m].standardError = math.Sqrt(max(0, squares[m]-s[m].sufficed*s[m].sufficed) / n)
	}
	return s, nil
}

func (f *fleet) stocks() (stocks [methods]int, err error) {
	parts := make([]renewal.Part, len(f.ages))
	for i, age := range f.ages {
		parts[i] = renewal.Part{Age: age, Horizon: f.horizon, Count: 1}
	}
	under := func(l fit.Law) int { return renewal.Under(l, parts).Stock(sufficiency) }
	stocks[trueLaw] = under(f.law)

	unnamed, err := f.report([]string{"weibull", "exponential"}, nil)
	if err != nil {
		return stocks, err
	}
	named, err := f.report(nil, []ingest.ComponentSpec{{Name: "part", Law: string(f.law.Family())}})
	if err != nil {
		return stocks, err
	}
	stocks[noLawNamed], stocks[lawNamed] = unnamed.Spares.Stock, named.Spares.Stock

	stocks[constantRate] = under(known.Law(fit.Exponential, *unnamed.Fits["exponential"].Params["mean"].Value))
	stocks[plugIn] = stocks[constantRate]
	if weibull := unnamed.Fits["weibull"]; weibull.Problem == nil {
		stocks[plugIn] = under(known.Law(fit.Weibull, *weibull.Params["shape"].Value, *weibull.Params["scale"].Value))
	}
	return stocks, nil
}

// report puts the fleet's lives through the whole of compute, as a life table.
// It asks for few laws and the cheapest bounds, since no forecast uses either.
func (f *fleet) report(laws []string, specs []ingest.ComponentSpec) (*compute.Component, error) {
	results, err := compute.Run(&ingest.Data{
		Components: []string{"part"}, Groups: []string{""}, Positions: []string{""}, Lives: f.lives,
		Study: ingest.Study{
			TimeUnit: "hours", Confidence: 0.9, Bounds: "fisher", Laws: laws,
			Components: specs, Spares: ingest.SparesSpec{Horizon: f.horizon, Sufficiency: sufficiency},
		},
	}, compute.Options{})
	if err != nil {
		return nil, err
	} else if results.Components[0].Spares == nil {
		return nil, fmt.Errorf("no forecast: %v", results.Warnings)
	}
	return results.Components[0], nil
}
