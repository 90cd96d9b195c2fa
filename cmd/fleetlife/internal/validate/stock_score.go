package main

import (
	"fmt"
	"hash/fnv"
	"log"
	"math/rand/v2"

	"fleetlife/cmd/fleetlife/internal/validate/lifetest"
	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/fit"
	"fleetlife/ingest/record"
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
	sufficed float64
	stock    float64
}

type scores [methods]score

func (s scores) limit() float64 { return mostFactor*s[trueLaw].stock + mostSurplus }

func (s scores) safe(method int) bool   { return s[method].sufficed >= leastSufficed }
func (s scores) frugal(method int) bool { return s[method].stock <= s.limit() }

// run scores every method on the same fleets and futures. The seed comes from
// the design, so more fleets only add to the same ones.
func (d stockDesign) run(fleets int) scores {
	seed := fnv.New64()
	fmt.Fprint(seed, d.old, d.failures, d.horizon, d.truth.name)
	random := rand.New(rand.NewPCG(seed.Sum64(), 0))
	var s scores
	n := float64(fleets)
	for range fleets {
		f := d.simulate(random)
		stocks := f.stocks()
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
			s[m].sufficed, s[m].stock = s[m].sufficed+share/n, s[m].stock+float64(stocks[m])/n
		}
	}
	return s
}

func (f *fleet) stocks() (stocks [methods]int) {
	// under is the stock if the law is taken as certain.
	under := func(l fit.Law) int {
		spec := record.ComponentSpec{Name: "part", Law: string(l.Family()), Given: true, Held: map[string]float64{}}
		for _, p := range l.Params() {
			spec.Held[p.Name] = p.Value
		}
		return f.report(nil, spec).Spares.Stock
	}
	stocks[trueLaw] = under(f.law)

	unnamed := f.report([]string{"weibull", "exponential"})
	named := f.report(nil, record.ComponentSpec{Name: "part", Law: string(f.law.Family())})
	stocks[noLawNamed], stocks[lawNamed] = unnamed.Spares.Stock, named.Spares.Stock

	stocks[constantRate] = under(lifetest.Law(fit.Exponential, *unnamed.Fits["exponential"].Params["mean"].Value))
	stocks[plugIn] = stocks[constantRate]
	if weibull := unnamed.Fits["weibull"]; weibull.Problem == nil {
		stocks[plugIn] = under(lifetest.Law(fit.Weibull, *weibull.Params["shape"].Value, *weibull.Params["scale"].Value))
	}
	return stocks
}

// report puts the fleet's lives through the whole of compute, as a life table.
// It asks for few laws and the cheapest bounds, since no forecast uses either.
func (f *fleet) report(laws []string, specs ...record.ComponentSpec) *result.Component {
	data := noRecords()
	data.Components, data.Lives = []string{"part"}, f.lives
	data.Study.Bounds, data.Study.Laws, data.Study.Components = "fisher", laws, specs
	data.Study.Spares = record.SparesSpec{Horizon: f.horizon, Sufficiency: sufficiency}
	results := mustRun(data, compute.Options{})
	if results.Components[0].Spares == nil {
		log.Fatalf("no forecast: %v", results.Warnings)
	}
	return results.Components[0]
}
